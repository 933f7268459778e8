// The C++ wrapper. Under valgrind it also shows that a throw leaks nothing. Usage: wrapper
// EXAMPLE_FILE
#undef NDEBUG
#include <cassert>

#include "lrsearch.hpp"

template <class Work> static lrsearch_status_t status_of(Work work) {
    try {
        work();
    } catch (const lrsearch::Error &error) {
        assert(std::string(error.what()) == lrsearch_last_error());
        return error.status();
    }
    return LRSEARCH_OK;
}

static void permutations() {
    lrsearch::Search search;
    assert(status_of([&] { search.count(); }) == LRSEARCH_NO_ORDERS);
    search.add({1, 2, 3, 4, 5, 6, 7});
    lrsearch::Search copy = search;
    const std::int32_t row[] = {7, 2, 1, 3, 6, 4, 5};
    search.add_matrix(row, 1, 7);
    assert(status_of([&] { search.add({1, 1, 3, 4, 5, 6, 7}); }) == LRSEARCH_REPEATED_LABEL);
    assert(search.count() == 7 && copy.count() == 21 && search.order_count() == 2);
    assert(search.count(LRSEARCH_NESTED, {3, 0}) == 3 && search.tree().size() == 12);
    copy.tighten(search.profile());
    search = std::move(copy);

    auto intervals = search.intervals(LRSEARCH_MAXIMAL_NESTED);
    const std::vector<lrsearch::Interval> found(intervals.begin(), intervals.end());
    assert(found.size() == 2 && found[1].start == 2 && found[1].len == 4);
}

static void genomes(const char *file) {
    lrsearch::Genomes set;
    set.read_file(file);
    set.read_memory(">short\ncox1 cox2");
    set.add_genome("short");
    set.add_chromosome({"x", "-y"});
    assert(set.names().size() == 7 && set.warnings().size() == 1);
    assert(status_of([&] { lrsearch::Comparison{set}; }) == LRSEARCH_NO_SHARED_GENES);

    lrsearch::Options options;
    options.genomes = {"fruit_fly", "short"};
    const lrsearch::Comparison pair(set, options);
    assert(pair.names() == options.genomes && pair.dropped().size() == 35 &&
           pair.warnings().size() == 1);
    assert(std::string(pair.genes({0, 2})[1].name) == "cox2" &&
           pair.locate({0, 2}).last_index == 2);
    assert(pair.summary().find("kept 2 genes") != std::string::npos);

    const lrsearch::Matrix matrix(set);
    assert(matrix.size() == 7 && matrix.names()[5] == "short" && matrix.at(0, 5) == 1 &&
           !matrix.at(0, 6));

    // More than one batch, left by a throw.
    options.genomes = {"human"};
    std::size_t seen = 0;
    try {
        for (auto [start, len] : lrsearch::Comparison(set, options).intervals()) {
            assert(start < 37 && len >= 2);
            if (++seen == 1000) throw seen;
        }
    } catch (std::size_t) {
    }
    assert(seen == 1000);
}

int main(int argc, char **argv) {
    assert(argc == 2);
    permutations();
    genomes(argv[1]);
}
