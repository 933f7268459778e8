/* Searches over permutations. */
#include "check.h"

static const lrsearch_interval_t COMMON[] = {{0, 2}, {0, 3}, {0, 6}, {0, 7},
                                             {2, 4}, {3, 2}, {3, 3}};

static uint64_t count_common(const lrsearch_t *search) {
    uint64_t count;
    OK(lrsearch_count(search, LRSEARCH_COMMON, NULL, &count));
    return count;
}

static void runs_and_counts(void) {
    const uint64_t expected[] = {7, 5, 1, 6, 7, 2, 1};
    lrsearch_query_t query = {sizeof query, 3, 4};
    lrsearch_t *search = example_search();
    found_t all = {0}, some = {.limit = 2}, sized = {0};
    CHECK(lrsearch_gene_count(search) == 7 && lrsearch_order_count(search) == 2);

    OK(lrsearch_run(search, LRSEARCH_COMMON, NULL, collect, &all));
    CHECK(all.count == 7 && memcmp(all.first, COMMON, sizeof COMMON) == 0);
    CHECK(lrsearch_run(search, LRSEARCH_COMMON, NULL, collect, &some) == LRSEARCH_STOPPED);
    CHECK(some.count == 2);
    OK(lrsearch_run(search, LRSEARCH_COMMON, &query, collect, &sized));
    CHECK(sized.count == 3 && sized.first[1].start == 2);
    for (lrsearch_class_t cls = 0; cls < COUNT(expected); cls++) {
        uint64_t count;
        OK(lrsearch_count(search, cls, NULL, &count));
        CHECK(count == expected[cls]);
    }
    lrsearch_free(search);
}

static int call_back_in(void *search, uint32_t start, uint32_t len) {
    lrsearch_query_t query = {sizeof query, len, len};
    found_t found = {0};
    OK(lrsearch_run(search, LRSEARCH_COMMON, &query, collect, &found));
    CHECK(found.count > 0 && found.first[0].start <= start && count_common(search) == 7);
    return 0;
}

static void a_callback_may_use_the_handle(void) {
    lrsearch_t *search = example_search();
    OK(lrsearch_run(search, LRSEARCH_COMMON, NULL, call_back_in, search));
    lrsearch_free(search);
}

static void a_cursor_stands_alone(void) {
    const int32_t another[] = {2, 4, 6, 1, 3, 5, 7};
    for (size_t capacity = 1; capacity <= 8; capacity++) {
        lrsearch_t *search = example_search();
        lrsearch_cursor_t *cursor, *unfinished;
        lrsearch_interval_t intervals[16];
        size_t total = 0, written;
        OK(lrsearch_cursor_new(search, LRSEARCH_COMMON, NULL, &cursor));
        OK(lrsearch_cursor_new(search, LRSEARCH_NESTED, NULL, &unfinished));
        REFUSED(lrsearch_cursor_next(cursor, intervals, 0, &written), LRSEARCH_BAD_ARGUMENT,
                "capacity");
        lrsearch_cursor_free(unfinished);
        OK(lrsearch_add(search, another, 7));
        lrsearch_free(search);
        do {
            OK(lrsearch_cursor_next(cursor, intervals + total, capacity, &written));
            total += written;
            CHECK(written == capacity || total == 7);
        } while (written > 0);
        CHECK(total == 7 && memcmp(intervals, COMMON, sizeof COMMON) == 0);
        lrsearch_cursor_free(cursor);
    }
}

static void profiles_and_clones(void) {
    const int32_t identity[] = {1, 2, 3, 4, 5, 6, 7};
    lrsearch_t *search = example_search(), *other, *copy;
    lrsearch_pair_t pairs[6];
    REFUSED(lrsearch_profile(search, pairs, 5), LRSEARCH_WRONG_LENGTH, "6 are needed");
    OK(lrsearch_profile(search, pairs, 6));
    CHECK(pairs[2].low == 2 && pairs[2].high == 5 && pairs[2].flags == 0);
    CHECK(pairs[0].flags == (LRSEARCH_NO_OPEN | LRSEARCH_NO_CLOSE));

    OK(lrsearch_new(&other));
    OK(lrsearch_add(other, identity, 7));
    OK(lrsearch_clone(other, &copy));
    OK(lrsearch_tighten(other, pairs, 6));
    CHECK(count_common(other) == 7 && count_common(copy) == 21);
    pairs[2].high = LRSEARCH_CUT;
    OK(lrsearch_tighten(copy, pairs, 6));
    CHECK(count_common(copy) == 4);
    pairs[1].low = 2;
    REFUSED(lrsearch_tighten(other, pairs, 6), LRSEARCH_BAD_PROFILE, "pair 1");
    CHECK(count_common(other) == 7);
    lrsearch_free(search);
    lrsearch_free(other);
    lrsearch_free(copy);
}

