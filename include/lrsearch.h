/*
 * lrsearch: the stretches of genes that stay together in K genomes. It finds clusters, with
 * genes missing or doubled, and in linear time seven classes of common intervals.
 * After I. Rusu, "MinMax-Profiles: A Unifying View of Common Intervals, Nested Common
 * Intervals and Conserved Intervals of K Permutations". MIT licence.
 *
 * Where to start
 *   With permutations:  lrsearch_new, lrsearch_add for each order, then lrsearch_run or
 *                       lrsearch_count.
 *   With genome files:  lrsearch_genomes_new and lrsearch_genomes_read_file. Then
 *                       lrsearch_clusters_new and lrsearch_clusters_run, for the clusters that
 *                       a quorum of genomes holds, or any quorum; or lrsearch_comparison_new and
 *                       lrsearch_comparison_run, for a class of intervals of all of them.
 *   Types come first below, then the functions by topic.
 *
 * Failure
 *   A call that can fail returns a status, and lrsearch_last_error says where and why. A
 *   failed call writes no output and leaves its handles as they were, also when memory runs
 *   out. The library never prints, exits or aborts. Orders, positions and indices count from
 *   0, in messages too; lines of files count from 1.
 *
 * Pointers
 *   NULL is refused wherever it is not given a meaning; a function that returns no status
 *   gives 0 or NULL for it. An array of length 0 may be NULL. No pointer is kept after a call.
 *   Each handle is freed by its own _free function, which accepts NULL. Handles do not depend
 *   on each other: free them in any order. Text is UTF-8 with a NUL after it. Returned text
 *   belongs to its handle, and lasts until a call has changed or freed that. So it outlives
 *   a failed call, and may be given to the call that changes its handle.
 *
 * Threads
 *   Calls that take a const handle may run on many threads at once. Any other call needs its
 *   handle to itself. Threads are started only when asked for, and end before the call does.
 *   A call needs at most 24 kB of stack beyond what your callback uses, so a thread stack of
 *   32 kB is enough. No call is a cancellation point: pthread_cancel takes effect after it
 *   returns, even if it is waiting on a pipe or is in your callback. Do not call with
 *   asynchronous cancellation enabled.
 *
 * Callbacks
 *   They run on the calling thread, and may use the handle as const. They must return: no
 *   throw and no longjmp. Where that is hard to promise, use a cursor or an index.
 *
 * Stability
 *   Later releases only add. Set struct_size to the sizeof its struct, and zero the fields
 *   that you do not use. Structs without a struct_size never change.
 *
 * Generated from the Rust source by cbindgen.
 */

#ifndef LRSEARCH_H
#define LRSEARCH_H

#include <stddef.h>
#include <stdint.h>

#define LRSEARCH_VERSION "0.3.0"

/* The most genes that an order may have. */
#define LRSEARCH_MAX_GENES 1073741824

/* As lrsearch_pair_t.high: no interval holds both genes of the pair. */
#define LRSEARCH_CUT 4294967295

/* In lrsearch_pair_t.flags: no conserved interval starts at the pair's first gene. */
#define LRSEARCH_NO_OPEN 1

/* In lrsearch_pair_t.flags: no conserved interval ends at the pair's second gene. */
#define LRSEARCH_NO_CLOSE 2

/* In lrsearch_pair_t.flags: some order gives the two genes different signs. */
#define LRSEARCH_MIXED_SIGNS 4

/* As lrsearch_node_t.parent: the node is a root. */
#define LRSEARCH_NO_PARENT 4294967295

/* In a matrix: the pair has no entry. */
#define LRSEARCH_NA -1

/* In lrsearch_cluster_options_t.flags: the genes of a stretch lie on one strand. */
#define LRSEARCH_CLUSTERS_SAME_STRAND 1

/* In lrsearch_cluster_options_t.flags: the redundant clusters are listed too, after the others. */
#define LRSEARCH_CLUSTERS_REDUNDANT 2

/* As a max_gap: a stretch may pass over any number of dropped genes. */
#define LRSEARCH_UNBOUNDED 4294967295

/* For lrsearch_clusters_table and lrsearch_clusters_bed: near genomes are written too. */
#define LRSEARCH_WRITE_NEAR 1

/* For lrsearch_clusters_table: JSON, with an object for each row, in place of TSV. */
#define LRSEARCH_WRITE_JSON 2

/* What became of a call. Later releases may add values. */
typedef enum lrsearch_status {
    /* Success. */
    LRSEARCH_OK = 0,
    /* The callback asked to stop. This is not an error. */
    LRSEARCH_STOPPED = 1,
    /* Memory ran out. Every handle is as it was. */
    LRSEARCH_OUT_OF_MEMORY = 2,
    /* A bug in the library, caught before it reached the caller. */
    LRSEARCH_INTERNAL = 3,
    /* A pointer that is required is NULL. */
    LRSEARCH_NULL_POINTER = 4,
    /* An order has no genes. */
    LRSEARCH_EMPTY_ORDER = 5,
    /* An order or a buffer does not have the length that the handle needs. */
    LRSEARCH_WRONG_LENGTH = 6,
    /* An order holds a label twice, whatever the signs. */
    LRSEARCH_REPEATED_LABEL = 7,
    /* An order holds a label that the reference lacks. */
    LRSEARCH_UNKNOWN_LABEL = 8,
    /* A label is INT32_MIN, which has no opposite. */
    LRSEARCH_INVALID_LABEL = 9,
    /* The value is none of the seven classes. */
    LRSEARCH_UNKNOWN_CLASS = 10,
    /* A struct_size does not fit its struct. */
    LRSEARCH_BAD_STRUCT_SIZE = 11,
    /* min_len is above max_len. */
    LRSEARCH_BAD_WINDOW = 12,
    /* No order or genome has been added yet. */
    LRSEARCH_NO_ORDERS = 13,
    /* The input is past a stated limit. */
    LRSEARCH_TOO_LARGE = 14,
    /* A profile has an impossible bound or an unknown flag. */
    LRSEARCH_BAD_PROFILE = 15,
    /* An option or an index is out of range. */
    LRSEARCH_BAD_ARGUMENT = 16,
    /* A file could not be read. */
    LRSEARCH_IO = 17,
    /* A file, a genome or a name is malformed. */
    LRSEARCH_BAD_INPUT = 18,
    /* No genome or gene has the given name. */
    LRSEARCH_UNKNOWN_NAME = 19,
    /* The genomes share fewer than two genes. */
    LRSEARCH_NO_SHARED_GENES = 20,
    /* A gene is missing or doubled, and the options forbid that. */
    LRSEARCH_UNSHARED_GENES = 21
} lrsearch_status;

/* The seven classes of intervals. An interval has at least two genes. */
typedef enum lrsearch_class {
    /* A set of genes that is contiguous in every order. */
    LRSEARCH_COMMON = 0,
    /* Common, and of size 2 or containing a nested interval one smaller. */
    LRSEARCH_NESTED = 1,
    /* Common, and reading `a ... b` or `-b ... -a` in every order. */
    LRSEARCH_CONSERVED = 2,
    /* Common, and not the union of a chain of smaller, overlapping common intervals. */
    LRSEARCH_IRREDUCIBLE_COMMON = 3,
    /* Common, and within each order its genes have one sign. */
    LRSEARCH_SAME_SIGN = 4,
    /* Nested, and inside no nested interval one larger. */
    LRSEARCH_MAXIMAL_NESTED = 5,
    /* Conserved, and not the union of a chain of smaller, overlapping conserved intervals. */
    LRSEARCH_IRREDUCIBLE_CONSERVED = 6
} lrsearch_class;

