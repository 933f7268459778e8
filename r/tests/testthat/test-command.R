# The package gives what the command does, but that its starts count from 1.

command_lines <- function(...) {
  if (Sys.getenv("CI") == "") testthat::skip_if(Sys.which("lrsearch") == "", "it needs the command")
  system2("lrsearch", shQuote(c(..., "--quiet")), stdout = TRUE)
}

expect_table <- function(ours, ...) {
  theirs <- read.delim(
    text = command_lines(...), quote = "", colClasses = "character", check.names = FALSE,
    na.strings = character()
  )
  testthat::expect_named(ours, names(theirs))
  testthat::expect_gt(nrow(theirs), 0)
  for (name in names(ours)) {
    if (is.numeric(ours[[name]])) {
      theirs[[name]] <- as.numeric(theirs[[name]]) + (name == "start")
    } else {
      ours[[name]][is.na(ours[[name]])] <- ""
      # The command puts an apostrophe before what a spreadsheet would take for a formula.
      theirs[[name]] <- sub("^'([-=+@\"])", "\\1", theirs[[name]])
    }
  }
  testthat::expect_equal(as.data.frame(ours), theirs)
}

stored <- function(genes) {
  path <- tempfile(fileext = ".tsv")
  genes$start <- genes$start - 1L
  write.table(genes, path, sep = "\t", quote = FALSE, row.names = FALSE)
  path
}

genes <- related_genes(1)
path <- stored(genes)
genomes <- read_genomes(genes)

test_that("genes are the command's", {
  expect_table(as.data.frame(genomes), "genes", path)
  expect_table(as.data.frame(animals()), "genes", sample_path("animals.txt"))
})

test_that("each option of clusters is the command's", {
  cases <- list(
    "--quorum 5" = list(quorum = 5),
    "--quorum 50% --all" = list(quorum = "50%", redundant = TRUE),
    "--quorum any" = list(quorum = "any"),
    "--quorum any --unshared ignore --max-copies 1" =
      list(quorum = "any", unshared = "ignore", max_copies = 1),
    "--max-copies 1 --max-gap 1" = list(max_copies = 1, max_gap = 1),
    "--unshared break" = list(unshared = "break"),
    "--quorum 3 --same-strand" = list(quorum = 3, same_strand = TRUE),
    "--quorum 3 --min-len 4 --max-len 6" = list(quorum = 3, min_len = 4, max_len = 6),
    "--quorum 3 --linear --threads 2" = list(quorum = 3, topology = "linear", threads = 2)
  )
  for (flags in names(cases)) {
    clusters <- do.call(find_clusters, c(list(genomes), cases[[flags]]))
    command <- c("clusters", path, strsplit(flags, " ")[[1]])
    expect_table(as.data.frame(clusters), command)
    expect_table(as.data.frame(clusters, table = "places"), command, "--locate")
  }
})

test_that("each table of clusters is the command's, with groups or without", {
  hosts <- data.frame(genome = genomes$names, size = 1:8, host = c("cow", "NA", "pig", "1e5"))
  hosts_path <- tempfile(fileext = ".csv")
  write.csv(hosts, hosts_path, row.names = FALSE)
  for (groups in list(NULL, hosts, hosts_path)) {
    clusters <- find_clusters(genomes, 4, groups = groups, group_by = if (!is.null(groups)) "host")
    command <- c("clusters", path, "--quorum", "4")
    if (!is.null(groups)) command <- c(command, "--groups", hosts_path, "--group-by", "host")
    expect_table(as.data.frame(clusters, "lineages"), command, "--lineages")
    for (near in c(FALSE, TRUE)) {
      flag <- if (near) "--near"
      expect_table(as.data.frame(clusters, "presence", near = near), command, "--presence", flag)
      expect_table(as.data.frame(clusters, "places", near = near), command, "--locate", flag)
    }
  }
})

test_that("BED and Newick are the command's", {
  clusters <- find_clusters(genomes, 4)
  command <- c("clusters", path, "--quorum", "4", "--format")
  bed <- readLines(save_bed(clusters, tempfile(), near = TRUE))
  expect_identical(bed, command_lines(command, "bed", "--near"))
  expect_identical(lineage_newick(clusters), command_lines(command, "newick"))
})

test_that("intervals are the command's", {
  pair <- c("strain 7", "strain 2")
  choosing <- c(path, "--genomes", paste(pair, collapse = ","))
  expect_table(count_intervals(genomes), "count", path)
  for (class in interval_classes()) {
    found <- find_intervals(genomes, class, genes = TRUE, locate = TRUE, only = pair)
    expect_table(found, "find", choosing, "--class", class, "--genes", "--locate")
  }
  found <- find_intervals(
    genomes,
    min_len = 3, max_len = 5, only = pair, reference = pair[2], anchor = "og35", unshared = "break"
  )
  flags <- strsplit("--min-len 3 --max-len 5 --anchor og35 --unshared break", " ")[[1]]
  expect_table(found, "find", choosing, "--reference", pair[2], flags)
})

test_that("matrices are the command's", {
  as_table <- function(values) {
    data.frame(genome = rownames(values), values, check.names = FALSE, row.names = NULL)
  }
  expect_table(as_table(count_pairs(genomes, "nested")), "matrix", path, "--class", "nested")
  expect_table(as_table(as.matrix(genome_distances(genomes))), "matrix", path, "--distance")
})
