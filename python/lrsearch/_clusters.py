"""Gene clusters that a quorum of genomes holds."""

import copy
import html
from collections.abc import Callable, Sequence
from typing import Any, overload

from ._calls import check, document, sized, text, texts
from ._cluster import Cluster
from ._genomes import Genomes, Options
from ._groups import Grouping, new_groups
from ._native import ffi, lib
from ._progress import watched
from ._records import Dropped, dropped_genes
from ._tables import cluster_frame


def _set_quorum(wanted: Any, quorum: int | str) -> None:
    """The C struct takes 0 for "all", so that is refused here."""
    written = str(quorum).strip()
    try:
        if written.lower() == "any":
            wanted.any_quorum = 1
        elif written.endswith("%"):
            wanted.quorum_percent = float(written[:-1])
        else:
            wanted.quorum = int(written)
    except (ValueError, OverflowError):
        pass
    if not (wanted.quorum or wanted.quorum_percent or wanted.any_quorum):
        raise ValueError(
            f"quorum is {quorum!r}, but must be at least 2 genomes, a share such as '90%', or 'any'"
        )


def _set_max_gap(wanted: Any, max_gap: int | None, unshared: str | None) -> None:
    if max_gap is None and unshared == "ignore":
        max_gap = lib.LRSEARCH_UNBOUNDED
    if max_gap is not None:
        if not 0 <= max_gap <= lib.LRSEARCH_UNBOUNDED:
            raise ValueError(f"max_gap is {max_gap}, but must be a number of genes, from 0")
        wanted.has_max_gap, wanted.max_gap = 1, max_gap


