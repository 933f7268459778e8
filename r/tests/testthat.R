library(testthat)
library(lrsearch)

test_check("lrsearch")
