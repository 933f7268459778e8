/* Clusters with a quorum, and the documents of all results. */
#include "check.h"

/* y has a, b and c across its origin, reversed and with two b; z has them apart; w lacks c. */
static const char ORDERS[] =
    ">x\n a b rare c $ d\n>y\n -b -a d -c -b @\n>z\n a $ b $ c\n>w\n b $ a";

static int keep(void *user, const lrsearch_cluster_t *cluster) {
    *(lrsearch_cluster_t *)user = *cluster;
    return cluster->is_redundant != 0;
}

static void test_one_cluster(void) {
    lrsearch_clusters_t *clusters = clusters_of(ORDERS, (lrsearch_cluster_options_t){.quorum = 2});
    lrsearch_cluster_t cluster = {.struct_size = sizeof cluster}, emitted;
    lrsearch_arrangement_t arrangement = {.struct_size = sizeof arrangement};
    lrsearch_place_t place = {.struct_size = sizeof place};
    lrsearch_gene_t genes[4];
    lrsearch_member_t members[4];
    lrsearch_dropped_t dropped;
    size_t holders[2], written;
    const char *missing[3];
    uint32_t standing;

    CHECK(lrsearch_clusters_count(clusters) == 1 && lrsearch_clusters_quorum(clusters) == 2);
    CHECK(lrsearch_clusters_genome_count(clusters) == 4 &&
          !lrsearch_clusters_lower_quorum(clusters));
    SAME(lrsearch_clusters_genome_name(clusters, 3), "w");
    CHECK(!lrsearch_clusters_genome_name(clusters, 4) && !lrsearch_clusters_warning(clusters, 0));
    CHECK(strstr(lrsearch_clusters_summary(clusters), "found 1 cluster"));
    OK(lrsearch_clusters_dropped(clusters, 0, &dropped));
    CHECK(lrsearch_clusters_dropped_count(clusters) == 1 && dropped.missing_from == 3);
    SAME(dropped.name, "rare");

    OK(lrsearch_clusters_get(clusters, 0, &cluster));
    CHECK(cluster.size == 3 && cluster.support == 2 && cluster.place_count == 2);
    CHECK(cluster.arrangement_count == 2 && cluster.len == 4 && !cluster.is_redundant);
    OK(lrsearch_clusters_run(clusters, keep, &emitted));
    /* It has every field, but the size that the struct first had. */
    CHECK(emitted.struct_size == offsetof(lrsearch_cluster_t, skipped));
    emitted.struct_size = sizeof emitted;
    CHECK(memcmp(&emitted, &cluster, sizeof cluster) == 0);
    OK(lrsearch_clusters_arrangement(clusters, 0, 1, &arrangement));
    CHECK(arrangement.len == 3 && arrangement.place_count == 1 && arrangement.genome_count == 1);
    OK(lrsearch_clusters_genes(clusters, 0, 0, genes, COUNT(genes)));
    CHECK(strcmp(genes[2].name, "b") == 0 && genes[2].strand == 1 && !arrangement.is_circle);
    OK(lrsearch_clusters_holders(clusters, 0, holders, COUNT(holders)));
    CHECK(holders[0] == 0 && holders[1] == 1);

    OK(lrsearch_clusters_place(clusters, 0, 1, &place));
    CHECK(place.genome == 1 && place.first_index == 3 && place.last_index == 1 && place.len == 4);
    CHECK(place.arrangement == 0 && place.direction == -1 && !place.has_bases);
    SAME(place.chromosome, "1");
    OK(lrsearch_clusters_members(clusters, 0, 0, members, COUNT(members)));
    CHECK(strcmp(members[2].gene, "c") == 0 && members[2].index == 3 && !*members[2].product);

    for (size_t genome = 1; genome < 4; genome++) {
        const uint32_t standings[] = {LRSEARCH_STANDING_HOLDS, LRSEARCH_STANDING_APART,
                                      LRSEARCH_STANDING_MISSING};
        OK(lrsearch_clusters_standing(clusters, 0, genome, &standing));
        OK(lrsearch_clusters_missing(clusters, 0, genome, missing, COUNT(missing), &written));
        CHECK(standing == standings[genome - 1] && written == (genome == 3));
    }
    SAME(missing[0], "c");

    REFUSED(lrsearch_clusters_get(clusters, 1, &cluster), LRSEARCH_BAD_ARGUMENT, "cluster is 1");
    REFUSED(lrsearch_clusters_arrangement(clusters, 0, 2, &arrangement), LRSEARCH_BAD_ARGUMENT,
            "below 2");
    REFUSED(lrsearch_clusters_place(clusters, 0, 2, &place), LRSEARCH_BAD_ARGUMENT, "place is 2");
    REFUSED(lrsearch_clusters_standing(clusters, 0, 4, &standing), LRSEARCH_BAD_ARGUMENT,
            "genome 4");
    REFUSED(lrsearch_clusters_dropped(clusters, 1, &dropped), LRSEARCH_BAD_ARGUMENT, "index is 1");
    REFUSED(lrsearch_clusters_genes(clusters, 0, 0, genes, 3), LRSEARCH_WRONG_LENGTH,
            "4 are needed");
    REFUSED(lrsearch_clusters_holders(clusters, 0, holders, 1), LRSEARCH_WRONG_LENGTH,
            "2 are needed");
    place.struct_size = 8;
    REFUSED(lrsearch_clusters_place(clusters, 0, 0, &place), LRSEARCH_BAD_STRUCT_SIZE,
            "struct_size");
    lrsearch_clusters_free(clusters);
}

