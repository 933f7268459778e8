// lrsearch for C++17: handles that free themselves, range-for over intervals, and exceptions.
// lrsearch.h has the details of each call. MIT licence.
#ifndef LRSEARCH_HPP
#define LRSEARCH_HPP

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "lrsearch.h"

namespace lrsearch {

using Interval = lrsearch_interval_t;
using Node = lrsearch_node_t;
using Pair = lrsearch_pair_t;
// The text in these three lasts as long as its Comparison.
using Gene = lrsearch_gene_t;
using Location = lrsearch_location_t;
using Dropped = lrsearch_dropped_t;

// Every failure of the library, running out of memory too.
class Error : public std::runtime_error {
public:
    explicit Error(lrsearch_status_t status)
        : std::runtime_error(lrsearch_last_error()), status_(status) {}
    lrsearch_status_t status() const noexcept { return status_; }

private:
    lrsearch_status_t status_;
};

// The sizes to select from a class; 0 is no bound.
struct Window {
    std::uint32_t min_len = 0, max_len = 0;
};

// As lrsearch_options_t. Empty or 0 is the default.
struct Options {
    std::vector<std::string> genomes;
    std::string reference, anchor;
    std::uint32_t topology = 0, unshared = LRSEARCH_UNSHARED_IGNORE;
    std::size_t threads = 0;
};

namespace detail {

inline void check(lrsearch_status_t status) {
    if (status != LRSEARCH_OK) throw Error(status);
}

struct Free {
    void operator()(lrsearch_t *handle) const noexcept { lrsearch_free(handle); }
    void operator()(lrsearch_cursor_t *handle) const noexcept { lrsearch_cursor_free(handle); }
    void operator()(lrsearch_genomes_t *handle) const noexcept { lrsearch_genomes_free(handle); }
    void operator()(lrsearch_comparison_t *handle) const noexcept {
        lrsearch_comparison_free(handle);
    }
    void operator()(lrsearch_matrix_t *handle) const noexcept { lrsearch_matrix_free(handle); }
};

template <class T> using Handle = std::unique_ptr<T, Free>;

// Calls a function whose last parameter takes a new handle.
template <class T, class Make, class... Arguments>
Handle<T> make(Make function, Arguments... arguments) {
    T *handle = nullptr;
    check(function(arguments..., &handle));
    return Handle<T>(handle);
}

// Calls a function that gives text by index until it gives NULL.
template <class Get, class T> std::vector<std::string> texts(Get get, const T *handle) {
    std::vector<std::string> all;
    while (const char *text = get(handle, all.size())) all.emplace_back(text);
    return all;
}

inline std::vector<const char *> pointers(const std::vector<std::string> &texts) {
    std::vector<const char *> all;
    for (const std::string &text : texts) all.push_back(text.c_str());
    return all;
}

inline const char *or_null(const std::string &text) {
    return text.empty() ? nullptr : text.c_str();
}

template <class Use> auto with_options(const Options &options, Use use) {
    const std::vector<const char *> genomes = pointers(options.genomes);
    lrsearch_options_t plain{};
    plain.struct_size = sizeof plain;
    plain.genomes = genomes.data();
    plain.genome_count = genomes.size();
    plain.reference = or_null(options.reference);
    plain.anchor = or_null(options.anchor);
    plain.threads = options.threads;
    plain.topology = options.topology;
    plain.unshared = options.unshared;
    return use(&plain);
}

inline lrsearch_query_t query_of(Window window) {
    lrsearch_query_t query{};
    query.struct_size = sizeof query;
    query.min_len = window.min_len;
    query.max_len = window.max_len;
    return query;
}

} // namespace detail

// A listing that can be walked once. It pulls from a cursor, so the loop's body may throw.
class Intervals {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Interval;
        using difference_type = std::ptrdiff_t;
        using pointer = const Interval *;
        using reference = const Interval &;

        iterator() = default;
        explicit iterator(Intervals *source) : source_(source) { ++*this; }
        reference operator*() const { return current_; }
        pointer operator->() const { return &current_; }
        iterator &operator++() {
            if (!source_->next(current_)) source_ = nullptr;
            return *this;
        }
        iterator operator++(int) {
            iterator before = *this;
            ++*this;
            return before;
        }
        bool operator==(const iterator &other) const { return source_ == other.source_; }
        bool operator!=(const iterator &other) const { return source_ != other.source_; }

