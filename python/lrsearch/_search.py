"""Searches over signed permutations."""

from collections.abc import Iterable
from threading import RLock

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import check, integers, new_handle, pointer
from ._native import lib
from ._searchable import Searchable


class Search(Searchable):
    """The intervals of K orders of the same n genes, in O(n) memory whatever K is.

    An order is a sequence of signed labels with distinct magnitudes, and the first is the
    reference. A refused order changes nothing. Calls on one search take turns; to query from
    several threads at once, give each a `copy`.
    """

    _gene_count = lib.lrsearch_gene_count
    _count = lib.lrsearch_count
    _cursor = lib.lrsearch_cursor_new
    _tree = lib.lrsearch_tree

    def __init__(self, orders: Iterable[ArrayLike] = (), *, threads: int = 1) -> None:
        """`threads` is used if `orders` is a two-dimensional array."""
        self._handle = new_handle("lrsearch_t", lib.lrsearch_free, lib.lrsearch_new)
        self._lock = RLock()
        if isinstance(orders, np.ndarray):
            self.add_matrix(orders, threads=threads)
        else:
            for order in orders:
                self.add(order)

    @property
    def order_count(self) -> int:
        """The number of orders added, K."""
        with self._lock:
            return int(lib.lrsearch_order_count(self._handle))

    def add(self, order: ArrayLike) -> None:
        """Adds one order."""
        labels = integers(order, np.int32, 1)
        with self._lock:
            check(lib.lrsearch_add(self._handle, pointer("int32_t", labels), len(labels)))

    def add_matrix(self, orders: ArrayLike, *, threads: int = 1) -> None:
        """Adds the rows of a K by n array. One bad row refuses them all."""
        rows = integers(orders, np.int32, 2)
        with self._lock:
            check(
                lib.lrsearch_add_matrix(
                    self._handle, pointer("int32_t", rows), *rows.shape, threads
                )
            )

    def profile(self) -> NDArray[np.uint32]:
        """The MinMax-profile: n - 1 rows of low, high and flags, as lrsearch.h describes them."""
        with self._lock:
            pairs = np.empty((max(self.gene_count - 1, 0), 3), np.uint32)
            check(lib.lrsearch_profile(self._handle, pointer("lrsearch_pair_t", pairs), len(pairs)))
        return pairs

    def tighten(self, profile: ArrayLike) -> None:
        """Narrows the search as one more order with this profile would."""
        pairs = integers(profile, np.uint32, 2)
        if pairs.shape[1] != 3:
            raise ValueError(f"a profile has 3 columns, not {pairs.shape[1]}")
        with self._lock:
            check(lib.lrsearch_tighten(self._handle, pointer("lrsearch_pair_t", pairs), len(pairs)))

    def copy(self) -> "Search":
        """An independent copy."""
        copy = Search()
        with self._lock:
            copy._handle = new_handle(
                "lrsearch_t", lib.lrsearch_free, lib.lrsearch_clone, self._handle
            )
        return copy

    __copy__ = copy
