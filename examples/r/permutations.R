# In this folder:  R CMD SHLIB glue.c && Rscript permutations.R
dyn.load(paste0("glue", .Platform$dynlib.ext))

intervals <- function(orders, class = "common") {
  stopifnot(is.matrix(orders), orders == round(orders))
  storage.mode(orders) <- "integer"
  found <- .Call("intervals", orders, class)
  data.frame(start = found[1, ], len = found[2, ])
}

found <- intervals(cbind(1:7, c(7, -2, -1, 3, 6, 4, 5)), "maximal-nested")
cat(sprintf("%d genes from position %d\n", found$len, found$start), sep = "")
