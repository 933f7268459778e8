/* What a set has lent out stays good: through failed calls, as the set's own input, and in a
 * progress callback. A fault may show only under valgrind. It writes files to its folder. */
#include "check.h"

enum { FILES = 24, GENES = 40, ROUNDS = 6 };

static char names[FILES][32];
static const char *paths[FILES + 1];

/* File i is one genome, gi, of new genes and then the shared ones. */
static void write_files(void) {
    for (int index = 0; index < FILES; index++) {
        snprintf(names[index], sizeof names[index], "g%d.gff", index);
        FILE *file = fopen(paths[index] = names[index], "w");
        CHECK(file && fputs("##gff-version 3\n", file) >= 0);
        for (int gene = 0; gene < GENES; gene++) {
            fprintf(file, "c\t.\tCDS\t%d\t%d\t.\t+\t0\tID=id%d;gene=gene%d_%d;product=protein %d\n",
                    100 * gene + 1, 100 * gene + 90, gene, gene, gene < GENES / 2 ? index : 0, gene);
        }
        CHECK(fclose(file) == 0);
    }
    paths[FILES] = "no such file";
}

static void check_loci(const lrsearch_locus_t *loci) {
    SAME(loci[0].gene, "gene0_0");
    SAME(loci[1].name, "gene1_0");
    SAME(loci[2].id, "id2");
    SAME(loci[GENES - 1].product, "protein 39");
}

/* A set of the first file, and the text of its genes. */
static lrsearch_genomes_t *lender(lrsearch_locus_t *loci) {
    lrsearch_genomes_t *set;
    OK(lrsearch_genomes_new(&set));
    OK(lrsearch_genomes_read_file(set, paths[0], LRSEARCH_FORMAT_DETECT));
    OK(lrsearch_genomes_loci(set, 0, 0, loci, GENES));
    return set;
}

static int cancel_at_the_end(void *user, uint64_t done, uint64_t total) {
    (void)user;
    return done == total;
}

static void failed_reads(size_t threads) {
    const lrsearch_read_options_t options = {.struct_size = sizeof options, .threads = threads};
    lrsearch_locus_t first[GENES], second[GENES];
    lrsearch_genomes_t *set = lender(first);
    const char *name = lrsearch_genomes_name(set, 0);
    CHECK(lrsearch_genomes_read_files(set, paths, 3, &options, cancel_at_the_end, NULL) ==
          LRSEARCH_STOPPED);
    OK(lrsearch_genomes_loci(set, 0, 0, second, GENES));
    CHECK(lrsearch_genomes_read_files(set, paths, FILES + 1, &options, NULL, NULL) == LRSEARCH_IO);
    check_loci(first);
    check_loci(second);
    SAME(name, "g0");

    /* The names that the failed calls took are free again. */
    OK(lrsearch_genomes_read_files(set, paths + 1, FILES - 1, &options, NULL, NULL));
    SAME(lrsearch_genomes_name(set, 2), "g2");
    OK(lrsearch_genomes_loci(set, 2, 0, second, GENES));
    SAME(second[0].gene, "gene0_2");
    lrsearch_genomes_free(set);
}

/* Each call is refused only at its end: for the empty name, or for lack of coordinates. */
static void failed_additions(int is_shared) {
    static char long_name[1000];
    static int32_t numbers[2000];
    const char *genes[] = {memset(long_name, 'x', sizeof long_name - 1), ""};
    lrsearch_locus_t loci[GENES];
    lrsearch_genomes_t *set = lender(loci);
    lrsearch_comparison_t *sharer = NULL;
    if (is_shared) OK(lrsearch_comparison_new(set, NULL, &sharer));
    for (size_t at = 0; at < COUNT(numbers); at++) numbers[at] = (int32_t)at + 1;

    CHECK(lrsearch_genomes_add_chromosome(set, NULL, 1, genes, 2) == LRSEARCH_BAD_INPUT);
    CHECK(lrsearch_genomes_add_numbered_chromosome(set, NULL, 1, numbers, COUNT(numbers)) ==
          LRSEARCH_BAD_ARGUMENT);
    CHECK(lrsearch_genomes_add_annotated_chromosome(set, "", 1, 0, loci, GENES) ==
          LRSEARCH_BAD_INPUT);
    lrsearch_comparison_free(sharer);
    check_loci(loci);
    lrsearch_genomes_free(set);
}

static void own_text_as_input(void) {
    lrsearch_locus_t loci[GENES];
    lrsearch_genomes_t *set = lender(loci);
    for (size_t round = 0; round < ROUNDS; round++) {
        /* Each round compares the genes by other words of their own, which are new names. */
        for (size_t gene = 0; gene < GENES; gene++) {
            const char *words[] = {loci[gene].product, loci[gene].id, loci[gene].gene + round};
            loci[gene].gene = words[round < 2 ? round : 2];
        }
        OK(lrsearch_genomes_add_annotated_chromosome(set, loci[round].id, 1, 0, loci, GENES));
        OK(lrsearch_genomes_loci(set, 0, round + 1, loci, GENES));
        SAME(loci[GENES - 1].product, "protein 39");
        OK(lrsearch_genomes_loci(set, 0, 0, loci, GENES));
        check_loci(loci);
    }
    lrsearch_genomes_free(set);

    const char *suffixes[4 * GENES];
    set = lender(loci);
    OK(lrsearch_genomes_add_genome(set, lrsearch_genomes_name(set, 0)));
    OK(lrsearch_genomes_loci(set, 0, 0, loci, GENES));
    for (size_t at = 0; at < COUNT(suffixes); at++) suffixes[at] = loci[at / 4].gene + at % 4;
    OK(lrsearch_genomes_add_chromosome(set, loci[0].gene, 1, suffixes, COUNT(suffixes)));
    lrsearch_locus_t added[4 * GENES];
    OK(lrsearch_genomes_loci(set, 1, 0, added, COUNT(added)));
    SAME(added[COUNT(added) - 1].gene, "e39_0");
    lrsearch_genomes_free(set);
}

static int look_at_the_set(void *set, uint64_t done, uint64_t total) {
    lrsearch_locus_t loci[GENES];
    lrsearch_clusters_t *clusters;
    (void)total;
    if (done >= 2) {
        OK(lrsearch_genomes_loci(set, 0, 0, loci, GENES));
        OK(lrsearch_clusters_new(set, NULL, NULL, NULL, NULL, &clusters));
        CHECK(lrsearch_clusters_genome_count(clusters) == done);
        lrsearch_clusters_free(clusters);
        check_loci(loci);
    }
    CHECK(lrsearch_genomes_count(set) == done);
    return 0;
}

static void progress_uses_the_set(size_t threads) {
    const lrsearch_read_options_t options = {.struct_size = sizeof options, .threads = threads};
    lrsearch_genomes_t *set;
    OK(lrsearch_genomes_new(&set));
    OK(lrsearch_genomes_read_files(set, paths, FILES, &options, look_at_the_set, set));
    lrsearch_genomes_free(set);
}

int main(void) {
    write_files();
    for (size_t threads = 1; threads <= 4; threads++) {
        failed_reads(threads);
        progress_uses_the_set(threads);
    }
    failed_additions(0);
    failed_additions(1);
    own_text_as_input();
    return 0;
}
