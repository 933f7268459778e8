/* The C harness: every exported function, through the shared library. Usage: harness EXAMPLE_FILE
 */
#include "check.h"

static void test_names(void) {
    lrsearch_class_t cls, parsed;
    SAME(lrsearch_last_error(), "");
    SAME(lrsearch_version(), LRSEARCH_VERSION);
    SAME(lrsearch_status_name(LRSEARCH_OK), "ok");
    SAME(lrsearch_status_name(LRSEARCH_UNSHARED_GENES), "unshared-genes");
    SAME(lrsearch_status_name(1000), "unknown");
    SAME(lrsearch_class_name(LRSEARCH_MAXIMAL_NESTED), "maximal-nested");
    for (cls = 0; lrsearch_class_name(cls); cls++) {
        OK(lrsearch_class_from_name(lrsearch_class_name(cls), &parsed));
        CHECK(parsed == cls);
    }
    CHECK(cls == 7);
    REFUSED(lrsearch_class_from_name("rare", &parsed), LRSEARCH_UNKNOWN_CLASS, "common, nested");
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    test_names();
    test_search();
    test_genomes(argv[1]);
    test_clusters();
    test_lineages();
    test_null_pointers();
    test_threads();
    return 0;
}
