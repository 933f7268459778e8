/* Runs under `ulimit -v 200000`: large work gets a status, and work on threads is still done. */
#include "../check.h"

enum { MANY = 20000000, GENES = 300, ORDERS = 20000 };

/* Unrelated genomes fit, but the search for their clusters does not. */
static void find_too_much(int32_t *labels) {
    enum { GENOMES = 1000, LONG = 6000 };
    const lrsearch_cluster_options_t wanted = {.struct_size = sizeof wanted, .quorum = 2};
    lrsearch_genomes_t *genomes;
    lrsearch_clusters_t *clusters;
    OK(lrsearch_genomes_new(&genomes));
    for (int genome = 0; genome < GENOMES; genome++) {
        for (int at = 0; at < LONG; at++) labels[at] = 1 + rand() % LONG;
        OK(lrsearch_genomes_add_genome(genomes, "g"));
        OK(lrsearch_genomes_add_numbered_chromosome(genomes, NULL, LRSEARCH_TOPOLOGY_LINEAR, labels,
                                                    LONG));
    }
    REFUSED(lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters),
            LRSEARCH_OUT_OF_MEMORY, "out of memory");
    lrsearch_genomes_free(genomes);
}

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
    find_too_much(labels);
    free(labels);
    return 0;
}
