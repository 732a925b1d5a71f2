# Finds the rows of the data that the nodes of a graph, or of coordinates, stand for.

rows_of <- function(table, id_column) {
  count <- nrow(table$numbers)
  if (count == 0) {
    refuse("The data has no rows.")
  }
  has_ids <- !is.null(id_column) && id_column != "none"
  labels <- if (has_ids) ids_in(table, id_column) else table$row_names
  are_named <- !is.null(labels) && are_distinct(labels)
  list(
    count = count,
    labels = if (are_named) labels else as.character(seq_len(count)),
    are_named = are_named,
    has_ids = has_ids,
    label_kind = if (has_ids) paste0("the ids in '", id_column, "'") else "the data's row names",
    # Unless one was chosen, any column might hold the ids.
    columns = if (is.null(id_column)) table$columns
  )
}

ids_in <- function(table, id_column) {
  ids <- as_text(column_of(table, id_column))
  if (length(ids) == 0) {
    refuse("`id_column` names '", id_column, "', which is not a column of the data.")
  }
  if (!are_distinct(ids)) {
    refuse("The ids in '", id_column, "' must all differ, and none may be missing.")
  }
  ids
}

are_distinct <- function(labels) {
  !anyNA(labels) && !anyDuplicated(labels) && all(nzchar(labels))
}

is_numbering <- function(names) {
  identical(names, as.character(seq_along(names)))
}

# The position of each node among the labels, or NULL unless each has exactly one.
locate <- function(nodes, labels) {
  # As numbers, 100000 finds "1e+05", and 1001 finds "01001".
  labels <- if (is.numeric(nodes)) suppressWarnings(as.numeric(as_text(labels))) else as_text(labels)
  found <- match(nodes, labels)
  if (!anyNA(found) && !anyDuplicated(labels[!is.na(labels)])) found
}

# By each column of the data that holds all the nodes, the rows where it has them.
column_readings <- function(nodes, rows) {
  drop_null(lapply(Filter(could_be_ids, rows$columns), locate, nodes = nodes))
}

could_be_ids <- function(column) {
  is_measured <- is_number(column) && !all(is_whole(as.double(column)))
  is.atomic(column) && !is_measured && !anyDuplicated(column)
}

# The name of such a column, unless one of them agrees with the rows that were `taken`.
rival_column <- function(nodes, taken, rows) {
  readings <- column_readings(nodes, rows)
  is_confirmed <- any(vapply(readings, identical, NA, taken))
  if (length(readings) > 0 && !is_confirmed) names(readings)[1]
}

warn_of_rival_column <- function(nodes, taken, rows, what) {
  column <- rival_column(nodes, taken, rows)
  if (!is.null(column)) {
    warn(
      "The nodes of ", what, " were taken as row numbers, but the column '", column, "' has them in another order. ",
      "If it holds their ids, add `id_column = \"", column, "\"`.",
      code = "joined-by-position"
    )
  }
}

# For the ends of edges. Text is a label, and a number may be a label or a position.
rows_of_ends <- function(ends, rows) {
  by_label <- locate(ends, rows$labels)
  could_be_positions <- is.numeric(ends) && !rows$has_ids && all(ends %in% seq_len(rows$count))
  by_position <- if (could_be_positions) as.integer(ends)
  found <- by_label %||% by_position %||% refuse_strangers(ends, rows, "the edges")
  if (could_be_positions && !identical(found, by_position)) {
    refuse(
      "The numbers in the edges could be row numbers or the data's row names, which are in another order. ",
      "If they are row names, give them as text. If they are row numbers, set `rownames(data) <- NULL`."
    )
  }
  if (could_be_positions || !rows$are_named) {
    warn_of_rival_column(ends, found, rows, "the edges")
  }
  found
}

# For a matrix, an igraph or coordinates, which list each of `count` nodes once and may name them.
rows_of_nodes <- function(names, count, rows, what) {
  if (is.null(names)) {
    return(rows_in_order(NULL, count, rows, what))
  }
  names <- as_text(names)
  if (anyDuplicated(names)) {
    refuse("Names repeat in ", what, ", such as ", quote_some(names[duplicated(names)]), ".")
  }
  found <- locate(names, rows$labels)
  if (!is.null(found)) {
    tell_of_names(names, found, rows, what)
    return(found)
  }
  if (is_numbering(names)) {
    return(rows_in_order(NULL, count, rows, what))
  }
  if (rows$are_named || !is.null(rival_column(names, seq_len(count), rows))) {
    refuse_strangers(names, rows, what)
  }
  require_count(count, rows, what)
  if (length(column_readings(names, rows)) == 0) {
    warn(
      "The data has no distinct row names to match the names in ", what, ", so the two were joined by position.",
      code = "joined-by-position"
    )
  }
  seq_len(count)
}

tell_of_names <- function(names, found, rows, what) {
  is_in_order <- identical(found, seq_len(rows$count))
  if (!rows$are_named) {
    warn_of_rival_column(names, found, rows, what)
  }
  if (is_in_order) {
    return(invisible())
  }
  if (rows$are_named) {
    note("The nodes of ", what, " were matched to ", rows$label_kind, " by name.", code = "joined-by-name")
  } else {
    warn(
      "The data has no row names, so the names in ", what, " were taken as its row numbers, and not in their order.",
      code = "joined-by-name"
    )
  }
}

# For nodes that are positions. Their `ids`, if they have any, can only cast doubt on that.
rows_in_order <- function(ids, count, rows, what) {
  require_count(count, rows, what)
  positions <- seq_len(count)
  ids <- as_text(ids %||% positions)
  if (!identical(ids, rows$labels) && contradict_order(ids, rows)) {
    warn(
      "The nodes of ", what, " were taken in the order of the data's rows, though its row names or ids disagree. ",
      "If the rows were reordered after making ", what, ", put them back in that order.",
      code = "joined-by-position"
    )
  }
  positions
}

contradict_order <- function(ids, rows) {
  if (setequal(ids, rows$labels)) {
    return(TRUE)
  }
  if (is_numbering(ids)) {
    return(FALSE)
  }
  column <- rival_column(ids, seq_along(ids), rows)
  !is.null(column) || (rows$are_named && !is_numbering(rows$labels))
}

require_count <- function(count, rows, what) {
  if (count != rows$count) {
    refuse("There are ", count, " nodes in ", what, ", but ", rows$count, " rows in the data.")
  }
}

refuse_strangers <- function(nodes, rows, what) {
  column <- rival_column(nodes, NULL, rows)
  known <- if (rows$are_named) rows$label_kind else paste("the row numbers, 1 to", rows$count)
  strangers <- nodes[!as_text(nodes) %in% rows$labels]
  advice <- if (!is.null(column)) {
    paste0("The column '", column, "' has them all. If it holds their ids, add `id_column = \"", column, "\"`.")
  } else {
    "Give the data distinct row names that match, or name its column of ids with `id_column`."
  }
  refuse("Some nodes of ", what, " are not among ", known, ", such as ", quote_some(strangers), ". ", advice)
}
