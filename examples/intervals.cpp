// Prints the genes of each maximal nested interval of some files. Usage: intervals FILE...
#include <iostream>
#include <lrsearch.hpp>

int main(int argc, char **argv) try {
    lrsearch::Genomes genomes;
    for (int index = 1; index < argc; index++) genomes.read_file(argv[index]);
    const lrsearch::Comparison comparison(genomes);
    for (lrsearch::Interval interval : comparison.intervals(LRSEARCH_MAXIMAL_NESTED)) {
        for (lrsearch::Gene gene : comparison.genes(interval)) std::cout << gene.name << ' ';
        std::cout << '\n';
    }
} catch (const lrsearch::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
