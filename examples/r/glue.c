/* R leaves C code by longjmp when it fails, so this uses the cursor, and R owns each handle. */
#include <Rinternals.h>
#include <limits.h>
#include <lrsearch.h>

static void free_search(SEXP owner) { lrsearch_free(R_ExternalPtrAddr(owner)); }

static void check(lrsearch_status_t status) {
    if (status != LRSEARCH_OK) Rf_error("%s", lrsearch_last_error());
}

/* Takes an integer matrix with an order in each column. Gives a column for each interval. */
SEXP intervals(SEXP orders, SEXP class_name) {
    SEXP owner = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, R_NilValue)), found;
    lrsearch_t *search;
    lrsearch_cursor_t *cursor;
    lrsearch_class_t cls;
    lrsearch_status_t status;
    uint64_t count;
    size_t written;

    R_RegisterCFinalizer(owner, free_search);
    check(lrsearch_new(&search));
    R_SetExternalPtrAddr(owner, search);
    check(lrsearch_class_from_name(CHAR(Rf_asChar(class_name)), &cls));
    check(lrsearch_add_matrix(search, INTEGER(orders), Rf_ncols(orders), Rf_nrows(orders), 1));
    check(lrsearch_count(search, cls, NULL, &count));
    if (count > INT_MAX) Rf_error("there are too many intervals for a matrix");
    found = PROTECT(Rf_allocMatrix(INTSXP, 2, (int)count));
    if (count > 0) {
        lrsearch_interval_t *slots = (lrsearch_interval_t *)INTEGER(found);
        check(lrsearch_cursor_new(search, cls, NULL, &cursor));
        status = lrsearch_cursor_next(cursor, slots, count, &written);
        lrsearch_cursor_free(cursor);
        check(status);
    }
    UNPROTECT(2);
    return found;
}
