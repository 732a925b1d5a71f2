# Puts the data, the graph and the coordinates into one order of rows, as the arrays that the program reads.

prepare_input <- function(table, graph, coordinates, options) {
  rows <- rows_of(table, options[["id_column"]])
  if (is.null(coordinates) && !has_edges(graph, coordinates, rows)) {
    coordinates <- graph
    graph <- NULL
  }
  has_place_columns <- !is.null(options[["coordinate_columns"]])
  places <- if (!is.null(coordinates)) as_places(coordinates, rows) else if (!has_place_columns) table$geometry

  arrays <- c(
    table_arrays(table, options),
    if (!rows$has_ids) list(gfl_rows = rows$labels),
    if (!is.null(graph)) sparse_arrays("adj", as_adjacency(graph, rows, options[["weighted"]])),
    if (!is.null(places)) place_arrays(places)
  )
  if (!is.null(graph) && isTRUE(options[["weighted"]])) {
    # The weights are in the matrix now.
    options[["weighted"]] <- NULL
  }
  list(
    arrays = arrays, options = options, has_graph = !is.null(graph),
    layout = list(
      count = rows$count,
      names = if (rows$has_ids) rows$labels else table$row_names,
      places = places %||% columns_as_places(table, options[["coordinate_columns"]]),
      panels = panels_of(table, options)
    )
  )
}

# Otherwise the program finds the neighbours.
has_edges <- function(graph, coordinates, rows) {
  !is.null(graph) && (!is.null(coordinates) || !holds_places(graph, rows))
}

columns_as_places <- function(table, columns) {
  if (!is.null(columns) && all(columns %in% colnames(table$numbers))) {
    as.matrix(table$numbers[, columns, drop = FALSE])
  }
}

# Each sample has a map of its own.
panels_of <- function(table, options) {
  column <- options[["group_column"]] %||% options[["batch_column"]]
  if (!is.null(column)) {
    values <- column_of(table, column)
    if (!is.null(values)) factor(unname(values), exclude = NULL)
  }
}