/* How a node's children hold together. */
typedef enum lrsearch_node_kind {
    /* A single gene. */
    LRSEARCH_NODE_KIND_LEAF = 0,
    /* Every run of consecutive children is a common interval. */
    LRSEARCH_NODE_KIND_LINEAR = 1,
    /* Not linear: the orders shuffle the children. */
    LRSEARCH_NODE_KIND_PRIME = 2
} lrsearch_node_kind;

/* Whether a chromosome's two ends are joined. */
typedef enum lrsearch_topology {
    /* It has two ends. */
    LRSEARCH_TOPOLOGY_LINEAR = 1,
    /* Its last gene is followed by its first. */
    LRSEARCH_TOPOLOGY_CIRCULAR = 2
} lrsearch_topology;

/* What becomes of a gene that does not occur exactly once in every genome. */
typedef enum lrsearch_unshared {
    /* It is passed over, so its neighbours become adjacent. */
    LRSEARCH_UNSHARED_IGNORE = 0,
    /* It is dropped, and no interval runs across it. */
    LRSEARCH_UNSHARED_BREAK = 1,
    /* The comparison is refused. */
    LRSEARCH_UNSHARED_ERROR = 2
} lrsearch_unshared;

/* The formats that genomes are read from. Any of them may be gzipped. */
typedef enum lrsearch_format {
    /* Tell from the content. */
    LRSEARCH_FORMAT_DETECT = 0,
    /* `>name` lines, each followed by genes: GRIMM, MGR, UniMoG, CREx, MITOS and their kin. */
    LRSEARCH_FORMAT_GENE_ORDERS = 1,
    /* No headers, and one genome a line. */
    LRSEARCH_FORMAT_LINES = 2,
    /* No headers, and one genome in all, named after the file. */
    LRSEARCH_FORMAT_SINGLE = 3,
    /* CSV or TSV, with a column of names and a column of gene orders. */
    LRSEARCH_FORMAT_TABLE = 4,
    /* inferCARs blocks. */
    LRSEARCH_FORMAT_INFERCARS = 5,
    /* The blocks_coords.txt of Sibelia and maf2synteny. */
    LRSEARCH_FORMAT_SIBELIA = 6,
    /* BED with four or more columns: one genome, named after the file. */
    LRSEARCH_FORMAT_BED = 7,
    /* Any table with one gene a row: BUSCO, MCScanX, NCBI's feature table, or one with a heading. */
    LRSEARCH_FORMAT_GENE_TABLE = 8,
    /* GenBank records. */
    LRSEARCH_FORMAT_GENBANK = 9,
    /* EMBL records. */
    LRSEARCH_FORMAT_EMBL = 10,
    /* GFF3. */
    LRSEARCH_FORMAT_GFF = 11,
    /* GTF. */
    LRSEARCH_FORMAT_GTF = 12,
    /* The protein FASTA of Prodigal, whose headers have the places and strands. */
    LRSEARCH_FORMAT_PRODIGAL = 13
} lrsearch_format;

/* The formats that family tables are read from. Any of them may be gzipped. */
typedef enum lrsearch_family_format {
    /* Tell from the content. */
    LRSEARCH_FAMILY_FORMAT_DETECT = 0,
    /* What `lrsearch families` writes: a row for each gene, under the heading `family genome id`. */
    LRSEARCH_FAMILY_FORMAT_LRSEARCH = 1,
    /* A heading names the columns: OrthoFinder, Roary, Panaroo, PIRATE, Proteinortho. */
    LRSEARCH_FAMILY_FORMAT_HEADED = 2,
    /* No heading; each row is a family, and then ids: MMseqs2, DIAMOND, PPanGGOLiN, MCL, OrthoMCL. */
    LRSEARCH_FAMILY_FORMAT_FAMILY_FIRST = 3,
    /* No heading; each row is an id, and then its family. */
    LRSEARCH_FAMILY_FORMAT_ID_FIRST = 4,
    /* CD-HIT's .clstr. */
    LRSEARCH_FAMILY_FORMAT_CD_HIT = 5,
    /* eggNOG-mapper's .emapper.annotations. */
    LRSEARCH_FAMILY_FORMAT_EGGNOG = 6
} lrsearch_family_format;

/* What makes one genome, in a file of several records. */
typedef enum lrsearch_genome_per {
    /* Tell from the records' genes. */
    LRSEARCH_GENOME_PER_DETECT = 0,
    /* The file is one genome, and its records are chromosomes. */
    LRSEARCH_GENOME_PER_FILE = 1,
    /* Each record is a genome. */
    LRSEARCH_GENOME_PER_RECORD = 2
} lrsearch_genome_per;

/* Which genes get the standard names of organelle genes, such as cox1 for COI. */
typedef enum lrsearch_naming {
    /* Those of organelle annotations. */
    LRSEARCH_NAMING_DETECT = 0,
    /* Those of any input. */
    LRSEARCH_NAMING_STANDARD = 1,
    /* None. */
    LRSEARCH_NAMING_AS_WRITTEN = 2
} lrsearch_naming;

/* What the entries of a matrix are. N(A, B) is the number of intervals of genomes A and B. */
typedef enum lrsearch_measure {
    /* N(A, B). */
    LRSEARCH_MEASURE_COUNT = 0,
    /*
     * N(A, A) + N(B, B) - 2 N(A, B), all on the genes that A and B share. Only for common,
     * conserved and same-sign intervals.
     */
    LRSEARCH_MEASURE_DISTANCE = 1
} lrsearch_measure;

/* Whether a genome holds a cluster, or else why not. */
typedef enum lrsearch_standing {
    /* Some stretch has exactly the cluster's genes. */
    LRSEARCH_STANDING_HOLDS = 0,
    /* It lacks one of the genes. */
    LRSEARCH_STANDING_MISSING = 1,
    /* It has all the genes, but they lie apart. */
    LRSEARCH_STANDING_APART = 2
} lrsearch_standing;

/* A table about a list of clusters. Later releases may add columns at the right. */
typedef enum lrsearch_cluster_table {
    /*
     * A row for each cluster: cluster size support arrangements redundant genes. If the input
     * describes its genes, then example ids names products: a genome with the commonest
     * arrangement, and its genes there. Then skipped near, and with every quorum at once lineages
     * score.
     */
    LRSEARCH_CLUSTER_TABLE_CLUSTERS = 0,
    /*
     * A row for each place: cluster genome chromosome first last start end genes ids names products
     * arrangement direction skipped. Genes come as the genome is written. With near genomes, a
     * cluster's chains follow its places, and the columns near and missing say which row is a chain
     * and what it lacks. With groups, the last column is group.
     */
    LRSEARCH_CLUSTER_TABLE_PLACES = 1,
    /*
     * A row for each cluster: cluster, then 0 or 1 for each genome; or a near genome's share of the
     * genes, at most 0.99. With groups: the number of holders in each group, and with near genomes
     * then their number in each, under the group's name and _near.
     */
    LRSEARCH_CLUSTER_TABLE_PRESENCE = 2,
    /* A row for each genome: genome lineage, and with groups also group. Lineages count from 1. */
    LRSEARCH_CLUSTER_TABLE_LINEAGES = 3
} lrsearch_cluster_table;

/* The gene clusters that a quorum of genomes holds, best first. */
typedef struct lrsearch_clusters_t lrsearch_clusters_t;

