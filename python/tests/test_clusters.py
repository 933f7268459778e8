import html
import io
import pickle
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest

import lrsearch

ANIMALS = Path(__file__).parents[2] / "examples" / "animals.txt"


def command(*arguments):
    return subprocess.check_output(["lrsearch", *arguments, "--quiet", ANIMALS], text=True)


def table(*arguments):
    return pd.read_csv(io.StringIO(command(*arguments)), sep="\t", dtype={"chromosome": str})


@pytest.fixture
def animals():
    return lrsearch.Genomes(ANIMALS)


def test_a_cluster_tells_of_each_genome(animals):
    clusters = lrsearch.Clusters(animals, "80%")
    assert (clusters.quorum, clusters.lower_quorum, clusters.warnings) == (5, None, [])
    assert [gene.name for gene in clusters.dropped] == ["nad5"]
    best = clusters[0]
    assert (best.number, best.size, best.support, best.redundant) == (1, 8, 5, False)
    assert best.holders == [name for name in clusters.names if name != "tree_frog"]
    assert (best.standing("tree_frog"), best.missing("tree_frog")) == ("missing", ["atp8"])
    assert (best.standing(0), best.missing(0)) == ("holds", [])
    assert [each.genomes for each in best.arrangements] == [2, 2, 1]
    tuatara = best.places[1]
    assert [member.gene for member in tuatara.members][2:4] == ["trnK", "trnK"]
    assert (tuatara.genome, tuatara.arrangement, tuatara.bases) == ("tuatara", 2, None)
    assert clusters[-1] == clusters[len(clusters) - 1 :][0] and best in clusters
    with pytest.raises(IndexError):
        clusters[len(clusters)]


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, []),
        ({"quorum": 3, "redundant": True}, ["--quorum", "3", "--all"]),
        ({"quorum": "50%", "same_strand": True}, ["--quorum", "50%", "--same-strand"]),
        ({"quorum": 4, "max_copies": 1}, ["--quorum", "4", "--max-copies", "1"]),
        ({"min_len": 3, "max_len": 4}, ["--min-len", "3", "--max-len", "4"]),
        ({"topology": "linear", "unshared": "break"}, ["--linear", "--unshared", "break"]),
        ({"quorum": "any", "max_len": 9}, ["--quorum", "any", "--max-len", "9"]),
        ({"max_gap": 0}, ["--max-gap", "0"]),
    ],
)
def test_data_frames_equal_the_commands_tables(animals, options, flags):
    clusters = lrsearch.Clusters(animals, **options)
    assert len(clusters) > 0
    assert clusters.to_dataframe().equals(table("clusters", *flags))
    assert clusters.to_dataframe("lineages").equals(table("clusters", "--lineages", *flags))
    for near, more in [(False, flags), (True, [*flags, "--near"])]:
        presence = clusters.to_dataframe("presence", near=near)
        assert presence.equals(table("clusters", "--presence", *more))
        places = clusters.to_dataframe("places", near=near)
        expected = table("clusters", "--locate", *more)
        assert list(places.columns) == list(expected.columns)
        assert places[expected.dropna(axis=1).columns].equals(expected.dropna(axis=1))


@pytest.mark.parametrize("quorum", [0, 1, 7, -1, 0.9, "0%", "101%", "most"])
def test_a_bad_quorum_is_refused(animals, quorum):
    with pytest.raises(ValueError, match="quorum"):
        lrsearch.Clusters(animals, quorum)


def test_no_cluster_gives_advice_and_an_empty_frame(animals):
    clusters = lrsearch.Clusters(animals, min_len=8)
    assert (len(clusters), clusters.lower_quorum) == (0, 5)
    assert clusters.to_dataframe().shape == (0, 8)
    assert clusters.to_dataframe("presence").shape == (0, 7)


def test_progress_can_cancel(animals):
    def give_up(done, total):
        raise TimeoutError(done <= total)

    with pytest.raises(TimeoutError, match="True"):
        lrsearch.Clusters(animals, progress=give_up)


def test_results_draw_themselves(animals):
    clusters = lrsearch.Clusters(animals, redundant=True)
    assert clusters.html() == command("clusters", "--format", "html")
    assert html.escape(clusters.html()) in clusters._repr_html_()
    comparison = lrsearch.Comparison(animals)
    assert comparison._repr_svg_() == comparison.svg() == command("tree", "--format", "svg")
    assert ElementTree.fromstring(comparison.svg()).tag.endswith("svg")
    assert comparison.newick() == command("tree", "--format", "newick")


def test_intervals_and_matrices_go_into_data_frames(animals):
    comparison = lrsearch.Comparison(animals)
    found = comparison.to_dataframe("nested", min_len=3)
    assert found.equals(table("find", "--class", "nested", "--min-len", "3", "--genes"))
    assert [member.position for member in comparison.members((2, 2), "tuatara")] == [2, 3]
    assert lrsearch.Search([[1, 2]]).to_dataframe().to_dict("records") == [{"start": 0, "len": 2}]

    matrix = lrsearch.matrix(animals, distance=True)
    assert matrix.phylip() == command("matrix", "--distance", "--format", "phylip")
    expected = table("matrix", "--distance").set_index("genome")
    assert matrix.to_dataframe().equals(expected.astype("Int64"))
    assert pickle.loads(pickle.dumps(matrix)).names == matrix.names
    assert lrsearch.matrix(animals, anchor="nad5").to_dataframe().isna().loc["human", "tuatara"]
