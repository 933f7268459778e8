/* Every quorum at once, gaps, near genomes, groups, and the tables of all that. */
#include "check.h"

/* x and twin are one lineage. y holds a b c d over a gap of two, and z has it but for d. */
static const char ORDERS[] = ">x\n a b c d $ e\n>twin of x\n a b c d $ e\n"
                             ">y\n a b rare odd c d $ e\n>z\n c -b e a $ d";

typedef lrsearch_cluster_options_t wanted_t;

static lrsearch_cluster_t first_of(const lrsearch_clusters_t *clusters) {
    lrsearch_cluster_t cluster = {.struct_size = sizeof cluster};
    OK(lrsearch_clusters_get(clusters, 0, &cluster));
    return cluster;
}

/* The status of a call, and the whole text of the document that it made. */
static void check_text(lrsearch_status_t status, lrsearch_document_t **made, const char *expected) {
    OK(status);
    if (strcmp(lrsearch_document_text(*made), expected) != 0) puts(lrsearch_document_text(*made));
    SAME(lrsearch_document_text(*made), expected);
    lrsearch_document_free(*made);
}

static void test_scores(const lrsearch_clusters_t *clusters) {
    const lrsearch_cluster_t cluster = first_of(clusters);
    lrsearch_place_t place = {.struct_size = sizeof place};
    lrsearch_document_t *document;
    size_t lineages[4];

    CHECK(lrsearch_clusters_has_scores(clusters) && lrsearch_clusters_quorum(clusters) == 2);
    CHECK(lrsearch_clusters_max_gap(clusters) == 3);
    CHECK(cluster.size == 4 && cluster.support == 3 && cluster.lineage_count == 2);
    /* x has 3 pairs and y 5, of which they share 2: 1000 ln(sqrt(4 * 6) / 3) is 490. */
    CHECK(cluster.score == 1470 / 1000.0 && cluster.skipped == 0 && cluster.near_count == 1);
    OK(lrsearch_clusters_place(clusters, 0, 2, &place));
    CHECK(place.genome == 2 && place.skipped == 2);

    OK(lrsearch_clusters_lineages(clusters, lineages, COUNT(lineages)));
    CHECK(lineages[0] == 0 && lineages[1] == 0 && lineages[2] == 1 && lineages[3] == 2);
    REFUSED(lrsearch_clusters_lineages(clusters, lineages, 3), LRSEARCH_WRONG_LENGTH, "4 are");
    check_text(lrsearch_clusters_newick(clusters, &document), &document,
               "((('twin of x':0,x:0):245,y:245):101.5,z:346.5);\n");
}

static void test_gaps(void) {
    const struct {
        wanted_t wanted;
        size_t max_gap, size;
    } cases[] = {
        {{.quorum = 3}, LRSEARCH_UNBOUNDED, 4},
        {{.quorum = 3, .has_max_gap = 1, .max_gap = 2}, 2, 4},
        {{.quorum = 3, .has_max_gap = 1, .max_gap = 1}, 1, 2},
        {{.quorum = 3, .has_max_gap = 1}, 0, 2},
        {{.any_quorum = 1, .has_max_gap = 1, .max_gap = LRSEARCH_UNBOUNDED}, LRSEARCH_UNBOUNDED, 4},
    };
    const struct {
        wanted_t wanted;
        const char *words;
    } refused[] = {
        {{sizeof(wanted_t), .max_gap = 2}, "has_max_gap"},
        {{sizeof(wanted_t), .has_max_gap = 2}, "has_max_gap"},
        {{sizeof(wanted_t), .any_quorum = 2}, "any_quorum"},
        {{sizeof(wanted_t), .quorum = 2, .any_quorum = 1}, "any_quorum"},
    };
    lrsearch_genomes_t *genomes = genomes_of(ORDERS);
    lrsearch_clusters_t *clusters;

    for (size_t index = 0; index < COUNT(cases); index++) {
        clusters = clusters_of(ORDERS, cases[index].wanted);
        CHECK(lrsearch_clusters_max_gap(clusters) == cases[index].max_gap);
        CHECK(first_of(clusters).size == cases[index].size);
        CHECK((first_of(clusters).score > 0) == lrsearch_clusters_has_scores(clusters));
        lrsearch_clusters_free(clusters);
    }
    for (size_t index = 0; index < COUNT(refused); index++) {
        REFUSED(lrsearch_clusters_new(genomes, NULL, &refused[index].wanted, NULL, NULL, &clusters),
                LRSEARCH_BAD_ARGUMENT, refused[index].words);
    }
    lrsearch_genomes_free(genomes);
}