/* Genomes reduced to the genes that each has exactly once, ready to be searched. */
typedef struct lrsearch_comparison_t lrsearch_comparison_t;

/* Genomes, as read from files or built by calls. */
typedef struct lrsearch_genomes_t lrsearch_genomes_t;

/*
 * A listing in progress, by ascending start and then ascending length. It owns what it needs,
 * which is O(n) memory however many intervals there are.
 */
typedef struct lrsearch_cursor_t lrsearch_cursor_t;

/* A symmetric table with a row and a column for each genome. */
typedef struct lrsearch_matrix_t lrsearch_matrix_t;

/* The intervals of K orders of the same n genes, in O(n) memory whatever K is. */
typedef struct lrsearch_t lrsearch_t;

/* The chains of one cluster. The text that they point to belongs to its list. */
typedef struct lrsearch_chains_t lrsearch_chains_t;

/* The whole text of a file. */
typedef struct lrsearch_document_t lrsearch_document_t;

/* A table that says which genes are one family. Genomes do not need it once they are read. */
typedef struct lrsearch_families_t lrsearch_families_t;

/* The group, such as a phylum or a host, of each genome of a list of clusters. */
typedef struct lrsearch_groups_t lrsearch_groups_t;

/* A value of enum lrsearch_status. */
typedef uint32_t lrsearch_status_t;

/* A value of enum lrsearch_class. */
typedef uint32_t lrsearch_class_t;

/* The sizes to select from a class. A NULL query selects all. */
typedef struct lrsearch_query_t {
    /* sizeof(lrsearch_query_t). */
    size_t struct_size;
    /* The fewest genes; 0 is no bound. */
    uint32_t min_len;
    /* The most genes; 0 is no bound. */
    uint32_t max_len;
} lrsearch_query_t;

/* Takes one interval: len genes from position start of the reference. Non-zero stops the run. */
typedef int (*lrsearch_callback_t)(void *user, uint32_t start, uint32_t len);

/* A node of the strong interval tree: a gene, or a common interval that overlaps no other. */
typedef struct lrsearch_node_t {
    /* The position of its first gene in the reference. */
    uint32_t start;
    /* The number of its genes. */
    uint32_t len;
    /* The index of its parent, or LRSEARCH_NO_PARENT. */
    uint32_t parent;
    /* A value of enum lrsearch_node_kind. */
    uint32_t kind;
} lrsearch_node_t;

/*
 * What the orders say of pair t: the reference's genes at positions t and t + 1. An interval that
 * holds both genes also holds all positions from low to high.
 */
typedef struct lrsearch_pair_t {
    /* The first position of the reference that some order puts between the two; at most t. */
    uint32_t low;
    /* The last such position, which is at least t + 1; or LRSEARCH_CUT. */
    uint32_t high;
    /* LRSEARCH_NO_OPEN, LRSEARCH_NO_CLOSE and LRSEARCH_MIXED_SIGNS, ORed together. */
    uint32_t flags;
} lrsearch_pair_t;

/* A stretch of the reference. */
typedef struct lrsearch_interval_t {
    /* The position of its first gene, from 0. */
    uint32_t start;
    /* The number of its genes. */
    uint32_t len;
} lrsearch_interval_t;

/* How to read files. NULL, or zero in every field but the first, gives the defaults. */
typedef struct lrsearch_read_options_t {
    /* sizeof(lrsearch_read_options_t). */
    size_t struct_size;
    /* Genes are compared by their families in this table; with NULL, by name. */
    const struct lrsearch_families_t *families;
    /* The columns of a table with one gene a row, such as "chromosome,gene,start,end"; or NULL. */
    const char *columns;
    /* How many threads may read files, the caller's included; 0 and 1 start none. */
    size_t threads;
    /* A value of enum lrsearch_format. */
    uint32_t format;
    /* A value of enum lrsearch_genome_per. */
    uint32_t genome_per;
    /* A value of enum lrsearch_naming. */
    uint32_t names;
    /* 1 if each line of gene orders is a chromosome, or else 0. */
    uint32_t chromosome_per_line;
    /*
     * The attribute of GFF3 and GTF, or the qualifier of GenBank and EMBL, that gives each gene its
     * name, such as "phrog"; or NULL.
     */
    const char *gene_attribute;
    /*
     * 1 to keep each gene's longest protein, or else 0. It is the gene's translation, or that of the
     * file's sequence, or comes from a FASTA file beside the file. A genome with none is refused.
     */
    size_t proteins;
} lrsearch_read_options_t;

/*
 * Hears that `done` of `total` parts of the work are finished: for a matrix, pairs. Non-zero cancels
 * the call.
 */
typedef int (*lrsearch_progress_t)(void *user, uint64_t done, uint64_t total);

/* One copy of a gene in a genome. A text that is not known is empty; a caller may give NULL. */
typedef struct lrsearch_locus_t {
    /*
     * The name by which it is compared, such as its family, without a sign. If a caller gives
     * none, no other genome has the gene, and it is named genome:id.
     */
    const char *gene;
    /* Its own id, such as a locus tag. */
    const char *id;
    /* Its name as the annotation wrote it. */
    const char *name;
    /* What it makes. */
    const char *product;
    /* Its first base, from 0. */
    uint64_t start;
    /* One past its last base. It is below start across a circle's origin. */
    uint64_t end;
    /* 1 if it has coordinates. Otherwise this, start and end are 0. */
    int32_t has_bases;
    /* 1 or -1. */
    int32_t strand;
} lrsearch_locus_t;

/* A chromosome of a set's genome. Set struct_size; the library writes the rest. */
typedef struct lrsearch_chromosome_t {
    /* sizeof(lrsearch_chromosome_t). */
    size_t struct_size;
    /* The name from the input, or else its number in the genome, from 1. */
    const char *name;
    /* The number of its genes. */
    size_t gene_count;
    /* Its length, or 0 if the input did not give it. */
    uint64_t bases;
    /* A value of enum lrsearch_topology. */
    uint32_t topology;
    /* 1 if the input gave strands. Otherwise this is 0, and every gene is forward. */
    int32_t has_strands;
} lrsearch_chromosome_t;

/* The longest protein of a gene. Both texts are empty if it has none. */
typedef struct lrsearch_protein_t {
    /* Its amino acids, as capital letters with no stop. */
    const char *sequence;
    /* Its id in exported FASTA. A family table of such ids links exactly. */
    char id[24];
} lrsearch_protein_t;

/*
 * How to compare genomes. NULL, or zero in every field but the first, gives the defaults.
 *
 * A genome is chosen by its whole name, or by its first word if no other genome starts with that.
 */
typedef struct lrsearch_options_t {
    /* sizeof(lrsearch_options_t). */
    size_t struct_size;
    /* The names of the genomes to compare, in order. */
    const char *const *genomes;
    /* Their number; 0 chooses all genomes. */
    size_t genome_count;
    /* The genome to put first, or NULL. */
    const char *reference;
    /* The gene at which circles open, or NULL. With it, all classes treat circles as opened. */
    const char *anchor;
    /* How many threads may be used, the caller's included; 0 and 1 start none. */
    size_t threads;
    /* A value of enum lrsearch_topology for every chromosome, or 0 to keep those that were read. */
    uint32_t topology;
    /* A value of enum lrsearch_unshared. */
    uint32_t unshared;
} lrsearch_options_t;

