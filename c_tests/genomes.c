/* Genomes: building and reading them, comparing them, and matrices. */
#include "check.h"

static void built_by_calls(void) {
    const char *const named[] = {"1", "+2", "x", "3", "-4", "5"};
    const int32_t numbered[] = {-1, 5, 3, -4, 2};
    lrsearch_genomes_t *genomes;
    lrsearch_comparison_t *comparison;
    lrsearch_dropped_t dropped;
    lrsearch_gene_t genes[2];
    lrsearch_location_t location = {.struct_size = sizeof location};
    lrsearch_query_t pairs = {sizeof pairs, 2, 2};
    found_t found = {0};

    OK(lrsearch_genomes_new(&genomes));
    REFUSED(lrsearch_comparison_new(genomes, NULL, &comparison), LRSEARCH_NO_ORDERS, "no genome");
    OK(lrsearch_genomes_add_genome(genomes, "twin"));
    OK(lrsearch_genomes_add_chromosome(genomes, NULL, LRSEARCH_TOPOLOGY_CIRCULAR, named, 6));
    OK(lrsearch_genomes_add_genome(genomes, "twin"));
    REFUSED(lrsearch_genomes_add_numbered_chromosome(genomes, "m", 0, numbered, 5),
            LRSEARCH_BAD_ARGUMENT, "topology 0");
    REFUSED(lrsearch_genomes_add_genome(genomes, "\xff"), LRSEARCH_BAD_INPUT, "UTF-8");
    OK(lrsearch_genomes_add_numbered_chromosome(genomes, "m", LRSEARCH_TOPOLOGY_CIRCULAR, numbered,
                                                5));
    CHECK(lrsearch_genomes_count(genomes) == 2 && !lrsearch_genomes_name(genomes, 2));
    SAME(lrsearch_genomes_name(genomes, 1), "twin#2");
    CHECK(strstr(lrsearch_genomes_warning(genomes, 0), "twin") &&
          !lrsearch_genomes_warning(genomes, 1));

    OK(lrsearch_comparison_new(genomes, NULL, &comparison));
    lrsearch_genomes_free(genomes);
    CHECK(lrsearch_comparison_gene_count(comparison) == 5);
    CHECK(lrsearch_comparison_genome_count(comparison) == 2);
    SAME(lrsearch_comparison_genome_name(comparison, 0), "twin");
    CHECK(lrsearch_comparison_warning(comparison, 0) &&
          !lrsearch_comparison_warning(comparison, 1));
    CHECK(strstr(lrsearch_comparison_summary(comparison), "kept 5 genes"));
    CHECK(lrsearch_comparison_dropped_count(comparison) == 1);
    OK(lrsearch_comparison_dropped(comparison, 0, &dropped));
    CHECK(strcmp(dropped.name, "x") == 0 && dropped.missing_from == 1 && dropped.doubled_in == 0);
    REFUSED(lrsearch_comparison_dropped(comparison, 1, &dropped), LRSEARCH_BAD_ARGUMENT,
            "index is 1");

    /* 1 2, 3 4, and 5 1 across the reference's origin. */
    OK(lrsearch_comparison_run(comparison, LRSEARCH_COMMON, &pairs, collect, &found));
    CHECK(found.count == 3 && found.first[1].start == 2 && found.first[2].start == 4);
    OK(lrsearch_comparison_genes(comparison, 4, 2, genes));
    CHECK(strcmp(genes[0].name, "5") == 0 && strcmp(genes[1].name, "1") == 0 &&
          genes[1].strand == 1);
    REFUSED(lrsearch_comparison_genes(comparison, 5, 2, genes), LRSEARCH_BAD_ARGUMENT,
            "position 5");

    OK(lrsearch_comparison_locate(comparison, 0, 2, 1, &location));
    SAME(location.chromosome, "m");
    CHECK(strcmp(location.first, "2") == 0 && location.first_index == 4 &&
          location.last_index == 0);
    CHECK(location.direction == -1 && !location.has_bases);
    REFUSED(lrsearch_comparison_locate(comparison, 1, 2, 1, &location), LRSEARCH_BAD_ARGUMENT,
            "not together");
    REFUSED(lrsearch_comparison_locate(comparison, 0, 2, 2, &location), LRSEARCH_BAD_ARGUMENT,
            "no genome 2");
    location.struct_size = 8;
    REFUSED(lrsearch_comparison_locate(comparison, 0, 2, 1, &location), LRSEARCH_BAD_STRUCT_SIZE,
            "location");
    lrsearch_comparison_free(comparison);
}

