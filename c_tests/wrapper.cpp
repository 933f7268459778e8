// The C++ wrapper. Under valgrind it also shows that a throw leaks nothing. Usage: wrapper
// EXAMPLE_FILE
#undef NDEBUG
#include <cassert>

#include "lrsearch.hpp"

template <class Work> static lrsearch_status_t status_of(Work work) {
    try {
        work();
    } catch (const lrsearch::Error &error) {
        assert(std::string(error.what()) == lrsearch_last_error());
        return error.status();
    }
    return LRSEARCH_OK;
}

static void permutations() {
    lrsearch::Search search;
    assert(status_of([&] { search.count(); }) == LRSEARCH_NO_ORDERS);
    search.add({1, 2, 3, 4, 5, 6, 7});
    lrsearch::Search copy = search;
    const std::int32_t row[] = {7, 2, 1, 3, 6, 4, 5};
    search.add_matrix(row, 1, 7);
    assert(status_of([&] { search.add({1, 1, 3, 4, 5, 6, 7}); }) == LRSEARCH_REPEATED_LABEL);
    assert(search.count() == 7 && copy.count() == 21 && search.order_count() == 2);
    assert(search.count(LRSEARCH_NESTED, {3, 0}) == 3 && search.tree().size() == 12);
    copy.tighten(search.profile());
    search = std::move(copy);

    auto intervals = search.intervals(LRSEARCH_MAXIMAL_NESTED);
    const std::vector<lrsearch::Interval> found(intervals.begin(), intervals.end());
    assert(found.size() == 2 && found[1].start == 2 && found[1].len == 4);
}

static void genomes(const char *file) {
    lrsearch::Genomes set;
    set.read_file(file);
    set.read_memory(">short\ncox1 cox2");
    set.add_genome("short");
    set.add_chromosome({"x", "-y"});
    assert(set.names().size() == 7 && set.warnings().size() == 1);
    assert(status_of([&] { lrsearch::Comparison{set}; }) == LRSEARCH_NO_SHARED_GENES);

    lrsearch::Options options;
    options.genomes = {"fruit_fly", "short"};
    const lrsearch::Comparison pair(set, options);
    assert(pair.names() == options.genomes && pair.dropped().size() == 35 &&
           pair.warnings().size() == 1);
    assert(std::string(pair.genes({0, 2})[1].name) == "cox2" &&
           pair.locate({0, 2}).last_index == 2);
    assert(pair.summary().find("kept 2 genes") != std::string::npos);

    const lrsearch::Matrix matrix(set);
    assert(matrix.size() == 7 && matrix.names()[5] == "short" && matrix.at(0, 5) == 1 &&
           !matrix.at(0, 6));

    // More than one batch, left by a throw.
    options.genomes = {"human"};
    std::size_t seen = 0;
    try {
        for (auto [start, len] : lrsearch::Comparison(set, options).intervals()) {
            assert(start < 37 && len >= 2);
            if (++seen == 1000) throw seen;
        }
    } catch (std::size_t) {
    }
    assert(seen == 1000);
}

static void clusters() {
    lrsearch::Genomes set;
    set.read_memory(">x\n a b rare c $ d\n>y\n -c -b -b -a $ d\n>z\n a $ b");
    lrsearch::ClusterOptions wanted;
    assert(lrsearch::Clusters(set).size() == 0 && lrsearch::Clusters(set).lower_quorum() == 2);
    wanted.quorum_percent = 60;
    const lrsearch::Clusters found(set, wanted);
    assert(found.quorum() == 2 && found.names().size() == 3 && found.warnings().empty());
    assert(found.size() == 1 && found.dropped().size() == 1 && !found.summary().empty());
    for (const lrsearch::Cluster &cluster : found) {
        assert(found.genes(cluster).size() == 4 && found.arrangement(cluster, 1).len == 3);
        assert(found.holders(cluster) == std::vector<std::size_t>({0, 1}));
        assert(found.place(cluster, 1).direction == -1 && found.members(cluster, 0)[2].index == 3);
        assert(found.standing(cluster, 2) == LRSEARCH_STANDING_MISSING);
        assert(found.missing(cluster, 2) == std::vector<std::string>{"c"});
    }
    assert(status_of([&] { found.place(found[0], 2); }) == LRSEARCH_BAD_ARGUMENT);
    assert(found.html().rfind("<!doctype html>", 0) == 0);

    std::uint64_t heard = 0;
    try {
        lrsearch::Clusters(set, wanted, {},
                           [](std::uint64_t, std::uint64_t total) { throw total; });
    } catch (std::uint64_t total) {
        heard = total;
    }
    assert(heard > 0);
}

