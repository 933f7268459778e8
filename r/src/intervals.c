/* The seven classes of intervals: of permutations, of genomes, and of each pair of genomes. */
#include "glue.h"

/* How many intervals are taken from a cursor at a time. */
#define BATCH 4096

SEXP r_classes(void) {
    lrsearch_class_t count = 0;
    while (lrsearch_class_name(count)) count++;
    SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
    for (lrsearch_class_t cls = 0; cls < count; cls++)
        SET_STRING_ELT(names, cls, Rf_mkChar(lrsearch_class_name(cls)));
    UNPROTECT(1);
    return names;
}

/* `orders` is an integer matrix with an order in each column. */
SEXP r_new_search(SEXP orders, SEXP options) {
    SEXP owner = PROTECT(new_owner(SEARCH));
    lrsearch_t *search = NULL;
    lrsearch_status_t status = lrsearch_new(&search);
    adopt(owner, search, status);
    check(lrsearch_add_matrix(search, INTEGER(orders), Rf_ncols(orders), Rf_nrows(orders),
                              number_field(options, "threads")));
    UNPROTECT(1);
    return owner;
}

SEXP r_new_comparison(SEXP genomes, SEXP options) {
    SEXP owner = PROTECT(new_owner(COMPARISON));
    lrsearch_options_t choosing = options_from(options);
    lrsearch_comparison_t *comparison = NULL;
    lrsearch_status_t status =
        lrsearch_comparison_new(handle_of(genomes, GENOMES), &choosing, &comparison);
    adopt(owner, comparison, status);
    UNPROTECT(1);
    return owner;
}

static lrsearch_query_t sizes_from(SEXP query) {
    return (lrsearch_query_t){sizeof(lrsearch_query_t), number_field(query, "min_len"),
                              number_field(query, "max_len")};
}

/* `owner` has a search or a comparison, here and in r_intervals. */
SEXP r_count(SEXP owner, SEXP query) {
    lrsearch_class_t cls = number_field(query, "class");
    lrsearch_query_t sizes = sizes_from(query);
    uint64_t count = 0;
    check(kind_of(owner) == SEARCH
              ? lrsearch_count(handle_of(owner, SEARCH), cls, &sizes, &count)
              : lrsearch_comparison_count(handle_of(owner, COMPARISON), cls, &sizes, &count));
    return Rf_ScalarReal((double)count);
}

/* The start, from 1, and the size of each of `count` intervals. */
SEXP r_intervals(SEXP owner, SEXP query, SEXP count) {
    static const Column COLUMNS[] = {{"start", INTSXP}, {"size", INTSXP}};
    lrsearch_class_t cls = number_field(query, "class");
    lrsearch_query_t sizes = sizes_from(query);
    Table table = new_table(COLUMNS, COUNT(COLUMNS), (R_xlen_t)Rf_asReal(count));
    PROTECT(table.columns);
    SEXP cursor_owner = PROTECT(new_owner(CURSOR));
    lrsearch_cursor_t *cursor = NULL;
    lrsearch_status_t status =
        kind_of(owner) == SEARCH
            ? lrsearch_cursor_new(handle_of(owner, SEARCH), cls, &sizes, &cursor)
            : lrsearch_comparison_cursor(handle_of(owner, COMPARISON), cls, &sizes, &cursor);
    adopt(cursor_owner, cursor, status);
    lrsearch_interval_t *batch = (lrsearch_interval_t *)R_alloc(BATCH, sizeof *batch);
    for (size_t written = BATCH; written == BATCH;) {
        check(lrsearch_cursor_next(cursor, batch, BATCH, &written));
        for (size_t at = 0; at < written; at++) {
            put_number(&table, batch[at].start + 1);
            put_number(&table, batch[at].len);
        }
    }
    release(cursor_owner);
    SEXP columns = finish_table(&table);
    UNPROTECT(2);
    return columns;
}

/* `intervals` is what r_intervals gave. */
static R_xlen_t interval_count(SEXP intervals) { return XLENGTH(VECTOR_ELT(intervals, 0)); }

static lrsearch_interval_t interval_at(SEXP intervals, R_xlen_t row) {
    return (lrsearch_interval_t){INTEGER(VECTOR_ELT(intervals, 0))[row] - 1,
                                 INTEGER(VECTOR_ELT(intervals, 1))[row]};
}

static lrsearch_location_t locate(const lrsearch_comparison_t *comparison,
                                  lrsearch_interval_t interval, size_t genome) {
    lrsearch_location_t location = {.struct_size = sizeof location};
    check(lrsearch_comparison_locate(comparison, interval.start, interval.len, genome, &location));
    return location;
}

