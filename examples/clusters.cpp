// Prints the gene clusters that 80% of the genomes hold. Usage: clusters FILE...
#include <iostream>
#include <lrsearch.hpp>

int main(int argc, char **argv) try {
    lrsearch::Genomes genomes;
    for (int index = 1; index < argc; index++) genomes.read_file(argv[index]);
    lrsearch::ClusterOptions wanted;
    wanted.quorum_percent = 80;
    const lrsearch::Clusters clusters(genomes, wanted);
    for (const lrsearch::Cluster &cluster : clusters) {
        for (lrsearch::Gene gene : clusters.genes(cluster)) std::cout << gene.name << ' ';
        std::cout << "in " << cluster.support << " genomes\n";
    }
} catch (const lrsearch::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
