"""Counts and distances for all pairs of genomes."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calls import texts
from ._genomes import Genomes, Options
from ._native import ffi, lib
from ._searchable import class_of

_SECONDS_BETWEEN_REPORTS = 0.1


@dataclass(frozen=True, eq=False)
class Matrix:
    """A symmetric table with a row and a column for each genome."""

    names: list[str]
    values: NDArray[np.int64]
    """A pair that shares fewer than two genes, or not the anchor, has -1."""
    warnings: list[str]


class _Progress:
    """Shared between the library's thread, which only stores here, and the caller's."""

    def __init__(self) -> None:
        self.latest: tuple[int, int] | None = None
        self.cancelled = False

    def record(self, _user: Any, done: int, total: int) -> bool:
        self.latest = (done, total)
        return self.cancelled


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
    state = _Progress()
    callback = ffi.callback("lrsearch_progress_t", state.record)
    arguments = (options, class_of(cls), int(distance), callback, ffi.NULL)
    # An exception inside a C callback would be swallowed. So the library works on another thread,
    # and signals and `progress` are handled on this one.
    with ThreadPoolExecutor(1) as executor:
        try:
            work = executor.submit(
                genomes._derive,
                "lrsearch_matrix_t",
                lib.lrsearch_matrix_free,
                lib.lrsearch_matrix_new,
                *arguments,
            )
            finished = False
            while not finished:
                finished = bool(wait([work], _SECONDS_BETWEEN_REPORTS).done)
                if progress and state.latest:
                    progress(*state.latest)
        finally:
            state.cancelled = True
    handle = work.result()
    size = lib.lrsearch_matrix_size(handle)
    values = np.frombuffer(
        ffi.buffer(lib.lrsearch_matrix_values(handle), 8 * size * size), np.int64
    )
    return Matrix(
        names=texts(lambda index: lib.lrsearch_matrix_name(handle, index)),
        values=values.reshape(size, size).copy(),
        warnings=texts(lambda index: lib.lrsearch_matrix_warning(handle, index)),
    )
