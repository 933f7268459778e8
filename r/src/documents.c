/* What the library writes about clusters: tables, the page, BED and Newick. */
#include "glue.h"

static const lrsearch_groups_t *groups_or_null(SEXP groups) {
    return Rf_isNull(groups) ? NULL : handle_of(groups, GROUPS);
}

static uint32_t near_flag(SEXP near) { return Rf_asLogical(near) ? LRSEARCH_WRITE_NEAR : 0; }

static lrsearch_status_t write_table(SEXP clusters, SEXP groups, SEXP table, uint32_t flags,
                                     lrsearch_document_t **out) {
    return lrsearch_clusters_table(handle_of(clusters, CLUSTERS), groups_or_null(groups),
                                   Rf_asInteger(table), flags, out);
}

SEXP r_cluster_cells(SEXP clusters, SEXP groups, SEXP table, SEXP near) {
    SEXP owner = PROTECT(new_owner(DOCUMENT));
    lrsearch_document_t *json = NULL;
    uint32_t flags = near_flag(near) | LRSEARCH_WRITE_JSON;
    lrsearch_status_t status = write_table(clusters, groups, table, flags, &json);
    adopt(owner, json, status);
    SEXP cells = PROTECT(cells_of_json(lrsearch_document_text(json)));
    release(owner);
    UNPROTECT(2);
    return cells;
}

SEXP r_cluster_tsv(SEXP clusters, SEXP groups, SEXP table, SEXP near) {
    SEXP owner = PROTECT(new_owner(DOCUMENT));
    lrsearch_document_t *tsv = NULL;
    lrsearch_status_t status = write_table(clusters, groups, table, near_flag(near), &tsv);
    SEXP bytes = document_bytes(owner, tsv, status);
    UNPROTECT(1);
    return bytes;
}

SEXP r_page(SEXP clusters, SEXP groups) {
    SEXP owner = PROTECT(new_owner(DOCUMENT));
    lrsearch_document_t *page = NULL;
    lrsearch_status_t status = lrsearch_clusters_html_with_groups(handle_of(clusters, CLUSTERS),
                                                                  groups_or_null(groups), &page);
    SEXP bytes = document_bytes(owner, page, status);
    UNPROTECT(1);
    return bytes;
}

SEXP r_bed(SEXP clusters, SEXP near) {
    SEXP owner = PROTECT(new_owner(DOCUMENT));
    lrsearch_document_t *bed = NULL;
    lrsearch_status_t status =
        lrsearch_clusters_bed(handle_of(clusters, CLUSTERS), near_flag(near), &bed);
    SEXP bytes = document_bytes(owner, bed, status);
    UNPROTECT(1);
    return bytes;
}

SEXP r_newick(SEXP clusters) {
    SEXP owner = PROTECT(new_owner(DOCUMENT));
    lrsearch_document_t *tree = NULL;
    lrsearch_status_t status = lrsearch_clusters_newick(handle_of(clusters, CLUSTERS), &tree);
    SEXP bytes = document_bytes(owner, tree, status);
    UNPROTECT(1);
    return bytes;
}
