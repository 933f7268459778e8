sample_path <- function(name) system.file("extdata", name, package = "lrsearch", mustWork = TRUE)

animals <- function() read_genomes(sample_path("animals.txt"))

file_with <- function(lines, extension = ".txt") {
  path <- tempfile(fileext = extension)
  writeLines(lines, path, useBytes = TRUE)
  path
}

# Eight genomes of a line and a circle each, which descend from one order by a few reversals, losses
# and copies.
related_genes <- function(seed) {
  set.seed(seed)
  chromosome <- function(genome, name, genes, topology) {
    for (step in 1:3) {
      ends <- sort(sample(length(genes), 2))
      genes[ends[1]:ends[2]] <- -rev(genes[ends[1]:ends[2]])
    }
    if (genome > 5) genes <- append(genes[-sample(length(genes), 1)], genes[3:4], 12)
    if (topology == "circular") genes <- genes[(seq_along(genes) + genome) %% length(genes) + 1]
    data.frame(
      genome = paste("strain", genome), chromosome = name, gene = paste0("og", abs(genes)),
      strand = ifelse(genes > 0, "+", "-"), start = seq_along(genes) * 1000L + 1L,
      end = seq_along(genes) * 1000L + sample(900L, length(genes)),
      id = paste0(name, genome, "_", seq_along(genes)),
      product = paste0("subunit ", abs(genes), "; large, putative"), topology = topology
    )
  }
  do.call(rbind, lapply(1:8, function(genome) {
    rbind(chromosome(genome, "main", 1:25, "linear"), chromosome(genome, "ring", 26:45, "circular"))
  }))
}

expect_refusal <- function(call, pattern) {
  testthat::expect_error(call, pattern, class = "lrsearch_error")
}
