/* A program from before the structs grew. It is compiled against the header of each release, so it
   uses only what that had, and gains a section with each release. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lrsearch.h"

#define CHECK(condition)                                                                   \
    do {                                                                                   \
        if (!(condition)) {                                                                \
            printf("line %d: %s\nlast error: %s\n", __LINE__, #condition, lrsearch_last_error()); \
            exit(1);                                                                       \
        }                                                                                  \
    } while (0)
#define OK(call) CHECK((call) == LRSEARCH_OK)

/* Each struct lies before bytes that no release may write, and that are no valid option. */
static union {
    unsigned char bytes[512];
    size_t struct_size;
    uint64_t aligned;
} rooms[16];
static size_t sizes[16], used;

static void *fenced(size_t size) {
    memset(rooms[used].bytes, 0xA5, sizeof rooms[used].bytes);
    memset(rooms[used].bytes, 0, size);
    sizes[used] = rooms[used].struct_size = size;
    return &rooms[used++];
}
#define FENCED(type, name) type *name = fenced(sizeof(type))

static void check_fences(void) {
    for (size_t room = 0; room < used; room++) {
        CHECK(rooms[room].struct_size == sizes[room]);
        for (size_t at = sizes[room]; at < sizeof rooms[room].bytes; at++) {
            CHECK(rooms[room].bytes[at] == 0xA5);
        }
    }
}

static const char ORDERS[] = ">x\na b c d e $\n>y\nd -c -b -a e $\n>z\nc e a d b $\n";

static void since_0_1(const lrsearch_genomes_t *genomes) {
    static const char *const chosen[] = {"x", "y"};
    FENCED(lrsearch_options_t, options);
    FENCED(lrsearch_query_t, query);
    FENCED(lrsearch_location_t, location);
    lrsearch_comparison_t *comparison;
    uint64_t count;
    options->genomes = chosen;
    options->genome_count = 2;
    options->unshared = LRSEARCH_UNSHARED_ERROR;
    query->min_len = query->max_len = 3;
    OK(lrsearch_comparison_new(genomes, options, &comparison));
    OK(lrsearch_comparison_count(comparison, LRSEARCH_COMMON, query, &count));
    CHECK(count == 2);
    OK(lrsearch_comparison_locate(comparison, 0, 3, 1, location));
    CHECK(location->first_index == 1 && location->last_index == 3 && location->direction == -1);
    lrsearch_comparison_free(comparison);
}

#ifdef LRSEARCH_CLUSTERS_REDUNDANT
static int copy(void *user, const lrsearch_cluster_t *cluster) {
    *(lrsearch_cluster_t *)user = *cluster;
    return 1;
}

static void since_0_2(void) {
    FENCED(lrsearch_read_options_t, reading);
    FENCED(lrsearch_chromosome_t, chromosome);
    FENCED(lrsearch_cluster_options_t, wanted);
    FENCED(lrsearch_cluster_t, cluster);
    FENCED(lrsearch_cluster_t, copied);
    FENCED(lrsearch_arrangement_t, arrangement);
    FENCED(lrsearch_place_t, place);
    lrsearch_genomes_t *genomes;
    lrsearch_clusters_t *clusters;
    reading->format = LRSEARCH_FORMAT_GENE_ORDERS;
    OK(lrsearch_genomes_new(&genomes));
    OK(lrsearch_genomes_read_memory_with(genomes, ORDERS, strlen(ORDERS), NULL, reading));
    OK(lrsearch_genomes_chromosome(genomes, 1, 0, chromosome));
    CHECK(chromosome->gene_count == 5 && chromosome->has_strands == 1);

    wanted->quorum = 2;
    OK(lrsearch_clusters_new(genomes, NULL, wanted, NULL, NULL, &clusters));
    OK(lrsearch_clusters_get(clusters, 0, cluster));
    CHECK(cluster->size == 5 && cluster->support == 3 && !cluster->is_redundant);
    CHECK(lrsearch_clusters_run(clusters, copy, copied) == LRSEARCH_STOPPED);
    CHECK(memcmp(copied, cluster, sizeof *cluster) == 0);
    OK(lrsearch_clusters_get(clusters, 0, copied));
    OK(lrsearch_clusters_arrangement(clusters, 0, 0, arrangement));
    CHECK(arrangement->len == 5 && arrangement->genome_count == 1);
    OK(lrsearch_clusters_place(clusters, 0, 1, place));
    CHECK(place->genome == 1 && place->len == 5 && abs(place->direction) == 1);
    lrsearch_clusters_free(clusters);
    lrsearch_genomes_free(genomes);
}
#endif

int main(void) {
    lrsearch_genomes_t *genomes;
    OK(lrsearch_genomes_new(&genomes));
    OK(lrsearch_genomes_read_memory(genomes, ORDERS, strlen(ORDERS), NULL, 0));
    since_0_1(genomes);
    lrsearch_genomes_free(genomes);
#ifdef LRSEARCH_CLUSTERS_REDUNDANT
    since_0_2();
#endif
    check_fences();
    printf("%zu structs\n", used);
    return 0;
}
