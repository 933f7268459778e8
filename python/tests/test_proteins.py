"""Folders and proteins."""

from pathlib import Path

import pytest

import lrsearch

FOLDER = Path(__file__).parents[2] / "tests" / "samples" / "genomes"


def test_families_from_proteins() -> None:
    genomes = lrsearch.Genomes(FOLDER, proteins=True)
    assert genomes.names == ["a", "b", "c"]
    assert [each and each.sequence for each in genomes.proteins("a")] == ["MKW", None, "MUF"]
    proteins = [each for name in genomes.names for each in genomes.proteins(name) if each]
    assert genomes.protein_fasta().startswith(f">{proteins[0].id} A_1 [a]\nMKW\n")

    table = "".join(f"{each.sequence}\t{each.id}\n" for each in proteins)
    linked = lrsearch.Genomes(FOLDER, families=lrsearch.Families(text=table))
    assert [locus.gene for locus in linked.chromosomes("b")[0].loci] == ["MKW", "MWH"]


def test_proteins_are_read_only_on_request() -> None:
    genomes = lrsearch.Genomes(FOLDER)
    assert genomes.proteins(-1) == [None, None]
    with pytest.raises(lrsearch.Error, match="a was not read with its proteins"):
        genomes.protein_fasta()
    with pytest.raises(lrsearch.InputError, match=r"beside the file as b\.faa"):
        genomes.read_text((FOLDER / "b.gff3").read_text(), name="b.gff3", proteins=True)