    private:
        Intervals *source_ = nullptr;
        Interval current_{};
    };

    explicit Intervals(detail::Handle<lrsearch_cursor_t> cursor) : cursor_(std::move(cursor)) {}
    iterator begin() { return iterator(this); }
    iterator end() { return iterator(); }

private:
    bool next(Interval &out) {
        if (taken_ == filled_) {
            detail::check(lrsearch_cursor_next(cursor_.get(), batch_, std::size(batch_), &filled_));
            taken_ = 0;
            if (filled_ == 0) return false;
        }
        out = batch_[taken_++];
        return true;
    }

    detail::Handle<lrsearch_cursor_t> cursor_;
    Interval batch_[256] = {};
    std::size_t taken_ = 0, filled_ = 0;
};

namespace detail {

// What a Search and a Comparison have in common.
template <class T, auto GeneCount, auto Count, auto Cursor, auto Tree> class Searchable {
public:
    std::size_t gene_count() const noexcept { return GeneCount(get()); }

    std::uint64_t count(lrsearch_class_t cls = LRSEARCH_COMMON, Window window = {}) const {
        const lrsearch_query_t query = query_of(window);
        std::uint64_t total = 0;
        check(Count(get(), cls, &query, &total));
        return total;
    }

    Intervals intervals(lrsearch_class_t cls = LRSEARCH_COMMON, Window window = {}) const {
        const lrsearch_query_t query = query_of(window);
        return Intervals(make<lrsearch_cursor_t>(Cursor, get(), cls, &query));
    }

    std::vector<Node> tree() const {
        std::vector<Node> nodes(2 * gene_count());
        std::size_t written = 0;
        check(Tree(get(), nodes.data(), nodes.size(), &written));
        nodes.resize(written);
        return nodes;
    }

    // For calls to the C functions.
    const T *get() const noexcept { return handle_.get(); }

protected:
    explicit Searchable(Handle<T> handle) : handle_(std::move(handle)) {}
    Handle<T> handle_;
};

} // namespace detail

// Signed permutations. The first order is the reference.
class Search : public detail::Searchable<lrsearch_t, lrsearch_gene_count, lrsearch_count,
                                         lrsearch_cursor_new, lrsearch_tree> {
public:
    Search() : Searchable(detail::make<lrsearch_t>(lrsearch_new)) {}
    Search(const Search &other)
        : Searchable(detail::make<lrsearch_t>(lrsearch_clone, other.get())) {}
    Search(Search &&) noexcept = default;
    Search &operator=(Search other) noexcept {
        handle_.swap(other.handle_);
        return *this;
    }

    void add(const std::int32_t *order, std::size_t n) {
        detail::check(lrsearch_add(handle_.get(), order, n));
    }
    void add(const std::vector<std::int32_t> &order) { add(order.data(), order.size()); }
    void add_matrix(const std::int32_t *rows, std::size_t k, std::size_t n,
                    std::size_t threads = 1) {
        detail::check(lrsearch_add_matrix(handle_.get(), rows, k, n, threads));
    }
    std::uint64_t order_count() const noexcept { return lrsearch_order_count(get()); }

    std::vector<Pair> profile() const {
        std::vector<Pair> pairs(gene_count() ? gene_count() - 1 : 0);
        detail::check(lrsearch_profile(get(), pairs.data(), pairs.size()));
        return pairs;
    }
    void tighten(const std::vector<Pair> &pairs) {
        detail::check(lrsearch_tighten(handle_.get(), pairs.data(), pairs.size()));
    }
};

