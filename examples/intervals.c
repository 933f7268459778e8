/* Prints the maximal nested intervals of a file by name. Usage: intervals FILE */
#include <stdio.h>
#include <lrsearch.h>

static int print_interval(void *comparison, uint32_t start, uint32_t len) {
    lrsearch_location_t place = {.struct_size = sizeof place};
    if (lrsearch_comparison_locate(comparison, start, len, 0, &place)) return 1;
    printf("%s to %s: %u genes on chromosome %s\n", place.first, place.last, len, place.chromosome);
    return 0;
}

int main(int argc, char **argv) {
    lrsearch_genomes_t *genomes = NULL;
    lrsearch_comparison_t *comparison = NULL;
    const char *warning;
    int failed;
    if (argc != 2) {
        fprintf(stderr, "usage: intervals FILE\n");
        return 2;
    }
    failed = lrsearch_genomes_new(&genomes) ||
             lrsearch_genomes_read_file(genomes, argv[1], LRSEARCH_FORMAT_DETECT) ||
             lrsearch_comparison_new(genomes, NULL, &comparison) ||
             lrsearch_comparison_run(comparison, LRSEARCH_MAXIMAL_NESTED, NULL, print_interval,
                                     comparison);
    for (size_t index = 0; (warning = lrsearch_comparison_warning(comparison, index)); index++) {
        fprintf(stderr, "warning: %s\n", warning);
    }
    fprintf(stderr, "%s\n",
            failed ? lrsearch_last_error() : lrsearch_comparison_summary(comparison));
    lrsearch_comparison_free(comparison);
    lrsearch_genomes_free(genomes);
    return failed;
}
