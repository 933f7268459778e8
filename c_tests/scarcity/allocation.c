/* Fails the Nth allocation, for every N, through every entry point that allocates.
 * Usage: allocation FILE... It replaces malloc, which needs glibc.
 *
 * A call that runs out of memory is made again. If the failure left every handle as it was, the
 * whole scenario then gives the result of an undisturbed one. */
#include <errno.h>
#include <stdatomic.h>

#include "../check.h"

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static atomic_long live, countdown, failures;
/* After the Nth allocation, all others of that call fail too. */
static int stays_out;
/* The C library allocates to start a thread, and a thread that cannot start is no failure. */
static int starts_threads;
static uint64_t digest;

static int must_fail(void) {
    int fails = (stays_out && failures) || --countdown == 0;
    failures += fails;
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

/* Whether the call has to be made again. */
static int ran_out(lrsearch_status_t status, lrsearch_status_t expected) {
    int was_denied = failures > 0;
    failures = 0;
    if (status == LRSEARCH_OUT_OF_MEMORY) {
        CHECK(was_denied && strcmp(lrsearch_last_error(), "out of memory") == 0);
        return 1;
    }
    CHECK(status == expected && (!was_denied || starts_threads));
    return 0;
}

#define GIVES(call, expected) \
    while (ran_out(call, expected)) continue
#define DO(call) GIVES(call, LRSEARCH_OK)

static void note(uint64_t value) { digest = 1000003 * digest + value; }

static void note_text(const char *text) {
    while (text && *text) note((unsigned char)*text++);
}

static int note_interval(void *user, uint32_t start, uint32_t len) {
    (void)user;
    note((uint64_t)start << 32 | len);
    return 0;
}

static void drain(lrsearch_cursor_t *cursor) {
    lrsearch_interval_t intervals[64];
    size_t written;
    do {
        DO(lrsearch_cursor_next(cursor, intervals, COUNT(intervals), &written));
        note(written);
    } while (written);
    lrsearch_cursor_free(cursor);
}

enum { MOST_GENES = 100, ORDERS = 1400 };

/* Labels times 1 count up, times -1 need an array, and times 1000 need a hash table. */
static void search_orders(size_t n, int32_t scale, uint32_t threads) {
    static int32_t rows[ORDERS * MOST_GENES];
    int32_t scattered[MOST_GENES];
    size_t k = threads > 1 ? ORDERS : 12, written;
    lrsearch_t *search, *copy;
    lrsearch_cursor_t *cursor;
    lrsearch_pair_t pairs[MOST_GENES];
    lrsearch_node_t nodes[2 * MOST_GENES];
    uint64_t count;

    fill_rows(rows, k, n);
    for (size_t at = 0; at < k * n; at++) rows[at] *= scale;
    for (size_t at = 0; at < n; at++) scattered[at] = rows[at < n / 2 ? at : at ^ 1];
    DO(lrsearch_new(&search));
    starts_threads = threads > 1;
    DO(lrsearch_add_matrix(search, rows, k, n, threads));
    starts_threads = 0;
    for (size_t row = 3; row < 6; row++) DO(lrsearch_add(search, rows + row * n, n));
    DO(lrsearch_add(search, scattered, n));
    scattered[0] = scattered[1];
    GIVES(lrsearch_add(search, scattered, n), LRSEARCH_REPEATED_LABEL);
    GIVES(lrsearch_add_matrix(search, scattered, 1, n, 1), LRSEARCH_REPEATED_LABEL);
    DO(lrsearch_clone(search, &copy));
    DO(lrsearch_profile(search, pairs, n - 1));
    DO(lrsearch_tighten(copy, pairs, n - 1));
    GIVES(lrsearch_tighten(copy, pairs, 1), LRSEARCH_WRONG_LENGTH);
    for (lrsearch_class_t cls = 0; cls < 7; cls++) {
        DO(lrsearch_count(copy, cls, NULL, &count));
        DO(lrsearch_run(search, cls, NULL, note_interval, NULL));
        DO(lrsearch_cursor_new(search, cls, NULL, &cursor));
        drain(cursor);
        note(count);
    }
    DO(lrsearch_tree(search, nodes, COUNT(nodes), &written));
    note(written + lrsearch_order_count(search));
    lrsearch_free(search);
    lrsearch_free(copy);
}

static void note_genomes(lrsearch_genomes_t *genomes) {
    for (size_t index = 0; index <= lrsearch_genomes_count(genomes); index++) {
        note_text(lrsearch_genomes_name(genomes, index));
        note_text(lrsearch_genomes_warning(genomes, index));
    }
}

static void compare(const lrsearch_genomes_t *genomes, lrsearch_options_t options) {
    lrsearch_comparison_t *comparison;
    lrsearch_cursor_t *cursor;
    lrsearch_matrix_t *matrix;
    lrsearch_location_t location = {.struct_size = sizeof location};
    lrsearch_node_t nodes[2 * MOST_GENES];
    lrsearch_gene_t gene;
    uint64_t count;
    size_t written;

    DO(lrsearch_comparison_new(genomes, &options, &comparison));
    note_text(lrsearch_comparison_summary(comparison));
    for (lrsearch_class_t cls = 0; cls < 7; cls++) {
        DO(lrsearch_comparison_count(comparison, cls, NULL, &count));
        DO(lrsearch_comparison_run(comparison, cls, NULL, note_interval, NULL));
        DO(lrsearch_comparison_cursor(comparison, cls, NULL, &cursor));
        drain(cursor);
        note(count);
    }
    DO(lrsearch_comparison_tree(comparison, nodes, COUNT(nodes), &written));
    DO(lrsearch_comparison_genes(comparison, 1, 1, &gene));
    DO(lrsearch_comparison_locate(comparison, 1, 1, 1, &location));
    GIVES(lrsearch_comparison_locate(comparison, 0, 99, 1, &location), LRSEARCH_BAD_ARGUMENT);
    note(written + location.first_index);
    lrsearch_comparison_free(comparison);

    starts_threads = options.threads > 1;
    DO(lrsearch_matrix_new(genomes, &options, LRSEARCH_COMMON, LRSEARCH_MEASURE_DISTANCE, NULL,
                           NULL, &matrix));
    starts_threads = 0;
    note((uint64_t)lrsearch_matrix_values(matrix)[1]);
    lrsearch_matrix_free(matrix);
}

static void search_genomes(void) {
    static const char text[] = ">one\n1 2 3 4 5 @ 6 7 8 X @\n>two\n4 -2 -1 3 5 @ 8 x 7 6 y $\n";
    const char *const named[] = {"1", "2", "3", "5", "4"}, *const chosen[] = {"two", "one"};
    const int32_t numbered[] = {6, 7, 8};
    lrsearch_options_t options = {.struct_size = sizeof options};
    lrsearch_genomes_t *genomes;
    lrsearch_comparison_t *refused;
    lrsearch_class_t cls;

    DO(lrsearch_genomes_new(&genomes));
    DO(lrsearch_genomes_read_memory(genomes, text, sizeof text - 1, NULL, 0));
    DO(lrsearch_genomes_add_genome(genomes, "one"));
    DO(lrsearch_genomes_add_chromosome(genomes, "c", LRSEARCH_TOPOLOGY_CIRCULAR, named, 5));
    DO(lrsearch_genomes_add_numbered_chromosome(genomes, NULL, LRSEARCH_TOPOLOGY_CIRCULAR, numbered,
                                                3));
    note_genomes(genomes);
    compare(genomes, options);
    compare(genomes, (lrsearch_options_t){sizeof options, chosen, 2, "one", "2", 2, 0,
                                          LRSEARCH_UNSHARED_BREAK});

    options.unshared = LRSEARCH_UNSHARED_ERROR;
    GIVES(lrsearch_comparison_new(genomes, &options, &refused), LRSEARCH_UNSHARED_GENES);
    DO(lrsearch_genomes_read_memory(genomes, ">z\n77 88", 8, NULL, 0));
    GIVES(lrsearch_comparison_new(genomes, NULL, &refused), LRSEARCH_NO_SHARED_GENES);
    GIVES(lrsearch_class_from_name("rare", &cls), LRSEARCH_UNKNOWN_CLASS);
    lrsearch_genomes_free(genomes);
}

static void read_formats(char **paths) {
    static const char *const texts[] = {
        "title\r\n>caf\xe9\r\nchr_1 1 2\r\n>caf\xe9\r\nchr_1 2 1",
        ">a.1\n1 2\n>a.2\n3\n>b.1\n1 2 3",
        "man 1 2 3\nape 3 2 1",
        "1 2 3\n4 5 6",
        "name,order\nman,\"x,y,z\"\nape,\"z,y,x\"",
        ">1\nE.coli.1:1-2 +\nE.alb.1:5-6 +",
        "Seq_id\tSize\tDescription\n1\t9\ta\n2\t9\tb\n---\nBlock #1\n1\t+\t1\t5\t5",
        "chr1\t5\t9\ta\t0\t+\nchr1\t1\t3\tb\t0\t.",
    };
    lrsearch_genomes_t *genomes;
    DO(lrsearch_genomes_new(&genomes));
    for (size_t index = 0; index < COUNT(texts); index++) {
        DO(lrsearch_genomes_read_memory(genomes, texts[index], strlen(texts[index]), "f", 0));
    }
    for (; *paths; paths++) DO(lrsearch_genomes_read_file(genomes, *paths, 0));
    GIVES(lrsearch_genomes_read_memory(genomes, ">a\n1 -", 6, NULL, 0), LRSEARCH_BAD_INPUT);
    GIVES(lrsearch_genomes_read_file(genomes, "no/such/file", 0), LRSEARCH_IO);
    note_genomes(genomes);
    lrsearch_genomes_free(genomes);
}

static uint64_t play(int scenario, char **paths) {
    digest = 0;
    switch (scenario) {
    case 0: search_orders(20, 1, 1); break;
    case 1: search_orders(MOST_GENES, -1, 1); break;
    case 2: search_orders(MOST_GENES, 1000, 2); break;
    case 3: search_genomes(); break;
    default: read_formats(paths);
    }
    return digest;
}

int main(int argc, char **argv) {
    long total = 0;
    CHECK(argc > 1);
    for (int scenario = 0; scenario < 5; scenario++) {
        /* This also lets the C library make what it keeps, such as a cached thread. */
        uint64_t expected = play(scenario, argv + 1);
        long kept = live, nth;
        for (stays_out = 0; stays_out < 2; stays_out++) {
            for (nth = 1; countdown <= 0; nth++, total++) {
                countdown = nth;
                CHECK(play(scenario, argv + 1) == expected);
                CHECK(live == kept);
            }
            CHECK(nth > 50);
            countdown = 0;
        }
        stays_out = 0;
    }
    printf("%ld allocations failed in turn\n", total);
    return 0;
}
