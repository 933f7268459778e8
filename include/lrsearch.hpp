// lrsearch for C++17: handles that free themselves, range-for over intervals, and exceptions.
// lrsearch.h has the details of each call. MIT licence.
#ifndef LRSEARCH_HPP
#define LRSEARCH_HPP

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lrsearch.h"

namespace lrsearch {

using Interval = lrsearch_interval_t;
using Node = lrsearch_node_t;
using Pair = lrsearch_pair_t;
using Cluster = lrsearch_cluster_t;
using Arrangement = lrsearch_arrangement_t;
// The text in these lasts until the object that gave it changes or goes.
using Gene = lrsearch_gene_t;
using Location = lrsearch_location_t;
using Dropped = lrsearch_dropped_t;
using Member = lrsearch_member_t;
using Place = lrsearch_place_t;
using Locus = lrsearch_locus_t;
using Protein = lrsearch_protein_t;
using Chromosome = lrsearch_chromosome_t;

// Hears the work done and its total. To cancel the call, throw: the exception reaches its caller.
using Progress = std::function<void(std::uint64_t done, std::uint64_t total)>;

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

// As lrsearch_cluster_options_t. 0 is the default.
struct ClusterOptions {
    std::size_t quorum = 0;
    double quorum_percent = 0;
    Window window;
    std::uint32_t max_copies = 0;
    bool same_strand = false, redundant = false;
    bool any_quorum = false;
    // A number of genes, or LRSEARCH_UNBOUNDED.
    std::optional<std::uint32_t> max_gap{};
};

// Where a genome nearly holds a cluster, as lrsearch_chain_t. Its text belongs to the Clusters.
struct Chain {
    std::size_t genome;
    const char *chromosome;
    std::vector<Member> members;
    std::vector<std::string> missing;
    std::size_t skipped;
    std::uint64_t start, end;
    bool has_bases;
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
    void operator()(lrsearch_families_t *handle) const noexcept { lrsearch_families_free(handle); }
    void operator()(lrsearch_clusters_t *handle) const noexcept { lrsearch_clusters_free(handle); }
    void operator()(lrsearch_chains_t *handle) const noexcept { lrsearch_chains_free(handle); }
    void operator()(lrsearch_groups_t *handle) const noexcept { lrsearch_groups_free(handle); }
    void operator()(lrsearch_document_t *handle) const noexcept { lrsearch_document_free(handle); }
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

// Calls a function that gives a document.
template <class Make, class... Arguments>
std::string document(Make function, Arguments... arguments) {
    const auto made = make<lrsearch_document_t>(function, arguments...);
    return {lrsearch_document_text(made.get()), lrsearch_document_size(made.get())};
}

// Calls a function whose last parameter takes a struct that starts with its size.
template <class T, class Get, class... Arguments> T sized(Get get, Arguments... arguments) {
    T out{};
    out.struct_size = sizeof out;
    check(get(arguments..., &out));
    return out;
}

// Calls a function whose last parameters take an array and its capacity.
template <class T, class Get, class... Arguments>
std::vector<T> filled(std::size_t count, Get get, Arguments... arguments) {
    std::vector<T> all(count);
    check(get(arguments..., all.data(), count));
    return all;
}

template <class Get, class T>
std::vector<Dropped> dropped(std::size_t count, Get get, const T *handle) {
    std::vector<Dropped> all(count);
    for (std::size_t index = 0; index < count; index++) check(get(handle, index, &all[index]));
    return all;
}

// Lends `use` a C callback and its user pointer. A throw from `progress` must not pass through the
// library, so it cancels the call and is thrown again afterwards.
template <class Use> auto with_progress(const Progress &progress, Use use) {
    struct State {
        const Progress &progress;
        std::exception_ptr thrown;
    } state{progress, nullptr};
    const lrsearch_progress_t hear = [](void *user, std::uint64_t done, std::uint64_t total) {
        State &heard = *static_cast<State *>(user);
        try {
            if (!heard.thrown) heard.progress(done, total);
        } catch (...) {
            heard.thrown = std::current_exception();
        }
        return heard.thrown ? 1 : 0;
    };
    try {
        return use(progress ? hear : nullptr, static_cast<void *>(&state));
    } catch (const Error &) {
        if (state.thrown) std::rethrow_exception(state.thrown);
        throw;
    }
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

// A table that says which genes are one family.
class Families {
public:
    // format is a value of enum lrsearch_family_format.
    static Families read_file_as(const std::string &path, std::uint32_t format) {
        return Families(detail::make<lrsearch_families_t>(
            lrsearch_families_read_file_as, path.c_str(), format));
    }
    static Families read_memory_as(std::string_view data, const std::string &name,
                                   std::uint32_t format) {
        return Families(detail::make<lrsearch_families_t>(lrsearch_families_read_memory_as,
                                                          data.data(), data.size(),
                                                          detail::or_null(name), format));
    }
    static Families read_file(const std::string &path) {
        return read_file_as(path, LRSEARCH_FAMILY_FORMAT_DETECT);
    }
    static Families read_memory(std::string_view data, const std::string &name = {}) {
        return read_memory_as(data, name, LRSEARCH_FAMILY_FORMAT_DETECT);
    }
    const lrsearch_families_t *get() const noexcept { return handle_.get(); }

private:
    explicit Families(detail::Handle<lrsearch_families_t> handle) : handle_(std::move(handle)) {}
    detail::Handle<lrsearch_families_t> handle_;
};

// As lrsearch_read_options_t. Empty or 0 is the default.
struct ReadOptions {
    const Families *families = nullptr;
    std::string columns;
    std::uint32_t format = 0, genome_per = 0, names = 0;
    bool chromosome_per_line = false;
    std::size_t threads = 0;
    std::string gene_attribute{};
    bool proteins = false;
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
    void read_files(const std::vector<std::string> &paths, const ReadOptions &options = {},
                    const Progress &progress = {}) {
        const lrsearch_read_options_t plain = plain_of(options);
        detail::with_progress(progress, [&](lrsearch_progress_t hear, void *user) {
            detail::check(lrsearch_genomes_read_files(handle_.get(), detail::pointers(paths).data(),
                                                      paths.size(), &plain, hear, user));
        });
    }
    void read_memory_with(std::string_view data, const std::string &name,
                          const ReadOptions &options) {
        const lrsearch_read_options_t plain = plain_of(options);
        detail::check(lrsearch_genomes_read_memory_with(handle_.get(), data.data(), data.size(),
                                                        detail::or_null(name), &plain));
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
    void add_annotated_chromosome(const std::vector<Locus> &loci,
                                  std::uint32_t topology = LRSEARCH_TOPOLOGY_LINEAR,
                                  const std::string &name = {}, std::uint64_t bases = 0) {
        detail::check(lrsearch_genomes_add_annotated_chromosome(
            handle_.get(), detail::or_null(name), topology, bases, loci.data(), loci.size()));
    }
    std::vector<Chromosome> chromosomes(std::size_t genome) const {
        std::vector<Chromosome> all;
        while (all.size() < lrsearch_genomes_chromosome_count(get(), genome))
            all.push_back(chromosome_at(genome, all.size()));
        return all;
    }
    std::vector<Locus> loci(std::size_t genome, std::size_t chromosome) const {
        return detail::filled<Locus>(chromosome_at(genome, chromosome).gene_count,
                                     lrsearch_genomes_loci, get(), genome, chromosome);
    }
    std::vector<Protein> proteins(std::size_t genome, std::size_t chromosome) const {
        return detail::filled<Protein>(chromosome_at(genome, chromosome).gene_count,
                                       lrsearch_genomes_proteins, get(), genome, chromosome);
    }
    std::string protein_fasta() const {
        return detail::document(lrsearch_genomes_protein_fasta, get());
    }
    std::vector<std::string> names() const { return detail::texts(lrsearch_genomes_name, get()); }
    std::vector<std::string> warnings() const {
        return detail::texts(lrsearch_genomes_warning, get());
    }
    const lrsearch_genomes_t *get() const noexcept { return handle_.get(); }

private:
    Chromosome chromosome_at(std::size_t genome, std::size_t index) const {
        return detail::sized<Chromosome>(lrsearch_genomes_chromosome, get(), genome, index);
    }
    static lrsearch_read_options_t plain_of(const ReadOptions &options) {
        lrsearch_read_options_t plain{};
        plain.struct_size = sizeof plain;
        plain.families = options.families ? options.families->get() : nullptr;
        plain.columns = detail::or_null(options.columns);
        plain.threads = options.threads;
        plain.format = options.format;
        plain.genome_per = options.genome_per;
        plain.names = options.names;
        plain.chromosome_per_line = options.chromosome_per_line;
        plain.gene_attribute = detail::or_null(options.gene_attribute);
        plain.proteins = options.proteins;
        return plain;
    }

    detail::Handle<lrsearch_genomes_t> handle_ =
        detail::make<lrsearch_genomes_t>(lrsearch_genomes_new);
};

// The group, such as a phylum or a host, of each genome of a Clusters, which makes it.
class Groups {
public:
    std::vector<std::string> names() const { return detail::texts(lrsearch_groups_name, get()); }
    // The name of a genome's group, which is empty if it is in none.
    std::string of(std::size_t genome) const {
        const char *name = lrsearch_groups_of(get(), genome);
        return name ? name : "";
    }
    std::vector<std::string> warnings() const {
        return detail::texts(lrsearch_groups_warning, get());
    }
    const lrsearch_groups_t *get() const noexcept { return handle_.get(); }

private:
    friend class Clusters;
    template <class Make, class... Arguments>
    Groups(Make function, const lrsearch_clusters_t *clusters, Arguments... arguments)
        : handle_(detail::make<lrsearch_groups_t>(function, clusters, arguments...)) {}
    detail::Handle<lrsearch_groups_t> handle_;
};

// The gene clusters that a quorum of genomes holds, best first. A Cluster from here names one.
class Clusters {
public:
    explicit Clusters(const Genomes &genomes, const ClusterOptions &wanted = {},
                      const Options &options = {}, const Progress &progress = {}) {
        lrsearch_cluster_options_t asked{};
        asked.struct_size = sizeof asked;
        asked.quorum = wanted.quorum;
        asked.quorum_percent = wanted.quorum_percent;
        asked.min_len = wanted.window.min_len;
        asked.max_len = wanted.window.max_len;
        asked.max_copies = wanted.max_copies;
        asked.any_quorum = wanted.any_quorum;
        asked.has_max_gap = wanted.max_gap.has_value();
        asked.max_gap = wanted.max_gap.value_or(0);
        if (wanted.same_strand) asked.flags |= LRSEARCH_CLUSTERS_SAME_STRAND;
        if (wanted.redundant) asked.flags |= LRSEARCH_CLUSTERS_REDUNDANT;
        handle_ = detail::with_options(options, [&](const lrsearch_options_t *plain) {
            return detail::with_progress(progress, [&](lrsearch_progress_t hear, void *user) {
                return detail::make<lrsearch_clusters_t>(lrsearch_clusters_new, genomes.get(),
                                                         plain, &asked, hear, user);
            });
        });
        for (std::size_t index = 0; index < lrsearch_clusters_count(get()); index++) {
            clusters_.push_back(detail::sized<Cluster>(lrsearch_clusters_get, get(), index));
        }
    }

    std::size_t size() const noexcept { return clusters_.size(); }
    const Cluster &operator[](std::size_t index) const { return clusters_.at(index); }
    std::vector<Cluster>::const_iterator begin() const noexcept { return clusters_.begin(); }
    std::vector<Cluster>::const_iterator end() const noexcept { return clusters_.end(); }

    Arrangement arrangement(const Cluster &cluster, std::size_t index) const {
        return detail::sized<Arrangement>(lrsearch_clusters_arrangement, get(), cluster.index,
                                          index);
    }
    // The genes of an arrangement; by default the commonest.
    std::vector<Gene> genes(const Cluster &cluster, std::size_t index = 0) const {
        return detail::filled<Gene>(arrangement(cluster, index).len, lrsearch_clusters_genes, get(),
                                    cluster.index, index);
    }
    std::vector<std::size_t> holders(const Cluster &cluster) const {
        return detail::filled<std::size_t>(cluster.support, lrsearch_clusters_holders, get(),
                                           cluster.index);
    }
    Place place(const Cluster &cluster, std::size_t index) const {
        return detail::sized<Place>(lrsearch_clusters_place, get(), cluster.index, index);
    }
    // The genes of a place.
    std::vector<Member> members(const Cluster &cluster, std::size_t index) const {
        return detail::filled<Member>(place(cluster, index).len, lrsearch_clusters_members, get(),
                                      cluster.index, index);
    }
    // A value of enum lrsearch_standing.
    std::uint32_t standing(const Cluster &cluster, std::size_t genome) const {
        std::uint32_t out = 0;
        detail::check(lrsearch_clusters_standing(get(), cluster.index, genome, &out));
        return out;
    }
    std::vector<std::string> missing(const Cluster &cluster, std::size_t genome) const {
        std::vector<const char *> found(cluster.size);
        std::size_t written = 0;
        detail::check(lrsearch_clusters_missing(get(), cluster.index, genome, found.data(),
                                                found.size(), &written));
        return std::vector<std::string>(found.data(), found.data() + written);
    }
    std::vector<Chain> chains(const Cluster &cluster) const {
        const auto found =
            detail::make<lrsearch_chains_t>(lrsearch_clusters_chains, get(), cluster.index);
        std::vector<Chain> all;
        while (all.size() < lrsearch_chains_count(found.get())) {
            const auto chain =
                detail::sized<lrsearch_chain_t>(lrsearch_chains_get, found.get(), all.size());
            all.push_back({chain.genome, chain.chromosome,
                           std::vector<Member>(chain.members, chain.members + chain.len),
                           std::vector<std::string>(chain.missing,
                                                    chain.missing + chain.missing_count),
                           chain.skipped, chain.start, chain.end, chain.has_bases != 0});
        }
        return all;
    }

    // The lineage of each genome, from 0.
    std::vector<std::size_t> lineages() const {
        return detail::filled<std::size_t>(lrsearch_clusters_genome_count(get()),
                                           lrsearch_clusters_lineages, get());
    }
    // Each pair has the name of a genome, and that of its group.
    Groups groups(const std::vector<std::pair<std::string, std::string>> &pairs) const {
        std::vector<const char *> genomes, their_groups;
        for (const auto &[genome, group] : pairs) {
            genomes.push_back(genome.c_str());
            their_groups.push_back(group.c_str());
        }
        return Groups(lrsearch_groups_new, get(), genomes.data(), their_groups.data(), pairs.size());
    }
    Groups read_groups_file(const std::string &path, const std::string &column = {}) const {
        return Groups(lrsearch_groups_read_file, get(), path.c_str(), detail::or_null(column));
    }
    Groups read_groups_memory(std::string_view data, const std::string &name = {},
                              const std::string &column = {}) const {
        return Groups(lrsearch_groups_read_memory, get(), data.data(), data.size(),
                      detail::or_null(name), detail::or_null(column));
    }

    bool has_scores() const noexcept { return lrsearch_clusters_has_scores(get()) != 0; }
    std::uint32_t max_gap() const noexcept { return lrsearch_clusters_max_gap(get()); }
    std::size_t quorum() const noexcept { return lrsearch_clusters_quorum(get()); }
    std::size_t lower_quorum() const noexcept { return lrsearch_clusters_lower_quorum(get()); }
    std::vector<Dropped> dropped() const {
        return detail::dropped(lrsearch_clusters_dropped_count(get()), lrsearch_clusters_dropped,
                               get());
    }
    std::vector<std::string> names() const {
        return detail::texts(lrsearch_clusters_genome_name, get());
    }
    std::vector<std::string> warnings() const {
        return detail::texts(lrsearch_clusters_warning, get());
    }
    std::string summary() const { return get() ? lrsearch_clusters_summary(get()) : ""; }
    std::string html() const { return detail::document(lrsearch_clusters_html, get()); }
    std::string html_with_groups(const Groups &groups) const {
        return detail::document(lrsearch_clusters_html_with_groups, get(), groups.get());
    }
    // which is a value of enum lrsearch_cluster_table, and flags has those named LRSEARCH_WRITE_.
    std::string table(std::uint32_t which = LRSEARCH_CLUSTER_TABLE_CLUSTERS,
                      std::uint32_t flags = 0, const Groups *groups = nullptr) const {
        return detail::document(lrsearch_clusters_table, get(), groups ? groups->get() : nullptr,
                                which, flags);
    }
    std::string bed(std::uint32_t flags = 0) const {
        return detail::document(lrsearch_clusters_bed, get(), flags);
    }
    std::string newick() const { return detail::document(lrsearch_clusters_newick, get()); }
    const lrsearch_clusters_t *get() const noexcept { return handle_.get(); }

private:
    detail::Handle<lrsearch_clusters_t> handle_;
    std::vector<Cluster> clusters_;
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
        return detail::sized<Location>(lrsearch_comparison_locate, get(), interval.start,
                                       interval.len, genome);
    }
    std::vector<Member> members(Interval interval, std::size_t genome = 0) const {
        std::vector<Member> found(interval.len);
        detail::check(
            lrsearch_comparison_members(get(), interval.start, interval.len, genome, found.data()));
        return found;
    }
    std::vector<Dropped> dropped() const {
        return detail::dropped(lrsearch_comparison_dropped_count(get()),
                               lrsearch_comparison_dropped, get());
    }
    std::vector<std::string> names() const {
        return detail::texts(lrsearch_comparison_genome_name, get());
    }
    std::vector<std::string> warnings() const {
        return detail::texts(lrsearch_comparison_warning, get());
    }
    std::string summary() const { return get() ? lrsearch_comparison_summary(get()) : ""; }
    std::string svg() const { return detail::document(lrsearch_comparison_svg, get()); }
    std::string newick() const { return detail::document(lrsearch_comparison_newick, get()); }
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

    std::string phylip() const { return detail::document(lrsearch_matrix_phylip, handle_.get()); }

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
