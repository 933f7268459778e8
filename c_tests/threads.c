/* Many threads on one const handle, and the library's own threads. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>

#include "check.h"

enum { THREADS = 8, GENES = 300, ORDERS = 700 };

typedef struct {
    const lrsearch_t *search;
    const lrsearch_comparison_t *comparison;
    lrsearch_class_t bad_class;
    uint64_t digest;
} reader_t;

static void *read_everything(void *argument) {
    reader_t *reader = argument;
    lrsearch_location_t location = {.struct_size = sizeof location};
    char own_error[32];
    uint64_t count;
    CHECK(lrsearch_count(reader->search, reader->bad_class, NULL, &count) ==
          LRSEARCH_UNKNOWN_CLASS);
    for (lrsearch_class_t cls = 0; cls < 7; cls++) {
        found_t found = {0};
        OK(lrsearch_run(reader->search, cls, NULL, collect, &found));
        OK(lrsearch_comparison_run(reader->comparison, cls, NULL, collect, &found));
        OK(lrsearch_count(reader->search, cls, NULL, &count));
        OK(lrsearch_comparison_locate(reader->comparison, 0, 2, 1, &location));
        reader->digest = 31 * reader->digest + found.count + count + location.first_index;
    }
    sprintf(own_error, "class %u ", (unsigned)reader->bad_class);
    CHECK(strstr(lrsearch_last_error(), own_error));
    return NULL;
}

void test_threads(void) {
    static int32_t rows[ORDERS * GENES];
    lrsearch_genomes_t *genomes = genomes_of(">a\n1 2 3 4 5 6 @\n>b\n4 -2 -1 3 5 6 @\n");
    lrsearch_comparison_t *comparison;
    lrsearch_t *threaded, *plain;
    pthread_t threads[THREADS];
    reader_t readers[THREADS], alone;

    fill_rows(rows, ORDERS, GENES);
    OK(lrsearch_new(&threaded));
    OK(lrsearch_new(&plain));
    OK(lrsearch_add_matrix(threaded, rows, ORDERS, GENES, 4));
    for (size_t row = 0; row < ORDERS; row++) OK(lrsearch_add(plain, rows + row * GENES, GENES));
    OK(lrsearch_comparison_new(genomes, NULL, &comparison));

    /* The threads go first, so that they race to make what a comparison makes on first use. */
    for (unsigned index = 0; index < THREADS; index++) {
        readers[index] = (reader_t){threaded, comparison, 100 + index, 0};
        CHECK(pthread_create(&threads[index], NULL, read_everything, &readers[index]) == 0);
    }
    for (unsigned index = 0; index < THREADS; index++)
        CHECK(pthread_join(threads[index], NULL) == 0);
    alone = (reader_t){plain, comparison, 99, 0};
    read_everything(&alone);
    for (unsigned index = 0; index < THREADS; index++) CHECK(readers[index].digest == alone.digest);

    lrsearch_free(threaded);
    lrsearch_free(plain);
    lrsearch_comparison_free(comparison);
    lrsearch_genomes_free(genomes);
}
