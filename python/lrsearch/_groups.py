"""The groups, such as phyla or hosts, that the genomes of a `Clusters` are put in."""

import os
from collections.abc import Mapping
from typing import Any

from ._calls import c_text, new_handle
from ._native import ffi, lib
from ._reading import FilePath

Grouping = FilePath | Mapping[str, str | None]


def new_groups(clusters: Any, groups: Grouping, column: str | None) -> Any:
    """An lrsearch_groups_t for the list with the handle `clusters`."""
    making = ("lrsearch_groups_t", lib.lrsearch_groups_free)
    if isinstance(groups, str | bytes | os.PathLike):
        path = c_text(os.fsencode(groups))
        return new_handle(*making, lib.lrsearch_groups_read_file, clusters, path, c_text(column))
    if column is not None:
        raise ValueError("group_by names a column of a file, but groups is not a file")
    pairs = [(c_text(str(genome)), c_text(_name_of(group))) for genome, group in groups.items()]
    arrays = [ffi.new("char *[]", [pair[side] for pair in pairs]) for side in (0, 1)]
    return new_handle(*making, lib.lrsearch_groups_new, clusters, *arrays, len(pairs))


def _name_of(group: object) -> str:
    """None is no group, nor are the NaN and NA that stand for it in a pandas Series."""
    if isinstance(group, str):
        return group
    return "" if str(group) in ("None", "nan", "<NA>") else str(group)
