"""Sets of genomes, and the options for comparing them."""

import os
from collections.abc import Sequence
from threading import RLock
from typing import Any

from ._calls import c_text, check, choice, new_handle, texts
from ._native import ffi, lib

_FORMATS = ("detect", "gene-orders", "lines", "single", "table", "infercars", "sibelia", "bed")
_TOPOLOGIES = (None, "linear", "circular")
_UNSHARED = ("ignore", "break", "error")

FilePath = str | bytes | os.PathLike[str] | os.PathLike[bytes]


class Genomes:
    """Genomes, read from files or built by calls. A file that is refused adds nothing."""

    def __init__(self, *paths: FilePath, format: str = "detect") -> None:
        self._handle = new_handle(
            "lrsearch_genomes_t", lib.lrsearch_genomes_free, lib.lrsearch_genomes_new
        )
        self._lock = RLock()
        for path in paths:
            self.read_file(path, format=format)

    def read_file(self, path: FilePath, *, format: str = "detect") -> None:
        """Adds the genomes of a file, gzipped or not."""
        self._call(
            lib.lrsearch_genomes_read_file,
            c_text(os.fsencode(path)),
            choice(format, _FORMATS, "format"),
        )

    def read_text(
        self, data: str | bytes, *, name: str | None = None, format: str = "detect"
    ) -> None:
        """Adds the genomes of a file's content. `name` stands for the file's."""
        encoded = data.encode() if isinstance(data, str) else data
        arguments = (
            ffi.from_buffer(encoded),
            len(encoded),
            c_text(name),
            choice(format, _FORMATS, "format"),
        )
        self._call(lib.lrsearch_genomes_read_memory, *arguments)

    def add_genome(self, name: str) -> None:
        """Starts a genome, to which chromosomes are then added."""
        self._call(lib.lrsearch_genomes_add_genome, c_text(name))

    def add_chromosome(
        self, genes: Sequence[str | int], *, topology: str = "linear", name: str | None = None
    ) -> None:
        """Adds genes such as "cox1", "-trnQ" or -7 to the last genome, as one chromosome."""
        names = _c_texts(genes, "genes")
        arguments = (c_text(name), choice(topology, _TOPOLOGIES, "topology"), names, len(names))
        self._call(lib.lrsearch_genomes_add_chromosome, *arguments)

    @property
    def names(self) -> list[str]:
        """The genomes' names."""
        with self._lock:
            return texts(lambda index: lib.lrsearch_genomes_name(self._handle, index))

    @property
    def warnings(self) -> list[str]:
        """What was assumed or skipped while reading."""
        with self._lock:
            return texts(lambda index: lib.lrsearch_genomes_warning(self._handle, index))

    def _call(self, function: Any, *arguments: Any) -> None:
        with self._lock:
            check(function(self._handle, *arguments))

    def _derive(self, kind: str, free: Any, make: Any, options: "Options", *arguments: Any) -> Any:
        with self._lock:
            return new_handle(kind, free, make, self._handle, options.struct, *arguments)


class Options:
    """An lrsearch_options_t, with the text that it points to."""

    def __init__(
        self,
        only: Sequence[str] | None,
        reference: str | None,
        topology: str | None,
        anchor: str | None,
        unshared: str,
        threads: int,
    ) -> None:
        if only is not None and len(only) == 0:
            raise ValueError("only is empty; None chooses all genomes")
        self._names = [] if only is None else _c_texts(only, "only")
        self._fields = {
            "struct_size": ffi.sizeof("lrsearch_options_t"),
            "genomes": ffi.new("char *[]", self._names),
            "genome_count": len(self._names),
            "reference": c_text(reference),
            "anchor": c_text(anchor),
            "threads": threads,
            "topology": choice(topology, _TOPOLOGIES, "topology"),
            "unshared": choice(unshared, _UNSHARED, "unshared"),
        }
        self.struct = ffi.new("lrsearch_options_t *", self._fields)


def _c_texts(values: Sequence[str | int], what: str) -> list[Any]:
    if isinstance(values, str | bytes):
        raise TypeError(f"{what} must be a list, not one string")
    return [c_text(value if isinstance(value, str) else f"{value:d}") for value in values]
