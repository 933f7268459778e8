/* Arguments from R, and plain results for it. */
#include <string.h>

#include "glue.h"

SEXP field(SEXP list, const char *name) {
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    for (R_xlen_t at = 0; at < Rf_xlength(names); at++)
        if (strcmp(CHAR(STRING_ELT(names, at)), name) == 0) return VECTOR_ELT(list, at);
    Rf_error("the list has no field %s", name);
}

uint32_t number_field(SEXP list, const char *name) {
    return (uint32_t)Rf_asReal(field(list, name));
}

const char *text_field(SEXP list, const char *name) {
    SEXP text = field(list, name);
    return Rf_isNull(text) ? NULL : Rf_translateCharUTF8(STRING_ELT(text, 0));
}

static const char **translated(SEXP strings, const char *(*translate)(SEXP)) {
    const char **texts = (const char **)R_alloc(Rf_xlength(strings), sizeof *texts);
    for (R_xlen_t at = 0; at < Rf_xlength(strings); at++)
        texts[at] = translate(STRING_ELT(strings, at));
    return texts;
}

const char **texts_from(SEXP strings) { return translated(strings, Rf_translateCharUTF8); }

const char **paths_from(SEXP strings) { return translated(strings, Rf_translateChar); }

lrsearch_options_t options_from(SEXP list) {
    return (lrsearch_options_t){
        .struct_size = sizeof(lrsearch_options_t),
        .genomes = texts_from(field(list, "only")),
        .genome_count = Rf_xlength(field(list, "only")),
        .reference = text_field(list, "reference"),
        .anchor = text_field(list, "anchor"),
        .threads = number_field(list, "threads"),
        .topology = number_field(list, "topology"),
        .unshared = number_field(list, "unshared"),
    };
}

SEXP string_from(const char *text) { return Rf_ScalarString(Rf_mkCharCE(text, CE_UTF8)); }

SEXP document_bytes(SEXP owner, lrsearch_document_t *document, lrsearch_status_t status) {
    adopt(owner, document, status);
    size_t size = lrsearch_document_size(document);
    SEXP bytes = PROTECT(Rf_allocVector(RAWSXP, size));
    if (size > 0) memcpy(RAW(bytes), lrsearch_document_text(document), size);
    release(owner);
    UNPROTECT(1);
    return bytes;
}

/* These give a handle's text of that index, and NULL past the last. */
typedef const char *TextAt(Kind kind, const void *handle, size_t index);

static const char *warning_at(Kind kind, const void *handle, size_t index) {
    switch (kind) {
    case GENOMES: return lrsearch_genomes_warning(handle, index);
    case CLUSTERS: return lrsearch_clusters_warning(handle, index);
    case GROUPS: return lrsearch_groups_warning(handle, index);
    case COMPARISON: return lrsearch_comparison_warning(handle, index);
    case MATRIX: return lrsearch_matrix_warning(handle, index);
    default: return NULL;
    }
}

static const char *name_at(Kind kind, const void *handle, size_t index) {
    switch (kind) {
    case GENOMES: return lrsearch_genomes_name(handle, index);
    case CLUSTERS: return lrsearch_clusters_genome_name(handle, index);
    case GROUPS: return lrsearch_groups_name(handle, index);
    case COMPARISON: return lrsearch_comparison_genome_name(handle, index);
    case MATRIX: return lrsearch_matrix_name(handle, index);
    default: return NULL;
    }
}

static SEXP all_texts(SEXP owner, TextAt *text_at) {
    Kind kind = kind_of(owner);
    const void *handle = handle_of(owner, kind);
    size_t count = 0;
    while (text_at(kind, handle, count)) count++;
    SEXP texts = PROTECT(Rf_allocVector(STRSXP, count));
    for (size_t index = 0; index < count; index++)
        SET_STRING_ELT(texts, index, Rf_mkCharCE(text_at(kind, handle, index), CE_UTF8));
    UNPROTECT(1);
    return texts;
}

SEXP r_warnings(SEXP owner) { return all_texts(owner, warning_at); }

SEXP r_names(SEXP owner) { return all_texts(owner, name_at); }