static void test_chains(const lrsearch_clusters_t *clusters) {
    lrsearch_chain_t chain = {.struct_size = sizeof chain};
    lrsearch_chains_t *chains;

    OK(lrsearch_clusters_chains(clusters, 0, &chains));
    OK(lrsearch_chains_get(chains, 0, &chain));
    CHECK(lrsearch_chains_count(chains) == 1 && chain.genome == 3 && !chain.has_bases);
    CHECK(chain.len == 3 && chain.skipped == 1 && chain.missing_count == 1);
    CHECK(chain.members[1].strand == -1 && chain.members[2].index == 3);
    SAME(chain.members[2].gene, "a");
    SAME(chain.missing[0], "d");
    SAME(chain.chromosome, "1");
    REFUSED(lrsearch_chains_get(chains, 1, &chain), LRSEARCH_BAD_ARGUMENT, "chain is 1");
    REFUSED(lrsearch_clusters_chains(clusters, 9, &chains), LRSEARCH_BAD_ARGUMENT, "cluster is 9");

    NEEDS(lrsearch_clusters_chains(NULL, 0, &chains), "clusters");
    NEEDS(lrsearch_clusters_chains(clusters, 0, NULL), "out");
    NEEDS(lrsearch_chains_get(NULL, 0, &chain), "chains");
    NEEDS(lrsearch_chains_get(chains, 0, NULL), "out");
    CHECK(!lrsearch_chains_count(NULL));
    lrsearch_chains_free(NULL);
    lrsearch_chains_free(chains);
}

static void test_groups(const lrsearch_clusters_t *clusters) {
    static const char file[] = "genome,host,site\nz,cow,gut\ntwin,hen,gut\nx,hen,skin\nw,eel,gut\n";
    const char *const genomes[] = {"y", "x", "x", NULL}, *const names[] = {"A", "", "B", NULL};
    lrsearch_groups_t *groups;

    OK(lrsearch_groups_read_memory(clusters, file, strlen(file), "hosts", NULL, &groups));
    SAME(lrsearch_groups_name(groups, 0), "cow");
    SAME(lrsearch_groups_of(groups, 1), "hen");
    SAME(lrsearch_groups_warning(groups, 0), "hosts lacks 1 genome, left in no group: y");
    CHECK(!lrsearch_groups_name(groups, 2) && !lrsearch_groups_warning(groups, 1));
    CHECK(!lrsearch_groups_of(groups, 2) && !lrsearch_groups_of(groups, 4));
    lrsearch_groups_free(groups);

    OK(lrsearch_groups_new(clusters, genomes, names, 2, &groups));
    SAME(lrsearch_groups_of(groups, 2), "A");
    CHECK(!lrsearch_groups_of(groups, 0) && lrsearch_groups_warning(groups, 1));
    lrsearch_groups_free(groups);

    REFUSED(lrsearch_groups_new(clusters, genomes, names, 3, &groups), LRSEARCH_BAD_INPUT, "also");
    REFUSED(lrsearch_groups_new(clusters, NULL, NULL, 0, &groups), LRSEARCH_UNKNOWN_NAME, "none");
    REFUSED(lrsearch_groups_read_memory(clusters, file, strlen(file), NULL, "age", &groups),
            LRSEARCH_UNKNOWN_NAME, "genome, host, site");
    REFUSED(lrsearch_groups_read_file(clusters, "no/such/file", NULL, &groups), LRSEARCH_IO, "no/");

    NEEDS(lrsearch_groups_new(NULL, genomes, names, 1, &groups), "clusters");
    NEEDS(lrsearch_groups_new(clusters, NULL, names, 1, &groups), "genomes");
    NEEDS(lrsearch_groups_new(clusters, genomes, NULL, 1, &groups), "groups");
    NEEDS(lrsearch_groups_new(clusters, genomes, names + 1, 3, &groups), "groups[2]");
    NEEDS(lrsearch_groups_new(clusters, genomes, names, 1, NULL), "out");
    NEEDS(lrsearch_groups_read_file(NULL, "x", NULL, &groups), "clusters");
    NEEDS(lrsearch_groups_read_file(clusters, NULL, NULL, &groups), "path");
    NEEDS(lrsearch_groups_read_file(clusters, "x", NULL, NULL), "out");
    NEEDS(lrsearch_groups_read_memory(NULL, file, 9, NULL, NULL, &groups), "clusters");
    NEEDS(lrsearch_groups_read_memory(clusters, NULL, 9, NULL, NULL, &groups), "data");
    NEEDS(lrsearch_groups_read_memory(clusters, file, 9, NULL, NULL, NULL), "out");
    CHECK(!lrsearch_groups_name(NULL, 0) && !lrsearch_groups_of(NULL, 0));
    CHECK(!lrsearch_groups_warning(NULL, 0));
    lrsearch_groups_free(NULL);
}

