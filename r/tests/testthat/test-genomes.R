two_genomes <- function(...) data.frame(genome = c("a", "a", "b", "b"), ...)

genes_of <- function(...) as.data.frame(read_genomes(...))

test_that("a data frame reads back as it was given, in any order of rows", {
  genes <- related_genes(2)
  expect_identical(genes_of(genes), genes)
  expect_identical(genes_of(genes[order(genes$genome, genes$chromosome, -genes$start), ]), genes)
  expect_identical(genes_of(as.data.frame(animals())), as.data.frame(animals()))
})

test_that("text stays text, in genomes and in clusters", {
  odd <- c(
    "NA", "1e5", "007", "TRUE", "-x", "'-x", "=1+1", "a\tb", "a\\tb", "a\nb", "say \"hi\"", "50%41",
    " padded ", "#1", "caf\u00e9", "\U0001f9ec", "{a}:[b]", "\001", ".", "null"
  )
  for (text in odd) {
    genes <- data.frame(
      genome = rep(c(text, "other"), each = 2), chromosome = text, gene = c(text, "z"),
      strand = "+", id = c(text, "i"), product = c(text, "p")
    )
    genomes <- read_genomes(genes)
    expect_identical(as.data.frame(genomes)[names(genes)], genes)
    clusters <- find_clusters(genomes, groups = setNames(c(text, "g"), genomes$names))
    place <- as.data.frame(clusters, table = "places")[1, ]
    expect_identical(
      unlist(place[c("genome", "chromosome", "first", "group", "genes", "ids")], use.names = FALSE),
      c(rep(text, 4), paste0(text, "+,z+"), paste0(text, ",i"))
    )
    expect_named(as.data.frame(clusters, table = "presence"), c("cluster", text, "g"))
    expect_identical(place_genes(clusters)$gene, genes$gene)
    expect_identical(find_intervals(genomes)$first, text)
  }
})

test_that("factors count by their labels, and numbers keep their digits", {
  genes <- genes_of(two_genomes(
    gene = c(1e5, 2, 1e5, 1e15), start = factor(c(900, 1000, 5, 3e9)),
    strand = factor(c(1, -1, -1, 1))
  ))
  expect_identical(genes$gene, c("100000", "2", "100000", "1000000000000000"))
  expect_identical(genes$start, c(900, 1000, 5, 3e9))
  expect_identical(genes$strand, c("+", "-", "-", "+"))
})

test_that("genes that are NA are like no other", {
  genes <- data.frame(genome = rep(c("a", "b"), each = 3), gene = c("x", "y", NA))
  clusters <- find_clusters(suppressWarnings(read_genomes(genes)))
  expect_identical(as.data.frame(clusters)$size, 2L)
})

test_that("any known encoding is read, and no other", {
  latin <- iconv("caf\u00e9", "UTF-8", "latin1")
  genes <- genes_of(two_genomes(gene = c(latin, "x", "caf\u00e9", "x"), strand = 1))
  expect_identical(unique(genes$gene), c("caf\u00e9", "x"))
  broken <- `Encoding<-`(latin, "UTF-8")
  expect_refusal(read_genomes(two_genomes(gene = c("x", broken))), "gene\\[2\\].*encoding")
})

test_that("columns are found by common names, or as they are given", {
  frame <- data.frame(
    Species = "a", contig = c("p", "q"), gene = "x", orthogroup = c("o1", "o2"), strand = "forward"
  )
  expect_identical(genes_of(frame)[2:3], data.frame(chromosome = c("p", "q"), gene = c("o1", "o2")))
  given <- genes_of(frame, columns = c(gene = "contig", chromosome = NA))
  expect_identical(given[2:3], data.frame(chromosome = "1", gene = c("p", "q")))
  expect_warning(read_genomes(two_genomes(gene = 1:2, strand = 1, part = 1:2)), "not used: part")
  expect_refusal(read_genomes(frame, columns = c(gene = "cog")), "no column cog")
  expect_refusal(read_genomes(frame, columns = "gene"), "with names")
  expect_refusal(read_genomes(frame["gene"]), "no column genome")
})

test_that("a bad row is named", {
  refused <- function(pattern, ...) {
    expect_refusal(read_genomes(two_genomes(...)), paste0("row 3 of the data frame: .*", pattern))
  }
  refused("chromosome", gene = 1:2, chromosome = c(1, 1, NA, 1))
  refused("negative", gene = c(1, 2, -1, 2))
  refused("strand", gene = 1:2, strand = c("+", "-", "up", "+"))
  refused("topology", gene = 1:2, topology = c("linear", NA, "round", "linear"))
  refused("linear here", gene = 1:2, topology = c("linear", NA, "linear", "circular"))
  refused("whole number", gene = 1:2, start = c(1, 2, 0, 4))
  refused("whole number", gene = 1:2, start = c("1", "2", "many", "4"))
  refused("only one", gene = 1:2, start = 1:4, end = c(5, 5, NA, 5))
  refused("after the end", gene = 1:2, start = 1:4, end = c(5, 5, 2, 5))
  refused("bytes", gene = c("x", "y", strrep("z", 5000), "y"))
})

test_that("files, folders and text are read, with options", {
  folder <- tempfile()
  dir.create(folder)
  for (name in c("a", "b")) {
    rows <- sprintf("c\t.\tCDS\t%1$d0\t%1$d5\t.\t+\t0\tID=%2$s%1$d;phrog=p%1$d", 1:2, name)
    writeLines(c("##gff-version 3", rows), file.path(folder, paste0(name, ".gff")))
  }
  genes <- genes_of(folder, gene_attribute = "phrog", threads = 2)
  expect_identical(genes$gene, c("p1", "p2", "p1", "p2"))
  expect_identical(genes$start, c(10L, 20L, 10L, 20L))

  families <- file_with(c("a1\tf", "b2\tf", "a2\tg", "b1\tg"))
  for (x in list(dir(folder, full.names = TRUE), genes)) {
    linked <- genes_of(x, families = families, family_format = "id-first")
    expect_identical(linked$gene, c("f", "g", "g", "f"))
  }

  orders <- c(">a", "COI cob", "nad1 nad2")
  expect_identical(genes_of(text = orders[1:2], names = "standard")$gene[1], "cox1")
  expect_identical(genes_of(text = orders, chromosome_per_line = TRUE)$chromosome[3], "2")
  columns <- c("gene", "genome", "start", "strand")
  listed <- genes_of(text = c("x,a,5,+", "y,a,1,+"), columns = columns)
  expect_identical(listed$gene, c("y", "x"))
  expect_refusal(read_genomes(text = orders, format = "genbank"), "text")
})

test_that("proteins are saved, and a refusal leaves the file alone", {
  prodigal <- c(">c_1 # 1 # 15 # 1 # ID=1_1", "MKLV", ">c_2 # 31 # 42 # -1 # ID=1_2", "MAG")
  file <- save_proteins(read_genomes(text = prodigal, proteins = TRUE), tempfile())
  expect_refusal(save_proteins(animals(), file), "protein")
  expect_identical(readLines(file)[c(2, 4)], c("MKLV", "MAG"))
})
