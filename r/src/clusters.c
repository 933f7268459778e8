/* Finding clusters, putting their genomes in groups, and describing them. */
#include "glue.h"

SEXP r_find_clusters(SEXP genomes, SEXP options, SEXP wanted) {
    SEXP owner = PROTECT(new_owner(CLUSTERS));
    Watch watch = {.jump = PROTECT(R_MakeUnwindCont())};
    lrsearch_options_t choosing = options_from(options);
    int has_max_gap = !Rf_isNull(field(wanted, "max_gap"));
    lrsearch_cluster_options_t finding = {
        .struct_size = sizeof finding,
        .quorum = number_field(wanted, "quorum"),
        .quorum_percent = Rf_asReal(field(wanted, "quorum_percent")),
        .min_len = number_field(wanted, "min_len"),
        .max_len = number_field(wanted, "max_len"),
        .max_copies = number_field(wanted, "max_copies"),
        .flags = (number_field(wanted, "same_strand") ? LRSEARCH_CLUSTERS_SAME_STRAND : 0) |
                 (number_field(wanted, "redundant") ? LRSEARCH_CLUSTERS_REDUNDANT : 0),
        .any_quorum = number_field(wanted, "any_quorum"),
        .has_max_gap = has_max_gap,
        .max_gap = has_max_gap ? number_field(wanted, "max_gap") : 0,
    };
    lrsearch_clusters_t *clusters = NULL;
    lrsearch_status_t status = lrsearch_clusters_new(
        handle_of(genomes, GENOMES), &choosing, &finding, stop_if_interrupted, &watch, &clusters);
    R_SetExternalPtrAddr(owner, clusters);
    end_watch(&watch);
    check(status);
    UNPROTECT(2);
    return owner;
}

SEXP r_new_groups(SEXP clusters, SEXP genomes, SEXP names) {
    SEXP owner = PROTECT(new_owner(GROUPS));
    lrsearch_groups_t *groups = NULL;
    lrsearch_status_t status =
        lrsearch_groups_new(handle_of(clusters, CLUSTERS), texts_from(genomes), texts_from(names),
                            XLENGTH(names), &groups);
    adopt(owner, groups, status);
    UNPROTECT(1);
    return owner;
}

SEXP r_read_groups(SEXP clusters, SEXP path, SEXP options) {
    SEXP owner = PROTECT(new_owner(GROUPS));
    lrsearch_groups_t *groups = NULL;
    lrsearch_status_t status =
        lrsearch_groups_read_file(handle_of(clusters, CLUSTERS), paths_from(path)[0],
                                  text_field(options, "group_by"), &groups);
    adopt(owner, groups, status);
    UNPROTECT(1);
    return owner;
}

static lrsearch_cluster_t cluster_at(const lrsearch_clusters_t *clusters, size_t index) {
    lrsearch_cluster_t cluster = {.struct_size = sizeof cluster};
    check(lrsearch_clusters_get(clusters, index, &cluster));
    return cluster;
}

/* The summary, the number of clusters, and a few columns on at most `most` of the best. */
SEXP r_describe_clusters(SEXP owner, SEXP most) {
    static const Column COLUMNS[] = {{"size", INTSXP}, {"support", INTSXP}, {"genes", STRSXP}};
    const lrsearch_clusters_t *clusters = handle_of(owner, CLUSTERS);
    size_t count = lrsearch_clusters_count(clusters);
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"summary", "count", "best", ""}));
    SET_VECTOR_ELT(result, 0, string_from(lrsearch_clusters_summary(clusters)));
    SET_VECTOR_ELT(result, 1, Rf_ScalarReal(count));
    Table table = new_table(COLUMNS, COUNT(COLUMNS), 0);
    SET_VECTOR_ELT(result, 2, table.columns);
    Cell cell = {0};
    for (size_t index = 0; index < count && index < Rf_asReal(most); index++) {
        lrsearch_cluster_t cluster = cluster_at(clusters, index);
        lrsearch_gene_t *genes = (lrsearch_gene_t *)R_alloc(cluster.len, sizeof *genes);
        check(lrsearch_clusters_genes(clusters, index, 0, genes, cluster.len));
        put_number(&table, cluster.size);
        put_number(&table, cluster.support);
        put_signed_genes(&table, &cell, genes, cluster.len);
    }
    finish_table(&table);
    UNPROTECT(1);
    return result;
}