static void coordinates(void) {
    lrsearch_genomes_t *genomes =
        genomes_of(">1\na.x:10-20 +\nb.y:70-80 -\n>2\na.x:30-40 +\nb.y:50-60 -\n");
    lrsearch_comparison_t *comparison;
    lrsearch_location_t location = {.struct_size = sizeof location};
    OK(lrsearch_comparison_new(genomes, NULL, &comparison));
    OK(lrsearch_comparison_locate(comparison, 0, 2, 1, &location));
    CHECK(location.has_bases && location.start == 50 && location.end == 80 &&
          location.direction == -1);
    lrsearch_comparison_free(comparison);
    lrsearch_genomes_free(genomes);
}

static void from_a_file(const char *path) {
    const char *const birds[] = {"human", "chicken"};
    lrsearch_options_t options = {
        .struct_size = sizeof options, .genomes = birds, .genome_count = 2};
    lrsearch_genomes_t *genomes;
    lrsearch_comparison_t *comparison;
    lrsearch_cursor_t *cursor;
    lrsearch_interval_t intervals[2000];
    lrsearch_node_t nodes[73];
    uint64_t count;
    size_t written;

    OK(lrsearch_genomes_new(&genomes));
    REFUSED(lrsearch_genomes_read_file(genomes, "no/such/file", 0), LRSEARCH_IO, "no/such/file");
    REFUSED(lrsearch_genomes_read_file(genomes, path, 8), LRSEARCH_BAD_ARGUMENT, "format 8");
    REFUSED(lrsearch_genomes_read_memory(genomes, ">a\n-", 4, "mine", 0), LRSEARCH_BAD_INPUT,
            "mine, line 2");
    OK(lrsearch_genomes_read_file(genomes, path, LRSEARCH_FORMAT_GENE_ORDERS));
    options.anchor = "none";
    REFUSED(lrsearch_comparison_new(genomes, &options, &comparison), LRSEARCH_UNKNOWN_NAME, "none");
    options.anchor = "cox1";
    options.unshared = 3;
    REFUSED(lrsearch_comparison_new(genomes, &options, &comparison), LRSEARCH_BAD_ARGUMENT,
            "unshared");
    options.unshared = LRSEARCH_UNSHARED_ERROR;
    options.reference = "chicken";
    OK(lrsearch_comparison_new(genomes, &options, &comparison));
    SAME(lrsearch_comparison_genome_name(comparison, 0), "chicken");

    /* Two blocks of 3 and 2 genes have changed places, and the other 32 genes have not moved. */
    OK(lrsearch_comparison_count(comparison, LRSEARCH_COMMON, NULL, &count));
    CHECK(count == 33 * 32 / 2 + 1 + 3 + 1);
    OK(lrsearch_comparison_tree(comparison, nodes, COUNT(nodes), &written));
    CHECK(written == 37 + 4);
    OK(lrsearch_comparison_cursor(comparison, LRSEARCH_COMMON, NULL, &cursor));
    lrsearch_comparison_free(comparison);
    OK(lrsearch_cursor_next(cursor, intervals, COUNT(intervals), &written));
    CHECK(written == count);
    lrsearch_cursor_free(cursor);
    lrsearch_genomes_free(genomes);
}

static int cancel(void *calls, uint64_t done, uint64_t total) {
    CHECK(done <= total && total == 6);
    return ++*(int *)calls;
}

static void matrices(void) {
    const int64_t expected[] = {0, 2, LRSEARCH_NA, 2, 0, LRSEARCH_NA, LRSEARCH_NA, LRSEARCH_NA, 0};
    lrsearch_genomes_t *genomes = genomes_of(">a\n1 2 3\n>b\n2 1 3\n>b\n8 9\n");
    lrsearch_matrix_t *matrix = NULL;
    int calls = 0;
    CHECK(lrsearch_matrix_new(genomes, NULL, 0, 0, cancel, &calls, &matrix) == LRSEARCH_STOPPED);
    REFUSED(lrsearch_matrix_new(genomes, NULL, 0, 2, NULL, NULL, &matrix), LRSEARCH_BAD_ARGUMENT,
            "measure 2");
    CHECK(calls == 1 && !matrix);
    OK(lrsearch_matrix_new(genomes, NULL, LRSEARCH_COMMON, LRSEARCH_MEASURE_DISTANCE, NULL, NULL,
                           &matrix));
    lrsearch_genomes_free(genomes);
    CHECK(lrsearch_matrix_size(matrix) == 3 && !lrsearch_matrix_name(matrix, 3));
    SAME(lrsearch_matrix_name(matrix, 2), "b#3");
    CHECK(lrsearch_matrix_warning(matrix, 0) && !lrsearch_matrix_warning(matrix, 1));
    CHECK(memcmp(lrsearch_matrix_values(matrix), expected, sizeof expected) == 0);
    lrsearch_matrix_free(matrix);
}

void test_genomes(const char *example_file) {
    built_by_calls();
    coordinates();
    from_a_file(example_file);
    matrices();
}