/* Which clusters to find. NULL, or zero in every field but the first, gives the defaults. */
typedef struct lrsearch_cluster_options_t {
    /* sizeof(lrsearch_cluster_options_t). */
    size_t struct_size;
    /*
     * How many genomes must hold a cluster, from 2. With this, quorum_percent and any_quorum 0, all
     * must.
     */
    size_t quorum;
    /* Or the share of them, up to 100. It is rounded up, to at least 2 genomes. */
    double quorum_percent;
    /* The fewest distinct genes; 0 is no bound. */
    uint32_t min_len;
    /* The most; 0 is no bound. It also bounds the work. */
    uint32_t max_len;
    /* A gene is dropped if some genome has more copies than this; 0 is no bound. */
    uint32_t max_copies;
    /* LRSEARCH_CLUSTERS_SAME_STRAND and LRSEARCH_CLUSTERS_REDUNDANT, ORed together. */
    uint32_t flags;
    /* 1 for every quorum at once, in place of a quorum; or else 0. */
    size_t any_quorum;
    /*
     * 1 if max_gap is given, or else 0. Without it, a stretch passes over no dropped gene with
     * LRSEARCH_UNSHARED_BREAK, or else at most 3 in a row with any_quorum, or else any number.
     */
    uint32_t has_max_gap;
    /* A stretch passes over at most this many dropped genes in a row; or LRSEARCH_UNBOUNDED. */
    uint32_t max_gap;
} lrsearch_cluster_options_t;

/* A gene that a comparison leaves out, and why. */
typedef struct lrsearch_dropped_t {
    /* Its name. */
    const char *name;
    /* The number of genomes that lack it. */
    size_t missing_from;
    /* The number of genomes that have it more than once. */
    size_t doubled_in;
} lrsearch_dropped_t;

/* A cluster. To get one by index, set struct_size; the library writes the rest. */
typedef struct lrsearch_cluster_t {
    /* sizeof(lrsearch_cluster_t). */
    size_t struct_size;
    /* Its index in the list. */
    size_t index;
    /* The number of its distinct genes. */
    size_t size;
    /* The number of genomes that hold it. */
    size_t support;
    /* The number of its places. A genome may have several. */
    size_t place_count;
    /* The number of its arrangements. */
    size_t arrangement_count;
    /* The number of genes in the commonest of those, arrangement 0. Copies make it more than size. */
    size_t len;
    /* 1 if it is redundant, or else 0. */
    size_t is_redundant;
    /* The lower median of the dropped genes that its places pass over. */
    size_t skipped;
    /* The number of genomes that do not hold it, but are near: see lrsearch_clusters_chains. */
    size_t near_count;
    /* With any_quorum, the number of lineages that hold it. Otherwise 0. */
    size_t lineage_count;
    /*
     * With any_quorum, about the number of breaks that an ordinary stretch of its size would have
     * suffered in the history that separates its holders. It ranks clusters, and is no p-value.
     * Otherwise 0.
     */
    double score;
} lrsearch_cluster_t;

/*
 * Takes one cluster, which lasts until it returns. Non-zero stops the run. Every field is filled,
 * but struct_size is that of release 0.2.0, so that it holds for any program's copy.
 */
typedef int (*lrsearch_cluster_callback_t)(void *user, const struct lrsearch_cluster_t *cluster);

/*
 * A signed order of a cluster's places. A reversal, or a rotation of a whole circle, is no other.
 * Set struct_size; the library writes the rest.
 */
typedef struct lrsearch_arrangement_t {
    /* sizeof(lrsearch_arrangement_t). */
    size_t struct_size;
    /* The number of its genes, copies included. */
    size_t len;
    /* The number of places that have it. */
    size_t place_count;
    /* The number of genomes with such a place. */
    size_t genome_count;
    /* 1 if each such place is a whole circle, or else 0. */
    size_t is_circle;
} lrsearch_arrangement_t;

/* A gene of a comparison. */
typedef struct lrsearch_gene_t {
    /* Its name, without a sign. */
    const char *name;
    /* Its strand in the reference: 1 or -1. */
    int32_t strand;
} lrsearch_gene_t;

/*
 * A longest stretch of a cluster's genes in one genome. Set struct_size; the library writes the
 * rest.
 */
typedef struct lrsearch_place_t {
    /* sizeof(lrsearch_place_t). */
    size_t struct_size;
    /* The index of its genome. */
    size_t genome;
    /* The name of its chromosome. */
    const char *chromosome;
    /* The index of its first gene among all genes of the chromosome, dropped ones included. */
    size_t first_index;
    /* The index of its last. It is below first_index if the place crosses a circle's origin. */
    size_t last_index;
    /* The number of its genes, without the dropped ones between them. */
    size_t len;
    /* The index of its arrangement. */
    size_t arrangement;
    /* The first base of its first gene, from 0. */
    uint64_t start;
    /* One past the last base of any of its genes. It is below start across a circle's origin. */
    uint64_t end;
    /* 1 if the input had coordinates. Otherwise this, start and end are 0. */
    int32_t has_bases;
    /* 1 if the genome is written the same way round as the arrangement, or else -1. */
    int32_t direction;
    /* The number of dropped genes that it passes over. A whole circle passes over all of them. */
    size_t skipped;
} lrsearch_place_t;

/* One gene of an interval in one genome. A text that the input did not give is empty. */
typedef struct lrsearch_member_t {
    /* The name by which it is compared, without a sign. */
    const char *gene;
    /* Its own id, such as a locus tag. */
    const char *id;
    /* Its name as the annotation wrote it. */
    const char *name;
    /* What it makes. */
    const char *product;
    /* Its index among all genes of the chromosome, dropped ones included. */
    size_t index;
    /* Its strand in this genome: 1 or -1. */
    int32_t strand;
} lrsearch_member_t;

/*
 * Where a genome nearly holds a cluster. Set struct_size; the library writes the rest. The arrays
 * belong to the lrsearch_chains_t.
 */
typedef struct lrsearch_chain_t {
    /* sizeof(lrsearch_chain_t). */
    size_t struct_size;
    /* The index of its genome. */
    size_t genome;
    /* The name of its chromosome. */
    const char *chromosome;
    /* Its copies of the cluster's genes, as the genome is written. */
    const struct lrsearch_member_t *members;
    /* Their number. */
    size_t len;
    /* The names of the cluster's genes that it lacks. The genome may have them elsewhere. */
    const char *const *missing;
    /* Their number, which may be 0. */
    size_t missing_count;
    /* The number of other genes between its first and its last, dropped or kept. */
    size_t skipped;
    /* The first base of its first gene, from 0. */
    uint64_t start;
    /* One past the last base of any of its members. It is below start across a circle's origin. */
    uint64_t end;
    /* 1 if the input had coordinates. Otherwise this, start and end are 0. */
    size_t has_bases;
} lrsearch_chain_t;

/* Where an interval lies in one genome. Set struct_size; the library writes the rest. */
typedef struct lrsearch_location_t {
    /* sizeof(lrsearch_location_t). */
    size_t struct_size;
    /* The name of the chromosome that holds it. */
    const char *chromosome;
    /* Its first gene, as this genome is written. */
    const char *first;
    /* Its last gene, likewise. */
    const char *last;
    /* The index of the first among all genes of the chromosome, dropped ones included. */
    size_t first_index;
    /* The index of the last. It is below first_index if the interval crosses a circle's origin. */
    size_t last_index;
    /* The first base of the first gene, from 0. */
    uint64_t start;
    /* One past the furthest base of any of its genes. It is below start across a circle's origin. */
    uint64_t end;
    /* 1 if the input had coordinates. Otherwise this, start and end are 0. */
    int32_t has_bases;
    /*
     * 1 if its first gene in the reference comes before its last one here too, or else -1. For one
     * gene or a whole circle, 1 if the first gene is on the same strand as in the reference.
     */
    int32_t direction;
} lrsearch_location_t;

