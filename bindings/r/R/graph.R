# Turns each way to give a graph into an adjacency matrix over the data's rows.

as_adjacency <- function(graph, rows, weighted) {
  # A listw is also an nb.
  if (inherits(graph, "listw")) {
    return(adjacency_of_neighbours(graph$neighbours, rows, weights_of_listw(graph)))
  }
  if (inherits(graph, c("nb", "sgbp"))) {
    return(adjacency_of_neighbours(graph, rows))
  }
  if (inherits(graph, "igraph")) {
    return(adjacency_of_igraph(graph, rows))
  }
  if (methods::is(graph, "Matrix")) {
    return(adjacency_of_matrix(graph, rows))
  }
  if (!is.matrix(graph) && !is.data.frame(graph)) {
    refuse(
      "`graph` must be an nb, a listw, an sgbp, an igraph, a matrix, edges or coordinates, but its class is ",
      class(graph)[1], "."
    )
  }
  if (is_square_table(graph, rows)) {
    return(adjacency_of_matrix(as.matrix(graph), rows))
  }
  adjacency_of_edges(graph, rows, weighted)
}

is_square_table <- function(graph, rows) {
  could_be_edges <- ncol(graph) <= most_axes && ncol(graph) != rows$count
  nrow(graph) == ncol(graph) && !could_be_edges && is.null(named_ends(graph))
}

adjacency_of_matrix <- function(matrix, rows) {
  what <- "the graph's matrix"
  if (nrow(matrix) != ncol(matrix)) {
    refuse("The graph's matrix must be square, but is ", nrow(matrix), " by ", ncol(matrix), ".")
  }
  if (is.matrix(matrix) && !is_number(matrix)) {
    refuse("The graph's matrix must hold numbers, but its type is ", typeof(matrix), ".")
  }
  row_names <- rownames(matrix) %||% colnames(matrix)
  column_names <- colnames(matrix) %||% row_names
  if (!setequal(row_names, column_names)) {
    refuse("The rows and the columns of the graph's matrix have different names.")
  }

  row_nodes <- rows_of_nodes(row_names, nrow(matrix), rows, what)
  column_nodes <- if (is.null(row_names)) row_nodes else row_nodes[match(column_names, row_names)]
  entries <- Matrix::mat2triplet(as_general_sparse(if (is.matrix(matrix)) unclass(matrix) else matrix))
  adjacency(row_nodes[entries$i], column_nodes[entries$j], entries$x, rows)
}

adjacency_of_igraph <- function(graph, rows) {
  require_package("igraph")
  names <- igraph::vertex_attr(graph, "name")
  nodes <- rows_of_nodes(names, igraph::vcount(graph), rows, "the igraph")
  if (is.null(names)) {
    # Its vertex numbers may have come from edges between ids.
    warn_of_rival_column(nodes, nodes, rows, "the igraph")
  }
  ends <- igraph::as_edgelist(graph, names = FALSE)
  adjacency(nodes[ends[, 1]], nodes[ends[, 2]], igraph::edge_attr(graph, "weight"), rows)
}

adjacency <- function(from, to, weights, rows) {
  weights <- weights %||% rep(1, length(from))
  if (!is_number(weights) || !all(is.finite(weights)) || any(as.double(weights) < 0)) {
    refuse("The graph's weights must be finite numbers of 0 or more, and none may be NA.")
  }
  # A repeated edge keeps its largest weight, as in the program, where Matrix would add them up.
  rising <- order(weights)
  Matrix::sparseMatrix(
    from[rising], to[rising],
    x = as.double(weights)[rising], dims = c(rows$count, rows$count), use.last.ij = TRUE
  )
}