class Clusters(Sequence[Cluster]):
    """The gene clusters of some genomes, best first. Genes may be missing or doubled.

    `quorum` is how many genomes must hold a cluster: a number, or a share such as "90%"; by default
    all. "any" is every quorum at once: close relatives count as one lineage, and clusters are
    ranked by their score. `max_copies` drops each gene that some genome has more often, and
    `redundant` lists the redundant clusters too. The other options are as for `Comparison`, and 0
    is no bound.

    A stretch passes over at most `max_gap` dropped genes in a row. By default that has no bound;
    but with "any" it is 3, unless `unshared="ignore"` is given. For `groups` and `group_by`, see
    `with_groups`.

    `progress` is called now and then with the work done and its total. An exception from it, or
    Ctrl-C, cancels the work. The result never changes, so many threads may use it at once.
    """

    def __init__(
        self,
        genomes: Genomes,
        quorum: int | str | None = None,
        *,
        max_copies: int = 0,
        max_gap: int | None = None,
        same_strand: bool = False,
        min_len: int = 0,
        max_len: int = 0,
        redundant: bool = False,
        only: Sequence[str] | None = None,
        topology: str | None = None,
        unshared: str | None = None,
        groups: Grouping | None = None,
        group_by: str | None = None,
        threads: int = 1,
        progress: Callable[[int, int], object] | None = None,
    ) -> None:
        if groups is None and group_by is not None:
            raise ValueError("group_by names a column of the file groups, which is not given")
        wanted = sized("lrsearch_cluster_options_t")
        if quorum is not None:
            _set_quorum(wanted, quorum)
        _set_max_gap(wanted, max_gap, unshared)
        wanted.min_len, wanted.max_len, wanted.max_copies = min_len, max_len, max_copies
        wanted.flags |= lib.LRSEARCH_CLUSTERS_SAME_STRAND if same_strand else 0
        wanted.flags |= lib.LRSEARCH_CLUSTERS_REDUNDANT if redundant else 0
        options = Options(
            only, None, topology, None, "ignore" if unshared is None else unshared, threads
        )
        making = ("lrsearch_clusters_t", lib.lrsearch_clusters_free, lib.lrsearch_clusters_new)
        self._handle = watched(
            lambda callback: genomes._derive(*making, options, wanted, callback, ffi.NULL), progress
        )
        self._names = texts(lambda index: lib.lrsearch_clusters_genome_name(self._handle, index))
        self._groups = ffi.NULL if groups is None else new_groups(self._handle, groups, group_by)

    def with_groups(self, groups: Grouping, group_by: str | None = None) -> "Clusters":
        """The same clusters, with their genomes in groups for the tables and the page.

        `groups` maps names of genomes to names of groups, as a dict or a pandas Series does. Or it
        is a CSV or TSV with a heading, whose first column names genomes; their groups are under
        `group_by`, or else in the second. Genomes that are left in no group are named in
        `warnings`.
        """
        grouped = copy.copy(self)
        grouped._groups = new_groups(self._handle, groups, group_by)
        return grouped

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
        if self.has_scores:
            return f"<{len(self)} clusters at any quorum of {len(self._names)} genomes>"
        return f"<{len(self)} clusters in at least {self.quorum} of {len(self._names)} genomes>"

    @property
    def names(self) -> list[str]:
        """The genomes' names."""
        return list(self._names)

    @property
    def quorum(self) -> int:
        """The quorum, as a number of genomes; or with "any" 2, a number of lineages."""
        return int(lib.lrsearch_clusters_quorum(self._handle))

    @property
    def has_scores(self) -> bool:
        """Whether the quorum is "any", so that each cluster has a score."""
        return bool(lib.lrsearch_clusters_has_scores(self._handle))

    @property
    def max_gap(self) -> int | None:
        """How many dropped genes in a row a stretch may pass over, if that is bounded."""
        most = int(lib.lrsearch_clusters_max_gap(self._handle))
        return None if most == lib.LRSEARCH_UNBOUNDED else most

    @property
    def lineages(self) -> dict[str, int]:
        """Each genome's lineage, from 1. With a fixed quorum, the first use works them out."""
        found = ffi.new("size_t[]", len(self._names))
        check(lib.lrsearch_clusters_lineages(self._handle, found, len(found)))
        return {name: lineage + 1 for name, lineage in zip(self._names, found, strict=True)}

    @property
    def groups(self) -> dict[str, str]:
        """The group of each genome that is in one."""
        found = (lib.lrsearch_groups_of(self._groups, index) for index in range(len(self._names)))
        return {name: text(group) for name, group in zip(self._names, found, strict=True) if group}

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
        """The warnings of reading the genomes, of choosing among them, and of their groups."""
        of_groups = texts(lambda index: lib.lrsearch_groups_warning(self._groups, index))
        return texts(lambda index: lib.lrsearch_clusters_warning(self._handle, index)) + of_groups

    @property
    def summary(self) -> str:
        """A few lines for people on what was kept and found, and on what to try next."""
        return text(lib.lrsearch_clusters_summary(self._handle))

    def html(self) -> str:
        """A page to explore the clusters, which loads nothing from outside."""
        return document(lib.lrsearch_clusters_html_with_groups, self._handle, self._groups)

    def bed(self, *, near: bool = False) -> str:
        """The places as BED, and with `near` the chains too. It needs coordinates."""
        flags = lib.LRSEARCH_WRITE_NEAR if near else 0
        return document(lib.lrsearch_clusters_bed, self._handle, flags)

    def newick(self) -> str:
        """The tree of links that the lineages are cut from, with genomes for leaves."""
        return document(lib.lrsearch_clusters_newick, self._handle)

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and script apart from the notebook's.
        return (
            '<iframe title="Gene clusters" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 800px; border: 0" srcdoc="{html.escape(self.html())}">'
            "</iframe>"
        )

    def to_dataframe(self, table: str = "clusters", *, near: bool = False) -> Any:
        """A pandas DataFrame: the "clusters", or their "places", "presence" or "lineages".

        These are the tables of `lrsearch clusters`, and with `--locate`, `--presence` and
        `--lineages`; `near` is as `--near`. Ids, names, products and missing genes are lists.
        """
        names = self._names
        if self._groups:
            names = texts(lambda index: lib.lrsearch_groups_name(self._groups, index))
            names += [f"{name}_near" for name in names if near]
        return cluster_frame(self._handle, self._groups, table, near, names)
