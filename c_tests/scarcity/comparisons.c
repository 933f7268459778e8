/* Scenarios with comparisons and matrices. */
#include "scenarios.h"

static void compare(const lrsearch_genomes_t *genomes, lrsearch_options_t options) {
    lrsearch_comparison_t *comparison;
    lrsearch_cursor_t *cursor;
    lrsearch_matrix_t *matrix;
    lrsearch_location_t location = {.struct_size = sizeof location};
    lrsearch_node_t nodes[2 * MOST_GENES];
    lrsearch_gene_t gene;
    lrsearch_member_t member;
    lrsearch_document_t *document;
    uint64_t count;
    size_t written;

    DO(lrsearch_comparison_new(genomes, &options, &comparison));
    note_text(lrsearch_comparison_summary(comparison));
    for (lrsearch_class_t cls = 0; cls < 7; cls++) {
        DO(lrsearch_comparison_count(comparison, cls, NULL, &count));
        DO(lrsearch_comparison_run(comparison, cls, NULL, note_interval, NULL));
        DO(lrsearch_comparison_cursor(comparison, cls, NULL, &cursor));
        drain(cursor);
        note(count);
    }
    DO(lrsearch_comparison_tree(comparison, nodes, COUNT(nodes), &written));
    DO(lrsearch_comparison_genes(comparison, 1, 1, &gene));
    DO(lrsearch_comparison_locate(comparison, 1, 1, 1, &location));
    GIVES(lrsearch_comparison_locate(comparison, 0, 99, 1, &location), LRSEARCH_BAD_ARGUMENT);
    note(written + location.first_index);
    DO(lrsearch_comparison_members(comparison, 1, 1, 1, &member));
    DO(lrsearch_comparison_svg(comparison, &document));
    note_document(document);
    DO(lrsearch_comparison_newick(comparison, &document));
    note_document(document);
    lrsearch_comparison_free(comparison);

    starts_threads = options.threads > 1;
    DO(lrsearch_matrix_new(genomes, &options, LRSEARCH_COMMON, LRSEARCH_MEASURE_DISTANCE, NULL,
                           NULL, &matrix));
    starts_threads = 0;
    note((uint64_t)lrsearch_matrix_values(matrix)[1]);
    DO(lrsearch_matrix_phylip(matrix, &document));
    note_document(document);
    lrsearch_matrix_free(matrix);
}

int search_genomes(size_t variant) {
    static const char text[] = ">one\n1 2 3 4 5 @ 6 7 8 X @\n>two\n4 -2 -1 3 5 @ 8 x 7 6 y $\n";
    const char *const named[] = {"1", "2", "3", "5", "4"}, *const chosen[] = {"two", "one"};
    const int32_t numbered[] = {6, 7, 8};
    lrsearch_options_t options = {.struct_size = sizeof options};
    lrsearch_genomes_t *genomes;
    lrsearch_comparison_t *refused;
    lrsearch_class_t cls;

    if (variant > 1) return 0;
    DO(lrsearch_genomes_new(&genomes));
    DO(lrsearch_genomes_read_memory(genomes, text, sizeof text - 1, NULL, 0));
    DO(lrsearch_genomes_add_genome(genomes, "one"));
    DO(lrsearch_genomes_add_chromosome(genomes, "c", LRSEARCH_TOPOLOGY_CIRCULAR, named, 5));
    DO(lrsearch_genomes_add_numbered_chromosome(genomes, NULL, LRSEARCH_TOPOLOGY_CIRCULAR, numbered,
                                                3));
    note_genomes(genomes);
    compare(genomes, variant ? options
                             : (lrsearch_options_t){sizeof options, chosen, 2, "one", "2", 2, 0,
                                                    LRSEARCH_UNSHARED_BREAK});

    options.unshared = LRSEARCH_UNSHARED_ERROR;
    GIVES(lrsearch_comparison_new(genomes, &options, &refused), LRSEARCH_UNSHARED_GENES);
    DO(lrsearch_genomes_read_memory(genomes, ">z\n77 88", 8, NULL, 0));
    GIVES(lrsearch_comparison_new(genomes, NULL, &refused), LRSEARCH_NO_SHARED_GENES);
    GIVES(lrsearch_class_from_name("rare", &cls), LRSEARCH_UNKNOWN_CLASS);
    lrsearch_genomes_free(genomes);
    return 1;
}

/* Related genomes, whose matrix is made from their runs. Their names are alike in PHYLIP. */
int compare_pieces(size_t variant) {
    enum { GENOMES = 24, GENES = 80 };
    static int32_t rows[GENOMES * GENES];
    const lrsearch_options_t options = {.struct_size = sizeof options, .unshared = variant == 2};
    const uint32_t topology = variant ? LRSEARCH_TOPOLOGY_CIRCULAR : LRSEARCH_TOPOLOGY_LINEAR;
    lrsearch_genomes_t *genomes;
    lrsearch_matrix_t *matrix;
    lrsearch_document_t *document;
    if (variant > 3) return 0;
    fill_rows(rows, GENOMES, GENES);
    DO(lrsearch_genomes_new(&genomes));
    for (size_t row = 0; row < GENOMES; row += 4) {
        DO(lrsearch_genomes_add_genome(genomes, "a long name"));
        DO(lrsearch_genomes_add_numbered_chromosome(genomes, NULL, topology, rows + row * GENES,
                                                    GENES - row % 3));
    }
    DO(lrsearch_matrix_new(genomes, &options, variant == 3 ? LRSEARCH_SAME_SIGN : LRSEARCH_COMMON,
                           LRSEARCH_MEASURE_DISTANCE, NULL, NULL, &matrix));
    note((uint64_t)lrsearch_matrix_values(matrix)[1]);
    DO(lrsearch_matrix_phylip(matrix, &document));
    note_document(document);
    lrsearch_matrix_free(matrix);
    lrsearch_genomes_free(genomes);
    return 1;
}
