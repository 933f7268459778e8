"""What the command writes, as read by programs that others wrote."""

import io
import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import dendropy
import pytest
from Bio import Phylo

CHLOROPLASTS = Path(__file__).parents[3] / "shared" / "data" / "campanulaceae.txt"
GENES = ["trnL(CUN)", "it's", "a_b", "x:y", "x<&>", "é[1]"]
ODD_NAMES = f">a<b\n{' '.join(GENES)}\n>c&d\n{' '.join(GENES[2:] + GENES[:2])}\n"


def need(what, is_there):
    if not is_there:
        (pytest.fail if "CI" in os.environ else pytest.skip)(f"{what} is absent")


def run(program, *arguments, **options):
    need(program, shutil.which(program))
    done = subprocess.run(
        [program, *arguments], capture_output=True, check=True, encoding="utf-8", **options
    )
    return done.stdout


def dendropy_leaves(newick):
    tree = dendropy.Tree.get(data=newick, schema="newick")
    return [leaf.taxon.label for leaf in tree.leaf_node_iter()]


def test_newick():
    assert (
        dendropy_leaves(run("lrsearch", "tree", "--format=newick", "-", input=ODD_NAMES)) == GENES
    )
    need(CHLOROPLASTS, CHLOROPLASTS.exists())
    tree = Phylo.read(
        io.StringIO(run("lrsearch", "tree", "--format=newick", CHLOROPLASTS)), "newick"
    )
    assert sorted(int(leaf.name) for leaf in tree.get_terminals()) == list(range(1, 106))


def test_svg_is_well_formed_and_keeps_names():
    picture = ElementTree.fromstring(run("lrsearch", "tree", "--format=svg", "-", input=ODD_NAMES))
    assert {"a<b", "c&d", *GENES} <= set(picture.itertext())


def test_phylip(tmp_path):
    need(CHLOROPLASTS, CHLOROPLASTS.exists())
    (tmp_path / "infile").write_text(
        run("lrsearch", "matrix", "--distance", "--format=phylip", CHLOROPLASTS)
    )
    run("phylip", "neighbor", input="Y\n", cwd=tmp_path)
    for newick in [
        (tmp_path / "outtree").read_text(),
        run("quicktree", "-in", "m", tmp_path / "infile"),
    ]:
        leaves = dendropy_leaves(newick)
        assert len(set(leaves)) == 13
        assert "Tobacco" in leaves
