/* Prints the gene clusters that 80% of a file's genomes hold. Usage: clusters FILE */
#include <stdio.h>
#include <stdlib.h>
#include <lrsearch.h>

static int print(void *clusters, const lrsearch_cluster_t *cluster) {
    lrsearch_gene_t *genes = malloc(cluster->len * sizeof *genes);
    int failed = lrsearch_clusters_genes(clusters, cluster->index, 0, genes, cluster->len);
    for (size_t i = 0; !failed && i < cluster->len; i++) printf("%s ", genes[i].name);
    printf("in %zu genomes\n", cluster->support);
    free(genes);
    return failed;
}

int main(int argc, char **argv) {
    lrsearch_cluster_options_t wanted = {.struct_size = sizeof wanted, .quorum_percent = 80};
    lrsearch_genomes_t *genomes = NULL;
    lrsearch_clusters_t *clusters = NULL;
    int failed = lrsearch_genomes_new(&genomes) ||
                 lrsearch_genomes_read_file(genomes, argc > 1 ? argv[1] : NULL, 0) ||
                 lrsearch_clusters_new(genomes, NULL, &wanted, NULL, NULL, &clusters) ||
                 lrsearch_clusters_run(clusters, print, clusters);
    fprintf(stderr, "%s\n", failed ? lrsearch_last_error() : lrsearch_clusters_summary(clusters));
    lrsearch_clusters_free(clusters);
    lrsearch_genomes_free(genomes);
    return failed;
}
