import random
import signal
from pathlib import Path

import pytest

import lrsearch

EXAMPLE = Path(__file__).parents[2] / "examples" / "mitochondria.txt"


def test_clusters_of_a_file_are_named_and_located():
    comparison = lrsearch.Comparison(lrsearch.Genomes(EXAMPLE), only=["human", "fruit_fly"])
    clusters = {
        " ".join(gene.name for gene in comparison.genes(each)): each
        for each in comparison.intervals("maximal-nested")
    }
    place = comparison.locate(clusters["rrnS trnV rrnL"], "fruit_fly")
    assert place == lrsearch.Location("1", "rrnL", "rrnS", 27, 29, -1, None)
    assert comparison.tree()[0]["len"] == comparison.gene_count == 37
    assert "the reference is human" in comparison.summary


def test_built_genomes_and_options():
    genomes = lrsearch.Genomes()
    genomes.read_text(">a\n1 2 x 3 4 @")
    genomes.add_genome("a")
    genomes.add_chromosome([1, "2", 3, -4], topology="circular")
    assert genomes.names == ["a", "a#2"]
    comparison = lrsearch.Comparison(genomes, reference="a#2")
    assert comparison.dropped == [("x", 1, 0)]
    assert comparison.warnings == genomes.warnings != []
    assert comparison.genes((3, 2)) == [("4", -1), ("1", 1)]
    options = [{}, {"topology": "linear"}, {"unshared": "break"}, {"anchor": "3"}]
    assert [lrsearch.Comparison(genomes, **each).count() for each in options] == [9, 6, 6, 6]


def test_refusals():
    with pytest.raises(OSError, match="no such file"):
        lrsearch.Genomes("absent.txt")
    with pytest.raises(lrsearch.InputError, match="mine, line 2"):
        lrsearch.Genomes().read_text(b">a\n1 - 2", name="mine")
    with pytest.raises(ValueError, match="NUL"):
        lrsearch.Genomes().add_genome("a\0b")
    with pytest.raises(ValueError, match="unshared is 'keep'"):
        lrsearch.Comparison(lrsearch.Genomes(EXAMPLE), unshared="keep")
    with pytest.raises(TypeError, match="not one string"):
        lrsearch.Comparison(lrsearch.Genomes(EXAMPLE), only="human")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("gene-orders", ">f\n1 2"),
        ("lines", "f 1 2"),
        ("single", "1 2\n1 2"),
        ("table", "f,1 2"),
        ("infercars", ">1\nf.1:1-2 +"),
        ("sibelia", "1\t9\tf\nBlock #1\n1\t+\t1\t2\t1"),
        ("bed", "1 1 2 x 0 +"),
    ],
)
def test_each_format_has_its_name(name, text):
    genomes = lrsearch.Genomes()
    genomes.read_text(text, name="f.txt", format=name)
    assert genomes.names == ["f"]


def test_a_matrix():
    genomes, reports = lrsearch.Genomes(), []
    genomes.read_text(">a\n1 2 3\n>b\n2 1 3\n>c\n8 9")
    matrix = lrsearch.matrix(genomes, distance=True, progress=lambda *pair: reports.append(pair))
    assert matrix.names == ["a", "b", "c"]
    assert matrix.values.tolist() == [[0, 2, -1], [2, 0, -1], [-1, -1, 0]]
    assert reports[-1] == (6, 6)
    with pytest.raises(lrsearch.InputError, match="no distance"):
        lrsearch.matrix(genomes, "nested", distance=True)


def test_ctrl_c_cancels_a_matrix():
    genomes, reports = lrsearch.Genomes(), []
    # Unrelated genomes, since equal ones are compared at once.
    shuffler = random.Random(0)
    for index in range(400):
        genomes.read_text(f">g{index}\n" + " ".join(map(str, shuffler.sample(range(3000), 3000))))

    def interrupt(done, total):
        reports.append(done < total)
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        lrsearch.matrix(genomes, progress=interrupt, threads=2)
    assert reports == [True]


def test_the_format_of_a_family_table(tmp_path):
    path = tmp_path / "families.tsv"
    path.write_text("p\tF\nq\tG\n")
    for source in ({"path": path}, {"text": path.read_text()}):
        genomes = lrsearch.Genomes()
        genomes.read_text(">a\nq p", families=lrsearch.Families(**source, format="id-first"))
        assert [locus.gene for locus in genomes.chromosomes("a")[0].loci] == ["G", "F"]
    with pytest.raises(ValueError, match="cd-hit"):
        lrsearch.Families(path, format="cdhit")


def test_files_of_one_name_with_families(tmp_path):
    paths = [tmp_path / folder / "genes.tsv" for folder in "ab"]
    for path, order in zip(paths, ["12", "21"], strict=True):
        path.parent.mkdir()
        rows = (
            f"{path.parent.name}{gene}\tI\t{at}00\t{at}50\n" for at, gene in enumerate(order, 1)
        )
        path.write_text("".join(rows))
    families = lrsearch.Families(text="Orthogroup\ta\tb\nOG1\ta1\tb1\nOG2\ta2\tb2\n")
    genomes, reports = lrsearch.Genomes(), []
    options = {"families": families, "columns": "gene,chromosome,start,end", "threads": 2}
    genomes.read_files(paths, progress=lambda *report: reports.append(report), **options)
    assert genomes.names == ["a", "b"] and reports[-1] == (2, 2)
    [chromosome] = genomes.chromosomes("b")
    assert [(locus.gene, locus.id) for locus in chromosome.loci] == [("OG2", "b2"), ("OG1", "b1")]
    assert not chromosome.has_strands
    with pytest.raises(OSError, match="absent"):
        genomes.read_files([EXAMPLE, "absent.txt"])
    assert genomes.names == ["a", "b"]


def test_options_for_gene_orders():
    genomes = lrsearch.Genomes(EXAMPLE, genome_per="file")
    genomes.read_text(">m\nCOI ND2\nCYTB", chromosome_per_line=True, names="standard")
    assert genomes.names == ["mitochondria", "m"]
    genes = [[locus.gene for locus in each.loci] for each in genomes.chromosomes(-1)]
    assert genes == [["cox1", "nad2"], ["cob"]]
    with pytest.raises(ValueError, match="as-written"):
        genomes.read_file(EXAMPLE, names="any")


def test_genes_from_a_parser():
    loci = [lrsearch.Locus("F1", -1, (900, 50), "p2", "repA", "initiator")]
    genomes = lrsearch.Genomes()
    genomes.add_genome("g")
    loner = lrsearch.Locus("", bases=(0, 40), id="p1")
    genomes.add_loci([*loci, loner], topology="circular", name="p", bases=1000)
    loci.insert(0, lrsearch.Locus("g:p1", bases=(0, 40), id="p1"))
    assert genomes.chromosomes(0) == [lrsearch.Chromosome("p", "circular", loci, 1000, True)]
    with pytest.raises(lrsearch.InputError, match="has coordinates"):
        genomes.add_loci([lrsearch.Locus("F2")])


def test_genes_are_named_by_an_attribute(tmp_path: Path) -> None:
    path = tmp_path / "phage.gff"
    path.write_text("c\t.\tCDS\t1\t90\t.\t+\t0\tID=p1;phrog=17\n")
    [chromosome] = lrsearch.Genomes(path, gene_attribute="phrog").chromosomes("phage")
    assert [(locus.gene, locus.id) for locus in chromosome.loci] == [("17", "p1")]
