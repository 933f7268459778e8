# The seven classes of intervals: of genomes, of permutations, and of each pair of genomes.

interval_classes <- function() .Call(c_classes)

count_intervals <- function(x, class = interval_classes(), min_len = 2, max_len = Inf, ...) {
  queries <- lapply(class, new_query, min_len, max_len)
  handle <- new_searchable(x, ...)
  on.exit(.Call(c_release, handle))
  counts <- vapply(queries, function(query) .Call(c_count, handle, query), 0)
  list2DF(list(class = as.character(class), count = unname(counts)))
}

find_intervals <- function(x, class = "common", min_len = 2, max_len = Inf, genes = FALSE,
                           locate = FALSE, ...) {
  query <- new_query(class, min_len, max_len)
  if (any(as_flag(genes), as_flag(locate)) && is.matrix(x)) {
    refuse("genes and locate are for genomes; of a matrix, an interval is x[1, start:end]")
  }
  handle <- new_searchable(x, ...)
  on.exit(.Call(c_release, handle))
  count <- .Call(c_count, handle, query)
  if (count * (if (locate) length(.Call(c_names, handle)) else 1) > .Machine$integer.max) {
    fail(status = "too-large", paste(
      "a data frame cannot hold the rows of", counted(count, "interval"),
      "- bound their sizes with max_len, or choose an irreducible class"
    ))
  }
  found <- .Call(c_intervals, handle, query, count)
  columns <- if (is.matrix(x)) {
    list(start = found$start, end = found$start + found$size - 1L, size = found$size)
  } else {
    named_intervals(handle, found, genes, locate)
  }
  structure(as_frame(columns), class = c("lrsearch_intervals", "data.frame"))
}

named_intervals <- function(comparison, found, genes, locate) {
  columns <- .Call(c_name_intervals, comparison, found, genes)
  if (!locate) {
    return(columns)
  }
  genome_count <- length(.Call(c_names, comparison))
  c(lapply(columns, rep, each = genome_count), .Call(c_locate_intervals, comparison, found))
}

print.lrsearch_intervals <- function(x, ...) {
  if (nrow(x) == 0) cat("no intervals\n")
  print_first_rows(as.data.frame(x))
  invisible(x)
}

new_query <- function(class, min_len, max_len) {
  list(
    class = as_choice(class, interval_classes()),
    min_len = as_count(min_len),
    max_len = as_bound(max_len)
  )
}

# The handle of a comparison of genomes, or of a search over the rows of a matrix.
new_searchable <- function(x, ...) {
  if (is.matrix(x) && is.numeric(x)) {
    return(new_search(x, ...))
  }
  if (!inherits(x, "lrsearch_genomes")) {
    refuse("x must come from read_genomes(), or be a matrix of integers with an order in each row")
  }
  handle <- .Call(c_new_comparison, x$handle, comparing_options(...))
  raise_warnings(handle, x)
  handle
}

new_search <- function(orders, threads = 1) {
  is_bad <- if (is.integer(orders)) {
    is.na(orders)
  } else {
    is.na(orders) | orders != round(orders) | abs(orders) > .Machine$integer.max
  }
  if (any(is_bad)) {
    place <- which(is_bad, arr.ind = TRUE)[1, ]
    refuse("x[", place[1], ", ", place[2], "] is not an integer")
  }
  storage.mode(orders) <- "integer"
  withCallingHandlers(
    .Call(c_new_search, t(orders), list(threads = as_count(threads))),
    lrsearch_error = function(error) fail(counting_from_one(error$message), error$status)
  )
}

# The library counts rows, orders and positions from 0.
counting_from_one <- function(message) {
  found <- gregexpr("(?<=row |order |position )[0-9]+", message, perl = TRUE)
  regmatches(message, found) <- list(as.integer(regmatches(message, found)[[1]]) + 1L)
  message
}

count_pairs <- function(genomes, class = "common", ...) {
  pair_matrix(genomes, class, distance = FALSE, ...)
}

genome_distances <- function(genomes, class = "common", ...) {
  distances <- stats::as.dist(pair_matrix(genomes, class, distance = TRUE, ...))
  structure(distances, method = class, call = NULL)
}

pair_matrix <- function(genomes, class, distance, ...) {
  check_genomes(genomes)
  wanted <- list(class = as_choice(class, interval_classes()), distance = distance)
  handle <- .Call(c_new_matrix, genomes$handle, comparing_options(...), wanted)
  on.exit(.Call(c_release, handle))
  raise_warnings(handle, genomes)
  names <- .Call(c_names, handle)
  structure(.Call(c_matrix_values, handle), dimnames = list(names, names))
}
