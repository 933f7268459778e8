test_that("clusters print briefly", {
  printed <- capture.output(find_clusters(read_genomes(related_genes(3)), 2, redundant = TRUE))
  expect_lt(length(printed), 25)
  expect_lte(max(nchar(printed)), getOption("width"))
  expect_match(printed[length(printed)], "more rows")
  expect_output(print(animals()), "6 genomes with")
})

test_that("with no cluster, tables keep their columns and types", {
  some <- find_clusters(animals(), "any")
  none <- find_clusters(animals(), "any", min_len = 100)
  for (table in c("clusters", "places", "presence")) {
    expect_identical(as.data.frame(none, table = table), as.data.frame(some, table = table)[0, ])
  }
  expect_identical(place_genes(none), place_genes(some)[0, ])
  expect_output(print(none), "no cluster")
})

test_that("the genes to draw are those of the places, where the input has them", {
  genes <- related_genes(4)
  clusters <- find_clusters(read_genomes(genes), 4)
  drawn <- place_genes(clusters, near = TRUE)
  places <- as.data.frame(clusters, table = "places", near = TRUE)
  place <- paste(drawn$cluster, drawn$molecule)
  by_place <- function(values) unname(split(values, factor(place, unique(place))))
  expect_identical(vapply(by_place(drawn$id), paste, "", collapse = ","), places$ids)
  expect_identical(drawn$direction[!duplicated(place)], places$direction)
  expect_false(any(vapply(by_place(drawn$start), is.unsorted, NA)))

  given <- genes[match(drawn$id, genes$id), ]
  expect_identical(drawn$forward, given$strand == "+")
  expect_identical(drawn$end - drawn$start, given$end - given$start)
  is_moved <- drawn$start != given$start
  expect_identical(unique(drawn$chromosome[is_moved]), "ring")
  expect_identical(unique(place_genes(clusters, c(3, 1))$cluster), c(3L, 1L))
  expect_refusal(place_genes(clusters, 0), "numbers of clusters")
})

test_that("a place across the origin is drawn in one piece", {
  genes <- data.frame(
    genome = rep(c("a", "b"), each = 4), gene = c("y", "p", "q", "x", "r", "x", "y", "s"),
    start = c(51, 301, 501, 901), end = c(200, 400, 1000, 20), strand = "+", topology = "circular"
  )
  drawn <- place_genes(find_clusters(read_genomes(genes), max_gap = 0))
  drawn <- drawn[drawn$genome == "a", ]
  expect_identical(drawn$start, c(901L, 1051L))
  expect_identical(drawn$end, c(1020L, 1200L))
})

test_that("two places in one genome are two molecules, drawn by position without coordinates", {
  genomes <- read_genomes(text = c(">a", "x y p -y -x", ">b", "x y"))
  drawn <- place_genes(find_clusters(genomes, max_gap = 0))
  expect_identical(drawn$molecule, rep(c("a", "a (2)", "b"), each = 2))
  expect_identical(drawn$start, c(1L, 2L, 4L, 5L, 1L, 2L))
  expect_identical(drawn$end, drawn$start + 1L)
})

test_that("a genome in no group is named, and has NA", {
  kinds <- c(human = "vertebrate", chicken = "vertebrate", fruit_fly = NA)
  expect_warning(clusters <- find_clusters(animals(), 5, groups = factor(kinds)), "fruit_fly")
  lineages <- as.data.frame(clusters, table = "lineages")
  expect_identical(lineages$group, unname(kinds[lineages$genome]))
})

test_that("the page is saved, and given to the viewer", {
  clusters <- find_clusters(animals(), 5)
  saved <- readLines(save_page(clusters, tempfile()), warn = FALSE)
  expect_match(saved, "fruit_fly", all = FALSE)
  viewed <- NULL
  before <- options(viewer = function(path) viewed <<- path)
  view_page(clusters)
  options(before)
  expect_identical(dirname(viewed), tempdir())
  expect_identical(readLines(viewed, warn = FALSE), saved)
})

test_that("bad options are refused", {
  genomes <- animals()
  for (quorum in list(0, 1, 7, 0.8, -2, NA, "0%", "101%", "most", 2:3, TRUE)) {
    expect_refusal(find_clusters(genomes, quorum), "quorum")
  }
  expect_refusal(find_clusters(genomes, max_gap = -1), "max_gap must")
  expect_refusal(find_clusters(genomes, max_len = 2.5), "max_len must")
  expect_refusal(find_clusters(genomes, same_strand = NA), "same_strand must")
  expect_refusal(find_clusters(genomes, topology = "round"), "topology must")
  expect_refusal(find_clusters(genomes, only = character()), "only must")
  expect_refusal(find_clusters(genomes, only = c("human", "yeti")), "yeti")
  expect_refusal(find_clusters(genomes, groups = c("a", "b")), "groups")
  expect_refusal(find_clusters(genomes, group_by = "host"), "group_by")
  expect_refusal(find_clusters("animals.txt"), "read_genomes")
  expect_refusal(as.data.frame(find_clusters(genomes), table = "genes"), "table must")
})
