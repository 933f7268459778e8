/* What the scenarios of the allocation test share. */
#ifndef SCENARIOS_H
#define SCENARIOS_H

#include "../check.h"

enum { MOST_GENES = 100 };

/* The C library allocates to start a thread, and a thread that cannot start is no failure. */
extern int starts_threads;
/* The program's arguments. */
extern char **paths;

/* Whether the call has to be made again. */
int ran_out(lrsearch_status_t status, lrsearch_status_t expected, const char *call);

#define GIVES(call, expected) \
    while (ran_out(call, expected, #call)) continue
#define DO(call) GIVES(call, LRSEARCH_OK)

/* These add to the scenario's result. The last two also free their handles. */
void note(uint64_t value);
void note_text(const char *text);
int note_interval(void *user, uint32_t start, uint32_t len);
void note_genomes(const lrsearch_genomes_t *genomes);
void drain(lrsearch_cursor_t *cursor);
void note_document(lrsearch_document_t *document);

/* Plays one of its variants, and gives 0 past the last. Many short plays are quicker than a long
 * one, since each is made again for each of its allocations. */
typedef int (*scenario_t)(size_t variant);

int search_orders(size_t variant);
int search_genomes(size_t variant);
int compare_pieces(size_t variant);
int read_text(size_t variant);
int read_path(size_t variant);
int read_families(size_t variant);
int read_proteins(size_t variant);
int build_genomes(size_t variant);
int find_clusters(size_t variant);
int write_clusters(size_t variant);

#endif
