# Reading genomes, and giving back what was read.

# The names of the values of the header's enums, in their order.
formats <- c(
  "detect", "gene-orders", "lines", "single", "table", "infercars", "sibelia", "bed", "gene-table",
  "genbank", "embl", "gff", "gtf", "prodigal"
)
family_formats <- c("detect", "lrsearch", "headed", "family-first", "id-first", "cd-hit", "eggnog")

read_genomes <- function(x, format = "detect", families = NULL, family_format = "detect",
                         columns = NULL, gene_attribute = NULL, chromosome_per_line = FALSE,
                         genome_per = "detect", names = "detect", proteins = FALSE, threads = 1,
                         text = NULL) {
  if (missing(x) == is.null(text)) refuse("give either x or text")
  options <- list(
    format = as_choice(format, formats),
    families = if (!is.null(families)) as_path(families),
    family_format = as_choice(family_format, family_formats),
    columns = NULL,
    gene_attribute = as_text(gene_attribute),
    chromosome_per_line = as_flag(chromosome_per_line),
    genome_per = as_choice(genome_per, c("detect", "file", "record")),
    names = as_choice(names, c("detect", "standard", "as-written")),
    proteins = as_flag(proteins),
    threads = as_count(threads)
  )
  if (is.null(text) && is.data.frame(x)) {
    return(read_frame(x, columns, options))
  }
  if (!is.null(columns)) options$columns <- paste(as_texts(columns, "columns"), collapse = ",")
  if (is.null(text)) read_paths(x, options) else read_text(text, options)
}

read_paths <- function(paths, options) {
  if (!is.character(paths) || length(paths) == 0 || anyNA(paths)) {
    refuse("x must be a data frame, or the paths of one or more files or folders")
  }
  read_input(path.expand(paths), options)
}

read_text <- function(lines, options) {
  if (anyNA(lines)) refuse("text has an NA")
  read_input(bytes_of_lines(as_texts(lines, "text")), c(options, name = "text"))
}

bytes_of_lines <- function(lines) charToRaw(paste(c(lines, ""), collapse = "\n"))

read_input <- function(input, options) {
  handle <- .Call(c_read_genomes, input, options)
  raise_warnings(handle)
  structure(list(names = .Call(c_names, handle), handle = handle), class = "lrsearch_genomes")
}

print.lrsearch_genomes <- function(x, ...) {
  sizes <- as_frame(.Call(c_genome_sizes, x$handle))
  genes <- sum(as.numeric(sizes$genes))
  cat(counted(nrow(sizes), "genome"), " with ", counted(genes, "gene"), "\n", sep = "")
  print_first_rows(sizes)
  invisible(x)
}

# nolint start: object_name_linter. The generic names its arguments.
as.data.frame.lrsearch_genomes <- function(x, row.names = NULL, optional = FALSE, ...) {
  # nolint end
  genes <- .Call(c_genes, x$handle, seq_along(x$names))
  genes$chromosome <- distinct_chromosomes(genes)
  as_frame(genes[gene_columns])
}

# A name that the genome has already gets # and the chromosome's number, so the table reads back.
distinct_chromosomes <- function(genes) {
  is_first <- genes$position == 1
  names <- genes$chromosome[is_first]
  is_taken <- duplicated(list2DF(list(genes$genome[is_first], names)))
  names[is_taken] <- paste0(names[is_taken], "#", genes$number[is_first][is_taken])
  names[cumsum(is_first)]
}

save_proteins <- function(genomes, file) {
  check_genomes(genomes)
  save_bytes(.Call(c_protein_fasta, genomes$handle), file)
}
