# The lists of neighbours of spdep and sf, whose indices are positions.

adjacency_of_neighbours <- function(neighbours, rows, weights = NULL) {
  what <- "the list of neighbours"
  rows_in_order(attr(neighbours, "region.id"), length(neighbours), rows, what)
  if (inherits(neighbours, "sgbp") && attr(neighbours, "ncol") != rows$count) {
    refuse("The sgbp relates the rows to ", attr(neighbours, "ncol"), " other shapes, and not to each other.")
  }

  neighbours <- unclass(neighbours)
  from <- rep(seq_along(neighbours), lengths(neighbours))
  to <- as.double(unlist(neighbours, use.names = FALSE))
  if (!all(to %in% 0:rows$count)) {
    refuse("The list of neighbours must hold row numbers from 1 to ", rows$count, ".")
  }

  # spdep gives an island the neighbour 0, and no weight.
  is_edge <- to != 0
  if (!is.null(weights) && length(weights) != sum(is_edge)) {
    refuse("The listw has ", length(weights), " weights for ", sum(is_edge), " neighbours.")
  }
  adjacency(from[is_edge], to[is_edge], weights, rows)
}

# An edge has one weight for both directions, so spdep's scaling of each row is undone where it can be.
weights_of_listw <- function(listw) {
  weights <- listw$weights
  style <- listw$style
  if (style %in% c("B", "M", "raw")) {
    return(unlist(weights))
  }

  row_sums <- attr(weights, "comp")$d
  is_binary <- identical(attr(weights, "mode"), "binary")
  can_restore <- style == "W" && length(row_sums) == length(weights)
  if (!is_binary && !can_restore) {
    warn(
      "The weights of the listw are used as the style '", style, "' scaled them, with the larger of each edge's two. ",
      "For the unscaled weights, make it with `style = \"B\"`.",
      code = "listw-scaled"
    )
    return(unlist(weights))
  }

  note("The weights of the listw are used as they were before the style '", style, "'.", code = "listw-unscaled")
  if (can_restore) unlist(Map(`*`, weights, row_sums))
}
