# Tables with a row for each edge.

end_names <- list(c("from", "to"), c("source", "target"), c("u", "v"))

# The positions of the columns that are named as ends, if there are any.
named_ends <- function(edges) {
  Find(Negate(anyNA), lapply(end_names, match, tolower(colnames(edges))))
}

adjacency_of_edges <- function(edges, rows, weighted) {
  ends <- named_ends(edges)
  if (is.null(ends) && !ncol(edges) %in% 2:3) {
    refuse(
      "`graph` is ", nrow(edges), " by ", ncol(edges), ", which is neither a square matrix nor coordinates for ",
      rows$count, " rows. Edges need a row each, and two or three columns, or columns named `from` and `to`."
    )
  }
  ends <- ends %||% 1:2
  columns <- as.list(as.data.frame(edges))
  nodes <- matrix(rows_of_ends(stack_ends(columns[ends]), rows), ncol = 2)
  adjacency(nodes[, 1], nodes[, 2], edge_weights(columns[-ends], weighted), rows)
}

# A factor stands for its labels, never for its codes.
stack_ends <- function(columns) {
  are_numbers <- all(vapply(columns, is_number, NA))
  ends <- unlist(lapply(columns, if (are_numbers) as.double else as_text), use.names = FALSE)
  if (anyNA(ends)) {
    refuse("Some ends of the edges are NA.")
  }
  if (are_numbers && !all(is_whole(ends))) {
    refuse("The ends of edges must be whole numbers or names. Coordinates need a row for each row of the data.")
  }
  ends
}

edge_weights <- function(others, weighted) {
  if (isFALSE(weighted)) {
    return(NULL)
  }
  named <- others[tolower(names(others)) == "weight"]
  if (length(named) > 0) {
    return(named[[1]])
  }
  if (isTRUE(weighted)) {
    if (length(others) != 1) {
      refuse("`weighted = TRUE` needs a column named `weight`, or exactly one column beside the ends of the edges.")
    }
    return(others[[1]])
  }
  unused <- names(Filter(is_number, others))
  if (length(unused) > 0) {
    warn(
      "The edges' column '", unused[1], "' is not used. ",
      "If it is a weight, which is larger for closer nodes unlike a distance, name it `weight`.",
      code = "unused-edge-column"
    )
  }
  NULL
}
