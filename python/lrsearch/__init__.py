"""Gene clusters of K genomes: with a quorum, or as seven classes of common intervals.

>>> import lrsearch
>>> search = lrsearch.Search([[1, 2, 3, 4, 5, 6, 7], [7, 2, 1, 3, 6, 4, 5]])
>>> list(search.intervals("maximal-nested"))
[Interval(start=0, len=3), Interval(start=2, len=4)]
"""

from ._calls import Error, FileError, InputError, OutOfMemoryError
from ._calls import text as _text
from ._cluster import Arrangement, Chain, Cluster, Place
from ._clusters import Clusters
from ._comparison import Comparison, Location
from ._genomes import Chromosome, Genomes, Locus, Protein
from ._matrix import Matrix, matrix
from ._native import lib as _lib
from ._reading import Families
from ._records import Dropped, Gene, Member
from ._search import Search
from ._searchable import CLASSES, NODE_KINDS, Interval

__version__ = _text(_lib.lrsearch_version())

__all__ = [
    "CLASSES",
    "NODE_KINDS",
    "Arrangement",
    "Chain",
    "Chromosome",
    "Cluster",
    "Clusters",
    "Comparison",
    "Dropped",
    "Error",
    "Families",
    "FileError",
    "Gene",
    "Genomes",
    "InputError",
    "Interval",
    "Location",
    "Locus",
    "Matrix",
    "Member",
    "OutOfMemoryError",
    "Place",
    "Protein",
    "Search",
    "matrix",
]
