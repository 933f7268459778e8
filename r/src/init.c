/* Registers the routines. R knows r_count as c_count. */
#include "glue.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* Compilers take void (*)(void) as a cast that is meant. */
#define ROUTINE(name, arguments) {#name, (DL_FUNC)(void (*)(void))r_##name, arguments}

static const R_CallMethodDef ROUTINES[] = {
    ROUTINE(bed, 2),
    ROUTINE(classes, 0),
    ROUTINE(cluster_cells, 4),
    ROUTINE(cluster_tsv, 4),
    ROUTINE(count, 2),
    ROUTINE(describe_clusters, 2),
    ROUTINE(find_clusters, 3),
    ROUTINE(genes, 2),
    ROUTINE(genome_sizes, 1),
    ROUTINE(intervals, 3),
    ROUTINE(locate_intervals, 2),
    ROUTINE(matrix_values, 1),
    ROUTINE(members, 3),
    ROUTINE(name_intervals, 3),
    ROUTINE(names, 1),
    ROUTINE(new_comparison, 2),
    ROUTINE(new_groups, 3),
    ROUTINE(new_matrix, 3),
    ROUTINE(new_search, 2),
    ROUTINE(newick, 1),
    ROUTINE(page, 2),
    ROUTINE(protein_fasta, 1),
    ROUTINE(read_genomes, 2),
    ROUTINE(read_groups, 3),
    ROUTINE(release, 1),
    ROUTINE(warnings, 1),
    {NULL, NULL, 0},
};

attribute_visible void R_init_lrsearch(DllInfo *library) {
    R_registerRoutines(library, NULL, ROUTINES, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
    R_forceSymbols(library, TRUE);
}
