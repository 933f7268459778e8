# The tables of `lrsearch clusters` as data frames. The library writes both.

# The names of the values of lrsearch_cluster_table, in their order.
cluster_tables <- c("clusters", "places", "presence", "lineages")

# Every other column is text, whatever its cells look like.
whole_columns <- c(
  "cluster", "size", "support", "arrangements", "redundant", "skipped", "near", "lineages",
  "lineage", "start", "end", "arrangement"
)

# nolint start: object_name_linter. The generic names its arguments.
as.data.frame.lrsearch_clusters <- function(x, row.names = NULL, optional = FALSE, ...,
                                            table = "clusters", near = FALSE) {
  # nolint end
  # The generic puts row.names second, where as.data.frame(x, "places") has the table.
  if (missing(table) && !is.null(row.names)) table <- row.names
  code <- as_choice(table, cluster_tables)
  near <- as_flag(near)
  if (table == "presence") presence_table(x, code, near) else worded_table(x, code, near)
}

# It is all numbers, and JSON would repeat each name in each row.
presence_table <- function(clusters, code, near) {
  is_grouped <- !is.null(clusters$groups)
  names <- .Call(c_names, if (is_grouped) clusters$groups else clusters$handle)
  headings <- c("cluster", names, if (is_grouped && near) paste0(names, "_near"))
  bytes <- .Call(c_cluster_tsv, clusters$handle, clusters$groups, code, near)
  tsv <- rawConnection(bytes)
  on.exit(close(tsv))
  columns <- scan(tsv, rep(list(0), length(headings)), sep = "\t", skip = 1, quiet = TRUE)
  as_frame(stats::setNames(columns, headings))
}

worded_table <- function(clusters, code, near) {
  json <- .Call(c_cluster_cells, clusters$handle, clusters$groups, code, near)
  headings <- json$headings
  if (length(headings) == 0) {
    # JSON without rows has no headings either.
    tsv <- .Call(c_cluster_tsv, clusters$handle, clusters$groups, code, near)
    headings <- strsplit(text_of_bytes(tsv), "[\t\n]")[[1]]
  }
  cells <- matrix(json$cells, nrow = length(headings))
  columns <- lapply(seq_along(headings), function(at) typed_column(headings[at], cells[at, ]))
  list2DF(stats::setNames(columns, headings))
}

typed_column <- function(heading, cells) {
  switch(heading,
    start = as_numbers(as.numeric(cells) + 1),
    score = as.numeric(cells),
    group = replace(cells, cells == "", NA),
    if (heading %in% whole_columns) as_numbers(cells) else cells
  )
}
