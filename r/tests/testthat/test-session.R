# The library as a guest in R's process.

test_that("the library's errors are conditions with a status", {
  error <- expect_refusal(read_genomes("no such file"), "no such file")
  expect_identical(error$status, "io")
})

test_that("a warning is raised once, by the call that it is about", {
  twins <- c(">a", "x y z", ">a", "x y z")
  expect_warning(genomes <- read_genomes(text = twins), class = "lrsearch_warning")
  expect_silent(find_clusters(genomes))
  expect_silent(count_intervals(genomes))
  expect_silent(count_pairs(genomes))
})

test_that("a saved handle gives an error", {
  saved <- function(object) unserialize(serialize(object, NULL))
  genomes <- saved(animals())
  clusters <- saved(find_clusters(animals()))
  for (use in c(print, as.data.frame, find_clusters, find_intervals, genome_distances)) {
    expect_refusal(use(genomes), "do not survive")
  }
  for (use in c(print, as.data.frame, place_genes, view_page, lineage_newick)) {
    expect_refusal(use(clusters), "do not survive")
  }
})

test_that("a handle of another kind gives an error", {
  clusters <- find_clusters(animals())
  for (handle in list(clusters$genomes$handle, NULL, 1)) {
    clusters$handle <- handle
    expect_refusal(as.data.frame(clusters), "this object")
  }
})

test_that("results survive a collection at every allocation", {
  genomes <- read_genomes(text = c(">a", "x y z", ">b", "y x z"))
  work <- function() {
    clusters <- find_clusters(genomes, groups = c(a = "p", b = "q"))
    list(as.data.frame(clusters, "places"), find_intervals(genomes, genes = TRUE, locate = TRUE))
  }
  expected <- work()
  gctorture2(20)
  found <- tryCatch(work(), finally = gctorture2(0))
  expect_identical(found, expected)
})

test_that("an interrupt ends long work, and the genomes can still be used", {
  set.seed(6)
  # Two million pairs of 500 genes: far more work than the wait for the signal.
  orders <- replicate(2000, paste(sample(500), collapse = " "))
  genomes <- read_genomes(text = rbind(paste0(">g", 1:2000), orders)[1:4000])
  interrupted_in <- NULL
  note_place <- function(why) interrupted_in <<- sys.call(sys.nframe() - 1)[[1]]
  system(sprintf("(sleep 0.3; kill -INT %d)", Sys.getpid()), wait = FALSE)
  ended <- tryCatch(
    withCallingHandlers(count_pairs(genomes), interrupt = note_place),
    interrupt = function(why) "ended"
  )
  expect_identical(ended, "ended")
  # Had the library not answered, R would have done so later, in a function that this one calls.
  expect_identical(interrupted_in, quote(pair_matrix))
  expect_identical(count_pairs(genomes, only = c("g1", "g2"))[1, 1], choose(500, 2))
})
