test_that("matrices of every storage give the same graph", {
  sparse <- function(...) Matrix::sparseMatrix(edges[, 1], edges[, 2], dims = dim(grid_matrix), ...)
  kinds <- list(grid_matrix, grid_matrix == 1, sparse(), sparse(symmetric = TRUE), sparse(x = 1, repr = "T"))
  for (graph in kinds) {
    expect_identical(expect_silent(weights_given(graph)), grid_matrix)
  }
})

test_that("dimnames are matched to row names, and a note says so", {
  named <- `dimnames<-`(grid_matrix, list(node_names, node_names))
  expect_message(given <- weights_given(named[shuffled, rev(shuffled)], named_values), "by name", class = "gfl_note")
  expect_identical(given, grid_matrix)
  expect_warning(weights_given(named), "by position", class = "gfl_warning")
  expect_refusal(weights_given(named, `rownames<-`(values, toupper(node_names))), "not among the data's row names")
  expect_refusal(weights_given(`colnames<-`(named, toupper(node_names)), named_values), "different names")
})

test_that("the ends of edges are positions, names or the labels of factors", {
  expect_identical(weights_given(unname(edges), named_values), grid_matrix)
  expect_identical(weights_given(named_edges, named_values[shuffled, ]), grid_matrix[shuffled, shuffled])
  expect_identical(weights_given(data.frame(lapply(named_edges, factor)), named_values), grid_matrix)
  expect_identical(weights_given(edges * 1e5, `rownames<-`(values, seq_len(node_count) * 1e5)), grid_matrix)
})

test_that("numbers that could be positions or row names are refused, and the advice works", {
  sorted <- as.data.frame(values)[shuffled, ]
  expect_refusal(weights_given(edges, sorted), "row numbers or the data's row names")
  expect_identical(weights_given(`mode<-`(edges, "character"), sorted), grid_matrix[shuffled, shuffled])
  expect_identical(weights_given(edges, `rownames<-`(sorted, NULL)), grid_matrix)
})

test_that("a column of ids in another order is pointed out", {
  data <- data.frame(code = shuffled, values)
  expect_warning(weights_given(edges, data), "id_column = \"code\"", class = "gfl_warning")
  expect_identical(weights_given(edges, data, id_column = "code"), grid_matrix[shuffled, shuffled])
  expect_refusal(weights_given(named_edges, data.frame(code = node_names, values)), "id_column = \"code\"")
})

test_that("a repeated edge keeps its largest weight, and only weights are used as such", {
  repeated <- data.frame(from = c(1, 1, 1), to = c(2, 2, 2), weight = c(2, 5, 3))
  expect_identical(weights_given(repeated)[1, 2], 5)
  expect_identical(weights_given(repeated, weighted = FALSE)[1, 2], 1)
  names(repeated)[3] <- "metres"
  expect_warning(given <- weights_given(repeated), "'metres' is not used")
  expect_identical(given[1, 2], 1)
  expect_identical(weights_given(repeated, weighted = TRUE)[1, 2], 5)
})

test_that("bad graphs are refused with the cause", {
  expect_refusal(weights_given(edges - 1), "1 to 64, such as '0'")
  expect_refusal(weights_given(rbind(edges, NA)), "are NA")
  expect_refusal(weights_given(cbind(edges, weight = -1)), "0 or more")
  expect_refusal(weights_given(grid_matrix[-1, -1]), "63 nodes")
  expect_refusal(weights_given(t(edges)), "a row each")
  expect_refusal(weights_given(places[-1, ]), "Coordinates need a row for each")
  expect_refusal(weights_given(dist(places)), "class is dist")
})

test_that("a pair of whole numbers for each node is refused until it is named", {
  ring <- cbind(seq_len(node_count), c(2:node_count, 1))
  expect_refusal(weights_given(ring), "coordinates or the ends of edges")
  expect_identical(sum(weights_given(`colnames<-`(ring, c("from", "to")))), 2 * node_count)
})

test_that("coordinates are matched by their row names", {
  named <- `rownames<-`(places, node_names)[shuffled, ]
  expect_message(given <- as_places(named, rows_of(as_table(named_values), NULL)), "by name")
  expect_identical(given, places)
})

test_that("an igraph is matched by its names, or else by position", {
  skip_if_not_installed("igraph")
  expect_identical(weights_given(igraph::graph_from_edgelist(edges), named_values), grid_matrix)
  named <- igraph::graph_from_data_frame(cbind(named_edges, weight = 2))
  expect_message(given <- weights_given(named, named_values), "by name")
  expect_identical(given, 2 * grid_matrix)

  numbered <- igraph::graph_from_data_frame(edges[rev(seq_len(nrow(edges))), ])
  expect_warning(given <- weights_given(numbered), "taken as its row numbers")
  expect_identical(given, grid_matrix)
  expect_warning(weights_given(igraph::graph_from_edgelist(edges), as.data.frame(values)[shuffled, ]), "in the order")
  expect_warning(weights_given(igraph::graph_from_edgelist(edges), data.frame(code = shuffled, values)), "'code'")
})

test_that("the indices of spdep and sf are positions", {
  skip_if_not_installed("spdep")
  squares <- grid_squares()
  from_zero <- `rownames<-`(values, seq_len(node_count) - 1)
  expect_identical(expect_silent(weights_given(spdep::poly2nb(squares, queen = FALSE), from_zero)), grid_matrix)
  expect_identical(expect_silent(weights_given(sf::st_relate(squares, pattern = "F***1****"), from_zero)), grid_matrix)
  expect_refusal(weights_given(sf::st_touches(squares, squares[1:5])), "5 other shapes")

  named <- structure(spdep::poly2nb(squares, queen = FALSE), region.id = node_names)
  expect_silent(weights_given(named, named_values))
  expect_warning(given <- weights_given(named, named_values[shuffled, ]), "in the order of the data's rows")
  expect_identical(given, grid_matrix)
  expect_warning(weights_given(named, data.frame(code = node_names[shuffled], values)), "in the order")
})

test_that("a listw keeps its islands, and loses its row standardisation", {
  skip_if_not_installed("spdep")
  weights <- grid_matrix * outer(band, band)
  weights[5, ] <- weights[, 5] <- 0
  listw <- function(style) suppressWarnings(spdep::mat2listw(weights, style = style, zero.policy = TRUE))
  expect_equal(weights_given(listw("B")$neighbours), sign(weights))
  expect_message(given <- weights_given(listw("W")), "before the style 'W'")
  expect_equal(given, weights)
  expect_warning(weights_given(listw("S")), "style 'S'")

  binary <- spdep::nb2listw(listw("W")$neighbours, style = "C", zero.policy = TRUE)
  expect_equal(suppressMessages(weights_given(binary)), sign(weights))
})
