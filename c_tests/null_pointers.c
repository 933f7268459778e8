/* NULL in every position where it has no meaning. */
#include "check.h"

static void of_searches(void) {
    const int32_t order[7] = {1, 2, 3, 4, 5, 6, 7};
    lrsearch_t *search = example_search(), *copy;
    lrsearch_cursor_t *cursor;
    lrsearch_interval_t interval;
    lrsearch_node_t nodes[13];
    lrsearch_pair_t pairs[6] = {{0}};
    lrsearch_class_t cls;
    uint64_t count;
    size_t written;

    NEEDS(lrsearch_new(NULL), "out");
    NEEDS(lrsearch_add(NULL, order, 7), "search");
    NEEDS(lrsearch_add(search, NULL, 7), "order");
    NEEDS(lrsearch_add_matrix(NULL, order, 1, 7, 0), "search");
    NEEDS(lrsearch_add_matrix(search, NULL, 1, 7, 0), "rows");
    NEEDS(lrsearch_run(NULL, 0, NULL, collect, NULL), "search");
    NEEDS(lrsearch_run(search, 0, NULL, NULL, NULL), "emit");
    NEEDS(lrsearch_count(NULL, 0, NULL, &count), "search");
    NEEDS(lrsearch_count(search, 0, NULL, NULL), "out");
    NEEDS(lrsearch_tree(NULL, nodes, 13, &written), "search");
    NEEDS(lrsearch_tree(search, NULL, 13, &written), "nodes");
    NEEDS(lrsearch_tree(search, nodes, 13, NULL), "written");
    NEEDS(lrsearch_clone(NULL, &copy), "search");
    NEEDS(lrsearch_clone(search, NULL), "out");
    NEEDS(lrsearch_profile(NULL, pairs, 6), "search");
    NEEDS(lrsearch_profile(search, NULL, 6), "pairs");
    NEEDS(lrsearch_tighten(NULL, pairs, 6), "search");
    NEEDS(lrsearch_tighten(search, NULL, 6), "pairs");
    NEEDS(lrsearch_cursor_new(NULL, 0, NULL, &cursor), "search");
    NEEDS(lrsearch_cursor_new(search, 0, NULL, NULL), "out");
    OK(lrsearch_cursor_new(search, 0, NULL, &cursor));
    NEEDS(lrsearch_cursor_next(NULL, &interval, 1, &written), "cursor");
    NEEDS(lrsearch_cursor_next(cursor, NULL, 1, &written), "intervals");
    NEEDS(lrsearch_cursor_next(cursor, &interval, 1, NULL), "written");
    NEEDS(lrsearch_class_from_name(NULL, &cls), "name");
    NEEDS(lrsearch_class_from_name("common", NULL), "out");
    CHECK(!lrsearch_gene_count(NULL) && !lrsearch_order_count(NULL));
    lrsearch_cursor_free(cursor);
    lrsearch_free(search);
}

static void of_genomes(lrsearch_genomes_t *genomes) {
    const char *const names[] = {"a", NULL};
    const int32_t number = 1;
    lrsearch_options_t options = {.struct_size = sizeof options, .genome_count = 2};
    lrsearch_matrix_t *matrix;

    NEEDS(lrsearch_genomes_new(NULL), "out");
    NEEDS(lrsearch_genomes_read_file(NULL, "x", 0), "genomes");
    NEEDS(lrsearch_genomes_read_file(genomes, NULL, 0), "path");
    NEEDS(lrsearch_genomes_read_memory(NULL, "1 2", 3, NULL, 0), "genomes");
    NEEDS(lrsearch_genomes_read_memory(genomes, NULL, 3, NULL, 0), "data");
    NEEDS(lrsearch_genomes_add_genome(NULL, "x"), "genomes");
    NEEDS(lrsearch_genomes_add_genome(genomes, NULL), "name");
    NEEDS(lrsearch_genomes_add_chromosome(NULL, NULL, 1, names, 1), "genomes");
    NEEDS(lrsearch_genomes_add_chromosome(genomes, NULL, 1, NULL, 1), "genes");
    NEEDS(lrsearch_genomes_add_chromosome(genomes, NULL, 1, names, 2), "genes[1]");
    NEEDS(lrsearch_genomes_add_numbered_chromosome(NULL, NULL, 1, &number, 1), "genomes");
    NEEDS(lrsearch_genomes_add_numbered_chromosome(genomes, NULL, 1, NULL, 1), "genes");
    CHECK(!lrsearch_genomes_count(NULL) && !lrsearch_genomes_name(NULL, 0));
    CHECK(!lrsearch_genomes_warning(NULL, 0));

    NEEDS(lrsearch_matrix_new(NULL, NULL, 0, 0, NULL, NULL, &matrix), "genomes");
    NEEDS(lrsearch_matrix_new(genomes, NULL, 0, 0, NULL, NULL, NULL), "out");
    NEEDS(lrsearch_matrix_new(genomes, &options, 0, 0, NULL, NULL, &matrix), "options->genomes");
    options.genomes = names;
    NEEDS(lrsearch_matrix_new(genomes, &options, 0, 0, NULL, NULL, &matrix), "options->genomes[1]");
    CHECK(!lrsearch_matrix_size(NULL) && !lrsearch_matrix_name(NULL, 0));
    CHECK(!lrsearch_matrix_values(NULL) && !lrsearch_matrix_warning(NULL, 0));
}

