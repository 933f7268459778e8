"""The genes that the command reads from real flat files, feature by feature against Biopython."""

import gzip
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

import pytest
from Bio import SeqIO

PROJECT = Path(__file__).parents[2]
REAL = PROJECT.parent / "shared" / "data" / "annotations"
FILES = [
    PROJECT / "tests" / "samples" / "plasmid.embl",
    *sorted(REAL.glob("*/*.gb*")),
    *sorted(REAL.glob("*/*.embl")),
]


class Stretch(NamedTuple):
    record: str
    strand: str
    start: int
    end: int
    tag: str
    product: str

    def holds(self, part: "Stretch") -> bool:
        ends = [self.start <= part.start, part.end <= self.end]
        is_inside = any(ends) if self.start > self.end else all(ends)
        return is_inside and (self.record, self.strand) == (part.record, part.strand)


def our_genes(path: Path) -> list[Stretch]:
    if not shutil.which("lrsearch"):
        (pytest.fail if "CI" in os.environ else pytest.skip)("lrsearch is absent")
    command = ["lrsearch", "genes", "--genome-per=file", str(path)]
    done = subprocess.run(command, capture_output=True, check=False, encoding="utf-8")
    assert done.returncode == 0 or "no genes" in done.stderr, done.stderr
    rows = ([unquote(cell) for cell in row.split("\t")] for row in done.stdout.splitlines()[1:])
    return [
        Stretch(record.split("#")[0], strand, int(start), int(end), tag, "".join(product.split()))
        for _, record, _, strand, start, end, tag, product, _ in rows
    ]


def their_parts(path: Path) -> list[Stretch]:
    parse: Any = SeqIO.parse
    with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as file:
        records = list(parse(file, "embl" if path.suffix == ".embl" else "genbank"))
    return [
        Stretch(
            record.id,
            "-" if part.strand == -1 else "+",
            int(part.start),
            int(part.end),
            feature.qualifiers.get("locus_tag", [""])[0],
            "".join(feature.qualifiers.get("product", [""])[0].split()),
        )
        for record in records
        for feature in record.features
        if feature.type in ("CDS", "tRNA", "rRNA")
        for part in feature.location.parts
        if part.ref is None
    ]


@pytest.mark.filterwarnings("ignore::Bio.BiopythonParserWarning")
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_every_feature_is_in_a_gene_and_every_gene_has_one(path: Path) -> None:
    genes, parts = our_genes(path), their_parts(path)
    # Where a lone record has no versioned accession, the two choose other words to name it.
    if len({part.record for part in parts}) == 1 and "." not in parts[0].record[1:]:
        parts = [part._replace(record=genes[0].record) for part in parts]
    confirmed: set[Stretch] = set()
    for part in parts:
        holders = [gene for gene in genes if gene.record == part.record and gene.holds(part)]
        assert holders, part
        # A part that two genes share keeps the tag and the product of one.
        confirmed.update(
            gene
            for gene in holders
            if part.tag in ("", gene.tag) and part.product in ("", gene.product)
        )
    assert confirmed == set(genes)
