"""Long calls that report their progress, and that Ctrl-C cancels."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, TypeVar

from ._native import ffi

_SECONDS_BETWEEN_REPORTS = 0.1

_Result = TypeVar("_Result")


class _State:
    """Shared between the library's thread, which only stores here, and the caller's."""

    def __init__(self) -> None:
        self.latest: tuple[int, int] | None = None
        self.cancelled = False

    def record(self, _user: Any, done: int, total: int) -> bool:
        self.latest = (done, total)
        return self.cancelled


def watched(
    work: Callable[[Any], _Result], progress: Callable[[int, int], object] | None
) -> _Result:
    """Calls `work` with an lrsearch_progress_t, which passes its reports on to `progress`."""
    state = _State()
    callback = ffi.callback("lrsearch_progress_t", state.record)
    # An exception inside a C callback would be swallowed. So the library works on another thread,
    # and signals and `progress` are handled on this one.
    with ThreadPoolExecutor(1) as executor:
        try:
            running = executor.submit(work, callback)
            finished = False
            while not finished:
                finished = bool(wait([running], _SECONDS_BETWEEN_REPORTS).done)
                if progress and state.latest:
                    progress(*state.latest)
        finally:
            state.cancelled = True
    return running.result()