static int cancel(void *calls, uint64_t done, uint64_t total) {
    CHECK(done <= total);
    return ++*(int *)calls;
}

static size_t count_with(const char *text, lrsearch_cluster_options_t wanted) {
    lrsearch_clusters_t *clusters = clusters_of(text, wanted);
    size_t count = lrsearch_clusters_count(clusters);
    lrsearch_clusters_free(clusters);
    return count;
}

static void test_options(void) {
    static const char overlapping[] =
        ">a\n1 2 3 4 5\n>b\n1 2 3 4 5\n>c\n1 2 3 4 5\n>d\n1 2 3 4 $ 5\n>e\n1 $ 2 -3 4 5";
    typedef lrsearch_cluster_options_t wanted_t;
    wanted_t wanted = {.struct_size = sizeof wanted, .quorum = 1};
    lrsearch_genomes_t *genomes = genomes_of(ORDERS);
    lrsearch_clusters_t *clusters = NULL;
    lrsearch_cluster_t last;
    int calls = 0;

    CHECK(count_with(overlapping, (wanted_t){.quorum_percent = 70}) == 1);
    CHECK(count_with(overlapping, (wanted_t){.quorum = 4, .min_len = 5}) == 0);
    CHECK(count_with(overlapping, (wanted_t){.quorum = 4, .max_len = 3}) == 0);
    CHECK(count_with(overlapping, (wanted_t){.flags = LRSEARCH_CLUSTERS_SAME_STRAND}) == 0);
    CHECK(count_with(">x\n1 2\n>y\n1 2 2", (wanted_t){.max_copies = 1}) == 0);

    REFUSED(lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters),
            LRSEARCH_BAD_ARGUMENT, "at least 2");
    wanted.quorum_percent = 50;
    REFUSED(lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters),
            LRSEARCH_BAD_ARGUMENT, "both");
    wanted = (wanted_t){.struct_size = sizeof wanted, .flags = 4};
    REFUSED(lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters),
            LRSEARCH_BAD_ARGUMENT, "flag");
    CHECK(lrsearch_clusters_new(genomes, NULL, NULL, cancel, &calls, &clusters) ==
          LRSEARCH_STOPPED);
    CHECK(calls == 1 && !clusters);

    OK(lrsearch_clusters_new(genomes, NULL, NULL, NULL, NULL, &clusters));
    CHECK(lrsearch_clusters_count(clusters) == 0 && lrsearch_clusters_lower_quorum(clusters) == 2);
    lrsearch_clusters_free(clusters);
    lrsearch_genomes_free(genomes);

    clusters =
        clusters_of(overlapping, (wanted_t){.quorum = 4, .flags = LRSEARCH_CLUSTERS_REDUNDANT});
    CHECK(lrsearch_clusters_run(clusters, keep, &last) == LRSEARCH_STOPPED && last.index == 1);
    lrsearch_clusters_free(clusters);
}

