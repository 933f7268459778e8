/* What the C tests share. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lrsearch.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition)                                                                  \
    do {                                                                                  \
        if (!(condition)) {                                                               \
            printf("%s:%d: failed: %s\nlast error: %s\n", __FILE__, __LINE__, #condition, \
                   lrsearch_last_error());                                                \
            exit(1);                                                                      \
        }                                                                                 \
    } while (0)

#define OK(call) CHECK((call) == LRSEARCH_OK)
#define SAME(text, expected) CHECK((text) && strcmp(text, expected) == 0)

/* The call gives this status, and a message that holds these words. */
#define REFUSED(call, status, words) \
    CHECK((call) == (status) && strstr(lrsearch_last_error(), words))

#define NEEDS(call, name) REFUSED(call, LRSEARCH_NULL_POINTER, name)

/* The first intervals of a run, and the number of all. */
typedef struct {
    lrsearch_interval_t first[64];
    size_t count;
    /* The run stops after this many; 0 is never. */
    size_t limit;
} found_t;

static inline int collect(void *user, uint32_t start, uint32_t len) {
    found_t *found = user;
    if (found->count < COUNT(found->first)) {
        found->first[found->count] = (lrsearch_interval_t){start, len};
    }
    return ++found->count == found->limit;
}

/* Row k is 1..n with the genes from k % (n - 9) on inverted in a stretch of k % 9. */
static inline void fill_rows(int32_t *rows, size_t k, size_t n) {
    for (size_t row = 0; row < k; row++) {
        size_t start = row % (n - 9), end = start + row % 9;
        for (size_t at = 0; at < n; at++) {
            int inverted = start <= at && at < end;
            rows[row * n + at] = inverted ? -(int32_t)(start + end - at) : (int32_t)at + 1;
        }
    }
}

/* The paper's first example. */
static inline lrsearch_t *example_search(void) {
    static const int32_t orders[2][7] = {{1, 2, 3, 4, 5, 6, 7}, {7, 2, 1, 3, 6, 4, 5}};
    lrsearch_t *search;
    OK(lrsearch_new(&search));
    OK(lrsearch_add(search, orders[0], 7));
    OK(lrsearch_add(search, orders[1], 7));
    return search;
}

static inline lrsearch_genomes_t *genomes_of(const char *text) {
    lrsearch_genomes_t *genomes;
    OK(lrsearch_genomes_new(&genomes));
    OK(lrsearch_genomes_read_memory(genomes, text, strlen(text), NULL, LRSEARCH_FORMAT_DETECT));
    return genomes;
}

static inline lrsearch_clusters_t *clusters_of(const char *text, lrsearch_cluster_options_t wanted) {
    lrsearch_genomes_t *genomes = genomes_of(text);
    lrsearch_clusters_t *clusters;
    wanted.struct_size = sizeof wanted;
    OK(lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters));
    lrsearch_genomes_free(genomes);
    return clusters;
}

void test_search(void);
void test_genomes(const char *example_file);
void test_clusters(void);
void test_lineages(void);
void test_null_pointers(void);
void test_threads(void);

#endif
