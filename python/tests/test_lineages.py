"""Every quorum at once, gaps, near genomes, lineages and groups."""

import io
import math
import random
from itertools import combinations, pairwise, product
from pathlib import Path

import pandas as pd
import pytest
from Bio import Phylo

import lrsearch

# x and its twin are one lineage. y holds a b c d over a gap of two, and z has it but for d.
ORDERS = """>x\n a b c d $ e\n>twin of x\n a b c d $ e
>y\n a b rare odd c d $ e\n>z\n c -b e a $ d"""


def genomes_of(text: str) -> lrsearch.Genomes:
    genomes = lrsearch.Genomes()
    genomes.read_text(text)
    return genomes


@pytest.fixture
def clusters() -> lrsearch.Clusters:
    return lrsearch.Clusters(genomes_of(ORDERS), "any", min_len=4)


def test_any_quorum_gives_scores_and_chains(clusters: lrsearch.Clusters) -> None:
    (cluster,) = clusters
    assert (cluster.support, cluster.lineages, cluster.score, cluster.near) == (3, 2, 1.47, 1)
    assert [place.skipped for place in cluster.places] == [0, 0, 2]
    assert clusters.lineages == {"x": 1, "twin of x": 1, "y": 2, "z": 3}
    (chain,) = cluster.chains
    assert (chain.genome, chain.missing, chain.skipped, chain.bases) == ("z", ["d"], 1, None)
    assert [member.gene for member in chain.members] == ["c", "b", "a"]
    assert clusters.to_dataframe("places", near=True)["missing"].tolist() == [[], [], [], ["d"]]

    fixed = lrsearch.Clusters(genomes_of(ORDERS), 3)
    assert (fixed.has_scores, fixed[0].score, fixed[0].lineages) == (False, None, None)
    assert fixed.lineages == clusters.lineages


def test_the_gap_is_as_the_commands() -> None:
    genomes = genomes_of(ORDERS)
    assert lrsearch.Clusters(genomes, "any").max_gap == 3
    assert lrsearch.Clusters(genomes, "any", unshared="ignore").max_gap is None
    assert lrsearch.Clusters(genomes, "any", unshared="break").max_gap == 0
    assert lrsearch.Clusters(genomes, 3).max_gap is None
    assert [lrsearch.Clusters(genomes, 3, max_gap=gap)[0].size for gap in (1, 2)] == [2, 4]
    for gap, unshared in [(-1, None), (1, "break")]:
        with pytest.raises(ValueError, match="gap"):
            lrsearch.Clusters(genomes, max_gap=gap, unshared=unshared)


def test_groups_come_from_a_mapping_or_a_file(clusters: lrsearch.Clusters, tmp_path: Path) -> None:
    hosts = pd.Series({"z": "=cow", "twin": "007", "x": "007", "y": None}, name="host")
    file = tmp_path / "hosts.csv"
    hosts.to_frame().assign(site="gut").to_csv(file)
    from_file = lrsearch.Clusters(genomes_of(ORDERS), "any", min_len=4, groups=file)
    for grouped in [clusters.with_groups(hosts), clusters.with_groups(dict(hosts)), from_file]:
        assert grouped.groups == {"x": "007", "twin of x": "007", "z": "=cow"}
        assert grouped.warnings[-1].endswith("left in no group: y")
        assert grouped.to_dataframe("presence", near=True).to_dict("records") == [
            {"cluster": 1, "=cow": 0, "007": 2, "=cow_near": 1, "007_near": 0}
        ]
        assert grouped.to_dataframe("lineages")["group"].tolist() == ["007", "007", "", "=cow"]
        assert '"=cow"' in grouped.html()
    assert clusters.groups == {}
    assert set(clusters.with_groups(file, "site").groups.values()) == {"gut"}
    with pytest.raises(lrsearch.InputError, match="none of the genomes"):
        clusters.with_groups({"other": "cow"})
    with pytest.raises(ValueError, match="group_by"):
        clusters.with_groups(hosts, "site")


def test_bed_needs_coordinates(clusters: lrsearch.Clusters) -> None:
    with pytest.raises(lrsearch.InputError, match="coordinates"):
        clusters.bed()
    genomes = lrsearch.Genomes()
    rows = [
        f"{genome}\tc\t{gene}\t{10 * index}\t{10 * index + 9}\t+\n"
        for genome, order in [("p", "abcd"), ("q", "abcd"), ("r", "abc")]
        for index, gene in enumerate(order)
    ]
    genomes.read_text("genome\tchromosome\tgene\tstart\tend\tstrand\n" + "".join(rows))
    found = lrsearch.Clusters(genomes, 2)
    assert found.bed(near=True) == found.bed() + "r.c\t0\t29\tcluster_1_near;missing=d\t3\t.\n"
    assert found[0].chains[0].bases == (0, 29)


@pytest.mark.parametrize("seed", range(5))
def test_biopython_finds_the_links_in_the_tree(seed: int) -> None:
    """Two leaves are as far apart as the longest step of the best route between them."""
    chance, orders = random.Random(seed), {"first": list(range(1, 31))}
    for name in ["it's", "a_b", "c (d), e:f;g", "[g]", "Löwe", *"12345"]:
        order = list(chance.choice(list(orders.values())))
        for _ in range(chance.randrange(4)):
            start, end = sorted(chance.sample(range(30), 2))
            order[start:end] = reversed(order[start:end])
        orders[name] = order
    text = "".join(f">{name}\n{' '.join(map(str, order))}\n" for name, order in orders.items())
    tree = Phylo.read(io.StringIO(lrsearch.Clusters(genomes_of(text)).newick()), "newick")

    pairs = {name: set(map(frozenset, pairwise(order))) for name, order in orders.items()}
    apart = {
        (one, other): round(1000 * math.log(30 / (len(pairs[one] & pairs[other]) + 1)))
        for one, other in product(orders, repeat=2)
    }
    for via, one, other in product(orders, repeat=3):
        apart[one, other] = min(apart[one, other], max(apart[one, via], apart[via, other]))
    leaves = tree.get_terminals()
    assert sorted(leaf.name for leaf in leaves) == sorted(orders)
    for one, other in combinations(leaves, 2):
        assert tree.distance(one, other) == apart[one.name, other.name]
