/* Scenarios with clusters. */
#include "scenarios.h"

static void note_cluster(const lrsearch_clusters_t *clusters, size_t index) {
    lrsearch_cluster_t cluster = {.struct_size = sizeof cluster};
    lrsearch_arrangement_t arrangement = {.struct_size = sizeof arrangement};
    lrsearch_place_t place = {.struct_size = sizeof place};
    lrsearch_member_t members[MOST_GENES];
    lrsearch_gene_t genes[MOST_GENES];
    const char *names[MOST_GENES];
    size_t holders[MOST_GENES], missing;
    uint32_t standing;

    DO(lrsearch_clusters_get(clusters, index, &cluster));
    DO(lrsearch_clusters_arrangement(clusters, index, 0, &arrangement));
    DO(lrsearch_clusters_genes(clusters, index, 0, genes, COUNT(genes)));
    DO(lrsearch_clusters_holders(clusters, index, holders, COUNT(holders)));
    DO(lrsearch_clusters_place(clusters, index, 1, &place));
    DO(lrsearch_clusters_members(clusters, index, 1, members, COUNT(members)));
    DO(lrsearch_clusters_standing(clusters, index, 1, &standing));
    DO(lrsearch_clusters_missing(clusters, index, 1, names, COUNT(names), &missing));
    GIVES(lrsearch_clusters_place(clusters, index, 99, &place), LRSEARCH_BAD_ARGUMENT);
    note(cluster.size + cluster.arrangement_count + holders[1] + place.len + standing + missing);
}

int find_clusters(size_t variant) {
    static const struct {
        const char *text;
        size_t quorum;
    } cases[] = {
        /* Copies, circles and a rare gene. */
        {">x\n1 2 3 4 5 6 2 7 @\n>y\n-3 -2 -1 9 4 4 5 6 @ 7\n>z\n1 2 3 $ 5 4 6 7", 2},
        /* A circle that joins a line's arrangement. */
        {">x\n1 2 3 4 @\n>y\n3 4 1 2 $", 2},
        /* The paper's case. */
        {">x\n1 2 3 4 5 6\n>y\n1 3 2 4 $ 6 5", 2},
        /* No cluster, with advice and without. */
        {">x\n1 2 3\n>y\n1 2 $ 3\n>z\n1 $ 2 3", 3},
        {">x\n1 2 3\n>y\n4 5 6", 2},
        /* Ids, products and coordinates. */
        {NULL, 2},
    };
    lrsearch_cluster_options_t wanted = {.struct_size = sizeof wanted,
                                         .flags = LRSEARCH_CLUSTERS_REDUNDANT};
    lrsearch_genomes_t *genomes;
    lrsearch_clusters_t *clusters;
    lrsearch_document_t *document;
    const char *text;
    if (variant == COUNT(cases)) return 0;
    text = cases[variant].text;

    DO(lrsearch_genomes_new(&genomes));
    if (text) DO(lrsearch_genomes_read_memory(genomes, text, strlen(text), NULL, 0));
    while (lrsearch_genomes_count(genomes) < 2)
        DO(lrsearch_genomes_read_file(genomes, "tests/samples/mitochondria.gb", 0));
    wanted.quorum = 9;
    GIVES(lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters),
          LRSEARCH_BAD_ARGUMENT);
    wanted.quorum = cases[variant].quorum;
    DO(lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters));
    note_text(lrsearch_clusters_summary(clusters));
    for (size_t index = 0; index < lrsearch_clusters_count(clusters); index++)
        note_cluster(clusters, index);
    DO(lrsearch_clusters_html(clusters, &document));
    note_document(document);
    lrsearch_clusters_free(clusters);
    lrsearch_genomes_free(genomes);
    return 1;
}