static void of_comparisons(const lrsearch_genomes_t *genomes) {
    lrsearch_comparison_t *comparison;
    lrsearch_cursor_t *cursor;
    lrsearch_location_t location = {.struct_size = sizeof location};
    lrsearch_dropped_t dropped;
    lrsearch_gene_t gene;
    lrsearch_node_t nodes[3];
    uint64_t count;
    size_t written;

    NEEDS(lrsearch_comparison_new(NULL, NULL, &comparison), "genomes");
    NEEDS(lrsearch_comparison_new(genomes, NULL, NULL), "out");
    OK(lrsearch_comparison_new(genomes, NULL, &comparison));
    NEEDS(lrsearch_comparison_run(NULL, 0, NULL, collect, NULL), "comparison");
    NEEDS(lrsearch_comparison_run(comparison, 0, NULL, NULL, NULL), "emit");
    NEEDS(lrsearch_comparison_count(NULL, 0, NULL, &count), "comparison");
    NEEDS(lrsearch_comparison_count(comparison, 0, NULL, NULL), "out");
    NEEDS(lrsearch_comparison_cursor(NULL, 0, NULL, &cursor), "comparison");
    NEEDS(lrsearch_comparison_cursor(comparison, 0, NULL, NULL), "out");
    NEEDS(lrsearch_comparison_tree(NULL, nodes, 3, &written), "comparison");
    NEEDS(lrsearch_comparison_tree(comparison, NULL, 3, &written), "nodes");
    NEEDS(lrsearch_comparison_tree(comparison, nodes, 3, NULL), "written");
    NEEDS(lrsearch_comparison_genes(NULL, 0, 1, &gene), "comparison");
    NEEDS(lrsearch_comparison_genes(comparison, 0, 1, NULL), "genes");
    NEEDS(lrsearch_comparison_locate(NULL, 0, 2, 0, &location), "comparison");
    NEEDS(lrsearch_comparison_locate(comparison, 0, 2, 0, NULL), "location");
    NEEDS(lrsearch_comparison_dropped(NULL, 0, &dropped), "comparison");
    NEEDS(lrsearch_comparison_dropped(comparison, 0, NULL), "out");
    CHECK(!lrsearch_comparison_gene_count(NULL) && !lrsearch_comparison_genome_count(NULL));
    CHECK(!lrsearch_comparison_dropped_count(NULL) && !lrsearch_comparison_genome_name(NULL, 0));
    CHECK(!lrsearch_comparison_warning(NULL, 0) && !lrsearch_comparison_summary(NULL));
    lrsearch_comparison_free(comparison);
}

void test_null_pointers(void) {
    lrsearch_genomes_t *genomes = genomes_of(">a\n1 2 3\n>b\n2 1\n");
    of_searches();
    of_genomes(genomes);
    of_comparisons(genomes);
    lrsearch_genomes_free(genomes);

    lrsearch_free(NULL);
    lrsearch_cursor_free(NULL);
    lrsearch_genomes_free(NULL);
    lrsearch_comparison_free(NULL);
    lrsearch_matrix_free(NULL);
}
