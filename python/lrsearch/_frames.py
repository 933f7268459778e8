"""pandas, which is needed only by those who ask for a DataFrame."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import Any


def pandas() -> Any:
    try:
        return import_module("pandas")
    except ImportError as error:
        raise ImportError("a DataFrame needs pandas: pip install pandas") from error


def frame(rows: Iterable[Any], columns: Sequence[str], index: Sequence[str] | None = None) -> Any:
    return pandas().DataFrame(rows, index=index, columns=columns)
