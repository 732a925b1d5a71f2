table_with_ids <- data.frame(node = node_names, values)

test_that("the results are the command line's", {
  tables <- list(attributes = table_with_ids, graph = named_edges)
  expected <- command_line(tables, "--k=3", "--seed=5")
  fit <- quietly(gfl_fit(named_values, named_edges, k = 3, seed = 5))
  expect_identical(fit$clusters, setNames(factor(expected$cluster), node_names))
  expect_equal(unname(fit$confidence), expected$confidence, tolerance = 1e-3)

  embedding <- command_line(tables, "--k=3", "--seed=5", result = "embedding.csv")
  expect_equal(fit$embedding, `rownames<-`(as.matrix(embedding[-1]), node_names), tolerance = 1e-3)
  markers <- command_line(tables, "--k=3", "--seed=5", result = "markers.csv")
  expect_equal(fit$markers, transform(markers, cluster = factor(cluster)), tolerance = 1e-3)
  expect_match(fit$report, "<html")
})

test_that("every kind of data gives the command line's labels from coordinates", {
  tables <- list(attributes = table_with_ids, coordinates = data.frame(node = node_names, places))
  expected <- command_line(tables, "--k=2..5")$cluster
  kinds <- list(values, as.data.frame(values), table_with_ids, Matrix::Matrix(values, sparse = TRUE))
  for (data in kinds) {
    expect_identical(labels_of(quietly(gfl_fit(data, places, k = 2:5))), expected)
  }
  fit <- quietly(gfl_fit(cbind(values, places), k = 2:5, coordinate_columns = c("x", "y")))
  expect_identical(labels_of(fit), expected)
})

test_that("sparse data stay sparse, and those that store only some entries are filled in", {
  pattern <- Matrix::sparseMatrix(c(1, 1), c(2, 3), dims = c(3, 3), symmetric = TRUE)
  arrays <- table_arrays(as_table(pattern), list())
  expect_false("X" %in% names(arrays))
  expect_identical(arrays$X_data, rep(1, 4))
  expect_identical(arrays$X_indices, c(1L, 2L, 0L, 0L))
})

test_that("NA is a missing value in any type of column", {
  data <- data.frame(values, whole = c(NA, band[-1]), flag = c(NA, band[-1] == 1))
  expect_identical(quietly(gfl_fit(data, edges, k = 3))$summary$missing_values, 2L)
})

test_that("the geometry of an sf table gives the graph", {
  skip_if_not_installed("sf")
  map <- sf::st_sf(as.data.frame(values), people = 10, geometry = grid_squares())
  fit <- quietly(gfl_fit(map, k = 3, contiguity = "rook", contiguous = TRUE, min_sum = list(people = 150)))
  tables <- list(attributes = cbind(table_with_ids, people = 10), graph = named_edges)
  expect_identical(labels_of(fit), command_line(tables, "--k=3", "--contiguous", "--min-sum=people=150")$cluster)

  map$geometry[1] <- sf::st_polygon()
  expect_identical(quietly(gfl_fit(sf::st_set_crs(map, 4326), k = 3))$summary$islands, 1L)
})

test_that("rows that `where` leaves out are NA, in their places", {
  is_left_out <- places[, "x"] < 3
  data <- data.frame(values, kind = factor(ifelse(is_left_out, "c", c("a, \"b\"", "d"))))
  fit <- quietly(gfl_fit(data, edges, k = 2, where = list(kind = c("a, \"b\"", "d"))))
  expect_identical(is.na(fit$clusters), is_left_out)
  expect_identical(is.na(fit$embedding[, 1]), is_left_out)
  expect_identical(is.na(quietly(gfl_recluster(fit, 3))$clusters), is_left_out)
})

test_that("names may hold commas, quotes and any letters, in lists of any length", {
  names <- c("a, b", "say \"c\"", "\u00e9t\u00e9", "\U0001F600", "e", "f")
  fit <- quietly(gfl_fit(`colnames<-`(values, names), edges, k = 3, columns = names[1:4]))
  expect_setequal(fit$markers$attribute, names[1:4])

  unwanted <- matrix(0, node_count, 3000, dimnames = list(NULL, paste0(strrep("x", 60), 1:3000)))
  fit <- quietly(gfl_fit(cbind(values, unwanted), edges, k = 3, exclude = colnames(unwanted)))
  expect_identical(fit$summary$columns_used, colnames(values))
})

test_that("a saved result predicts, and reclusters as a new fit would", {
  file <- withr::local_tempfile()
  saveRDS(quietly(gfl_fit(named_values, edges, k = 3)), file)
  fit <- readRDS(file)
  expect_identical(quietly(predict(fit, named_values[, 6:1], edges))$clusters, fit$clusters)
  expect_identical(levels(quietly(predict(fit, named_values[1, , drop = FALSE]))$clusters), c("0", "1", "2"))
  expect_identical(quietly(gfl_recluster(fit, 4))$clusters, quietly(gfl_fit(named_values, edges, k = 4))$clusters)
})

test_that("predict reads new data as the fit did, with or without its coordinates", {
  data <- data.frame(values, places, kind = letters[band])
  fit <- quietly(gfl_fit(data, k = 3, categorical = "kind", coordinate_columns = c("x", "y"), neighbors = 4))
  expect_identical(quietly(predict(fit, data))$clusters, fit$clusters)
  expect_identical(quietly(predict(fit, data[-(7:8)]))$clusters, fit$clusters)
  expect_identical(quietly(predict(fit, data, edges))$clusters, fit$clusters)
})

test_that("predict refuses columns that it cannot match", {
  fit <- quietly(gfl_fit(unname(values), edges, k = 3))
  expect_refusal(predict(fit, unname(cbind(0, values))), "7 columns")
  expect_refusal(predict(fit), "newdata")
})

test_that("bad data are refused with the cause", {
  expect_refusal(gfl_fit(list(1), edges), "class is list")
  expect_refusal(gfl_fit(matrix("a", 4, 4), edges), "must hold numbers")
  expect_refusal(gfl_fit(values[0, ], edges), "no rows")
  expect_refusal(gfl_fit(data.frame(wide = I(values)), edges), "several columns")
  expect_refusal(gfl_fit(data.frame(values, band), edges, id_column = "band"), "must all differ")
})
