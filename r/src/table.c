/* Results with rows, which the R code makes into data frames. */
#include <string.h>

#include "glue.h"

/* Few enough that even long rows answer at once, and enough that asking costs nothing. */
#define ROWS_BETWEEN_INTERRUPTS 1024

Table new_table(const Column *columns, int count, R_xlen_t expected_rows) {
    Table table = {.columns = PROTECT(Rf_allocVector(VECSXP, count)), .capacity = expected_rows};
    SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
    for (int at = 0; at < count; at++) {
        SET_STRING_ELT(names, at, Rf_mkChar(columns[at].name));
        SET_VECTOR_ELT(table.columns, at, Rf_allocVector(columns[at].type, expected_rows));
    }
    Rf_setAttrib(table.columns, R_NamesSymbol, names);
    UNPROTECT(2);
    return table;
}

static void resize(Table *table, R_xlen_t capacity) {
    for (int at = 0; at < LENGTH(table->columns); at++)
        SET_VECTOR_ELT(table->columns, at,
                       Rf_xlengthgets(VECTOR_ELT(table->columns, at), capacity));
    table->capacity = capacity;
}

static SEXP column_at_hand(Table *table) {
    if (table->row == table->capacity) resize(table, 2 * table->capacity + 16);
    return VECTOR_ELT(table->columns, table->column);
}

static void end_cell(Table *table) {
    if (++table->column < LENGTH(table->columns)) return;
    table->column = 0;
    if (++table->row % ROWS_BETWEEN_INTERRUPTS == 0) R_CheckUserInterrupt();
}

void put_text(Table *table, const char *text) {
    SEXP column = column_at_hand(table);
    SET_STRING_ELT(column, table->row, text ? Rf_mkCharCE(text, CE_UTF8) : NA_STRING);
    end_cell(table);
}

void put_number(Table *table, double number) {
    SEXP column = column_at_hand(table);
    if (TYPEOF(column) == INTSXP)
        INTEGER(column)[table->row] = (int)number;
    else
        REAL(column)[table->row] = number;
    end_cell(table);
}

void put_bases(Table *table, int has_bases, uint64_t start, uint64_t end) {
    put_number(table, has_bases ? (double)start + 1 : NA_REAL);
    put_number(table, has_bases ? (double)end : NA_REAL);
}

SEXP finish_table(Table *table) {
    if (table->row < table->capacity) resize(table, table->row);
    return table->columns;
}

static void push(Cell *cell, char byte) {
    if (cell->size == cell->capacity) {
        cell->capacity = 2 * cell->capacity + 256;
        char *bytes = R_alloc(cell->capacity, 1);
        if (cell->size > 0) memcpy(bytes, cell->bytes, cell->size);
        cell->bytes = bytes;
    }
    cell->bytes[cell->size++] = byte;
}

void start_item(Cell *cell, char separator) {
    if (cell->item_count++ > 0) push(cell, separator);
}

void add_byte(Cell *cell, char byte, char marked) {
    if (byte == marked) push(cell, '\\');
    push(cell, byte);
    cell->has_text = 1;
}

void add_text(Cell *cell, const char *text, char marked) {
    for (; *text; text++) add_byte(cell, *text, marked);
}

void put_cell(Table *table, Cell *cell) {
    push(cell, '\0');
    put_text(table, cell->has_text ? cell->bytes : "");
    *cell = (Cell){.bytes = cell->bytes, .capacity = cell->capacity};
}

void put_signed_genes(Table *table, Cell *cell, const lrsearch_gene_t *genes, size_t count) {
    for (size_t at = 0; at < count; at++) {
        start_item(cell, ',');
        add_text(cell, genes[at].name, '\0');
        add_byte(cell, genes[at].strand > 0 ? '+' : '-', '\0');
    }
    put_cell(table, cell);
}
