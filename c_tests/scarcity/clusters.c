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
        /* 0 is every quorum at once. */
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
        /* Relatives, a gap and a near genome; and one lineage alone. */
        {">x\n1 2 3 4 5 @\n>y\n1 2 3 4 5 @\n>z\n1 2 8 3 4 $ 5\n>w\n3 5 -2 1 $ 4", 0},
        {">x\n1 2 3\n>y\n1 2 3", 0},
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
    wanted.any_quorum = !wanted.quorum;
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

static void note_chains(const lrsearch_clusters_t *clusters) {
    lrsearch_chain_t chain = {.struct_size = sizeof chain};
    lrsearch_chains_t *chains;
    DO(lrsearch_clusters_chains(clusters, 0, &chains));
    DO(lrsearch_chains_get(chains, 0, &chain));
    note_text(chain.missing[0]);
    note_text(chain.members[chain.len - 1].gene);
    lrsearch_chains_free(chains);
}

static lrsearch_groups_t *groups_of(const lrsearch_clusters_t *clusters, size_t variant) {
    static const char file[] = "title\ngenome;\"h\xf4te\";site\n\"x\";cluster;gut\ny;;gut\n";
    const char *const genomes[] = {"x", "z"}, *const names[] = {"one", "two"};
    lrsearch_groups_t *groups;
    if (variant == 0) {
        GIVES(lrsearch_groups_read_memory(clusters, file, strlen(file), NULL, "age", &groups),
              LRSEARCH_UNKNOWN_NAME);
        GIVES(lrsearch_groups_read_file(clusters, "tests/samples/genes.csv", NULL, &groups),
              LRSEARCH_UNKNOWN_NAME);
    }
    if (variant == LRSEARCH_CLUSTER_TABLE_PRESENCE) {
        DO(lrsearch_groups_read_memory(clusters, file, strlen(file), NULL, NULL, &groups));
    } else {
        DO(lrsearch_groups_new(clusters, genomes, names, COUNT(names), &groups));
    }
    note_text(lrsearch_groups_warning(groups, 0));
    return groups;
}

/* A variant for each table, and one for the other documents. The quorum is fixed, so that the
 * lineages are worked out when they are first needed. */
int write_clusters(size_t variant) {
    static const char blocks[] = ">1\nx.c:0-9 +\ny.c:0-9 +\nz.c:0-9 +\n"
                                 ">2\nx.c:10-19 +\ny.c:10-19 +\nz.c:10-19 +\n"
                                 ">3\nx.c:20-29 +\ny.c:20-29 +\nz.c:20-29 +\n"
                                 ">4\nx.c:30-39 +\ny.c:30-39 +\n";
    const lrsearch_cluster_options_t wanted = {.struct_size = sizeof wanted, .quorum = 2};
    const size_t tables = LRSEARCH_CLUSTER_TABLE_LINEAGES + 1;
    lrsearch_genomes_t *genomes;
    lrsearch_clusters_t *clusters;
    lrsearch_groups_t *groups;
    lrsearch_document_t *document;
    size_t lineages[3];
    if (variant > tables) return 0;

    DO(lrsearch_genomes_new(&genomes));
    DO(lrsearch_genomes_read_memory(genomes, blocks, strlen(blocks), NULL, 0));
    DO(lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters));
    groups = groups_of(clusters, variant);
    for (uint32_t flags = 0; variant < tables && flags < 4; flags++) {
        DO(lrsearch_clusters_table(clusters, groups, variant, flags, &document));
        note_document(document);
    }
    if (variant == tables) {
        note_chains(clusters);
        DO(lrsearch_clusters_lineages(clusters, lineages, COUNT(lineages)));
        note(lineages[2]);
        DO(lrsearch_clusters_newick(clusters, &document));
        note_document(document);
        DO(lrsearch_clusters_bed(clusters, LRSEARCH_WRITE_NEAR, &document));
        note_document(document);
        DO(lrsearch_clusters_html_with_groups(clusters, groups, &document));
        note_document(document);
    }
    lrsearch_groups_free(groups);
    lrsearch_clusters_free(clusters);
    lrsearch_genomes_free(genomes);
    return 1;
}
