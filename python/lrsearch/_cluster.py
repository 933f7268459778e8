"""One cluster: its genes, its places, and how each genome stands to it."""

from dataclasses import dataclass
from typing import Any

from ._calls import check, new_handle, sized, text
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
    skipped: int = 0
    """The number of dropped genes that it passes over."""


@dataclass(frozen=True)
class Chain:
    """Where a genome nearly holds a cluster, as lrsearch_chain_t describes it."""

    genome: str
    chromosome: str
    members: list[Member]
    missing: list[str]
    """The cluster's genes that it lacks. The genome may have them elsewhere."""
    skipped: int
    """The number of other genes between its first and its last."""
    bases: tuple[int, int] | None


class Cluster:
    """An item of `Clusters`. `size` counts its distinct genes, and `support` its holders.

    `near` counts the genomes that have one of its `chains`, and `skipped` is the lower median of
    its places'. With the quorum "any", `lineages` counts those that hold it, and `score` ranks it:
    about the number of breaks that an ordinary stretch of its size would have suffered, and no
    p-value. Otherwise both are None.
    """

    def __init__(self, handle: Any, genome_names: list[str], index: int) -> None:
        self._key, self._genome_names = (handle, index), genome_names
        found = sized("lrsearch_cluster_t")
        check(lib.lrsearch_clusters_get(handle, index, found))
        self.number = index + 1
        self.size = int(found.size)
        self.support = int(found.support)
        self.redundant = bool(found.is_redundant)
        self.arrangement_count = int(found.arrangement_count)
        self.skipped = int(found.skipped)
        self.near = int(found.near_count)
        self.lineages = int(found.lineage_count) or None
        self.score = float(found.score) if self.lineages else None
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

    @property
    def chains(self) -> list[Chain]:
        """Where the near genomes have most of it, by genome and then by position."""
        making = ("lrsearch_chains_t", lib.lrsearch_chains_free, lib.lrsearch_clusters_chains)
        chains = new_handle(*making, *self._key)
        return [self._chain(chains, index) for index in range(lib.lrsearch_chains_count(chains))]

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
            skipped=found.skipped,
        )

    def _chain(self, chains: Any, index: int) -> Chain:
        found = sized("lrsearch_chain_t")
        check(lib.lrsearch_chains_get(chains, index, found))
        return Chain(
            genome=self._genome_names[found.genome],
            chromosome=text(found.chromosome),
            members=members_of(found.members[0 : found.len]),
            missing=[text(name) for name in found.missing[0 : found.missing_count]],
            skipped=found.skipped,
            bases=(found.start, found.end) if found.has_bases else None,
        )
