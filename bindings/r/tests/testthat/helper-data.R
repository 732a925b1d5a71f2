skip_without_program <- function() {
  testthat::skip_if_not(nzchar(Sys.which(getOption("gfl.program", "gfl"))), "the gfl program is not installed")
}

quietly <- function(code) {
  skip_without_program()
  suppressMessages(code, classes = "gfl_note")
}

# An 8 by 8 grid in three noisy bands, so that the graph matters to the labels.
side <- 8
node_count <- side^2
places <- cbind(x = rep(seq_len(side), side), y = rep(seq_len(side), each = side)) + 0.5
band <- findInterval(places[, "y"], c(0, 4, 7))
values <- withr::with_seed(1, round(matrix(rnorm(node_count * 6), node_count) + 2 * cbind(diag(3), diag(3))[band, ], 3))
colnames(values) <- letters[1:6]
node_names <- paste0("n", seq_len(node_count))
named_values <- `rownames<-`(values, node_names)
shuffled <- withr::with_seed(2, sample(node_count))

grid_matrix <- unname(1 * (as.matrix(dist(places)) == 1))
edges <- `colnames<-`(which(grid_matrix * upper.tri(grid_matrix) == 1, arr.ind = TRUE), c("from", "to"))
named_edges <- data.frame(from = node_names[edges[, 1]], to = node_names[edges[, 2]])

grid_squares <- function() {
  sf::st_make_grid(sf::st_bbox(c(xmin = 0, ymin = 0, xmax = side, ymax = side)), n = side)
}

# The undirected weights that the program would be given.
weights_given <- function(graph, data = values, ...) {
  arrays <- prepare_input(as_table(data), graph, NULL, list(...))$arrays
  given <- as.matrix(Matrix::sparseMatrix(
    j = arrays$adj_indices + 1, p = arrays$adj_indptr, x = arrays$adj_data, dims = arrays$adj_shape
  ))
  pmax(given, t(given))
}

# Runs the program on CSV files, with a flag for each table, and reads one of its results.
command_line <- function(tables, ..., result = "clusters.csv") {
  skip_without_program()
  folder <- withr::local_tempdir()
  files <- file.path(folder, paste0(names(tables), ".csv"))
  Map(utils::write.csv, tables, files, row.names = FALSE)
  flags <- c(paste0("--", names(tables), "=", files), paste0("--out=", file.path(folder, "out")), ...)
  processx::run(find_program(), c("fit", flags))
  utils::read.csv(file.path(folder, "out", result))
}

labels_of <- function(result) {
  as.integer(as.character(result$clusters))
}

expect_refusal <- function(code, pattern) {
  testthat::expect_error(code, pattern, class = "gfl_input_error")
}