static void lineages() {
    lrsearch::Genomes set;
    set.read_memory(">x\n a b c d\n>y\n a b c d\n>z\n a b rare c d\n>w\n c b a $ d");
    lrsearch::ClusterOptions wanted;
    wanted.any_quorum = true;
    wanted.window = {4, 0};
    const lrsearch::Clusters found(set, wanted);
    assert(found.has_scores() && found.max_gap() == 3 && found[0].score > 0);
    assert(found.lineages() == std::vector<std::size_t>({1, 1, 2, 0}));
    const std::vector<lrsearch::Chain> chains = found.chains(found[0]);
    assert(chains.size() == 1 && chains[0].genome == 3 && chains[0].members.size() == 3);
    assert(chains[0].missing == std::vector<std::string>{"d"} && !chains[0].has_bases);
    assert(found.newick().find("(x:0,y:0)") != std::string::npos);
    assert(status_of([&] { found.bed(); }) == LRSEARCH_BAD_INPUT);

    const lrsearch::Groups groups = found.groups({{"x", "hens"}, {"z", "hens"}, {"w", "cows"}});
    assert(groups.names().size() == 2 && groups.of(1).empty() && groups.warnings().size() == 1);
    assert(found.table(LRSEARCH_CLUSTER_TABLE_PRESENCE, LRSEARCH_WRITE_NEAR, &groups) ==
           "cluster\thens\tcows\thens_near\tcows_near\n1\t2\t0\t0\t1\n");
    assert(found.html_with_groups(groups).find("\"cows\"") != std::string::npos);
    assert(found.read_groups_memory("genome,a,b\nx,1,2\n", "table", "b").of(0) == "2");
    assert(status_of([&] { found.read_groups_file("no/such/file"); }) == LRSEARCH_IO);

    wanted.max_gap = 0;
    assert(lrsearch::Clusters(set, wanted).size() == 0);
}

static void annotations(const char *file) {
    const auto families = lrsearch::Families::read_memory("Orthogroup\tone\nOG1\ta1\nOG2\ta2\n");
    assert(status_of([] { lrsearch::Families::read_file("no/such/file"); }) == LRSEARCH_IO);
    assert(status_of([] {
        lrsearch::Families::read_memory_as("OG1\ta1\n", "table", LRSEARCH_FAMILY_FORMAT_EGGNOG);
    }) == LRSEARCH_BAD_INPUT);
    lrsearch::ReadOptions options;
    options.families = &families;
    options.columns = "gene,chromosome,start,end";
    lrsearch::Genomes set;
    set.read_memory_with("a2\tc\t50\t90\na1\tc\t1\t9\n", "one.tsv", options);
    assert(set.chromosomes(0).size() == 1 && !set.chromosomes(0)[0].has_strands);
    assert(std::string(set.loci(0, 0)[1].gene) == "OG2" && set.loci(0, 0)[1].end == 90);

    lrsearch::ReadOptions by_phrog;
    by_phrog.gene_attribute = "phrog";
    lrsearch::Genomes phages;
    phages.read_memory_with("c\t.\tCDS\t1\t90\t.\t+\t0\tID=p1;phrog=17\n", "phage", by_phrog);
    assert(std::string(phages.loci(0, 0)[0].gene) == "17");

    lrsearch::ReadOptions with_proteins;
    with_proteins.proteins = true;
    lrsearch::Genomes called;
    called.read_memory_with(">c_1 # 1 # 9 # 1 # ID=1_1\nMK*\n", "g", with_proteins);
    const lrsearch::Protein protein = called.proteins(0, 0).at(0);
    assert(std::string(protein.sequence) == "MK");
    assert(called.protein_fasta() == ">" + std::string(protein.id) + " c_1 [g]\nMK\n");

    set.add_genome("two");
    set.add_annotated_chromosome(
        {{"OG2", "b2", nullptr, "porin", 5, 8, 1, -1}, {"OG1", "b1", "", "", 10, 30, 1, -1}});
    const lrsearch::Clusters found(set);
    assert(found.place(found[0], 1).end == 30 &&
           std::string(found.members(found[0], 1)[0].product) == "porin");

    std::uint64_t files = 0;
    set.read_files({file, file}, {}, [&](std::uint64_t done, std::uint64_t) { files = done; });
    assert(files == 2 && set.names().size() == 12);
}

// As c_tests/lent.c, through the wrapper.
static void lent_text(const char *file) {
    lrsearch::Genomes set;
    set.add_genome("one");
    set.add_annotated_chromosome({{"a", "tag1", "abcA", "a first protein", 0, 90, 1, 1},
                                  {"b", "tag2", "abcB", "a second protein", 100, 190, 1, 1}});
    set.add_annotated_chromosome(set.loci(0, 0), LRSEARCH_TOPOLOGY_LINEAR, "copy");
    const std::vector<lrsearch::Locus> copy = set.loci(0, 1);
    lrsearch::ReadOptions options;
    options.threads = 3;
    try {
        set.read_files({file, file, file}, options, [&](std::uint64_t done, std::uint64_t total) {
            assert(set.names().size() == 1 + 5 * done);
            if (done == total) throw done;
        });
    } catch (std::uint64_t) {
    }
    assert(set.names().size() == 1 && std::string(copy[0].gene) == "a");
    assert(std::string(copy[1].product) == "a second protein");
}

static void documents() {
    lrsearch::Genomes set;
    set.read_memory(">x\n1 2 3\n>y\n1 3 2");
    const lrsearch::Comparison pair(set);
    assert(pair.newick() == "(1,(2,3)linear)linear;\n" && pair.svg().rfind("<svg", 0) == 0);
    assert(std::string(pair.members({1, 2}, 1)[0].gene) == "3");
    assert(lrsearch::Matrix(set).phylip() == "    2\nx          3 2\ny          2 3\n");
}

int main(int argc, char **argv) {
    assert(argc == 2);
    permutations();
    genomes(argv[1]);
    clusters();
    lineages();
    annotations(argv[1]);
    lent_text(argv[1]);
    documents();
}
