/*
 * What the files of the glue share.
 *
 * R leaves C code by longjmp: on an error, on an interrupt, and when any allocation fails. So all
 * scratch memory comes from R_alloc, and each handle has an owner in R before it exists. R is
 * called from inside the library only by stop_if_interrupted, which catches the jump.
 */
#ifndef LRSEARCH_GLUE_H
#define LRSEARCH_GLUE_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>

#include <lrsearch.h>

/* == calls.c: handles, failures and interrupts ================================================= */

typedef enum {
    GENOMES, FAMILIES, CLUSTERS, GROUPS, CHAINS, SEARCH, COMPARISON, CURSOR, MATRIX, DOCUMENT
} Kind;

/* An external pointer with no handle yet. The collector frees the one that it is given. */
SEXP new_owner(Kind kind);
/* Gives `owner` the handle that a call made, or raises that call's failure. */
void adopt(SEXP owner, void *handle, lrsearch_status_t status);
/* Raises an error if `owner` is not one. */
Kind kind_of(SEXP owner);
/* Raises an error if `owner` is of another kind, or is empty, as after a workspace is loaded. */
void *handle_of(SEXP owner, Kind kind);
/* Frees the handle now. The collector does not know how large it is, and might wait long. */
void release(SEXP owner);

/* Raises the failure of the call that was just made, if it failed. */
void check(lrsearch_status_t status);

/* Holds back an interrupt until the library has returned. */
typedef struct {
    /* From R_MakeUnwindCont, and protected. */
    SEXP jump;
    int is_interrupted;
} Watch;

/* An lrsearch_progress_t, whose `user` is a Watch. */
int stop_if_interrupted(void *user, uint64_t done, uint64_t total);
/* Lets R go on with the interrupt, if there was one. */
void end_watch(const Watch *watch);

/* == values.c: arguments and results =========================================================== */

/* The R code has checked the values in these named lists. A text may be NULL. */
SEXP field(SEXP list, const char *name);
uint32_t number_field(SEXP list, const char *name);
const char *text_field(SEXP list, const char *name);
lrsearch_options_t options_from(SEXP list);

/* The strings of a vector as UTF-8, or as paths in the system's encoding. */
const char **texts_from(SEXP strings);
const char **paths_from(SEXP strings);

SEXP string_from(const char *text);
/* The bytes of the document that a call made, which is then freed. `owner` is new. */
SEXP document_bytes(SEXP owner, lrsearch_document_t *document, lrsearch_status_t status);

/* == table.c: results with rows ================================================================ */

typedef struct {
    const char *name;
    /* STRSXP, INTSXP or REALSXP. */
    SEXPTYPE type;
} Column;

/* It is filled cell by cell, and a row ends by itself. Between rows it answers interrupts. */
typedef struct {
    /* A named list of vectors, each with room for `capacity` rows. The caller protects it. */
    SEXP columns;
    R_xlen_t capacity;
    /* Where the next cell goes. */
    R_xlen_t row;
    int column;
} Table;

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* It grows if it gets more rows than expected. */
Table new_table(const Column *columns, int count, R_xlen_t expected_rows);
/* NULL is NA. */
void put_text(Table *table, const char *text);
void put_number(Table *table, double number);
/* Two cells: the library's start and end as R counts them, from 1 and with both ends included. */
void put_bases(Table *table, int has_bases, uint64_t start, uint64_t end);
SEXP finish_table(Table *table);

/* A cell that lists several texts, as the command's do. It starts as zeros, and can be reused. */
typedef struct {
    char *bytes;
    size_t size, capacity;
    size_t item_count;
    /* Whether any item is not empty. */
    int has_text;
} Cell;

/* Starts an item, after a separator unless it is the first. */
void start_item(Cell *cell, char separator);
/* Adds to that item. A byte that is `marked` gets a backslash before it; 0 marks none. */
void add_byte(Cell *cell, char byte, char marked);
void add_text(Cell *cell, const char *text, char marked);
/* Empties the cell into the table. If all its items are empty, so is its text. */
void put_cell(Table *table, Cell *cell);
/* A cell such as cox1+,trnS2-. */
void put_signed_genes(Table *table, Cell *cell, const lrsearch_gene_t *genes, size_t count);

/* == json.c ==================================================================================== */

/* A list of the `headings` of the library's JSON table, and all its `cells` as text, row by row. */
SEXP cells_of_json(const char *json);

/* == What R calls ============================================================================== */

SEXP r_release(SEXP owner);
SEXP r_warnings(SEXP owner);
SEXP r_names(SEXP owner);

SEXP r_read_genomes(SEXP input, SEXP options);
SEXP r_genome_sizes(SEXP genomes);
SEXP r_genes(SEXP genomes, SEXP chosen);
SEXP r_protein_fasta(SEXP genomes);

SEXP r_find_clusters(SEXP genomes, SEXP options, SEXP wanted);
SEXP r_describe_clusters(SEXP clusters, SEXP most);
SEXP r_new_groups(SEXP clusters, SEXP genomes, SEXP groups);
SEXP r_read_groups(SEXP clusters, SEXP path, SEXP options);
SEXP r_cluster_cells(SEXP clusters, SEXP groups, SEXP table, SEXP near);
SEXP r_cluster_tsv(SEXP clusters, SEXP groups, SEXP table, SEXP near);
SEXP r_members(SEXP clusters, SEXP chosen, SEXP near);
SEXP r_page(SEXP clusters, SEXP groups);
SEXP r_bed(SEXP clusters, SEXP near);
SEXP r_newick(SEXP clusters);

SEXP r_classes(void);
SEXP r_new_search(SEXP orders, SEXP options);
SEXP r_new_comparison(SEXP genomes, SEXP options);
SEXP r_count(SEXP owner, SEXP query);
SEXP r_intervals(SEXP owner, SEXP query, SEXP count);
SEXP r_name_intervals(SEXP comparison, SEXP intervals, SEXP with_genes);
SEXP r_locate_intervals(SEXP comparison, SEXP intervals);
SEXP r_new_matrix(SEXP genomes, SEXP options, SEXP wanted);
SEXP r_matrix_values(SEXP matrix);

#endif
