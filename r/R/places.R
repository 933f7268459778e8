# The genes of places, in the columns that gggenes draws.

place_genes <- function(clusters, cluster = NULL, near = FALSE) {
  check_clusters(clusters)
  count <- .Call(c_describe_clusters, clusters$handle, 0)$count
  if (is.null(cluster)) cluster <- seq_len(count)
  if (!is.numeric(cluster) || !all(cluster %in% seq_len(count))) {
    refuse("cluster must have numbers of clusters, of which there are ", count)
  }
  members <- .Call(c_members, clusters$handle, unique(as.integer(cluster)), as_flag(near))
  # For each member, the row of the first one of its place.
  places <- paste(members$cluster, members$place)
  first <- match(places, places)
  as_frame(c(
    list(molecule = molecule_names(members, first), gene = members$gene),
    drawn_bases(members, first, clusters$genomes),
    list(strand = c("reverse", "forward")[1 + (members$strand > 0)], forward = members$strand > 0),
    members[c("cluster", "genome", "chromosome", "position", "id", "name", "product")],
    list(direction = c("reverse", NA, "forward")[2 + members$direction])
  ))
}

# The genome's name; and for its later places of one cluster also their number, as in "fly (2)".
molecule_names <- function(members, first) {
  holders <- paste(members$cluster, members$genome)
  is_first <- first == seq_along(first)
  number <- integer(length(first))
  number[is_first] <- stats::ave(number[is_first], holders[is_first], FUN = seq_along)
  later <- number[first] > 1
  replace(members$genome, later, paste0(members$genome[later], " (", number[first][later], ")"))
}

# Each member's start and end. Past a circle's origin they go on counting, so a place is one piece.
drawn_bases <- function(members, first, genomes) {
  genes <- .Call(c_genes, genomes$handle, match(unique(members$genome), genomes$names))
  rows <- which(genes$position %in% members$position)
  # Two chromosomes of a genome may have one name, but then their genes' ids differ.
  key <- function(of) paste(of$genome, of$chromosome, of$position, of$id, sep = "\t")
  rows <- rows[match(key(members), key(lapply(genes, `[`, rows)))]
  has_bases <- !is.na(genes$start[rows])
  start <- ifelse(has_bases, genes$start[rows], members$position)
  end <- ifelse(has_bases, genes$end[rows], members$position + 1)
  turn <- genes$length[rows]
  is_past <- members$position < members$position[first]
  list(start = start + is_past * turn, end = end + (is_past + (end < start)) * turn)
}
