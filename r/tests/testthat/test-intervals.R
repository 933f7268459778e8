test_that("positions count from 1", {
  found <- find_intervals(rbind(1:7, c(7, -2, -1, 3, 6, 4, 5)), "maximal-nested")
  expect_identical(as.data.frame(found), data.frame(start = c(1L, 3L), end = c(3L, 6L), size = 3:4))
})

test_that("common intervals are those of the definition, and each class is counted as listed", {
  set.seed(5)
  for (round in 1:20) {
    labels <- sample(100, 7)
    orders <- t(replicate(2, sample(labels) * sample(c(-1L, 1L), 7, replace = TRUE)))
    ends <- t(combn(7L, 2))
    is_common <- apply(ends, 1, function(end) {
      diff(range(match(abs(orders[1, end[1]:end[2]]), abs(orders[2, ])))) == diff(end)
    })
    found <- find_intervals(orders)
    expect_identical(cbind(found$start, found$end), ends[is_common, , drop = FALSE])
    counts <- count_intervals(orders, max_len = 5)
    listed <- vapply(counts$class, function(class) nrow(find_intervals(orders, class, 2, 5)), 0)
    expect_identical(counts$count, unname(listed))
  }
})

test_that("many intervals are counted, listed in batches, printed briefly or refused", {
  expect_identical(count_intervals(rbind(1:1e5), "common")$count, choose(1e5, 2))
  expect_refusal(find_intervals(rbind(1:1e5)), "4,999,950,000 intervals")
  found <- find_intervals(rbind(1:200))
  expect_identical(cbind(found$start, found$end), t(combn(200L, 2)))
  expect_length(capture.output(found), 12)
})

test_that("a bad matrix is refused, with its place from 1", {
  expect_refusal(count_intervals(rbind(1:3, c(1, 2, 4))), "order 2, position 3: label 4")
  expect_refusal(count_intervals(rbind(c(5, 6, 5))), "order 1, position 3: label 5 .* position 1")
  for (label in list(NA, 2.5, 3e9)) {
    expect_refusal(count_intervals(rbind(1:3, c(1, 2, label))), "x\\[2, 3\\]")
  }
  expect_refusal(count_intervals(matrix(0L, 0, 3)), "order")
  expect_refusal(count_intervals(matrix(0L, 3, 0)), "order 1 is empty")
  expect_refusal(count_intervals(1:3), "matrix")
  expect_refusal(find_intervals(rbind(1:3), "rare"), "class must")
  expect_refusal(find_intervals(rbind(1:3), genes = TRUE), "for genomes")
})

test_that("hclust and ape take the distances", {
  genomes <- read_genomes(sample_path("mitochondria.txt"))
  distances <- genome_distances(genomes)
  expect_identical(unname(cutree(hclust(distances), 2)), c(1L, 1L, 1L, 2L, 2L))
  skip_if_not_installed("ape")
  expect_setequal(ape::nj(distances)$tip.label, genomes$names)
})

test_that("a pair with nothing in common has NA", {
  genomes <- read_genomes(text = c(">a", "u v w", ">b", "u v w", ">c", "x y z"))
  expect_identical(c(suppressWarnings(genome_distances(genomes))), c(0, NA, NA))
})
