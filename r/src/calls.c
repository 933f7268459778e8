/* What every call into the library needs: owners for its handles, errors and interrupts. */
#include <setjmp.h>

#include "glue.h"

/* It tells an owner from any other external pointer. The owner's kind is kept beside it. */
static SEXP owner_tag(void) { return Rf_install("lrsearch_handle"); }

static void NORET fail(const char *status, const char *message) {
    SEXP text = PROTECT(string_from(message));
    SEXP name = PROTECT(Rf_mkString(status));
    SEXP package = PROTECT(Rf_mkString("lrsearch"));
    SEXP call = PROTECT(Rf_lang3(Rf_install("fail"), text, name));
    Rf_eval(call, R_FindNamespace(package));
    Rf_error("%s", message);
}

void check(lrsearch_status_t status) {
    if (status != LRSEARCH_OK) fail(lrsearch_status_name(status), lrsearch_last_error());
}

SEXP new_owner(Kind kind) {
    SEXP code = PROTECT(Rf_ScalarInteger(kind));
    SEXP owner = PROTECT(R_MakeExternalPtr(NULL, owner_tag(), code));
    R_RegisterCFinalizerEx(owner, release, TRUE);
    UNPROTECT(2);
    return owner;
}

void adopt(SEXP owner, void *handle, lrsearch_status_t status) {
    check(status);
    R_SetExternalPtrAddr(owner, handle);
}

Kind kind_of(SEXP owner) {
    if (TYPEOF(owner) != EXTPTRSXP || R_ExternalPtrTag(owner) != owner_tag())
        fail("bad-argument", "this object was not made by lrsearch, or has been changed since");
    return (Kind)Rf_asInteger(R_ExternalPtrProtected(owner));
}

void *handle_of(SEXP owner, Kind kind) {
    if (kind_of(owner) != kind)
        fail("bad-argument", "this object holds a handle of the wrong kind");
    if (!R_ExternalPtrAddr(owner))
        fail("stale-handle", "genomes and clusters do not survive being saved, or sent to another "
                             "process: make this object again, and save its as.data.frame()");
    return R_ExternalPtrAddr(owner);
}

void release(SEXP owner) {
    Kind kind = kind_of(owner);
    void *handle = R_ExternalPtrAddr(owner);
    R_ClearExternalPtr(owner);
    switch (kind) {
    case GENOMES: lrsearch_genomes_free(handle); break;
    case FAMILIES: lrsearch_families_free(handle); break;
    case CLUSTERS: lrsearch_clusters_free(handle); break;
    case GROUPS: lrsearch_groups_free(handle); break;
    case CHAINS: lrsearch_chains_free(handle); break;
    case SEARCH: lrsearch_free(handle); break;
    case COMPARISON: lrsearch_comparison_free(handle); break;
    case CURSOR: lrsearch_cursor_free(handle); break;
    case MATRIX: lrsearch_matrix_free(handle); break;
    case DOCUMENT: lrsearch_document_free(handle); break;
    }
}

SEXP r_release(SEXP owner) {
    release(owner);
    return R_NilValue;
}

static SEXP poll_interrupt(void *unused) {
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void catch_jump(void *landing, Rboolean is_jumping) {
    if (is_jumping) longjmp(*(jmp_buf *)landing, 1);
}

/* R's jump is stopped below this frame, and so crosses none of the library's. */
int stop_if_interrupted(void *user, uint64_t done, uint64_t total) {
    Watch *watch = user;
    jmp_buf landing;
    (void)done;
    (void)total;
    if (watch->is_interrupted) return 1;
    if (setjmp(landing)) {
        watch->is_interrupted = 1;
        return 1;
    }
    R_UnwindProtect(poll_interrupt, NULL, catch_jump, &landing, watch->jump);
    return 0;
}

void end_watch(const Watch *watch) {
    if (watch->is_interrupted) R_ContinueUnwind(watch->jump);
}
