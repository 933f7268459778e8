"""Counts and distances for all pairs of genomes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ._calls import document, texts
from ._frames import frame
from ._genomes import Genomes, Options
from ._native import ffi, lib
from ._progress import watched
from ._searchable import class_of


@dataclass(frozen=True, eq=False)
class Matrix:
    """A symmetric table with a row and a column for each genome."""

    names: list[str]
    values: NDArray[np.int64]
    """A pair that shares fewer than two genes, or not the anchor, has -1."""
    warnings: list[str]

    def phylip(self) -> str:
        """The matrix as PHYLIP reads it, under distinct names of ten characters."""
        if self not in _HANDLES:
            raise ValueError("only a matrix that `matrix` has given can be written, not a copy")
        return document(lib.lrsearch_matrix_phylip, _HANDLES[self])

    def to_dataframe(self) -> Any:
        """A pandas DataFrame, with NA for the pairs that have no entry."""
        return frame(self.values, self.names, self.names).astype("Int64").mask(self.values < 0)


# Not a field, so that a matrix stays plain data that can be copied and pickled.
_HANDLES: "WeakKeyDictionary[Matrix, Any]" = WeakKeyDictionary()


def matrix(
    genomes: Genomes,
    cls: str = "common",
    *,
    distance: bool = False,
    progress: Callable[[int, int], object] | None = None,
    only: Sequence[str] | None = None,
    reference: str | None = None,
    topology: str | None = None,
    anchor: str | None = None,
    unshared: str = "ignore",
    threads: int = 1,
) -> Matrix:
    """Compares each pair alone, on the genes that the two share. Options are as for `Comparison`.

    `progress` is called now and then with the pairs done and their total. An exception from it, or
    Ctrl-C, cancels the work.
    """
    options = Options(only, reference, topology, anchor, unshared, threads)
    making = ("lrsearch_matrix_t", lib.lrsearch_matrix_free, lib.lrsearch_matrix_new)
    arguments = (options, class_of(cls), int(distance))
    handle = watched(
        lambda callback: genomes._derive(*making, *arguments, callback, ffi.NULL), progress
    )
    size = lib.lrsearch_matrix_size(handle)
    values = np.frombuffer(
        ffi.buffer(lib.lrsearch_matrix_values(handle), 8 * size * size), np.int64
    )
    result = Matrix(
        names=texts(lambda index: lib.lrsearch_matrix_name(handle, index)),
        values=values.reshape(size, size).copy(),
        warnings=texts(lambda index: lib.lrsearch_matrix_warning(handle, index)),
    )
    _HANDLES[result] = handle
    return result
