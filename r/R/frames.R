# Reads a data frame with a gene in each row.
#
# The library gets it as the table that `lrsearch genes` writes. In that format nothing is guessed
# and any text can be escaped, and yet the options for reading, such as families, apply.

gene_columns <- c(
  "genome", "chromosome", "gene", "strand", "start", "end", "id", "product", "topology"
)

# The names that each column may have, in lower case. An earlier one wins over a later.
column_names <- list(
  genome = c("genome", "species", "organism", "strain", "molecule"),
  chromosome = c(
    "chromosome", "chrom", "chr", "seqid", "seqnames", "contig", "scaffold", "molecule"
  ),
  gene = c("family", "orthogroup", "gene"),
  strand = "strand",
  start = "start",
  end = c("end", "stop"),
  id = c("id", "locus_tag", "gene_id"),
  product = "product",
  topology = "topology"
)

strands <- c(
  "+" = "+", "1" = "+", "+1" = "+", forward = "+", plus = "+", true = "+",
  "-" = "-", "-1" = "-", reverse = "-", minus = "-", false = "-",
  "." = ".", "*" = ".", "?" = "."
)

read_frame <- function(frame, columns, options) {
  if (!formats[options$format + 1] %in% c("detect", "gene-table")) {
    refuse("a data frame has a gene in each row, so it takes no format")
  }
  if (nrow(frame) == 0) refuse("the data frame has no rows")
  rows <- do.call(paste, c(stored_cells(chosen_columns(frame, columns))[gene_columns], sep = "\t"))
  bytes <- bytes_of_lines(c(paste(gene_columns, collapse = "\t"), rows))
  options$format <- as_choice("gene-table", formats)
  withCallingHandlers(
    read_input(bytes, c(options, name = "data frame")),
    lrsearch_error = function(error) fail(lines_as_rows(error$message), error$status),
    lrsearch_warning = function(warning) {
      warn(lines_as_rows(warning$message))
      invokeRestart("muffleWarning")
    }
  )
}

# The library counts lines, and the first is the heading.
lines_as_rows <- function(message) {
  found <- regexpr("^data frame, line [0-9]+", message)
  line <- as.numeric(sub(".* ", "", regmatches(message, found)))
  regmatches(message, found) <- sprintf("row %.0f of the data frame", line - 1)
  message
}

check_columns <- function(frame, columns) {
  if (!is.null(columns) && (is.null(names(columns)) || !all(names(columns) %in% gene_columns))) {
    refuse(
      "for a data frame, columns is as in c(gene = \"cog\"), with names among ",
      toString(gene_columns)
    )
  }
  absent <- setdiff(columns, c(names(frame), NA))
  if (length(absent) > 0) refuse("the data frame has no column ", absent[1])
}

# A list of the frame's columns under the names in `gene_columns`. Those that it lacks are NULL.
chosen_columns <- function(frame, columns) {
  check_columns(frame, columns)
  unclaimed <- replace(tolower(names(frame)), names(frame) %in% columns, "")
  places <- vapply(column_names, function(known) stats::na.omit(match(known, unclaimed))[1], 0L)
  places[names(columns)] <- match(columns, names(frame))
  for (column in c("genome", "gene")[is.na(places[c("genome", "gene")])]) {
    refuse(
      "the data frame has no column ", column, "; name the one to take, as in columns = c(",
      column, " = \"", names(frame)[1], "\")"
    )
  }
  unused <- names(frame)[setdiff(seq_along(frame), places)]
  if (is.na(places["chromosome"]) && !"chromosome" %in% names(columns) && length(unused) > 0) {
    warn(paste0(
      "each genome was read as one chromosome, and these columns were not used: ", toString(unused),
      "; say which has the chromosomes, or that none has, as in columns = c(chromosome = NA)"
    ))
  }
  lapply(places, function(place) if (!is.na(place)) frame[[place]])
}

refuse_rows <- function(is_bad, ...) {
  row <- which(is_bad)[1]
  if (!is.na(row)) fail(paste0("row ", row, " of the data frame: ", ...), "bad-input")
}

# The cells of each column as they are stored. A single one stands for the whole column.
stored_cells <- function(given) {
  texts <- function(column, absent = "") {
    if (is.null(given[[column]])) {
      return(absent)
    }
    cells <- as_texts(given[[column]], column)
    replace(cells, is.na(cells), "")
  }
  cells <- list(
    genome = texts("genome"), chromosome = texts("chromosome", "1"), gene = texts("gene"),
    id = texts("id"), product = texts("product")
  )
  refuse_rows(cells$genome == "", "it has no genome")
  refuse_rows(cells$chromosome == "", "it has no chromosome")
  if (is.numeric(given$gene) && is.null(given$strand)) {
    refuse_rows(given$gene < 0, "the gene is negative; give signs in a column strand")
  }
  strand <- tolower(texts("strand"))
  strand <- unname(strands[replace(strand, strand == "", ".")])
  refuse_rows(is.na(strand), "the strand is none of ", toString(names(strands)))
  topology <- tolower(texts("topology"))
  check_topology(topology, cells$genome, cells$chromosome)
  bases <- stored_bases(given$start, given$end, topology == "circular")
  c(lapply(cells, escaped), bases, list(strand = strand, topology = topology))
}

check_topology <- function(topology, genome, chromosome) {
  refuse_rows(!topology %in% c("", "linear", "circular"), "the topology is not linear or circular")
  if (all(c("linear", "circular") %in% topology)) {
    place <- paste(genome, chromosome, sep = "\t")
    refuse_rows(
      topology == "linear" & place %in% place[topology == "circular"],
      "the chromosome is linear here, and circular in another row"
    )
  }
}

# R counts bases from 1 and includes the end. The stored table counts from 0 and does not.
stored_bases <- function(start, end, is_circular) {
  if (is.null(start)) {
    if (!is.null(end)) refuse("the data frame has a column for ends, but none for starts")
    return(list(start = "", end = ""))
  }
  start <- as_bases(start, "start")
  end <- if (is.null(end)) start else as_bases(end, "end")
  refuse_rows(is.na(start) != is.na(end), "it has only one of start and end")
  refuse_rows(
    start > end & !is_circular,
    "the start is after the end, which is for a gene across the origin of a circular chromosome"
  )
  digits <- function(bases) replace(sprintf("%.0f", bases), is.na(bases), "")
  list(start = digits(start - 1), end = digits(end))
}

as_bases <- function(values, what) {
  # A factor's numbers are its labels, and not its codes.
  bases <- if (is.numeric(values)) as.numeric(values) else as_texts(values, what)
  bases <- suppressWarnings(as.numeric(bases))
  is_whole <- is.finite(bases) & bases >= 1 & bases <= 2^53 & bases == round(bases)
  refuse_rows(!is.na(values) & !is_whole, "the ", what, " is not a whole number from 1")
  bases
}

# Any text but a plain word is written as %XX for each of its bytes.
escaped <- function(texts) {
  distinct <- unique(texts)
  stored <- distinct
  is_odd <- grepl("^[_.-]|[^A-Za-z0-9_.-]", distinct, perl = TRUE, useBytes = TRUE)
  stored[is_odd] <- vapply(
    distinct[is_odd], function(text) paste0("%", charToRaw(text), collapse = ""), ""
  )
  stored[match(texts, distinct)]
}
