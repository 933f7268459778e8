/* The advice to use huge pages ends with the library's buffers. It needs Linux and glibc. */
#include <malloc.h>
#include <unistd.h>

#include "work.h"

static size_t advised_mappings(void) {
    FILE *maps = fopen("/proc/self/smaps", "r");
    char line[4096];
    size_t advised = 0;
    CHECK(maps);
    while (fgets(line, sizeof line, maps)) {
        advised += strstr(line, "VmFlags:") && strstr(line, " hg");
    }
    fclose(maps);
    return advised;
}

int main(void) {
    enum { GENES = 2000000 };
    static int32_t rows[2 * GENES];
    size_t before = advised_mappings();
    lrsearch_t *search;

    /* As in a host that has run for a while, large blocks come from the heap and stay on it. */
    CHECK(mallopt(M_MMAP_MAX, 0) && mallopt(M_TRIM_THRESHOLD, 1 << 30));
    fill_rows(rows, 2, GENES);
    OK(lrsearch_new(&search));
    OK(lrsearch_add_matrix(search, rows, 2, GENES, 2));
    if (access("/sys/kernel/mm/transparent_hugepage", F_OK) == 0) {
        CHECK(advised_mappings() > before);
    }
    lrsearch_free(search);
    search_all_orders();
    CHECK(advised_mappings() == before);
    return 0;
}
