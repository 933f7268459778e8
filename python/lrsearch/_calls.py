"""What every call into the C library needs: errors, handles, text and arrays."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count, takewhile
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._native import ffi, lib


class Error(Exception):
    """A refusal by the library. `status` is its C name, such as "repeated-label"."""

    status = "internal"


class InputError(Error, ValueError):
    """Bad orders, genomes or options."""


class FileError(Error, OSError):
    """A file could not be read."""


class OutOfMemoryError(Error, MemoryError):
    """Memory ran out. Every object is as it was."""


_ERRORS: dict[str, type[Error]] = {
    "internal": Error,
    "io": FileError,
    "out-of-memory": OutOfMemoryError,
}


def check(status: int) -> None:
    """Raises the failure of the call that this thread has just made."""
    if status != 0:
        name = text(lib.lrsearch_status_name(status))
        error = _ERRORS.get(name, InputError)(text(lib.lrsearch_last_error()))
        error.status = name
        raise error


def new_handle(kind: str, free: Any, make: Any, *arguments: Any) -> Any:
    """Calls a function whose last parameter takes a new handle, which then frees itself."""
    out = ffi.new(f"{kind} **")
    check(make(*arguments, out))
    return ffi.gc(out[0], free)


def text(pointer: Any) -> str:
    encoded: bytes = ffi.string(pointer)
    return encoded.decode()


def texts(get: Callable[[int], Any]) -> list[str]:
    """Calls a function that gives text by index until it gives NULL."""
    pointers: Iterator[Any] = map(get, count())
    return [text(pointer) for pointer in takewhile(bool, pointers)]


def c_text(value: str | bytes | None) -> Any:
    if value is None:
        return ffi.NULL
    encoded = value.encode() if isinstance(value, str) else value
    if b"\0" in encoded:
        raise ValueError(f"{value!r} holds a NUL")
    return ffi.new("char[]", encoded)


def choice(value: Any, names: Sequence[Any], what: str) -> int:
    """The value of a C enum, whose `names` are given in the order of their values."""
    if value not in names:
        raise ValueError(f"{what} is {value!r}, but must be one of {list(names)}")
    return names.index(value)


def integers(values: ArrayLike, dtype: type[np.integer[Any]], dimensions: int) -> NDArray[Any]:
    """A C-contiguous array of `dtype`. Unlike a cast, it never rounds or wraps a value."""
    array = np.asarray(values)
    if array.ndim != dimensions:
        raise ValueError(f"expected {dimensions} dimensions, but got {array.ndim}")
    if array.size and not np.can_cast(array.dtype, dtype):
        if array.dtype.kind not in "iu":
            raise TypeError(f"expected integers of 32 bits, but got {array.dtype}")
        for extreme in (int(array.min()), int(array.max())):
            if not np.iinfo(dtype).min <= extreme <= np.iinfo(dtype).max:
                raise ValueError(f"{extreme} does not fit in {np.dtype(dtype)}")
    return np.require(array, dtype, ["C", "A"])


def pointer(kind: str, array: NDArray[Any]) -> Any:
    """A pointer to a contiguous array, which it keeps alive."""
    return ffi.from_buffer(f"{kind}[]", array)


def sized(kind: str) -> Any:
    """A zeroed struct that starts with its struct_size."""
    return ffi.new(f"{kind} *", [ffi.sizeof(kind)])


def document(make: Any, *arguments: Any) -> str:
    """The text of the document that `make` gives."""
    made = new_handle("lrsearch_document_t", lib.lrsearch_document_free, make, *arguments)
    return text(lib.lrsearch_document_text(made))