#ifdef __cplusplus
extern "C" {
#endif

/* == Searching permutations ==================================================================== */

/* Makes a search with no orders. */
lrsearch_status_t lrsearch_new(lrsearch_t **out);

/*
 * Adds an order of n signed labels, in O(n). The first order is the reference, and the only one
 * that is kept. Every later one holds the same genes. Orders may be added after a run.
 *
 * Labels are any distinct magnitudes: 1..n, 0..n-1 or sparse ids. A negative label is the gene on
 * the reverse strand, and 0 is forward.
 */
lrsearch_status_t lrsearch_add(lrsearch_t *search, const int32_t *order, size_t n);

/*
 * Adds k orders of n labels, stored one after another. (In Fortran and R, each is a column.)
 *
 * It uses up to `threads` threads, the caller's included, so 0 and 1 start none. If none can be
 * started, the caller's does all. One bad row refuses the whole call, and the message names the
 * first. The result does not depend on `threads`.
 */
lrsearch_status_t lrsearch_add_matrix(lrsearch_t *search,
                                      const int32_t *rows,
                                      size_t k,
                                      size_t n,
                                      size_t threads);

/*
 * Calls emit for each interval of a class, by ascending start and then ascending len, in O(n)
 * plus O(1) for each. Gives LRSEARCH_STOPPED if emit asks to stop. query and user may be NULL.
 */
lrsearch_status_t lrsearch_run(const lrsearch_t *search,
                               lrsearch_class_t cls,
                               const lrsearch_query_t *query,
                               lrsearch_callback_t emit,
                               void *user);

/* Counts the intervals of a class without listing them. query may be NULL. */
lrsearch_status_t lrsearch_count(const lrsearch_t *search,
                                 lrsearch_class_t cls,
                                 const lrsearch_query_t *query,
                                 uint64_t *out);

/*
 * Writes the strong interval tree in pre-order, and its number of nodes. A capacity of 2n - 1
 * nodes is always enough. Where the set of all genes is not common, there are several roots.
 */
lrsearch_status_t lrsearch_tree(const lrsearch_t *search,
                                lrsearch_node_t *nodes,
                                size_t capacity,
                                size_t *written);

/* The number of genes, n; 0 before the first order. */
size_t lrsearch_gene_count(const lrsearch_t *search);

/* The number of orders added. */
uint64_t lrsearch_order_count(const lrsearch_t *search);

/* Makes an independent copy of a search. */
lrsearch_status_t lrsearch_clone(const lrsearch_t *search, lrsearch_t **out);

/* Frees a search. */
void lrsearch_free(lrsearch_t *search);

/* == Profiles ================================================================================== */

/* Writes the MinMax-profile, which is n - 1 pairs. */
lrsearch_status_t lrsearch_profile(const lrsearch_t *search,
                                   lrsearch_pair_t *pairs,
                                   size_t capacity);

/*
 * Narrows a search as one more order with this profile of n - 1 pairs would.
 *
 * To combine work, give several searches the same reference and a share of the other orders, then
 * tighten one with the profiles of the rest. To forbid intervals across pair t alone, fill in
 * {i, i + 1, 0} for each pair i, and set the high of pair t to LRSEARCH_CUT.
 */
lrsearch_status_t lrsearch_tighten(lrsearch_t *search,
                                   const lrsearch_pair_t *pairs,
                                   size_t count);

/* == Cursors =================================================================================== */

/*
 * Starts a listing of what lrsearch_run would emit. The cursor holds O(n) memory of its own, so
 * the search may be changed or freed while it is in use. query may be NULL.
 */
lrsearch_status_t lrsearch_cursor_new(const lrsearch_t *search,
                                      lrsearch_class_t cls,
                                      const lrsearch_query_t *query,
                                      lrsearch_cursor_t **out);

/*
 * Writes the next intervals, at most capacity of them, and their number. A number below capacity
 * means that the listing has ended; later calls give 0. A capacity of 0 is refused.
 */
lrsearch_status_t lrsearch_cursor_next(lrsearch_cursor_t *cursor,
                                       lrsearch_interval_t *intervals,
                                       size_t capacity,
                                       size_t *written);

/* Frees a cursor. */
void lrsearch_cursor_free(lrsearch_cursor_t *cursor);

/* == Reading and building genomes ============================================================== */

/* Makes a set with no genomes. */
lrsearch_status_t lrsearch_genomes_new(lrsearch_genomes_t **out);

/*
 * Adds the genomes of a file, gzipped or not. A folder stands for the annotations in and below it,
 * with one file for each genome. format is a value of enum lrsearch_format; 0 detects it. On Unix
 * the path need not be UTF-8.
 */
lrsearch_status_t lrsearch_genomes_read_file(lrsearch_genomes_t *genomes,
                                             const char *path,
                                             uint32_t format);

/*
 * Adds the genomes of a file that is in memory. name stands for the file's name in messages, and
 * for a genome that is named after its file; NULL is "memory".
 */
lrsearch_status_t lrsearch_genomes_read_memory(lrsearch_genomes_t *genomes,
                                               const void *data,
                                               size_t size,
                                               const char *name,
                                               uint32_t format);

/*
 * Adds the genomes of n files, in their order, or of none. The result is the same for any number of
 * threads. progress hears how many files have been added, and finds just those in the set; text
 * that it takes from there lasts until it returns. A cancelled call gives LRSEARCH_STOPPED. options,
 * progress and user may be NULL.
 */
lrsearch_status_t lrsearch_genomes_read_files(lrsearch_genomes_t *genomes,
                                              const char *const *paths,
                                              size_t n,
                                              const lrsearch_read_options_t *options,
                                              lrsearch_progress_t progress,
                                              void *user);

/* lrsearch_genomes_read_memory, with options, which may be NULL. */
lrsearch_status_t lrsearch_genomes_read_memory_with(lrsearch_genomes_t *genomes,
                                                    const void *data,
                                                    size_t size,
                                                    const char *name,
                                                    const lrsearch_read_options_t *options);

/* Reads a family table, gzipped or not, such as those of OrthoFinder, Roary and MMseqs2. */
lrsearch_status_t lrsearch_families_read_file(const char *path, lrsearch_families_t **out);

/* Reads one that is in memory. name stands for the file's name in messages; NULL is "memory". */
lrsearch_status_t lrsearch_families_read_memory(const void *data,
                                                size_t size,
                                                const char *name,
                                                lrsearch_families_t **out);

/* lrsearch_families_read_file, where format is a value of enum lrsearch_family_format. */
lrsearch_status_t lrsearch_families_read_file_as(const char *path,
                                                 uint32_t format,
                                                 lrsearch_families_t **out);

/* lrsearch_families_read_memory, with such a format. */
lrsearch_status_t lrsearch_families_read_memory_as(const void *data,
                                                   size_t size,
                                                   const char *name,
                                                   uint32_t format,
                                                   lrsearch_families_t **out);

/* Frees a family table. */
void lrsearch_families_free(lrsearch_families_t *families);

/*
 * Starts a genome, to which chromosomes are then added. A name has 1 to 1024 bytes. One that is
 * taken gets '#' and the genome's number from 1, with a warning.
 */
lrsearch_status_t lrsearch_genomes_add_genome(lrsearch_genomes_t *genomes, const char *name);

/*
 * Adds a chromosome of n named genes, such as "cox1" or "-trnQ", to the last genome. topology is a
 * value of enum lrsearch_topology. With a NULL name, the chromosome is numbered from 1.
 */
lrsearch_status_t lrsearch_genomes_add_chromosome(lrsearch_genomes_t *genomes,
                                                  const char *name,
                                                  uint32_t topology,
                                                  const char *const *genes,
                                                  size_t n);

/* The same for numbered genes: -7 is the gene "7" on the reverse strand. */
lrsearch_status_t lrsearch_genomes_add_numbered_chromosome(lrsearch_genomes_t *genomes,
                                                           const char *name,
                                                           uint32_t topology,
                                                           const int32_t *genes,
                                                           size_t n);

/*
 * The same for genes from the caller's own parser. bases is the chromosome's length, or 0 if that
 * is not known. All genes of a genome have coordinates, or none has. Those that have are ordered by
 * start and then by end, and only on a circle may the start be above the end.
 */
lrsearch_status_t lrsearch_genomes_add_annotated_chromosome(lrsearch_genomes_t *genomes,
                                                            const char *name,
                                                            uint32_t topology,
                                                            uint64_t bases,
                                                            const lrsearch_locus_t *loci,
                                                            size_t n);

/* The number of genomes. */
size_t lrsearch_genomes_count(const lrsearch_genomes_t *genomes);

/* A genome's name; NULL past the last. */
const char *lrsearch_genomes_name(const lrsearch_genomes_t *genomes, size_t index);

/* The number of a genome's chromosomes; 0 past the last genome. */
size_t lrsearch_genomes_chromosome_count(const lrsearch_genomes_t *genomes, size_t genome);

/* Describes a chromosome of a genome, each given by its index. */
lrsearch_status_t lrsearch_genomes_chromosome(const lrsearch_genomes_t *genomes,
                                              size_t genome,
                                              size_t chromosome,
                                              lrsearch_chromosome_t *out);

/* Writes the genes of that chromosome in their order. capacity is at least its gene_count. */
lrsearch_status_t lrsearch_genomes_loci(const lrsearch_genomes_t *genomes,
                                        size_t genome,
                                        size_t chromosome,
                                        lrsearch_locus_t *loci,
                                        size_t capacity);

/* A note on what was assumed or skipped while reading; NULL past the last. */
const char *lrsearch_genomes_warning(const lrsearch_genomes_t *genomes, size_t index);

/* Frees a set of genomes. */
void lrsearch_genomes_free(lrsearch_genomes_t *genomes);

/*
 * Writes a protein for each gene that lrsearch_genomes_loci gives. Only genomes that were read with
 * options->proteins have any.
 */
lrsearch_status_t lrsearch_genomes_proteins(const lrsearch_genomes_t *genomes,
                                            size_t genome,
                                            size_t chromosome,
                                            lrsearch_protein_t *proteins,
                                            size_t capacity);

/*
 * All proteins as FASTA, for MMseqs2, DIAMOND, CD-HIT or OrthoFinder to group into families. Every
 * genome must have been read with options->proteins.
 */
lrsearch_status_t lrsearch_genomes_protein_fasta(const lrsearch_genomes_t *genomes,
                                                 lrsearch_document_t **out);

/* == Finding clusters ========================================================================== */

/*
 * Finds the gene clusters that a quorum of genomes holds. Genes may be missing or doubled, and
 * circles stay closed, so options takes no reference and no anchor.
 *
 * A gene is kept if a quorum of genomes has it. A genome holds a set of genes if some stretch of
 * its kept genes has exactly those, in any order. A set that a quorum holds is nested if it has two
 * genes, or if a stretch of a nested set becomes it by taking in the next gene. A cluster is a
 * nested set that no such step makes into a larger one.
 *
 * Clusters are ranked by size times support. One is redundant if more than half of the gene copies
 * in its places lie in places of better ones that are not.
 *
 * With any_quorum, close relatives count once: see lrsearch_clusters_lineages. The quorum is then
 * two lineages, and a lineage has a gene or holds a set if any of its genomes does. A nested set is
 * a cluster unless a step makes it a larger one that all its lineages hold. Clusters are ranked by
 * score first, and one is redundant if the rule above is met in more than half of its lineages.
 *
 * No cluster is a success. A cancelled call gives LRSEARCH_STOPPED and no list. options, wanted,
 * progress and user may be NULL.
 */
lrsearch_status_t lrsearch_clusters_new(const lrsearch_genomes_t *genomes,
                                        const lrsearch_options_t *options,
                                        const lrsearch_cluster_options_t *wanted,
                                        lrsearch_progress_t progress,
                                        void *user,
                                        lrsearch_clusters_t **out);

/* 1 if the list was made with any_quorum, so that its clusters have scores; or else 0. */
int lrsearch_clusters_has_scores(const lrsearch_clusters_t *clusters);

/* The most dropped genes in a row that a stretch could pass over; or LRSEARCH_UNBOUNDED. */
uint32_t lrsearch_clusters_max_gap(const lrsearch_clusters_t *clusters);

/* The quorum, as a number of genomes; or with any_quorum 2, a number of lineages. */
size_t lrsearch_clusters_quorum(const lrsearch_clusters_t *clusters);

/*
 * If there is no cluster: a lower quorum at which the same options give some. Otherwise, or if none
 * was found, 0.
 */
size_t lrsearch_clusters_lower_quorum(const lrsearch_clusters_t *clusters);

/* The number of genomes that were chosen. */
size_t lrsearch_clusters_genome_count(const lrsearch_clusters_t *clusters);

/* The name of the genome of that index; NULL past the last. */
const char *lrsearch_clusters_genome_name(const lrsearch_clusters_t *clusters,
                                          size_t genome);

/* The number of genes that were not kept. */
size_t lrsearch_clusters_dropped_count(const lrsearch_clusters_t *clusters);

/* One of those genes. */
lrsearch_status_t lrsearch_clusters_dropped(const lrsearch_clusters_t *clusters,
                                            size_t index,
                                            lrsearch_dropped_t *out);

/* The warnings of the set of genomes, then those of choosing among them; NULL past the last. */
const char *lrsearch_clusters_warning(const lrsearch_clusters_t *clusters, size_t index);

/* A few lines for people on what was kept and found, and what to try next. The wording may change. */
const char *lrsearch_clusters_summary(const lrsearch_clusters_t *clusters);

/* Frees a list of clusters. */
void lrsearch_clusters_free(lrsearch_clusters_t *clusters);

/* == Reading clusters ========================================================================== */

/* Calls emit for each cluster, best first. user may be NULL. */
lrsearch_status_t lrsearch_clusters_run(const lrsearch_clusters_t *clusters,
                                        lrsearch_cluster_callback_t emit,
                                        void *user);

/* The number of clusters in the list. */
size_t lrsearch_clusters_count(const lrsearch_clusters_t *clusters);

/* The cluster of that index. */
lrsearch_status_t lrsearch_clusters_get(const lrsearch_clusters_t *clusters,
                                        size_t cluster,
                                        lrsearch_cluster_t *out);

/* An arrangement of a cluster. The commonest come first. */
lrsearch_status_t lrsearch_clusters_arrangement(const lrsearch_clusters_t *clusters,
                                                size_t cluster,
                                                size_t arrangement,
                                                lrsearch_arrangement_t *out);

/* Writes the genes of an arrangement, turned so that most are forward. capacity is at least its len. */
lrsearch_status_t lrsearch_clusters_genes(const lrsearch_clusters_t *clusters,
                                          size_t cluster,
                                          size_t arrangement,
                                          lrsearch_gene_t *genes,
                                          size_t capacity);

/* Writes the indices of the genomes that hold a cluster, ascending. capacity is at least its support. */
lrsearch_status_t lrsearch_clusters_holders(const lrsearch_clusters_t *clusters,
                                            size_t cluster,
                                            size_t *genomes,
                                            size_t capacity);

/* A place of a cluster. They come by genome, and then by position. */
lrsearch_status_t lrsearch_clusters_place(const lrsearch_clusters_t *clusters,
                                          size_t cluster,
                                          size_t place,
                                          lrsearch_place_t *out);

/*
 * Writes the genes of a place as its genome is written, with their ids and products. capacity is at
 * least its len.
 */
lrsearch_status_t lrsearch_clusters_members(const lrsearch_clusters_t *clusters,
                                            size_t cluster,
                                            size_t place,
                                            lrsearch_member_t *members,
                                            size_t capacity);

/* Writes a value of enum lrsearch_standing: whether a genome holds a cluster, or else why not. */
lrsearch_status_t lrsearch_clusters_standing(const lrsearch_clusters_t *clusters,
                                             size_t cluster,
                                             size_t genome,
                                             uint32_t *out);

/*
 * Writes the names of a cluster's genes that a genome lacks, and their number. A capacity of the
 * cluster's size is always enough.
 */
lrsearch_status_t lrsearch_clusters_missing(const lrsearch_clusters_t *clusters,
                                            size_t cluster,
                                            size_t genome,
                                            const char **names,
                                            size_t capacity,
                                            size_t *written);

/* == Genomes that nearly hold a cluster ======================================================== */

/*
 * Finds the chains of the genomes that are near a cluster, by genome and then by position. A genome
 * may have several.
 *
 * A chain is a run of copies of the cluster's genes along a chromosome, on any strands, with at most
 * three other genes between one and the next. A genome that does not hold the cluster is near if one
 * chain has at least three of its genes, and at least three quarters. Only such chains are given.
 */
lrsearch_status_t lrsearch_clusters_chains(const lrsearch_clusters_t *clusters,
                                           size_t cluster,
                                           lrsearch_chains_t **out);

/* The number of chains. */
size_t lrsearch_chains_count(const lrsearch_chains_t *chains);

/* The chain of that index. */
lrsearch_status_t lrsearch_chains_get(const lrsearch_chains_t *chains,
                                      size_t chain,
                                      lrsearch_chain_t *out);

/* Frees chains. */
void lrsearch_chains_free(lrsearch_chains_t *chains);

/* == Lineages ================================================================================== */

/*
 * Writes the lineage of each genome, from 0. capacity is at least the number of genomes.
 *
 * The distance of two genomes is 0 if the same genes are neighbours in both, and about 1000 after
 * one break for each such pair. The links are the edges of a minimum spanning tree over those
 * distances. Links above 693 are cut, and so are the nine longest, unless they are 0. What stays
 * joined is a lineage.
 *
 * With a fixed quorum they play no part in the clusters, and the first call that needs them works
 * them out. That takes time in the square of the number of genomes, and more than 50,000 genomes
 * give LRSEARCH_TOO_LARGE.
 */
lrsearch_status_t lrsearch_clusters_lineages(const lrsearch_clusters_t *clusters,
                                             size_t *lineages,
                                             size_t capacity);

/*
 * The tree of links as Newick, with genomes for leaves. Links of one length that meet are one node.
 * The path between two leaves is as long as the link that joins them.
 */
lrsearch_status_t lrsearch_clusters_newick(const lrsearch_clusters_t *clusters,
                                           lrsearch_document_t **out);

/* == Groups of genomes ========================================================================= */

/*
 * Puts each of the n named genomes in the group that has the same index in groups. An empty name
 * is no group. Groups change no cluster: they are for tables and the page, of this list or of any
 * other with the same genomes in the same order.
 *
 * A genome is found by its whole name, or by its first word if no other genome starts with that.
 * Other names are ignored. Genomes that are left in no group are named in a warning, and it is an
 * error if all are, or if one is put in two.
 */
lrsearch_status_t lrsearch_groups_new(const lrsearch_clusters_t *clusters,
                                      const char *const *genomes,
                                      const char *const *groups,
                                      size_t n,
                                      lrsearch_groups_t **out);

/*
 * Likewise from a CSV or TSV with a heading, gzipped or not. Its first column names genomes. Their
 * groups are under the heading column, or with NULL in the second.
 */
lrsearch_status_t lrsearch_groups_read_file(const lrsearch_clusters_t *clusters,
                                            const char *path,
                                            const char *column,
                                            lrsearch_groups_t **out);

/*
 * Likewise from such a file in memory. name stands for the file's name in messages; NULL is
 * "memory".
 */
lrsearch_status_t lrsearch_groups_read_memory(const lrsearch_clusters_t *clusters,
                                              const void *data,
                                              size_t size,
                                              const char *name,
                                              const char *column,
                                              lrsearch_groups_t **out);

/*
 * The name of the group of that index; NULL past the last. They come in the order that they were
 * given, and each has a genome.
 */
const char *lrsearch_groups_name(const lrsearch_groups_t *groups, size_t group);

/* The name of the group of the genome of that index; NULL if it is in none. */
const char *lrsearch_groups_of(const lrsearch_groups_t *groups, size_t genome);

/* What was assumed in reading, and which genomes are in no group; NULL past the last. */
const char *lrsearch_groups_warning(const lrsearch_groups_t *groups, size_t index);

/* Frees groups. */
void lrsearch_groups_free(lrsearch_groups_t *groups);

/* == Clusters as tables, BED and a page ======================================================== */

/*
 * A table, exactly as the command writes it. table is a value of enum lrsearch_cluster_table, flags
 * has LRSEARCH_WRITE_NEAR and LRSEARCH_WRITE_JSON ORed together, and groups may be NULL.
 *
 * TSV has a heading and no quoting. Control characters are escaped, as in \t, and a text that
 * starts with one of = + - @ " gets an apostrophe before it, lest a spreadsheet run it. JSON changes
 * no text, and has arrays for lists of genes.
 */
lrsearch_status_t lrsearch_clusters_table(const lrsearch_clusters_t *clusters,
                                          const lrsearch_groups_t *groups,
                                          uint32_t table,
                                          uint32_t flags,
                                          lrsearch_document_t **out);

/*
 * Sorted BED6 with a line for each place, named as in cluster_1. With LRSEARCH_WRITE_NEAR in flags,
 * chains are named as in cluster_1_near;missing=cox1,cox2. Genomes without coordinates are refused.
 */
lrsearch_status_t lrsearch_clusters_bed(const lrsearch_clusters_t *clusters,
                                        uint32_t flags,
                                        lrsearch_document_t **out);

/*
 * An HTML page to explore the clusters, which loads nothing from outside. It offers the redundant
 * clusters if the list has them. Past about 23 MB it leaves things out, and says which.
 */
lrsearch_status_t lrsearch_clusters_html(const lrsearch_clusters_t *clusters,
                                         lrsearch_document_t **out);

/* That page, which can also show who holds a cluster by group. groups may be NULL. */
lrsearch_status_t lrsearch_clusters_html_with_groups(const lrsearch_clusters_t *clusters,
                                                     const lrsearch_groups_t *groups,
                                                     lrsearch_document_t **out);

/* == Searching genomes ========================================================================= */

/*
 * Reduces genomes to the n genes that each has exactly once. options may be NULL.
 *
 * A position counts those genes along the reference, chromosome after chromosome. An interval lies
 * on one chromosome in every genome. On circles, common and same-sign intervals are arcs: one may
 * run past the last position of its chromosome and go on from the first, and each set of genes
 * comes once. For the other classes and the tree, circles open at their earliest gene.
 */
lrsearch_status_t lrsearch_comparison_new(const lrsearch_genomes_t *genomes,
                                          const lrsearch_options_t *options,
                                          lrsearch_comparison_t **out);

/* As lrsearch_run. */
lrsearch_status_t lrsearch_comparison_run(const lrsearch_comparison_t *comparison,
                                          lrsearch_class_t cls,
                                          const lrsearch_query_t *query,
                                          lrsearch_callback_t emit,
                                          void *user);

/* As lrsearch_count. */
lrsearch_status_t lrsearch_comparison_count(const lrsearch_comparison_t *comparison,
                                            lrsearch_class_t cls,
                                            const lrsearch_query_t *query,
                                            uint64_t *out);

/* As lrsearch_cursor_new. */
lrsearch_status_t lrsearch_comparison_cursor(const lrsearch_comparison_t *comparison,
                                             lrsearch_class_t cls,
                                             const lrsearch_query_t *query,
                                             lrsearch_cursor_t **out);

/* As lrsearch_tree. */
lrsearch_status_t lrsearch_comparison_tree(const lrsearch_comparison_t *comparison,
                                           lrsearch_node_t *nodes,
                                           size_t capacity,
                                           size_t *written);

/* Frees a comparison. */
void lrsearch_comparison_free(lrsearch_comparison_t *comparison);

/* == Naming and locating intervals ============================================================= */

/* The number of genes that were kept, n. */
size_t lrsearch_comparison_gene_count(const lrsearch_comparison_t *comparison);

/* Writes the len genes from position start, in the reference's direction and round its circle. */
lrsearch_status_t lrsearch_comparison_genes(const lrsearch_comparison_t *comparison,
                                            uint32_t start,
                                            uint32_t len,
                                            lrsearch_gene_t *genes);

/*
 * Finds an interval, or one gene, in the genome of that index; 0 is the reference. Genes that are
 * not together there are refused. Only the first call takes time in the size of the genomes.
 */
lrsearch_status_t lrsearch_comparison_locate(const lrsearch_comparison_t *comparison,
                                             uint32_t start,
                                             uint32_t len,
                                             size_t genome,
                                             lrsearch_location_t *location);

/*
 * Writes the len genes of an interval as the genome of that index has them, from the first of its
 * location to the last. It refuses what lrsearch_comparison_locate does.
 */
lrsearch_status_t lrsearch_comparison_members(const lrsearch_comparison_t *comparison,
                                              uint32_t start,
                                              uint32_t len,
                                              size_t genome,
                                              lrsearch_member_t *members);

/* The number of genomes that are compared. */
size_t lrsearch_comparison_genome_count(const lrsearch_comparison_t *comparison);

/* The name of the genome of that index; NULL past the last. */
const char *lrsearch_comparison_genome_name(const lrsearch_comparison_t *comparison,
                                            size_t index);

/* The number of genes that were left out. */
size_t lrsearch_comparison_dropped_count(const lrsearch_comparison_t *comparison);

/* One of those genes. */
lrsearch_status_t lrsearch_comparison_dropped(const lrsearch_comparison_t *comparison,
                                              size_t index,
                                              lrsearch_dropped_t *out);

/* The warnings of the set of genomes, then those of comparing them; NULL past the last. */
const char *lrsearch_comparison_warning(const lrsearch_comparison_t *comparison,
                                        size_t index);

/* A few lines for people on what was kept, dropped and assumed. The wording may change. */
const char *lrsearch_comparison_summary(const lrsearch_comparison_t *comparison);

/* == Matrices ================================================================================== */

/*
 * Compares each pair of the chosen genomes alone, on the genes that the two share. The earlier one
 * is the reference. measure is a value of enum lrsearch_measure. A cancelled call gives
 * LRSEARCH_STOPPED and no matrix. options, progress and user may be NULL.
 */
lrsearch_status_t lrsearch_matrix_new(const lrsearch_genomes_t *genomes,
                                      const lrsearch_options_t *options,
                                      lrsearch_class_t cls,
                                      uint32_t measure,
                                      lrsearch_progress_t progress,
                                      void *user,
                                      lrsearch_matrix_t **out);

/* The number of rows, which is also the number of columns. */
size_t lrsearch_matrix_size(const lrsearch_matrix_t *matrix);

/* The genome of a row; NULL past the last. */
const char *lrsearch_matrix_name(const lrsearch_matrix_t *matrix, size_t index);

/*
 * The entries, row after row; they last until the matrix is freed. A pair that shares fewer than
 * two genes, or not the anchor, has LRSEARCH_NA.
 */
const int64_t *lrsearch_matrix_values(const lrsearch_matrix_t *matrix);

/* The warnings of the set of genomes, then those of choosing among them; NULL past the last. */
const char *lrsearch_matrix_warning(const lrsearch_matrix_t *matrix, size_t index);

/* Frees a matrix. */
void lrsearch_matrix_free(lrsearch_matrix_t *matrix);

/* == Pictures and files for other programs ===================================================== */

/* An SVG picture of the strong interval tree, over the genomes as rows of arrows. */
lrsearch_status_t lrsearch_comparison_svg(const lrsearch_comparison_t *comparison,
                                          lrsearch_document_t **out);

/* That tree as Newick, with a line for each root. Inner nodes are labelled linear or prime. */
lrsearch_status_t lrsearch_comparison_newick(const lrsearch_comparison_t *comparison,
                                             lrsearch_document_t **out);

/*
 * A matrix as PHYLIP reads it. The rows keep their order, under distinct names of ten bytes. A
 * matrix with LRSEARCH_NA is refused.
 */
lrsearch_status_t lrsearch_matrix_phylip(const lrsearch_matrix_t *matrix,
                                         lrsearch_document_t **out);

/* A document's text. */
const char *lrsearch_document_text(const lrsearch_document_t *document);

/* The number of its bytes, without the NUL. */
size_t lrsearch_document_size(const lrsearch_document_t *document);

/* Frees a document. */
void lrsearch_document_free(lrsearch_document_t *document);

/* == Errors, names and the version ============================================================= */

/*
 * The place and cause of this thread's last failure, or "" before the first. The text changes
 * at the thread's next failure.
 */
const char *lrsearch_last_error(void);

/* A status's name, such as "repeated-label"; "unknown" for any other value. */
const char *lrsearch_status_name(lrsearch_status_t status);

/* A class's name, such as "maximal-nested"; NULL past the last class. */
const char *lrsearch_class_name(lrsearch_class_t cls);

/* The class of that name. */
lrsearch_status_t lrsearch_class_from_name(const char *name, lrsearch_class_t *out);

/* The version of the library that is loaded. LRSEARCH_VERSION is that of this header. */
const char *lrsearch_version(void);

#ifdef __cplusplus
}
#endif

#endif  /* LRSEARCH_H */
