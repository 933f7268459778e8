/* Runs under `ulimit -v 200000`: large work gets a status, and work on threads is still done. */
#include "../check.h"

enum { MANY = 20000000, GENES = 300, ORDERS = 20000 };

int main(void) {
    int32_t *labels = malloc(MANY * sizeof *labels);
    lrsearch_t *search, *alone;
    uint64_t count, expected;
    CHECK(labels);
    for (int32_t at = 0; at < MANY; at++) labels[at] = MANY - at;
    OK(lrsearch_new(&search));
    REFUSED(lrsearch_add(search, labels, MANY), LRSEARCH_OUT_OF_MEMORY, "out of memory");

    /* The test asks for stacks larger than the whole limit, so no thread can start. */
    fill_rows(labels, ORDERS, GENES);
    OK(lrsearch_add_matrix(search, labels, ORDERS, GENES, 8));
    OK(lrsearch_new(&alone));
    OK(lrsearch_add_matrix(alone, labels, ORDERS, GENES, 1));
    OK(lrsearch_count(search, LRSEARCH_COMMON, NULL, &count));
    OK(lrsearch_count(alone, LRSEARCH_COMMON, NULL, &expected));
    CHECK(count == expected && lrsearch_order_count(search) == ORDERS);
    lrsearch_free(search);
    lrsearch_free(alone);
    free(labels);
    return 0;
}
