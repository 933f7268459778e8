# Checks arguments, and puts them in the forms that the C code takes.

# LRSEARCH_UNBOUNDED, the greatest value of any count.
unbounded <- 2^32 - 1

is_one <- function(value) is.atomic(value) && length(value) == 1 && !is.na(value)

as_flag <- function(value, what = deparse(substitute(value))) {
  if (!(is_one(value) && is.logical(value))) refuse(what, " must be TRUE or FALSE")
  value
}

as_count <- function(value, what = deparse(substitute(value))) {
  if (!(is_one(value) && is.numeric(value) && value >= 0 && value == round(value))) {
    refuse(what, " must be one whole number, from 0")
  }
  min(value, unbounded)
}

# The C ABI takes 0 for no bound.
as_bound <- function(value, what = deparse(substitute(value))) {
  count <- as_count(value, what)
  if (count == unbounded) 0 else count
}

# The value of a C enum, whose `choices` are given in the order of their values.
as_choice <- function(value, choices, what = deparse(substitute(value))) {
  if (!(is_one(value) && value %in% choices)) {
    refuse(what, " must be one of ", toString(dQuote(choices, FALSE)))
  }
  match(value, choices) - 1L
}

# A vector of any type as text in UTF-8. NA stays NA, and a number keeps all its digits.
as_texts <- function(values, what) {
  if (!is.atomic(values) || length(dim(values)) > 1) refuse(what, " must be a vector of text")
  is_plain_number <- is.double(values) && (!is.object(values) || inherits(values, "AsIs"))
  texts <- if (is_plain_number) sprintf("%.16g", values) else as.character(values)
  texts[is.na(values)] <- NA
  # Where R knows only ASCII, other bytes most likely came from a file in UTF-8.
  is_native <- Encoding(texts) == "unknown"
  if (l10n_info()$`UTF-8` || Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    texts[is_native] <- `Encoding<-`(texts[is_native], "UTF-8")
  }
  texts <- enc2utf8(texts)
  is_bad <- !validUTF8(texts) | Encoding(texts) == "bytes"
  if (any(is_bad)) {
    refuse(what, "[", which(is_bad)[1], "] is not text in a known encoding; iconv() converts it")
  }
  texts
}

# One text, or NULL.
as_text <- function(value, what = deparse(substitute(value))) {
  if (is.null(value)) {
    return(NULL)
  }
  if (!is_one(value)) refuse(what, " must be one string")
  as_texts(value, what)
}

as_path <- function(value, what = deparse(substitute(value))) {
  if (!(is_one(value) && is.character(value) && nzchar(value))) refuse(what, " must be one path")
  path.expand(value)
}

check_genomes <- function(genomes) {
  if (!inherits(genomes, "lrsearch_genomes")) refuse("genomes must come from read_genomes()")
}

check_clusters <- function(clusters) {
  if (!inherits(clusters, "lrsearch_clusters")) refuse("clusters must come from find_clusters()")
}

# The fields of an lrsearch_options_t.
comparing_options <- function(only = NULL, reference = NULL, topology = NULL, anchor = NULL,
                              unshared = "ignore", threads = 1) {
  if (!is.null(only) && (length(only) == 0 || anyNA(only))) {
    refuse("only must name genomes; NULL chooses all")
  }
  list(
    only = if (!is.null(only)) as_texts(only, "only"),
    reference = as_text(reference),
    topology = if (is.null(topology)) 0 else as_choice(topology, c("linear", "circular")) + 1,
    anchor = as_text(anchor),
    unshared = as_choice(unshared, c("ignore", "break", "error")),
    threads = as_count(threads)
  )
}
