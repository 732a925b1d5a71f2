# Where the nodes lie: a matrix of points, or sf's geometry.

most_axes <- 3

# Whether what was given as the graph is coordinates.
holds_places <- function(graph, rows) {
  if (!is.null(named_ends(graph))) {
    return(FALSE)
  }
  if (inherits(graph, c("sf", "sfc"))) {
    return(TRUE)
  }
  if (!is_numeric_table(graph) || NROW(graph) != rows$count || NCOL(graph) > most_axes) {
    return(FALSE)
  }
  if (NCOL(graph) > 1 && could_be_ends(c(as.matrix(graph)[, 1:2]), rows)) {
    refuse(
      "`graph` has a row for each node, and its whole numbers could be coordinates or the ends of edges. ",
      "Give coordinates as `coordinates =`, or name the columns of edges `from` and `to`."
    )
  }
  TRUE
}

is_numeric_table <- function(value) {
  if (is.data.frame(value)) {
    return(all(vapply(value, is.numeric, NA)))
  }
  is.numeric(value) && (is.matrix(value) || is.vector(value))
}

could_be_ends <- function(numbers, rows) {
  if (!all(is_whole(numbers))) {
    return(FALSE)
  }
  are_positions <- all(numbers %in% 0:rows$count)
  are_positions || !is.null(locate(numbers, rows$labels)) || length(column_readings(numbers, rows)) > 0
}

as_places <- function(coordinates, rows) {
  is_geometry <- inherits(coordinates, c("sf", "sfc"))
  if (!is_geometry && !(is_numeric_table(coordinates) && NCOL(coordinates) %in% seq_len(most_axes))) {
    refuse("`coordinates` must be one to three columns of numbers, or sf's geometry.")
  }
  what <- "the coordinates"
  count <- NROW(coordinates)
  require_count(count, rows, what)
  names <- if (is.vector(coordinates)) names(coordinates) else own_row_names(coordinates)
  in_data_order <- order(rows_of_nodes(names, count, rows, what))
  if (is_geometry) {
    return(geometry_of(coordinates)[in_data_order])
  }
  points <- as.matrix(coordinates)[in_data_order, , drop = FALSE]
  matrix(as.double(points), count, dimnames = list(NULL, colnames(points)))
}

geometry_of <- function(shapes) {
  require_package("sf")
  sf::st_geometry(shapes)
}

place_arrays <- function(places) {
  if (is.matrix(places)) {
    # The names tell the program whether these are degrees.
    return(drop_null(list(spatial = places, gfl_axes = if (!is.null(colnames(places))) column_names(places))))
  }
  shapes <- unclass(sf::st_as_binary(places))
  shapes[sf::st_is_empty(places)] <- list(raw())
  system <- sf::st_crs(places)
  list(
    gfl_wkb = unlist(shapes, use.names = FALSE),
    gfl_wkb_lengths = lengths(shapes),
    gfl_crs = if (is.na(system)) character() else system$wkt
  )
}
