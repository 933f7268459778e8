"""Family tables, and the options for reading genomes."""

import os
from typing import TypedDict

from ._calls import c_text, choice, new_handle
from ._native import ffi, lib

_FORMATS = (
    *("detect", "gene-orders", "lines", "single", "table", "infercars", "sibelia", "bed"),
    *("gene-table", "genbank", "embl", "gff", "gtf", "prodigal"),
)
_FAMILY_FORMATS = ("detect", "lrsearch", "headed", "family-first", "id-first", "cd-hit", "eggnog")
_UNITS = ("detect", "file", "record")
_NAMINGS = ("detect", "standard", "as-written")

FilePath = str | bytes | os.PathLike[str] | os.PathLike[bytes]


class Families:
    """A table that says which genes are one family: OrthoFinder's, Roary's, MMseqs2's and others.

    With `text`, that is the table's content, and `path` only names it in messages. `format` is as
    the command's `--family-format`.
    """

    def __init__(
        self, path: FilePath = "memory", *, text: str | bytes | None = None, format: str = "detect"
    ) -> None:
        kind, free = "lrsearch_families_t", lib.lrsearch_families_free
        arguments = (c_text(os.fsencode(path)), choice(format, _FAMILY_FORMATS, "format"))
        if text is None:
            self._handle = new_handle(kind, free, lib.lrsearch_families_read_file_as, *arguments)
        else:
            read = lib.lrsearch_families_read_memory_as
            self._handle = new_handle(kind, free, read, *c_bytes(text), *arguments)


class Reading(TypedDict, total=False):
    """The keywords that say how genomes are read. Each is as the command's option of that name."""

    format: str
    families: Families | FilePath | None
    columns: str | None
    gene_attribute: str | None
    chromosome_per_line: bool
    genome_per: str
    names: str
    threads: int
    proteins: bool


class ReadOptions:
    """An lrsearch_read_options_t, with what it points to."""

    def __init__(
        self,
        *,
        format: str = "detect",
        families: Families | FilePath | None = None,
        columns: str | None = None,
        gene_attribute: str | None = None,
        chromosome_per_line: bool = False,
        genome_per: str = "detect",
        names: str = "detect",
        threads: int = 1,
        proteins: bool = False,
    ) -> None:
        if not (families is None or isinstance(families, Families)):
            families = Families(families)
        self._fields = {
            "struct_size": ffi.sizeof("lrsearch_read_options_t"),
            "families": ffi.NULL if families is None else families._handle,
            "columns": c_text(columns),
            "threads": threads,
            "format": choice(format, _FORMATS, "format"),
            "genome_per": choice(genome_per, _UNITS, "genome_per"),
            "names": choice(names, _NAMINGS, "names"),
            "chromosome_per_line": bool(chromosome_per_line),
            "gene_attribute": c_text(gene_attribute),
            "proteins": bool(proteins),
        }
        self.struct = ffi.new("lrsearch_read_options_t *", self._fields)


def c_bytes(data: str | bytes) -> tuple[object, int]:
    encoded = data.encode() if isinstance(data, str) else data
    return ffi.from_buffer(encoded), len(encoded)
