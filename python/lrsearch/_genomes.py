"""Sets of genomes, and the options for comparing them."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from threading import RLock
from typing import TYPE_CHECKING, Any

from ._calls import c_text, check, choice, document, new_handle, text, texts
from ._native import ffi, lib
from ._progress import watched
from ._reading import FilePath, Reading, ReadOptions, c_bytes

if TYPE_CHECKING:
    from typing_extensions import Unpack

_TOPOLOGIES = (None, "linear", "circular")
_UNSHARED = ("ignore", "break", "error")


@dataclass(frozen=True)
class Locus:
    """One copy of a gene in a genome, as lrsearch_locus_t describes it."""

    gene: str
    """The name by which it is compared. If it is given empty, no other genome has the gene."""
    strand: int = 1
    bases: tuple[int, int] | None = None
    """Its start and end, as in BED."""
    id: str = ""
    name: str = ""
    product: str = ""


@dataclass(frozen=True)
class Protein:
    """The longest protein of a gene."""

    id: str
    """Its id in exported FASTA. A family table of such ids links exactly."""
    sequence: str


@dataclass(frozen=True)
class Chromosome:
    """A chromosome with its genes, and its length if the input gave that."""

    name: str
    topology: str
    loci: list[Locus]
    bases: int | None
    has_strands: bool


class Genomes:
    """Genomes, read from files or built by calls. A call that is refused adds nothing.

    The keywords for reading are `format`, `families`, `columns`, `gene_attribute`,
    `chromosome_per_line`, `genome_per`, `names` and `threads`, as in the command. `families` is a
    path or a `Families`. `proteins=True` keeps each gene's longest protein. A path may be a folder.
    """

    def __init__(self, *paths: FilePath, **options: Unpack[Reading]) -> None:
        self._handle = new_handle(
            "lrsearch_genomes_t", lib.lrsearch_genomes_free, lib.lrsearch_genomes_new
        )
        self._lock = RLock()
        if paths or options:
            self.read_files(paths, **options)

    def read_file(self, path: FilePath, **options: Unpack[Reading]) -> None:
        """Adds the genomes of a file, gzipped or not, or those of a folder."""
        self.read_files([path], **options)

    def read_files(
        self,
        paths: Iterable[FilePath],
        *,
        progress: Callable[[int, int], object] | None = None,
        **options: Unpack[Reading],
    ) -> None:
        """Adds the genomes of all these files and folders, or of none.

        `progress` is called now and then with the files added and their total. An exception from
        it, or Ctrl-C, cancels the files that are left.
        """
        if isinstance(paths, str | bytes):
            raise TypeError("paths must be a list, not one string")
        paths = list(paths)
        names, reading = [c_text(os.fsencode(path)) for path in paths], ReadOptions(**options)

        def read(callback: Any) -> None:
            arguments = (names, len(names), reading.struct, callback, ffi.NULL)
            self._call(lib.lrsearch_genomes_read_files, *arguments)

        if progress or len(names) > 1 or any(map(os.path.isdir, paths)):
            watched(read, progress)
        else:
            read(ffi.NULL)

    def read_text(
        self, data: str | bytes, *, name: str | None = None, **options: Unpack[Reading]
    ) -> None:
        """Adds the genomes of a file's content. `name` stands for the file's."""
        reading = ReadOptions(**options)
        arguments = (*c_bytes(data), c_text(name), reading.struct)
        self._call(lib.lrsearch_genomes_read_memory_with, *arguments)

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

    def add_loci(
        self,
        loci: Iterable[Locus],
        *,
        topology: str = "linear",
        name: str | None = None,
        bases: int | None = None,
    ) -> None:
        """Adds genes from your own parser to the last genome, as one chromosome of `bases` bases.

        All genes of a genome have coordinates, by which they are ordered, or none has.
        """
        fields = [
            (
                *map(c_text, (locus.gene, locus.id, locus.name, locus.product)),
                *(locus.bases or (0, 0)),
                locus.bases is not None,
                locus.strand,
            )
            for locus in loci
        ]
        self._call(
            lib.lrsearch_genomes_add_annotated_chromosome,
            c_text(name),
            choice(topology, _TOPOLOGIES, "topology"),
            bases or 0,
            ffi.new("lrsearch_locus_t[]", fields),
            len(fields),
        )

    def chromosomes(self, genome: int | str) -> list[Chromosome]:
        """The chromosomes of a genome, which is given by its index or its name."""
        with self._lock:
            index = self._index(genome)
            chromosomes = range(lib.lrsearch_genomes_chromosome_count(self._handle, index))
            return [self._chromosome(index, chromosome) for chromosome in chromosomes]

    def proteins(self, genome: int | str) -> list[Protein | None]:
        """One for each locus of a genome's chromosomes, or None if the gene has none.

        Only genomes that were read with `proteins=True` have any.
        """
        with self._lock:
            index, found = self._index(genome), []
            for at in range(lib.lrsearch_genomes_chromosome_count(self._handle, index)):
                count = self._describe(index, at).gene_count
                proteins = ffi.new("lrsearch_protein_t[]", count)
                self._call(lib.lrsearch_genomes_proteins, index, at, proteins, count)
                found += [Protein(text(each.id), text(each.sequence)) for each in proteins]
            return [each if each.sequence else None for each in found]

    def protein_fasta(self) -> str:
        """All proteins, for MMseqs2, DIAMOND, CD-HIT or OrthoFinder to group into families."""
        with self._lock:
            return document(lib.lrsearch_genomes_protein_fasta, self._handle)

    def _index(self, genome: int | str) -> int:
        count = lib.lrsearch_genomes_count(self._handle)
        return self.names.index(genome) if isinstance(genome, str) else range(count)[genome]

    def _describe(self, genome: int, index: int) -> Any:
        kind = "lrsearch_chromosome_t"
        found = ffi.new(f"{kind} *", {"struct_size": ffi.sizeof(kind)})
        self._call(lib.lrsearch_genomes_chromosome, genome, index, found)
        return found

    def _chromosome(self, genome: int, index: int) -> Chromosome:
        found = self._describe(genome, index)
        loci = ffi.new("lrsearch_locus_t[]", found.gene_count)
        self._call(lib.lrsearch_genomes_loci, genome, index, loci, found.gene_count)
        topology, bases = str(_TOPOLOGIES[found.topology]), found.bases or None
        genes = [_locus(each) for each in loci]
        return Chromosome(text(found.name), topology, genes, bases, bool(found.has_strands))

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

    def _derive(self, kind: str, free: Any, make: Any, options: Options, *arguments: Any) -> Any:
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


def _locus(found: Any) -> Locus:
    bases = (found.start, found.end) if found.has_bases else None
    words = map(text, (found.id, found.name, found.product))
    return Locus(text(found.gene), found.strand, bases, *words)


def _c_texts(values: Sequence[str | int], what: str) -> list[Any]:
    if isinstance(values, str | bytes):
        raise TypeError(f"{what} must be a list, not one string")
    return [c_text(value if isinstance(value, str) else f"{value:d}") for value in values]
