/* Fails the Nth allocation, for every N, through every entry point that allocates.
 * Usage: allocation FILE..., in the project's folder. It replaces malloc, which needs glibc.
 *
 * A call that runs out of memory is made again. If the failure left every handle as it was, the
 * whole scenario then gives the result of an undisturbed one. */
#include <errno.h>
#include <stdatomic.h>

#include "scenarios.h"

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static atomic_long live, countdown, failures, denials;
/* After the Nth allocation, all others of that call fail too. */
static int stays_out;
/* One failed in a call with threads, where no two plays need be alike. */
static int had_threads;
int starts_threads;
char **paths;
static uint64_t digest;

static int must_fail(void) {
    int fails = (stays_out && failures) || --countdown == 0;
    failures += fails;
    denials += fails;
    return fails;
}

static void *counted(void *block) {
    live += block != NULL;
    return block;
}

void *malloc(size_t size) { return must_fail() ? NULL : counted(__libc_malloc(size)); }
void *calloc(size_t n, size_t size) { return must_fail() ? NULL : counted(__libc_calloc(n, size)); }

void *realloc(void *block, size_t size) {
    if (!block) return malloc(size);
    return must_fail() ? NULL : __libc_realloc(block, size);
}

int posix_memalign(void **out, size_t alignment, size_t size) {
    *out = must_fail() ? NULL : counted(__libc_memalign(alignment, size));
    return *out ? 0 : ENOMEM;
}

void free(void *block) {
    live -= block != NULL;
    __libc_free(block);
}

int ran_out(lrsearch_status_t status, lrsearch_status_t expected, const char *call) {
    int was_denied = failures > 0;
    failures = 0;
    had_threads |= was_denied && starts_threads;
    if (status == LRSEARCH_OUT_OF_MEMORY) {
        CHECK(was_denied && strcmp(lrsearch_last_error(), "out of memory") == 0);
        return 1;
    }
    if (status != expected || (was_denied && !starts_threads)) printf("%s gave %u\n", call, status);
    CHECK(status == expected && (!was_denied || starts_threads));
    return 0;
}

void note(uint64_t value) { digest = 1000003 * digest + value; }

void note_text(const char *text) {
    while (text && *text) note((unsigned char)*text++);
}

int note_interval(void *user, uint32_t start, uint32_t len) {
    (void)user;
    note((uint64_t)start << 32 | len);
    return 0;
}

void drain(lrsearch_cursor_t *cursor) {
    lrsearch_interval_t intervals[64];
    size_t written;
    do {
        DO(lrsearch_cursor_next(cursor, intervals, COUNT(intervals), &written));
        note(written);
    } while (written);
    lrsearch_cursor_free(cursor);
}

void note_document(lrsearch_document_t *document) {
    note(lrsearch_document_size(document));
    lrsearch_document_free(document);
}

void note_genomes(const lrsearch_genomes_t *genomes) {
    for (size_t index = 0; index <= lrsearch_genomes_count(genomes); index++) {
        note_text(lrsearch_genomes_name(genomes, index));
        note_text(lrsearch_genomes_warning(genomes, index));
        for (size_t at = 0; at < lrsearch_genomes_chromosome_count(genomes, index); at++) {
            lrsearch_chromosome_t chromosome = {.struct_size = sizeof chromosome};
            lrsearch_locus_t loci[MOST_GENES];
            DO(lrsearch_genomes_chromosome(genomes, index, at, &chromosome));
            DO(lrsearch_genomes_loci(genomes, index, at, loci, COUNT(loci)));
            for (size_t gene = 0; gene < chromosome.gene_count; gene++) {
                note_text(loci[gene].gene);
                note_text(loci[gene].id);
                note(loci[gene].end);
            }
        }
    }
}

static uint64_t play(scenario_t scenario, size_t variant) {
    digest = 0;
    return scenario(variant) ? digest | 1 : 0;
}

int main(int argc, char **argv) {
    const scenario_t scenarios[] = {search_orders, search_genomes, compare_pieces, read_text,
                                    read_path,     read_families,  build_genomes,  find_clusters,
                                    read_proteins, write_clusters};
    long total = 0;
    CHECK(argc > 1);
    paths = argv + 1;
    for (size_t index = 0; index < COUNT(scenarios); index++) {
        uint64_t expected;
        /* This first play also lets the C library make what it keeps, such as a cached thread. */
        for (size_t variant = 0; (expected = play(scenarios[index], variant)); variant++) {
            long kept = live, nth;
            for (nth = 1; countdown <= 0; nth++, total++) {
                /* If the call tried no further allocation, it does not matter whether one would fail. */
                int differs = 1;
                for (stays_out = 1; stays_out >= 0 && differs; stays_out--) {
                    countdown = nth;
                    denials = 0;
                    had_threads = 0;
                    CHECK(play(scenarios[index], variant) == expected);
                    CHECK(live == kept);
                    differs = denials > 1 || had_threads;
                }
            }
            CHECK(nth > 8);
            countdown = 0;
            stays_out = 0;
        }
    }
    printf("%ld allocations failed in turn\n", total);
    return 0;
}
