"""Searches over genomes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ._calls import check, document, sized, text, texts
from ._frames import frame
from ._genomes import Genomes, Options
from ._native import ffi, lib
from ._records import Dropped, Gene, Member, dropped_genes, genes_of, joined, members_of
from ._searchable import Searchable


@dataclass(frozen=True)
class Location:
    """Where an interval lies in one genome, as lrsearch_location_t describes it."""

    chromosome: str
    first: str
    last: str
    first_index: int
    last_index: int
    direction: int
    bases: tuple[int, int] | None
    """0-based and half-open, if the input had coordinates."""


class Comparison(Searchable):
    """Genomes reduced to the genes that each has exactly once. It never changes, so many threads
    may use it at once.

    `only` chooses genomes by name. `topology` is "linear" or "circular" for every chromosome,
    `anchor` is the gene at which circles open, and `unshared` is "ignore", "break" or "error".
    """

    _gene_count = lib.lrsearch_comparison_gene_count
    _count = lib.lrsearch_comparison_count
    _cursor = lib.lrsearch_comparison_cursor
    _tree = lib.lrsearch_comparison_tree

    def __init__(
        self,
        genomes: Genomes,
        *,
        only: Sequence[str] | None = None,
        reference: str | None = None,
        topology: str | None = None,
        anchor: str | None = None,
        unshared: str = "ignore",
        threads: int = 1,
    ) -> None:
        options = Options(only, reference, topology, anchor, unshared, threads)
        self._handle = genomes._derive(
            "lrsearch_comparison_t",
            lib.lrsearch_comparison_free,
            lib.lrsearch_comparison_new,
            options,
        )

    @property
    def names(self) -> list[str]:
        """The genomes' names, reference first."""
        return texts(lambda index: lib.lrsearch_comparison_genome_name(self._handle, index))

    @property
    def warnings(self) -> list[str]:
        """The warnings of reading the genomes, then those of comparing them."""
        return texts(lambda index: lib.lrsearch_comparison_warning(self._handle, index))

    @property
    def summary(self) -> str:
        """A few lines for people on what was kept, dropped and assumed."""
        return text(lib.lrsearch_comparison_summary(self._handle))

    @property
    def dropped(self) -> list[Dropped]:
        """The genes that were left out."""
        count = lib.lrsearch_comparison_dropped_count(self._handle)
        return dropped_genes(lib.lrsearch_comparison_dropped, self._handle, count)

    def genes(self, interval: tuple[int, int]) -> list[Gene]:
        """The genes of an interval, in the reference's direction."""
        start, length = map(int, interval)
        genes = ffi.new("lrsearch_gene_t[]", length)
        check(lib.lrsearch_comparison_genes(self._handle, start, length, genes))
        return genes_of(genes)

    def locate(self, interval: tuple[int, int], genome: int | str = 0) -> Location:
        """Where an interval lies in the genome with this index or name."""
        start, length = map(int, interval)
        index = self._index_of(genome)
        found = sized("lrsearch_location_t")
        check(lib.lrsearch_comparison_locate(self._handle, start, length, index, found))
        return Location(
            chromosome=text(found.chromosome),
            first=text(found.first),
            last=text(found.last),
            first_index=found.first_index,
            last_index=found.last_index,
            direction=found.direction,
            bases=(found.start, found.end) if found.has_bases else None,
        )

    def members(self, interval: tuple[int, int], genome: int | str = 0) -> list[Member]:
        """The genes of an interval as that genome has them, with their ids and products."""
        start, length = map(int, interval)
        index, members = self._index_of(genome), ffi.new("lrsearch_member_t[]", length)
        check(lib.lrsearch_comparison_members(self._handle, start, length, index, members))
        return members_of(members)

    def svg(self) -> str:
        """A picture of the strong interval tree, over the genomes as rows of arrows."""
        return document(lib.lrsearch_comparison_svg, self._handle)

    def newick(self) -> str:
        """That tree as Newick, with a line for each root."""
        return document(lib.lrsearch_comparison_newick, self._handle)

    def _repr_svg_(self) -> str:
        return self.svg()

    def to_dataframe(self, cls: str = "common", *, min_len: int = 0, max_len: int = 0) -> Any:
        """The intervals of a class in a pandas DataFrame, with the columns of `find --genes`."""

        def row(interval: tuple[int, int]) -> tuple[object, ...]:
            genes, chromosome = self.genes(interval), self.locate(interval).chromosome
            return (chromosome, genes[0].name, genes[-1].name, len(genes), joined(genes))

        rows = map(row, self.intervals(cls, min_len=min_len, max_len=max_len))
        return frame(rows, ["chromosome", "first", "last", "size", "genes"])

    def _index_of(self, genome: int | str) -> int:
        return self.names.index(genome) if isinstance(genome, str) else genome
