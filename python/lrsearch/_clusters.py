"""Gene clusters that a quorum of genomes holds."""

import html
from collections.abc import Callable, Iterator, Sequence
from typing import Any, overload

from ._calls import choice, document, sized, text, texts
from ._cluster import Cluster
from ._frames import frame
from ._genomes import Genomes, Options
from ._native import ffi, lib
from ._progress import watched
from ._records import Dropped, dropped_genes, joined


def _set_quorum(wanted: Any, quorum: int | str) -> None:
    """The C struct takes 0 for "all", so that is refused here."""
    written = str(quorum).strip()
    try:
        if written.endswith("%"):
            wanted.quorum_percent = float(written[:-1])
        else:
            wanted.quorum = int(written)
    except (ValueError, OverflowError):
        pass
    if not wanted.quorum and not wanted.quorum_percent:
        raise ValueError(
            f"quorum is {quorum!r}, but must be at least 2 genomes, or a share such as '90%'"
        )


class Clusters(Sequence[Cluster]):
    """The gene clusters of some genomes, best first. Genes may be missing or doubled.

    `quorum` is how many genomes must hold a cluster: a number, or a share such as "90%"; by default
    all. `max_copies` drops each gene that some genome has more often, and `redundant` lists the
    redundant clusters too. The other options are as for `Comparison`, and 0 is no bound.

    `progress` is called now and then with the work done and its total. An exception from it, or
    Ctrl-C, cancels the work. The result never changes, so many threads may use it at once.
    """

    def __init__(
        self,
        genomes: Genomes,
        quorum: int | str | None = None,
        *,
        max_copies: int = 0,
        same_strand: bool = False,
        min_len: int = 0,
        max_len: int = 0,
        redundant: bool = False,
        only: Sequence[str] | None = None,
        topology: str | None = None,
        unshared: str = "ignore",
        threads: int = 1,
        progress: Callable[[int, int], object] | None = None,
    ) -> None:
        wanted = sized("lrsearch_cluster_options_t")
        if quorum is not None:
            _set_quorum(wanted, quorum)
        wanted.min_len, wanted.max_len, wanted.max_copies = min_len, max_len, max_copies
        wanted.flags |= lib.LRSEARCH_CLUSTERS_SAME_STRAND if same_strand else 0
        wanted.flags |= lib.LRSEARCH_CLUSTERS_REDUNDANT if redundant else 0
        options = Options(only, None, topology, None, unshared, threads)
        making = ("lrsearch_clusters_t", lib.lrsearch_clusters_free, lib.lrsearch_clusters_new)
        self._handle = watched(
            lambda callback: genomes._derive(*making, options, wanted, callback, ffi.NULL), progress
        )
        self._names = texts(lambda index: lib.lrsearch_clusters_genome_name(self._handle, index))

    def __len__(self) -> int:
        return int(lib.lrsearch_clusters_count(self._handle))

    @overload
    def __getitem__(self, index: int) -> Cluster: ...
    @overload
    def __getitem__(self, index: slice) -> list[Cluster]: ...
    def __getitem__(self, index: int | slice) -> Cluster | list[Cluster]:
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return [self[each] for each in chosen]
        return Cluster(self._handle, self._names, chosen)

    def __repr__(self) -> str:
        return f"<{len(self)} clusters in at least {self.quorum} of {len(self._names)} genomes>"

    @property
    def names(self) -> list[str]:
        """The genomes' names."""
        return list(self._names)

    @property
    def quorum(self) -> int:
        """The quorum, as a number of genomes."""
        return int(lib.lrsearch_clusters_quorum(self._handle))

    @property
    def lower_quorum(self) -> int | None:
        """If there is no cluster: a lower quorum that gives some, if one was found."""
        return int(lib.lrsearch_clusters_lower_quorum(self._handle)) or None

    @property
    def dropped(self) -> list[Dropped]:
        """The genes that too few genomes have, or some genome too often."""
        count = lib.lrsearch_clusters_dropped_count(self._handle)
        return dropped_genes(lib.lrsearch_clusters_dropped, self._handle, count)

    @property
    def warnings(self) -> list[str]:
        """The warnings of reading the genomes, then those of choosing among them."""
        return texts(lambda index: lib.lrsearch_clusters_warning(self._handle, index))

    @property
    def summary(self) -> str:
        """A few lines for people on what was kept and found, and on what to try next."""
        return text(lib.lrsearch_clusters_summary(self._handle))

    def html(self) -> str:
        """A page to explore the clusters, which loads nothing from outside."""
        return document(lib.lrsearch_clusters_html, self._handle)

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and script apart from the notebook's.
        return (
            '<iframe title="Gene clusters" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 800px; border: 0" srcdoc="{html.escape(self.html())}">'
            "</iframe>"
        )

    def to_dataframe(self, table: str = "clusters") -> Any:
        """A pandas DataFrame of the "clusters", their "places" or their "presence" in each genome.

        The columns are those of `lrsearch clusters`, with `--locate` and with `--presence`.
        """
        tables = [self._cluster_frame, self._place_frame, self._presence_frame]
        return tables[choice(table, ["clusters", "places", "presence"], "table")]()

    def _cluster_frame(self) -> Any:
        rows = (
            (c.number, c.size, c.support, c.arrangement_count, int(c.redundant), joined(c.genes))
            for c in self
        )
        return frame(rows, ["cluster", "size", "support", "arrangements", "redundant", "genes"])

    def _place_frame(self) -> Any:
        def rows() -> Iterator[tuple[object, ...]]:
            for cluster in self:
                for place in cluster.places:
                    members = place.members
                    yield (
                        *(cluster.number, place.genome, place.chromosome),
                        *(members[0].gene, members[-1].gene, *(place.bases or (None, None))),
                        joined((member.gene, member.strand) for member in members),
                        [member.id for member in members],
                        [member.name for member in members],
                        [member.product for member in members],
                        place.arrangement + 1,
                        "forward" if place.direction > 0 else "reverse",
                    )

        columns = "cluster genome chromosome first last start end genes ids names products"
        return frame(rows(), [*columns.split(), "arrangement", "direction"])

    def _presence_frame(self) -> Any:
        def row(cluster: Cluster) -> tuple[int, ...]:
            holders = set(cluster.holders)
            return (cluster.number, *(int(name in holders) for name in self._names))

        return frame(map(row, self), ["cluster", *self._names])