/* The columns of `lrsearch find`. */
SEXP r_name_intervals(SEXP owner, SEXP intervals, SEXP with_genes) {
    static const Column COLUMNS[] = {
        {"chromosome", STRSXP}, {"first", STRSXP}, {"last", STRSXP},
        {"size", INTSXP},       {"genes", STRSXP},
    };
    const lrsearch_comparison_t *comparison = handle_of(owner, COMPARISON);
    int has_genes = Rf_asLogical(with_genes);
    lrsearch_gene_t *genes =
        (lrsearch_gene_t *)R_alloc(lrsearch_comparison_gene_count(comparison), sizeof *genes);
    Table table = new_table(COLUMNS, COUNT(COLUMNS) - !has_genes, interval_count(intervals));
    PROTECT(table.columns);
    Cell cell = {0};
    for (R_xlen_t row = 0; row < interval_count(intervals); row++) {
        lrsearch_interval_t interval = interval_at(intervals, row);
        lrsearch_location_t location = locate(comparison, interval, 0);
        put_text(&table, location.chromosome);
        put_text(&table, location.first);
        put_text(&table, location.last);
        put_number(&table, interval.len);
        if (!has_genes) continue;
        check(lrsearch_comparison_genes(comparison, interval.start, interval.len, genes));
        put_signed_genes(&table, &cell, genes, interval.len);
    }
    UNPROTECT(1);
    return table.columns;
}

static void put_ids_and_products(Table *table, Cell *cell, const lrsearch_member_t *members,
                                 size_t len) {
    for (size_t at = 0; at < len; at++) {
        start_item(cell, ',');
        add_text(cell, members[at].id, ',');
    }
    put_cell(table, cell);
    for (size_t at = 0; at < len; at++) {
        start_item(cell, ';');
        add_text(cell, members[at].product, ';');
    }
    put_cell(table, cell);
}

/* The columns that `lrsearch find --locate` adds, with a row for each interval and genome. */
SEXP r_locate_intervals(SEXP owner, SEXP intervals) {
    static const Column COLUMNS[] = {
        {"genome", STRSXP},       {"genome_chromosome", STRSXP},
        {"genome_first", STRSXP}, {"genome_last", STRSXP},
        {"direction", STRSXP},    {"start", REALSXP},
        {"end", REALSXP},         {"ids", STRSXP},
        {"products", STRSXP},
    };
    const lrsearch_comparison_t *comparison = handle_of(owner, COMPARISON);
    size_t genomes = lrsearch_comparison_genome_count(comparison);
    lrsearch_member_t *members =
        (lrsearch_member_t *)R_alloc(lrsearch_comparison_gene_count(comparison), sizeof *members);
    Table table = new_table(COLUMNS, COUNT(COLUMNS), interval_count(intervals) * genomes);
    PROTECT(table.columns);
    Cell cell = {0};
    for (R_xlen_t row = 0; row < interval_count(intervals); row++) {
        lrsearch_interval_t interval = interval_at(intervals, row);
        for (size_t genome = 0; genome < genomes; genome++) {
            lrsearch_location_t location = locate(comparison, interval, genome);
            put_text(&table, lrsearch_comparison_genome_name(comparison, genome));
            put_text(&table, location.chromosome);
            put_text(&table, location.first);
            put_text(&table, location.last);
            put_text(&table, location.direction > 0 ? "forward" : "reverse");
            put_bases(&table, location.has_bases, location.start, location.end);
            check(lrsearch_comparison_members(comparison, interval.start, interval.len, genome,
                                              members));
            put_ids_and_products(&table, &cell, members, interval.len);
        }
    }
    UNPROTECT(1);
    return table.columns;
}

SEXP r_new_matrix(SEXP genomes, SEXP options, SEXP wanted) {
    SEXP owner = PROTECT(new_owner(MATRIX));
    Watch watch = {.jump = PROTECT(R_MakeUnwindCont())};
    lrsearch_options_t choosing = options_from(options);
    uint32_t measure =
        number_field(wanted, "distance") ? LRSEARCH_MEASURE_DISTANCE : LRSEARCH_MEASURE_COUNT;
    lrsearch_matrix_t *matrix = NULL;
    lrsearch_status_t status =
        lrsearch_matrix_new(handle_of(genomes, GENOMES), &choosing, number_field(wanted, "class"),
                            measure, stop_if_interrupted, &watch, &matrix);
    R_SetExternalPtrAddr(owner, matrix);
    end_watch(&watch);
    check(status);
    UNPROTECT(2);
    return owner;
}

SEXP r_matrix_values(SEXP owner) {
    const lrsearch_matrix_t *matrix = handle_of(owner, MATRIX);
    size_t size = lrsearch_matrix_size(matrix);
    const int64_t *values = lrsearch_matrix_values(matrix);
    SEXP result = Rf_allocMatrix(REALSXP, (int)size, (int)size);
    double *entries = REAL(result);
    for (size_t at = 0; at < size * size; at++)
        entries[at] = values[at] == LRSEARCH_NA ? NA_REAL : (double)values[at];
    return result;
}
