# Finding clusters, and what can be saved of them.

find_clusters <- function(genomes, quorum = NULL, max_copies = Inf, max_gap = NULL,
                          same_strand = FALSE, min_len = 2, max_len = Inf, redundant = FALSE,
                          only = NULL, topology = NULL, unshared = NULL, groups = NULL,
                          group_by = NULL, threads = 1) {
  check_genomes(genomes)
  # With the quorum "any", to ask for "ignore" is to lift the default bound on gaps.
  if (is.null(max_gap) && identical(unshared, "ignore")) max_gap <- Inf
  if (is.null(unshared)) unshared <- "ignore"
  options <- comparing_options(only, topology = topology, unshared = unshared, threads = threads)
  wanted <- c(quorum_fields(quorum), list(
    max_copies = as_bound(max_copies),
    max_gap = if (!is.null(max_gap)) as_count(max_gap),
    same_strand = as_flag(same_strand),
    min_len = as_count(min_len),
    max_len = as_bound(max_len),
    redundant = as_flag(redundant)
  ))
  new_groups <- groups_maker(groups, group_by)
  handle <- .Call(c_find_clusters, genomes$handle, options, wanted)
  raise_warnings(handle, genomes)
  clusters <- list(genomes = genomes, handle = handle, groups = new_groups(handle))
  if (!is.null(clusters$groups)) raise_warnings(clusters$groups)
  structure(clusters, class = "lrsearch_clusters")
}

# The three fields of lrsearch_cluster_options_t that give a quorum. All are 0 for all genomes.
quorum_fields <- function(quorum) {
  fields <- list(quorum = 0, quorum_percent = 0, any_quorum = FALSE)
  if (is.null(quorum)) {
    return(fields)
  }
  written <- if (is_one(quorum)) tolower(trimws(as_texts(quorum, "quorum"))) else ""
  if (written == "any") {
    fields$any_quorum <- TRUE
  } else if (grepl("^[0-9]*[.]?[0-9]+ ?%$", written)) {
    fields$quorum_percent <- as.numeric(sub("%", "", written))
  } else if (grepl("^[0-9]+$", written)) {
    fields$quorum <- min(as.numeric(written), unbounded)
  }
  if (all(fields == 0)) {
    refuse("quorum must be at least 2 genomes, a share such as \"90%\", or \"any\"")
  }
  fields
}

# Gives a function from a handle of clusters to one of their groups, or to NULL. So the arguments
# are checked before the search, which may be long.
groups_maker <- function(groups, group_by) {
  group_by <- as_text(group_by)
  if (is.data.frame(groups)) {
    column <- if (is.null(group_by)) 2 else match(group_by, names(groups))
    if (!column %in% seq_along(groups)) {
      refuse("groups has no ", if (is.null(group_by)) "second column" else "column ", group_by)
    }
    return(pairs_maker(groups[[1]], groups[[column]]))
  }
  if (!is.null(groups) && is.null(names(groups))) {
    path <- as_path(groups, "groups, unless it is a data frame or a vector with names,")
    return(function(clusters) .Call(c_read_groups, clusters, path, list(group_by = group_by)))
  }
  if (!is.null(group_by)) refuse("group_by names a column, but groups is no file or data frame")
  if (is.null(groups)) function(clusters) NULL else pairs_maker(names(groups), groups)
}

pairs_maker <- function(genomes, groups) {
  genomes <- as_texts(genomes, "the genomes of groups")
  groups <- as_texts(groups, "groups")
  is_pair <- !is.na(genomes) & !is.na(groups)
  function(clusters) .Call(c_new_groups, clusters, genomes[is_pair], groups[is_pair])
}

print.lrsearch_clusters <- function(x, ...) {
  described <- .Call(c_describe_clusters, x$handle, rows_shown)
  writeLines(strwrap(strsplit(described$summary, "\n")[[1]], getOption("width"), exdent = 2))
  print_first_rows(as_frame(described$best), described$count)
  invisible(x)
}

save_page <- function(clusters, file) {
  check_clusters(clusters)
  save_bytes(.Call(c_page, clusters$handle, clusters$groups), file)
}

view_page <- function(clusters, viewer = getOption("viewer", utils::browseURL)) {
  # RStudio's viewer shows only files in the session's temporary folder.
  file <- save_page(clusters, tempfile("clusters-", fileext = ".html"))
  viewer(file)
  invisible(file)
}

save_bed <- function(clusters, file, near = FALSE) {
  check_clusters(clusters)
  save_bytes(.Call(c_bed, clusters$handle, as_flag(near)), file)
}

lineage_newick <- function(clusters) {
  check_clusters(clusters)
  trimws(text_of_bytes(.Call(c_newick, clusters$handle)))
}
