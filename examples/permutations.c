#include <stdio.h>
#include <lrsearch.h>

static int print(void *user, uint32_t start, uint32_t len) {
    return fprintf(user, "%u genes from position %u\n", len, start) < 0;
}

int main(void) {
    const int32_t reference[] = {1, 2, 3, 4, 5, 6, 7}, other[] = {7, -2, -1, 3, 6, 4, 5};
    lrsearch_t *search = NULL;
    int failed = lrsearch_new(&search) || lrsearch_add(search, reference, 7) ||
                 lrsearch_add(search, other, 7) ||
                 lrsearch_run(search, LRSEARCH_MAXIMAL_NESTED, NULL, print, stdout);
    if (failed) fprintf(stderr, "%s\n", lrsearch_last_error());
    lrsearch_free(search);
    return failed;
}
