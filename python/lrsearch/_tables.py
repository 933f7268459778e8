"""The tables of `lrsearch clusters` as DataFrames. The library writes both."""

import csv
import io
import json
from typing import Any

from ._calls import choice, document
from ._frames import frame, pandas
from ._native import lib

_TABLES = ("clusters", "places", "presence", "lineages")


def cluster_frame(clusters: Any, groups: Any, table: str, near: bool, names: list[str]) -> Any:
    """`clusters` and `groups` are handles. `names` head the numbers of "presence"."""

    def written(flags: int) -> str:
        flags |= lib.LRSEARCH_WRITE_NEAR if near else 0
        which = choice(table, _TABLES, "table")
        return document(lib.lrsearch_clusters_table, clusters, groups, which, flags)

    if table == "presence":
        # It is all numbers, and JSON would repeat each name in each row.
        numbers = pandas().read_csv(
            io.StringIO(written(0)), sep="\t", quoting=csv.QUOTE_NONE, index_col=False
        )
        return numbers.set_axis(["cluster", *names], axis="columns")
    # Unlike TSV, JSON keeps each text as it is, and tells it from a number.
    rows = json.loads(written(lib.LRSEARCH_WRITE_JSON))
    for row in rows:
        if "genes" in row:
            row["genes"] = ",".join(row["genes"])
    return frame(rows, list(rows[0]) if rows else written(0).split())
