/* Every kind of work that the library does, for the tests that watch a call from outside. It
 * reaches no cancellation point and keeps nothing large on the stack, so whatever shows is the
 * library's. */
#ifndef WORK_H
#define WORK_H

#include <pthread.h>

#include "../check.h"

enum { MOST_GENES = 300000, MOST_LABELS = 2 * MOST_GENES };

/* Both callbacks are cancellation points. */
static inline int heed_interval(void *user, uint32_t start, uint32_t len) {
    (void)user, (void)start, (void)len;
    pthread_testcancel();
    return 0;
}

static inline int heed_progress(void *user, uint64_t done, uint64_t total) {
    (void)user, (void)done, (void)total;
    pthread_testcancel();
    return 0;
}

/* Labels times 1 count up, times -1 need an array, and times 1000 need a seeded hash table. */
static inline void search_orders(size_t n, int32_t scale) {
    static int32_t rows[MOST_LABELS];
    static lrsearch_node_t nodes[2 * MOST_GENES];
    lrsearch_query_t pairs = {sizeof pairs, 0, 2};
    size_t k = MOST_LABELS / n, written;
    lrsearch_t *search, *copy;
    lrsearch_cursor_t *cursor;
    lrsearch_interval_t interval;
    uint64_t count;

    fill_rows(rows, k, n);
    for (size_t at = 0; at < k * n; at++) rows[at] *= scale;
    OK(lrsearch_new(&search));
    for (size_t row = 0; row < k && row < 9; row++) OK(lrsearch_add(search, rows + row * n, n));
    OK(lrsearch_add_matrix(search, rows, k, n, 4));
    /* A stride that shares no factor with n scatters the genes. */
    for (size_t at = 0; at < n; at++) rows[n + at] = rows[at * 7 % n];
    OK(lrsearch_clone(search, &copy));
    OK(lrsearch_add(copy, rows + n, n));
    rows[0] = rows[1];
    REFUSED(lrsearch_add(copy, rows, n), LRSEARCH_REPEATED_LABEL, "repeats");
    for (lrsearch_class_t cls = 0; lrsearch_class_name(cls); cls++) {
        OK(lrsearch_count(search, cls, NULL, &count));
        OK(lrsearch_run(search, cls, &pairs, heed_interval, NULL));
    }
    OK(lrsearch_cursor_new(search, LRSEARCH_COMMON, NULL, &cursor));
    OK(lrsearch_cursor_next(cursor, &interval, 1, &written));
    OK(lrsearch_tree(search, nodes, COUNT(nodes), &written));
    lrsearch_cursor_free(cursor);
    lrsearch_free(copy);
    lrsearch_free(search);
}

static inline void search_all_orders(void) {
    search_orders(20, 1000);
    search_orders(1000, -1);
    search_orders(1000, 1);
    search_orders(MOST_GENES, -1);
}

/* Writers may refuse, as PHYLIP does a matrix with gaps. */
static inline void discard(lrsearch_status_t status, lrsearch_document_t **document) {
    CHECK(status != LRSEARCH_INTERNAL);
    if (status == LRSEARCH_OK) lrsearch_document_free(*document);
}

/* Any file is also tried as a table of groups. */
static inline void search_lineages(const lrsearch_genomes_t *genomes, const char *path) {
    const lrsearch_options_t options = {.struct_size = sizeof options, .threads = 4};
    const lrsearch_cluster_options_t wanted = {.struct_size = sizeof wanted, .any_quorum = 1};
    lrsearch_clusters_t *clusters;
    lrsearch_groups_t *groups = NULL;
    lrsearch_document_t *made;

    if (lrsearch_clusters_new(genomes, &options, &wanted, heed_progress, NULL, &clusters)) return;
    CHECK(lrsearch_groups_read_file(clusters, path, NULL, &groups) != LRSEARCH_INTERNAL);
    for (uint32_t table = 0; table <= LRSEARCH_CLUSTER_TABLE_LINEAGES; table++)
        discard(lrsearch_clusters_table(clusters, groups, table, LRSEARCH_WRITE_NEAR, &made), &made);
    discard(lrsearch_clusters_bed(clusters, LRSEARCH_WRITE_NEAR, &made), &made);
    discard(lrsearch_clusters_newick(clusters, &made), &made);
    lrsearch_groups_free(groups);
    lrsearch_clusters_free(clusters);
}

/* The file may be refused, and its genomes may share nothing. */
static inline void search_file(const char *path) {
    lrsearch_options_t options = {.struct_size = sizeof options, .threads = 4};
    lrsearch_genomes_t *genomes;
    lrsearch_comparison_t *comparison;
    lrsearch_matrix_t *matrix;
    lrsearch_clusters_t *clusters;
    lrsearch_document_t *document;
    lrsearch_families_t *families;
    uint64_t count;

    OK(lrsearch_genomes_new(&genomes));
    CHECK(lrsearch_genomes_read_file(genomes, path, LRSEARCH_FORMAT_DETECT) != LRSEARCH_INTERNAL);
    if (lrsearch_comparison_new(genomes, &options, &comparison) == LRSEARCH_OK) {
        for (lrsearch_class_t cls = 0; lrsearch_class_name(cls); cls++) {
            OK(lrsearch_comparison_count(comparison, cls, NULL, &count));
            OK(lrsearch_comparison_run(comparison, cls, NULL, heed_interval, NULL));
        }
        discard(lrsearch_comparison_svg(comparison, &document), &document);
        discard(lrsearch_comparison_newick(comparison, &document), &document);
        lrsearch_comparison_free(comparison);
        OK(lrsearch_matrix_new(genomes, &options, LRSEARCH_COMMON, LRSEARCH_MEASURE_DISTANCE,
                               heed_progress, NULL, &matrix));
        discard(lrsearch_matrix_phylip(matrix, &document), &document);
        lrsearch_matrix_free(matrix);
    }
    if (lrsearch_clusters_new(genomes, &options, NULL, heed_progress, NULL, &clusters) ==
        LRSEARCH_OK) {
        discard(lrsearch_clusters_html(clusters, &document), &document);
        lrsearch_clusters_free(clusters);
    }
    search_lineages(genomes, path);
    if (lrsearch_families_read_file(path, &families) == LRSEARCH_OK) {
        lrsearch_families_free(families);
    }
    lrsearch_genomes_free(genomes);
}

/* `paths` ends in NULL. */
static inline void do_all_work(char **paths) {
    search_all_orders();
    for (; *paths; paths++) search_file(*paths);
}

#endif