/* What the members of one place or chain have in common. */
typedef struct {
    /* These two count from 1. A cluster's chains are numbered after its places. */
    size_t cluster, place;
    const char *genome, *chromosome;
    /* 1 or -1; or 0 for a chain, which has none. */
    int direction;
} Stretch;

static void put_members(Table *table, Stretch stretch, const lrsearch_member_t *members,
                        size_t len) {
    for (size_t at = 0; at < len; at++) {
        put_number(table, stretch.cluster);
        put_number(table, stretch.place);
        put_text(table, stretch.genome);
        put_text(table, stretch.chromosome);
        put_number(table, stretch.direction);
        put_text(table, members[at].gene);
        put_number(table, members[at].strand);
        put_number(table, members[at].index + 1);
        put_text(table, members[at].id);
        put_text(table, members[at].name);
        put_text(table, members[at].product);
    }
}

static void put_places(Table *table, const lrsearch_clusters_t *clusters,
                       lrsearch_cluster_t cluster) {
    for (size_t at = 0; at < cluster.place_count; at++) {
        lrsearch_place_t place = {.struct_size = sizeof place};
        check(lrsearch_clusters_place(clusters, cluster.index, at, &place));
        const void *scratch = vmaxget();
        lrsearch_member_t *members = (lrsearch_member_t *)R_alloc(place.len, sizeof *members);
        check(lrsearch_clusters_members(clusters, cluster.index, at, members, place.len));
        const char *genome = lrsearch_clusters_genome_name(clusters, place.genome);
        Stretch stretch = {cluster.index + 1, at + 1, genome, place.chromosome, place.direction};
        put_members(table, stretch, members, place.len);
        vmaxset(scratch);
    }
}

static void put_chains(Table *table, const lrsearch_clusters_t *clusters,
                       lrsearch_cluster_t cluster) {
    SEXP owner = PROTECT(new_owner(CHAINS));
    lrsearch_chains_t *chains = NULL;
    lrsearch_status_t status = lrsearch_clusters_chains(clusters, cluster.index, &chains);
    adopt(owner, chains, status);
    for (size_t at = 0; at < lrsearch_chains_count(chains); at++) {
        lrsearch_chain_t chain = {.struct_size = sizeof chain};
        check(lrsearch_chains_get(chains, at, &chain));
        const char *genome = lrsearch_clusters_genome_name(clusters, chain.genome);
        Stretch stretch = {cluster.index + 1, cluster.place_count + at + 1, genome,
                           chain.chromosome, 0};
        put_members(table, stretch, chain.members, chain.len);
    }
    release(owner);
    UNPROTECT(1);
}

/* A row for each gene of each place of the chosen clusters, which count from 1. */
SEXP r_members(SEXP owner, SEXP chosen, SEXP near) {
    static const Column COLUMNS[] = {
        {"cluster", INTSXP},   {"place", INTSXP}, {"genome", STRSXP},  {"chromosome", STRSXP},
        {"direction", INTSXP}, {"gene", STRSXP},  {"strand", INTSXP},  {"position", INTSXP},
        {"id", STRSXP},        {"name", STRSXP},  {"product", STRSXP},
    };
    const lrsearch_clusters_t *clusters = handle_of(owner, CLUSTERS);
    Table table = new_table(COLUMNS, COUNT(COLUMNS), 0);
    PROTECT(table.columns);
    for (R_xlen_t at = 0; at < XLENGTH(chosen); at++) {
        lrsearch_cluster_t cluster = cluster_at(clusters, INTEGER(chosen)[at] - 1);
        put_places(&table, clusters, cluster);
        if (Rf_asLogical(near)) put_chains(&table, clusters, cluster);
    }
    SEXP columns = finish_table(&table);
    UNPROTECT(1);
    return columns;
}