static void check_document(lrsearch_document_t *document, const char *part) {
    CHECK(strlen(lrsearch_document_text(document)) == lrsearch_document_size(document));
    CHECK(strstr(lrsearch_document_text(document), part));
    lrsearch_document_free(document);
}

static void test_documents(void) {
    lrsearch_genomes_t *genomes = genomes_of(">x\n1 2 3\n>y\n1 3 2");
    lrsearch_clusters_t *clusters;
    lrsearch_comparison_t *comparison;
    lrsearch_matrix_t *matrix;
    lrsearch_document_t *document;
    lrsearch_member_t members[2];

    OK(lrsearch_clusters_new(genomes, NULL, NULL, NULL, NULL, &clusters));
    OK(lrsearch_clusters_html(clusters, &document));
    check_document(document, "\"genomeNames\":[\"x\",\"y\"]");
    OK(lrsearch_comparison_new(genomes, NULL, &comparison));
    OK(lrsearch_comparison_svg(comparison, &document));
    check_document(document, "</svg>\n");
    OK(lrsearch_comparison_newick(comparison, &document));
    check_document(document, "(1,(2,3)linear)linear;\n");
    OK(lrsearch_comparison_members(comparison, 1, 2, 1, members));
    CHECK(strcmp(members[0].gene, "3") == 0 && members[1].index == 2);
    OK(lrsearch_matrix_new(genomes, NULL, LRSEARCH_COMMON, LRSEARCH_MEASURE_DISTANCE, NULL, NULL,
                           &matrix));
    OK(lrsearch_matrix_phylip(matrix, &document));
    check_document(document, "    2\nx          0 2\ny          2 0\n");

    NEEDS(lrsearch_clusters_html(clusters, NULL), "out");
    NEEDS(lrsearch_comparison_svg(comparison, NULL), "out");
    NEEDS(lrsearch_comparison_newick(comparison, NULL), "out");
    NEEDS(lrsearch_comparison_members(comparison, 1, 2, 1, NULL), "members");
    NEEDS(lrsearch_matrix_phylip(matrix, NULL), "out");
    lrsearch_matrix_free(matrix);

    OK(lrsearch_genomes_read_memory(genomes, ">z\n8 9", 6, NULL, 0));
    OK(lrsearch_matrix_new(genomes, NULL, LRSEARCH_COMMON, LRSEARCH_MEASURE_COUNT, NULL, NULL,
                           &matrix));
    REFUSED(lrsearch_matrix_phylip(matrix, &document), LRSEARCH_NO_SHARED_GENES, "x and z");
    lrsearch_matrix_free(matrix);
    lrsearch_comparison_free(comparison);
    lrsearch_clusters_free(clusters);
    lrsearch_genomes_free(genomes);
}

