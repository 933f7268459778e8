/*
 * Reads the tables that the library writes as JSON. Its TSV would not do: that escapes text in ways
 * which cannot be undone.
 *
 * This is no general parser. A table is an array of objects with the same keys, without spaces. A
 * value is a string, an array of strings, a number or null. Only ASCII is written as \u.
 */
#include <stdlib.h>
#include <string.h>

#include "glue.h"

/* `at` is the byte after a backslash, and is left at the escape's last byte. */
static char unescape(const char **at) {
    switch (**at) {
    case 'b': return '\b';
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'u': {
        char digits[5] = {0};
        memcpy(digits, *at + 1, 4);
        *at += 4;
        return (char)strtol(digits, NULL, 16);
    }
    default: return **at;
    }
}

/* Like the readers below, it takes the first byte of a value, and gives the one after it. */
static const char *read_string(const char *at, Cell *cell, char marked) {
    for (at++; *at != '"'; at++) {
        char byte = *at;
        if (byte == '\\') {
            at++;
            byte = unescape(&at);
        }
        add_byte(cell, byte, marked);
    }
    return at + 1;
}

/* The items are joined as in the command's TSV. */
static const char *read_array(const char *at, Cell *cell, const char *heading) {
    char separator = strcmp(heading, "products") == 0 ? ';' : ',';
    char marked = strcmp(heading, "genes") == 0 ? '\0' : separator;
    for (at++; *at != ']'; at += *at == ',') {
        start_item(cell, separator);
        at = read_string(at, cell, marked);
    }
    return at + 1;
}

static const char *read_value(const char *at, Table *cells, Cell *cell, const char *heading) {
    if (*at == 'n') {
        put_text(cells, NULL);
        return at + strlen("null");
    }
    if (*at == '"')
        at = read_string(at, cell, '\0');
    else if (*at == '[')
        at = read_array(at, cell, heading);
    else
        for (; *at != ',' && *at != '}'; at++) add_byte(cell, *at, '\0');
    put_cell(cells, cell);
    return at;
}

SEXP cells_of_json(const char *json) {
    static const Column TEXT = {"text", STRSXP};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"headings", "cells", ""}));
    Table headings = new_table(&TEXT, 1, 0);
    PROTECT(headings.columns);
    Table cells = new_table(&TEXT, 1, 0);
    PROTECT(cells.columns);
    Cell cell = {0};
    for (const char *at = json; (at = strchr(at, '{'));) {
        for (R_xlen_t column = 0; *at != '}'; column++) {
            if (column == headings.row) {
                read_string(at + 1, &cell, '\0');
                put_cell(&headings, &cell);
            }
            /* The headings are plain words, so the first colon ends one. */
            const char *heading = CHAR(STRING_ELT(VECTOR_ELT(headings.columns, 0), column));
            at = read_value(strchr(at, ':') + 1, &cells, &cell, heading);
        }
    }
    SET_VECTOR_ELT(result, 0, VECTOR_ELT(finish_table(&headings), 0));
    SET_VECTOR_ELT(result, 1, VECTOR_ELT(finish_table(&cells), 0));
    UNPROTECT(3);
    return result;
}