static void test_tables(const lrsearch_clusters_t *clusters) {
    const char *const genomes[] = {"x", "y", "z"}, *const names[] = {"hens", "hens", "cows"};
    lrsearch_clusters_t *others = clusters_of(">x\n1 2\n>y\n1 2", (wanted_t){0});
    lrsearch_groups_t *groups;
    lrsearch_document_t *made;

    OK(lrsearch_groups_new(clusters, genomes, names, COUNT(names), &groups));
    check_text(lrsearch_clusters_table(clusters, NULL, LRSEARCH_CLUSTER_TABLE_PRESENCE,
                                       LRSEARCH_WRITE_NEAR, &made),
               &made, "cluster\tx\ttwin of x\ty\tz\n1\t1\t1\t1\t0.75\n");
    check_text(lrsearch_clusters_table(clusters, groups, LRSEARCH_CLUSTER_TABLE_PRESENCE,
                                       LRSEARCH_WRITE_JSON, &made),
               &made, "[\n{\"cluster\":1,\"hens\":2,\"cows\":0}\n]\n");
    check_text(lrsearch_clusters_table(others, NULL, LRSEARCH_CLUSTER_TABLE_LINEAGES, 0, &made),
               &made, "genome\tlineage\nx\t1\ny\t1\n");
    OK(lrsearch_clusters_html_with_groups(clusters, groups, &made));
    CHECK(strstr(lrsearch_document_text(made), "\"cows\""));
    lrsearch_document_free(made);

    REFUSED(lrsearch_clusters_table(others, groups, 0, 0, &made), LRSEARCH_BAD_ARGUMENT, "other");
    REFUSED(lrsearch_clusters_html_with_groups(others, groups, &made), LRSEARCH_BAD_ARGUMENT,
            "other");
    REFUSED(lrsearch_clusters_table(clusters, NULL, 4, 0, &made), LRSEARCH_BAD_ARGUMENT, "table 4");
    REFUSED(lrsearch_clusters_table(clusters, NULL, 0, 4, &made), LRSEARCH_BAD_ARGUMENT, "flags");
    REFUSED(lrsearch_clusters_bed(clusters, 0, &made), LRSEARCH_BAD_INPUT, "coordinates");
    lrsearch_groups_free(groups);
    lrsearch_clusters_free(others);
}

static void test_bed(void) {
    lrsearch_clusters_t *clusters = clusters_of(
        ">p\na.c:10-20 +\nb.c:70-80 -\n>q\na.c:30-40 +\nb.c:50-60 -\n", (wanted_t){0});
    lrsearch_document_t *made;
    check_text(lrsearch_clusters_bed(clusters, LRSEARCH_WRITE_NEAR, &made), &made,
               "a.c\t10\t40\tcluster_1\t2\t+\nb.c\t50\t80\tcluster_1\t2\t-\n");
    REFUSED(lrsearch_clusters_bed(clusters, LRSEARCH_WRITE_JSON, &made), LRSEARCH_BAD_ARGUMENT,
            "flags");
    NEEDS(lrsearch_clusters_bed(clusters, 0, NULL), "out");
    lrsearch_clusters_free(clusters);
}

static void test_nulls(const lrsearch_clusters_t *clusters) {
    lrsearch_document_t *made;
    size_t lineages[4];

    NEEDS(lrsearch_clusters_lineages(NULL, lineages, 4), "clusters");
    NEEDS(lrsearch_clusters_lineages(clusters, NULL, 4), "lineages");
    NEEDS(lrsearch_clusters_newick(NULL, &made), "clusters");
    NEEDS(lrsearch_clusters_newick(clusters, NULL), "out");
    NEEDS(lrsearch_clusters_table(NULL, NULL, 0, 0, &made), "clusters");
    NEEDS(lrsearch_clusters_table(clusters, NULL, 0, 0, NULL), "out");
    NEEDS(lrsearch_clusters_bed(NULL, 0, &made), "clusters");
    NEEDS(lrsearch_clusters_html_with_groups(NULL, NULL, &made), "clusters");
    NEEDS(lrsearch_clusters_html_with_groups(clusters, NULL, NULL), "out");
    CHECK(!lrsearch_clusters_has_scores(NULL) && !lrsearch_clusters_max_gap(NULL));
}

void test_lineages(void) {
    lrsearch_clusters_t *clusters = clusters_of(ORDERS, (wanted_t){.any_quorum = 1, .min_len = 4});
    test_scores(clusters);
    test_gaps();
    test_chains(clusters);
    test_groups(clusters);
    test_tables(clusters);
    test_bed();
    test_nulls(clusters);
    lrsearch_clusters_free(clusters);
}