static void the_tree(void) {
    lrsearch_t *search = example_search();
    lrsearch_node_t nodes[13];
    size_t written = 99;
    REFUSED(lrsearch_tree(search, nodes, 3, &written), LRSEARCH_WRONG_LENGTH, "12 are needed");
    CHECK(written == 99);
    OK(lrsearch_tree(search, nodes, COUNT(nodes), &written));
    CHECK(written == 12 && nodes[0].len == 7 && nodes[0].parent == LRSEARCH_NO_PARENT);
    CHECK(nodes[0].kind == LRSEARCH_NODE_KIND_LINEAR);
    CHECK(nodes[11].kind == LRSEARCH_NODE_KIND_LEAF && nodes[11].start == 6 &&
          nodes[11].parent == 0);
    lrsearch_free(search);
}

static void bad_orders(void) {
    const int32_t repeated[] = {1, 2, 3, -2, 5, 6, 7}, unknown[] = {1, 2, 3, 4, 5, 6, 8};
    const int32_t invalid[] = {INT32_MIN, 2, 3, 4, 5, 6, 7};
    const int32_t rows[] = {2, 4, 6, 1, 3, 5, 7, 1, 1, 3, 4, 5, 6, 7};
    lrsearch_t *search = example_search();
    REFUSED(lrsearch_add(search, repeated, 0), LRSEARCH_EMPTY_ORDER, "order 2");
    REFUSED(lrsearch_add(search, repeated, 6), LRSEARCH_WRONG_LENGTH, "order 2 has 6 genes");
    REFUSED(lrsearch_add(search, repeated, 7), LRSEARCH_REPEATED_LABEL,
            "order 2, position 3: label -2");
    REFUSED(lrsearch_add(search, unknown, 7), LRSEARCH_UNKNOWN_LABEL,
            "order 2, position 6: label 8");
    REFUSED(lrsearch_add(search, invalid, 7), LRSEARCH_INVALID_LABEL, "order 2, position 0");
    REFUSED(lrsearch_add(search, rows, LRSEARCH_MAX_GENES + 1u), LRSEARCH_TOO_LARGE, "limit");
    REFUSED(lrsearch_add_matrix(search, rows, 2, 7, 1), LRSEARCH_REPEATED_LABEL, "row 1");
    REFUSED(lrsearch_add_matrix(search, rows, SIZE_MAX, 7, 1), LRSEARCH_TOO_LARGE, "rows");
    OK(lrsearch_add_matrix(search, NULL, 0, 7, 1));
    CHECK(count_common(search) == 7 && lrsearch_order_count(search) == 2);
    lrsearch_free(search);
}

static void bad_queries(void) {
    struct {
        lrsearch_query_t query;
        size_t added_later;
    } longer = {{sizeof longer, 7, 0}, 0};
    lrsearch_query_t unsized = {0, 0, 0}, reversed = {sizeof reversed, 5, 4};
    lrsearch_t *search = example_search(), *empty;
    uint64_t count = 99;
    OK(lrsearch_new(&empty));
    REFUSED(lrsearch_count(empty, LRSEARCH_COMMON, NULL, &count), LRSEARCH_NO_ORDERS, "no order");
    REFUSED(lrsearch_count(search, 7, NULL, &count), LRSEARCH_UNKNOWN_CLASS, "class 7");
    REFUSED(lrsearch_count(search, 0, &unsized, &count), LRSEARCH_BAD_STRUCT_SIZE,
            "struct_size is 0");
    REFUSED(lrsearch_count(search, 0, &reversed, &count), LRSEARCH_BAD_WINDOW, "5");
    CHECK(count == 99);
    OK(lrsearch_count(search, 0, &longer.query, &count));
    CHECK(count == 1);
    longer.added_later = 1;
    REFUSED(lrsearch_count(search, 0, &longer.query, &count), LRSEARCH_BAD_STRUCT_SIZE, "unknown");
    lrsearch_free(search);
    lrsearch_free(empty);
}

void test_search(void) {
    runs_and_counts();
    a_callback_may_use_the_handle();
    a_cursor_stands_alone();
    profiles_and_clones();
    the_tree();
    bad_orders();
    bad_queries();
}