// Genomes, read from files or built by calls.
class Genomes {
public:
    void read_file(const std::string &path, std::uint32_t format = LRSEARCH_FORMAT_DETECT) {
        detail::check(lrsearch_genomes_read_file(handle_.get(), path.c_str(), format));
    }
    void read_memory(std::string_view data, const std::string &name = {},
                     std::uint32_t format = LRSEARCH_FORMAT_DETECT) {
        detail::check(lrsearch_genomes_read_memory(handle_.get(), data.data(), data.size(),
                                                   detail::or_null(name), format));
    }
    void add_genome(const std::string &name) {
        detail::check(lrsearch_genomes_add_genome(handle_.get(), name.c_str()));
    }
    void add_chromosome(const std::vector<std::string> &genes,
                        std::uint32_t topology = LRSEARCH_TOPOLOGY_LINEAR,
                        const std::string &name = {}) {
        detail::check(lrsearch_genomes_add_chromosome(handle_.get(), detail::or_null(name),
                                                      topology, detail::pointers(genes).data(),
                                                      genes.size()));
    }
    std::vector<std::string> names() const { return detail::texts(lrsearch_genomes_name, get()); }
    std::vector<std::string> warnings() const {
        return detail::texts(lrsearch_genomes_warning, get());
    }
    const lrsearch_genomes_t *get() const noexcept { return handle_.get(); }

private:
    detail::Handle<lrsearch_genomes_t> handle_ =
        detail::make<lrsearch_genomes_t>(lrsearch_genomes_new);
};

// Genomes reduced to the genes that each has exactly once.
class Comparison : public detail::Searchable<lrsearch_comparison_t, lrsearch_comparison_gene_count,
                                             lrsearch_comparison_count, lrsearch_comparison_cursor,
                                             lrsearch_comparison_tree> {
public:
    explicit Comparison(const Genomes &genomes, const Options &options = {})
        : Searchable(detail::with_options(options, [&](const lrsearch_options_t *plain) {
              return detail::make<lrsearch_comparison_t>(lrsearch_comparison_new, genomes.get(),
                                                         plain);
          })) {}

    std::vector<Gene> genes(Interval interval) const {
        std::vector<Gene> found(interval.len);
        detail::check(lrsearch_comparison_genes(get(), interval.start, interval.len, found.data()));
        return found;
    }
    Location locate(Interval interval, std::size_t genome = 0) const {
        Location location{};
        location.struct_size = sizeof location;
        detail::check(
            lrsearch_comparison_locate(get(), interval.start, interval.len, genome, &location));
        return location;
    }
    std::vector<Dropped> dropped() const {
        std::vector<Dropped> all(lrsearch_comparison_dropped_count(get()));
        for (std::size_t index = 0; index < all.size(); index++) {
            detail::check(lrsearch_comparison_dropped(get(), index, &all[index]));
        }
        return all;
    }
    std::vector<std::string> names() const {
        return detail::texts(lrsearch_comparison_genome_name, get());
    }
    std::vector<std::string> warnings() const {
        return detail::texts(lrsearch_comparison_warning, get());
    }
    std::string summary() const { return get() ? lrsearch_comparison_summary(get()) : ""; }
};

// Counts or distances for all pairs of genomes.
class Matrix {
public:
    explicit Matrix(const Genomes &genomes, lrsearch_class_t cls = LRSEARCH_COMMON,
                    std::uint32_t measure = LRSEARCH_MEASURE_COUNT, const Options &options = {})
        : handle_(detail::with_options(options, [&](const lrsearch_options_t *plain) {
              return detail::make<lrsearch_matrix_t>(lrsearch_matrix_new, genomes.get(), plain, cls,
                                                     measure, nullptr, nullptr);
          })) {}

    std::size_t size() const noexcept { return lrsearch_matrix_size(handle_.get()); }
    std::vector<std::string> names() const {
        return detail::texts(lrsearch_matrix_name, handle_.get());
    }
    std::vector<std::string> warnings() const {
        return detail::texts(lrsearch_matrix_warning, handle_.get());
    }

    // Empty for a pair that shares too few genes.
    std::optional<std::int64_t> at(std::size_t row, std::size_t column) const {
        if (row >= size() || column >= size()) throw std::out_of_range("lrsearch::Matrix::at");
        const std::int64_t value = lrsearch_matrix_values(handle_.get())[row * size() + column];
        return value == LRSEARCH_NA ? std::nullopt : std::optional(value);
    }

private:
    detail::Handle<lrsearch_matrix_t> handle_;
};

} // namespace lrsearch

#endif
