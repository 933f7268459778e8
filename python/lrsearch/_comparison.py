"""Searches over genomes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ._calls import check, text, texts
from ._genomes import Genomes, Options
from ._native import ffi, lib
from ._searchable import Searchable


class Gene(NamedTuple):
    """A gene, with its strand in the reference: 1 or -1."""

    name: str
    strand: int


class Dropped(NamedTuple):
    """A gene that was left out, with the numbers of genomes that lack or double it."""

    name: str
    missing_from: int
    doubled_in: int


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
        genes, gene = [], ffi.new("lrsearch_dropped_t *")
        for index in range(lib.lrsearch_comparison_dropped_count(self._handle)):
            check(lib.lrsearch_comparison_dropped(self._handle, index, gene))
            genes.append(Dropped(text(gene.name), gene.missing_from, gene.doubled_in))
        return genes

    def genes(self, interval: tuple[int, int]) -> list[Gene]:
        """The genes of an interval, in the reference's direction."""
        start, length = map(int, interval)
        genes = ffi.new("lrsearch_gene_t[]", length)
        check(lib.lrsearch_comparison_genes(self._handle, start, length, genes))
        return [Gene(text(gene.name), gene.strand) for gene in genes]

    def locate(self, interval: tuple[int, int], genome: int | str = 0) -> Location:
        """Where an interval lies in the genome with this index or name."""
        start, length = map(int, interval)
        index = self.names.index(genome) if isinstance(genome, str) else genome
        found = ffi.new("lrsearch_location_t *", [ffi.sizeof("lrsearch_location_t")])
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
