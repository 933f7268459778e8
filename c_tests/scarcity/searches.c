/* Scenarios with permutations. */
#include "scenarios.h"

enum { ORDERS = 1400 };

/* Labels times 1 count up, times -1 need an array, and times 1000 need a hash table. */
static void search_scaled(size_t n, int32_t scale, uint32_t threads) {
    static int32_t rows[ORDERS * MOST_GENES];
    int32_t scattered[MOST_GENES];
    size_t k = threads > 1 ? ORDERS : 12, written;
    lrsearch_t *search, *copy;
    lrsearch_cursor_t *cursor;
    lrsearch_pair_t pairs[MOST_GENES];
    lrsearch_node_t nodes[2 * MOST_GENES];
    uint64_t count;

    fill_rows(rows, k, n);
    for (size_t at = 0; at < k * n; at++) rows[at] *= scale;
    for (size_t at = 0; at < n; at++) scattered[at] = rows[at < n / 2 ? at : at ^ 1];
    DO(lrsearch_new(&search));
    starts_threads = threads > 1;
    DO(lrsearch_add_matrix(search, rows, k, n, threads));
    starts_threads = 0;
    for (size_t row = 3; row < 6; row++) DO(lrsearch_add(search, rows + row * n, n));
    DO(lrsearch_add(search, scattered, n));
    scattered[0] = scattered[1];
    GIVES(lrsearch_add(search, scattered, n), LRSEARCH_REPEATED_LABEL);
    GIVES(lrsearch_add_matrix(search, scattered, 1, n, 1), LRSEARCH_REPEATED_LABEL);
    DO(lrsearch_clone(search, &copy));
    DO(lrsearch_profile(search, pairs, n - 1));
    DO(lrsearch_tighten(copy, pairs, n - 1));
    GIVES(lrsearch_tighten(copy, pairs, 1), LRSEARCH_WRONG_LENGTH);
    for (lrsearch_class_t cls = 0; cls < 7; cls++) {
        DO(lrsearch_count(copy, cls, NULL, &count));
        DO(lrsearch_run(search, cls, NULL, note_interval, NULL));
        DO(lrsearch_cursor_new(search, cls, NULL, &cursor));
        drain(cursor);
        note(count);
    }
    DO(lrsearch_tree(search, nodes, COUNT(nodes), &written));
    note(written + lrsearch_order_count(search));
    lrsearch_free(search);
    lrsearch_free(copy);
}

/* A reference this large defers its table. The second order is related to it, or is not. */
static void search_large(int is_related) {
    enum { GENES = 270000 };
    static int32_t rows[2][GENES];
    lrsearch_t *search;
    uint64_t count;
    for (int32_t at = 0; at < GENES; at++) {
        rows[0][at] = GENES - at;
        rows[1][at] = GENES - (is_related && at % 4096 > 1 ? at : at ^ 1);
    }
    DO(lrsearch_new(&search));
    DO(lrsearch_add(search, rows[0], GENES));
    DO(lrsearch_add(search, rows[1], GENES));
    DO(lrsearch_count(search, LRSEARCH_COMMON, NULL, &count));
    note(count);
    lrsearch_free(search);
}

int search_orders(size_t variant) {
    const int32_t scales[] = {1, -1, 1000};
    if (variant == COUNT(scales) + 2) return 0;
    if (variant >= COUNT(scales)) {
        search_large(variant == COUNT(scales));
    } else {
        search_scaled(variant ? MOST_GENES : 20, scales[variant], variant == 2 ? 2 : 1);
    }
    return 1;
}
