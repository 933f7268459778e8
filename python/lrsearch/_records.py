"""The genes that comparisons and clusters give."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ._calls import check, text
from ._native import ffi


class Gene(NamedTuple):
    """A gene, with its strand in the reference or the arrangement: 1 or -1."""

    name: str
    strand: int


class Member(NamedTuple):
    """One copy of a gene in one genome. A text that the input did not give is empty."""

    gene: str
    strand: int
    id: str
    name: str
    product: str
    position: int
    """Its index among all genes of its chromosome."""


class Dropped(NamedTuple):
    """A gene that was left out, with the numbers of genomes that lack or double it."""

    name: str
    missing_from: int
    doubled_in: int


def genes_of(array: Any) -> list[Gene]:
    return [Gene(text(gene.name), gene.strand) for gene in array]


def members_of(array: Any) -> list[Member]:
    return [
        Member(
            text(each.gene),
            each.strand,
            text(each.id),
            text(each.name),
            text(each.product),
            each.index,
        )
        for each in array
    ]


def dropped_genes(get: Any, handle: Any, count: int) -> list[Dropped]:
    genes, gene = [], ffi.new("lrsearch_dropped_t *")
    for index in range(count):
        check(get(handle, index, gene))
        genes.append(Dropped(text(gene.name), gene.missing_from, gene.doubled_in))
    return genes


def joined(genes: Iterable[tuple[str, int]]) -> str:
    """As the command writes them: cox1+,trnS-."""
    return ",".join(name + ("+" if strand > 0 else "-") for name, strand in genes)