static void test_nulls(void) {
    lrsearch_genomes_t *genomes = genomes_of(ORDERS);
    lrsearch_clusters_t *clusters = clusters_of(ORDERS, (lrsearch_cluster_options_t){.quorum = 2});
    lrsearch_cluster_t cluster = {.struct_size = sizeof cluster};
    lrsearch_arrangement_t arrangement = {.struct_size = sizeof arrangement};
    lrsearch_place_t place = {.struct_size = sizeof place};
    lrsearch_document_t *document;
    lrsearch_dropped_t dropped;
    lrsearch_member_t member;
    lrsearch_gene_t gene;
    const char *name;
    uint32_t standing;
    size_t number;

    NEEDS(lrsearch_clusters_new(NULL, NULL, NULL, NULL, NULL, &clusters), "genomes");
    NEEDS(lrsearch_clusters_new(genomes, NULL, NULL, NULL, NULL, NULL), "out");
    NEEDS(lrsearch_clusters_run(NULL, keep, NULL), "clusters");
    NEEDS(lrsearch_clusters_run(clusters, NULL, NULL), "emit");
    NEEDS(lrsearch_clusters_get(NULL, 0, &cluster), "clusters");
    NEEDS(lrsearch_clusters_get(clusters, 0, NULL), "out");
    NEEDS(lrsearch_clusters_arrangement(NULL, 0, 0, &arrangement), "clusters");
    NEEDS(lrsearch_clusters_arrangement(clusters, 0, 0, NULL), "out");
    NEEDS(lrsearch_clusters_genes(NULL, 0, 0, &gene, 1), "clusters");
    NEEDS(lrsearch_clusters_genes(clusters, 0, 0, NULL, 9), "genes");
    NEEDS(lrsearch_clusters_holders(NULL, 0, &number, 1), "clusters");
    NEEDS(lrsearch_clusters_holders(clusters, 0, NULL, 9), "genomes");
    NEEDS(lrsearch_clusters_place(NULL, 0, 0, &place), "clusters");
    NEEDS(lrsearch_clusters_place(clusters, 0, 0, NULL), "out");
    NEEDS(lrsearch_clusters_members(NULL, 0, 0, &member, 1), "clusters");
    NEEDS(lrsearch_clusters_members(clusters, 0, 0, NULL, 9), "members");
    NEEDS(lrsearch_clusters_standing(NULL, 0, 0, &standing), "clusters");
    NEEDS(lrsearch_clusters_standing(clusters, 0, 0, NULL), "out");
    NEEDS(lrsearch_clusters_missing(NULL, 0, 0, &name, 1, &number), "clusters");
    NEEDS(lrsearch_clusters_missing(clusters, 0, 0, NULL, 1, &number), "names");
    NEEDS(lrsearch_clusters_missing(clusters, 0, 0, &name, 1, NULL), "written");
    NEEDS(lrsearch_clusters_dropped(NULL, 0, &dropped), "clusters");
    NEEDS(lrsearch_clusters_dropped(clusters, 0, NULL), "out");
    NEEDS(lrsearch_clusters_html(NULL, &document), "clusters");
    NEEDS(lrsearch_comparison_svg(NULL, &document), "comparison");
    NEEDS(lrsearch_comparison_newick(NULL, &document), "comparison");
    NEEDS(lrsearch_comparison_members(NULL, 0, 1, 0, &member), "comparison");
    NEEDS(lrsearch_matrix_phylip(NULL, &document), "matrix");
    CHECK(!lrsearch_clusters_count(NULL) && !lrsearch_clusters_quorum(NULL));
    CHECK(!lrsearch_clusters_lower_quorum(NULL) && !lrsearch_clusters_dropped_count(NULL));
    CHECK(!lrsearch_clusters_genome_count(NULL) && !lrsearch_clusters_genome_name(NULL, 0));
    CHECK(!lrsearch_clusters_warning(NULL, 0) && !lrsearch_clusters_summary(NULL));
    CHECK(!lrsearch_document_text(NULL) && !lrsearch_document_size(NULL));
    lrsearch_document_free(NULL);
    lrsearch_clusters_free(NULL);
    lrsearch_clusters_free(clusters);
    lrsearch_genomes_free(genomes);
}

void test_clusters(void) {
    test_one_cluster();
    test_options();
    test_documents();
    test_nulls();
}
