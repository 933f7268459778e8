"""One cluster: its genes, its places, and how each genome stands to it."""

from dataclasses import dataclass
from typing import Any

from ._calls import check, sized, text
from ._native import ffi, lib
from ._records import Gene, Member, genes_of, joined, members_of

_STANDINGS = ("holds", "missing", "apart")


@dataclass(frozen=True)
class Arrangement:
    """A signed order of a cluster's places, with the numbers of those places and their genomes."""

    genes: list[Gene]
    places: int
    genomes: int
    is_circle: bool


@dataclass(frozen=True)
class Place:
    """A longest stretch of a cluster's genes in one genome, as lrsearch_place_t describes it."""

    genome: str
    chromosome: str
    members: list[Member]
    arrangement: int
    """An index of the cluster's `arrangements`."""
    direction: int
    bases: tuple[int, int] | None
    """0-based and half-open, if the input had coordinates."""


class Cluster:
    """An item of `Clusters`. `size` counts its distinct genes, and `support` its holders."""

    def __init__(self, handle: Any, genome_names: list[str], index: int) -> None:
        self._key, self._genome_names = (handle, index), genome_names
        found = sized("lrsearch_cluster_t")
        check(lib.lrsearch_clusters_get(handle, index, found))
        self.number = index + 1
        self.size = int(found.size)
        self.support = int(found.support)
        self.redundant = bool(found.is_redundant)
        self.arrangement_count = int(found.arrangement_count)
        self._place_count = int(found.place_count)

    def __repr__(self) -> str:
        return f"<cluster {self.number} in {self.support} genomes: {joined(self.genes)}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Cluster) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @property
    def genes(self) -> list[Gene]:
        """The genes of its commonest arrangement. A gene may come more than once."""
        return self._arrangement(0).genes

    @property
    def arrangements(self) -> list[Arrangement]:
        """The distinct signed orders of its places, commonest first."""
        return [self._arrangement(index) for index in range(self.arrangement_count)]

    @property
    def holders(self) -> list[str]:
        """The names of the genomes that hold it."""
        genomes = ffi.new("size_t[]", self.support)
        check(lib.lrsearch_clusters_holders(*self._key, genomes, self.support))
        return [self._genome_names[genome] for genome in genomes]

    @property
    def places(self) -> list[Place]:
        """Where it lies, by genome and then by position."""
        return [self._place(index) for index in range(self._place_count)]

    def standing(self, genome: int | str) -> str:
        """For a genome's index or name: "holds", "missing" if it lacks a gene, or "apart"."""
        out = ffi.new("uint32_t *")
        check(lib.lrsearch_clusters_standing(*self._key, self._index_of(genome), out))
        return _STANDINGS[int(out[0])]

    def missing(self, genome: int | str) -> list[str]:
        """Its genes that the genome with this index or name lacks."""
        names, written = ffi.new("char *[]", self.size), ffi.new("size_t *")
        genome = self._index_of(genome)
        check(lib.lrsearch_clusters_missing(*self._key, genome, names, self.size, written))
        return [text(name) for name in names[0 : written[0]]]

    def _index_of(self, genome: int | str) -> int:
        return self._genome_names.index(genome) if isinstance(genome, str) else genome

    def _arrangement(self, index: int) -> Arrangement:
        found = sized("lrsearch_arrangement_t")
        check(lib.lrsearch_clusters_arrangement(*self._key, index, found))
        genes = ffi.new("lrsearch_gene_t[]", found.len)
        check(lib.lrsearch_clusters_genes(*self._key, index, genes, found.len))
        return Arrangement(
            genes_of(genes), found.place_count, found.genome_count, bool(found.is_circle)
        )

    def _place(self, index: int) -> Place:
        found = sized("lrsearch_place_t")
        check(lib.lrsearch_clusters_place(*self._key, index, found))
        members = ffi.new("lrsearch_member_t[]", found.len)
        check(lib.lrsearch_clusters_members(*self._key, index, members, found.len))
        return Place(
            genome=self._genome_names[found.genome],
            chromosome=text(found.chromosome),
            members=members_of(members),
            arrangement=found.arrangement,
            direction=found.direction,
            bases=(found.start, found.end) if found.has_bases else None,
        )
