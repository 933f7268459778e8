"""What a search over permutations and a comparison of genomes have in common."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._calls import c_text, check, new_handle, pointer, texts
from ._frames import frame
from ._native import ffi, lib

CLASSES = tuple(texts(lib.lrsearch_class_name))
"""The names of the seven classes."""

NODE_KINDS = ("leaf", "linear", "prime")
"""The names of the values of a tree's `kind`."""

# Read as signed, the parent of a root is -1.
_NODE = np.dtype([("start", "u4"), ("len", "u4"), ("parent", "i4"), ("kind", "u4")])

# Between batches Python runs again, and so answers Ctrl-C.
_ITERATOR_BATCH = 1 << 12
_ARRAY_BATCH = 1 << 22


class Interval(NamedTuple):
    """`len` genes from position `start` of the reference, which counts from 0."""

    start: int
    len: int


def class_of(name: str) -> int:
    out = ffi.new("lrsearch_class_t *")
    check(lib.lrsearch_class_from_name(c_text(name), out))
    return int(out[0])


def _query(min_len: int, max_len: int) -> Any:
    return ffi.new("lrsearch_query_t *", [ffi.sizeof("lrsearch_query_t"), min_len, max_len])


def _fill(cursor: Any, rows: NDArray[np.uint32]) -> int:
    written = ffi.new("size_t *")
    check(
        lib.lrsearch_cursor_next(cursor, pointer("lrsearch_interval_t", rows), len(rows), written)
    )
    return int(written[0])


def _drain(cursor: Any) -> Iterator[Interval]:
    batch = np.empty((_ITERATOR_BATCH, 2), np.uint32)
    while written := _fill(cursor, batch):
        yield from map(Interval._make, batch[:written].tolist())


class Searchable:
    """`min_len` and `max_len` select sizes from a class; 0 is no bound."""

    _gene_count: ClassVar[Any]
    _count: ClassVar[Any]
    _cursor: ClassVar[Any]
    _tree: ClassVar[Any]
    _handle: Any
    # Calls release the GIL, so a handle that can change needs a real lock.
    _lock: AbstractContextManager[Any] = nullcontext()

    @property
    def gene_count(self) -> int:
        """The number of genes, n."""
        with self._lock:
            return int(self._gene_count(self._handle))

    def count(self, cls: str = "common", *, min_len: int = 0, max_len: int = 0) -> int:
        """The number of intervals of a class, found without listing them."""
        out = ffi.new("uint64_t *")
        with self._lock:
            check(self._count(self._handle, class_of(cls), _query(min_len, max_len), out))
        return int(out[0])

    def intervals(
        self, cls: str = "common", *, min_len: int = 0, max_len: int = 0
    ) -> Iterator[Interval]:
        """The intervals of a class, by ascending start and then length, in O(n) memory."""
        return _drain(self._open(cls, min_len, max_len))

    def interval_array(
        self, cls: str = "common", *, min_len: int = 0, max_len: int = 0
    ) -> NDArray[np.uint32]:
        """The same as an array, with a row of start and len for each."""
        with self._lock:
            rows = np.empty((self.count(cls, min_len=min_len, max_len=max_len), 2), np.uint32)
            cursor = self._open(cls, min_len, max_len)
        for start in range(0, len(rows), _ARRAY_BATCH):
            _fill(cursor, rows[start : start + _ARRAY_BATCH])
        return rows

    def to_dataframe(self, cls: str = "common", *, min_len: int = 0, max_len: int = 0) -> Any:
        """The same as a pandas DataFrame, with the columns start and len."""
        return frame(self.interval_array(cls, min_len=min_len, max_len=max_len), ["start", "len"])

    def tree(self) -> NDArray[np.void]:
        """The strong interval tree in pre-order, with the fields start, len, parent and kind.

        A root's parent is -1, and `NODE_KINDS` names the kinds.
        """
        written = ffi.new("size_t *")
        with self._lock:
            nodes = np.empty(2 * self.gene_count, _NODE)
            check(self._tree(self._handle, pointer("lrsearch_node_t", nodes), len(nodes), written))
        return nodes[: int(written[0])].copy()

    def _open(self, cls: str, min_len: int, max_len: int) -> Any:
        arguments = (self._handle, class_of(cls), _query(min_len, max_len))
        with self._lock:
            return new_handle(
                "lrsearch_cursor_t", lib.lrsearch_cursor_free, self._cursor, *arguments
            )
