/* Reading genomes, and giving back what was read. */
#include "glue.h"

static const lrsearch_families_t *read_families(SEXP owner, SEXP options) {
    SEXP path = field(options, "families");
    if (Rf_isNull(path)) return NULL;
    lrsearch_families_t *families = NULL;
    lrsearch_status_t status = lrsearch_families_read_file_as(
        paths_from(path)[0], number_field(options, "family_format"), &families);
    adopt(owner, families, status);
    return families;
}

/* `input` is paths, or the bytes of a file that `options` gives a name. */
SEXP r_read_genomes(SEXP input, SEXP options) {
    SEXP owner = PROTECT(new_owner(GENOMES));
    SEXP families = PROTECT(new_owner(FAMILIES));
    Watch watch = {.jump = PROTECT(R_MakeUnwindCont())};
    lrsearch_read_options_t reading = {
        .struct_size = sizeof reading,
        .families = read_families(families, options),
        .columns = text_field(options, "columns"),
        .threads = number_field(options, "threads"),
        .format = number_field(options, "format"),
        .genome_per = number_field(options, "genome_per"),
        .names = number_field(options, "names"),
        .chromosome_per_line = number_field(options, "chromosome_per_line"),
        .gene_attribute = text_field(options, "gene_attribute"),
        .proteins = number_field(options, "proteins"),
    };
    lrsearch_genomes_t *genomes = NULL;
    lrsearch_status_t status = lrsearch_genomes_new(&genomes);
    adopt(owner, genomes, status);
    if (TYPEOF(input) == RAWSXP)
        status = lrsearch_genomes_read_memory_with(genomes, RAW(input), XLENGTH(input),
                                                   text_field(options, "name"), &reading);
    else
        status = lrsearch_genomes_read_files(genomes, paths_from(input), XLENGTH(input), &reading,
                                             stop_if_interrupted, &watch);
    release(families);
    end_watch(&watch);
    check(status);
    UNPROTECT(3);
    return owner;
}

static lrsearch_chromosome_t chromosome_at(const lrsearch_genomes_t *genomes, size_t genome,
                                           size_t index) {
    lrsearch_chromosome_t chromosome = {.struct_size = sizeof chromosome};
    check(lrsearch_genomes_chromosome(genomes, genome, index, &chromosome));
    return chromosome;
}

SEXP r_genome_sizes(SEXP owner) {
    static const Column COLUMNS[] = {
        {"genome", STRSXP}, {"chromosomes", INTSXP}, {"genes", INTSXP}};
    const lrsearch_genomes_t *genomes = handle_of(owner, GENOMES);
    Table table = new_table(COLUMNS, COUNT(COLUMNS), lrsearch_genomes_count(genomes));
    PROTECT(table.columns);
    for (size_t genome = 0; genome < lrsearch_genomes_count(genomes); genome++) {
        size_t chromosomes = lrsearch_genomes_chromosome_count(genomes, genome), genes = 0;
        for (size_t index = 0; index < chromosomes; index++)
            genes += chromosome_at(genomes, genome, index).gene_count;
        put_text(&table, lrsearch_genomes_name(genomes, genome));
        put_number(&table, chromosomes);
        put_number(&table, genes);
    }
    UNPROTECT(1);
    return table.columns;
}

static void put_genes(Table *table, const lrsearch_genomes_t *genomes, size_t genome,
                      size_t index) {
    lrsearch_chromosome_t chromosome = chromosome_at(genomes, genome, index);
    size_t count = chromosome.gene_count;
    const void *scratch = vmaxget();
    lrsearch_locus_t *loci = (lrsearch_locus_t *)R_alloc(count, sizeof *loci);
    check(lrsearch_genomes_loci(genomes, genome, index, loci, count));
    uint64_t length = chromosome.bases;
    for (size_t at = 0; at < count; at++) {
        if (loci[at].start >= length) length = loci[at].start + 1;
        if (loci[at].end > length) length = loci[at].end;
    }
    for (size_t at = 0; at < count; at++) {
        const lrsearch_locus_t *locus = &loci[at];
        put_text(table, lrsearch_genomes_name(genomes, genome));
        put_text(table, chromosome.name);
        put_text(table, locus->gene);
        put_text(table, !chromosome.has_strands ? "." : locus->strand > 0 ? "+" : "-");
        put_bases(table, locus->has_bases, locus->start, locus->end);
        put_text(table, locus->id);
        put_text(table, locus->product);
        put_text(table, chromosome.topology == LRSEARCH_TOPOLOGY_CIRCULAR ? "circular" : "linear");
        put_number(table, index + 1);
        put_number(table, at + 1);
        put_number(table, locus->has_bases ? length : count);
    }
    vmaxset(scratch);
}

/*
 * A row for each gene of the chosen genomes, which count from 1. After the command's columns come
 * the chromosome's number, the gene's position on it, and the chromosome's length. That is in
 * bases, at least as far as any gene reaches; or without coordinates, in genes.
 */
SEXP r_genes(SEXP owner, SEXP chosen) {
    static const Column COLUMNS[] = {
        {"genome", STRSXP},   {"chromosome", STRSXP}, {"gene", STRSXP},     {"strand", STRSXP},
        {"start", REALSXP},   {"end", REALSXP},       {"id", STRSXP},       {"product", STRSXP},
        {"topology", STRSXP}, {"number", INTSXP},     {"position", INTSXP}, {"length", REALSXP},
    };
    const lrsearch_genomes_t *genomes = handle_of(owner, GENOMES);
    Table table = new_table(COLUMNS, COUNT(COLUMNS), 0);
    PROTECT(table.columns);
    for (R_xlen_t at = 0; at < XLENGTH(chosen); at++) {
        size_t genome = INTEGER(chosen)[at] - 1;
        for (size_t index = 0; index < lrsearch_genomes_chromosome_count(genomes, genome); index++)
            put_genes(&table, genomes, genome, index);
    }
    SEXP columns = finish_table(&table);
    UNPROTECT(1);
    return columns;
}

SEXP r_protein_fasta(SEXP genomes) {
    SEXP owner = PROTECT(new_owner(DOCUMENT));
    lrsearch_document_t *fasta = NULL;
    lrsearch_status_t status = lrsearch_genomes_protein_fasta(handle_of(genomes, GENOMES), &fasta);
    SEXP bytes = document_bytes(owner, fasta, status);
    UNPROTECT(1);
    return bytes;
}
