library(testthat)
library(gfl)

test_check("gfl")
