# Any data as one kind of table: a matrix of `numbers`, named columns of `texts`, and perhaps sf's `geometry`.

# Every cell of an array takes the room of the longest, and a column without a role is only looked at.
longest_unused_text <- 64

as_table <- function(data) {
  if (is.data.frame(data)) {
    return(table_of_frame(data))
  }
  if (methods::is(data, "sparseMatrix")) {
    return(table_of_matrix(as_general_sparse(data)))
  }
  if (methods::is(data, "Matrix")) {
    data <- as.matrix(data)
  }
  if (!is.matrix(data)) {
    refuse(
      "`data` must be a matrix, a sparse matrix, a data frame, an sf table or a Seurat object, but its class is ",
      class(data)[1], "."
    )
  }
  if (!is_number(data)) {
    refuse("A matrix of data must hold numbers, but its type is ", typeof(data), ". Give text in a data frame.")
  }
  storage.mode(data) <- "double"
  table_of_matrix(unclass(data))
}

table_of_matrix <- function(numbers) {
  list(numbers = numbers, texts = list(), row_names = rownames(numbers))
}

table_of_frame <- function(frame) {
  geometry <- if (inherits(frame, "sf")) geometry_of(frame)
  columns <- as.list(frame)
  columns <- columns[!vapply(columns, inherits, NA, "sfc")]
  for (name in names(columns)[vapply(columns, NCOL, 1) != 1]) {
    refuse("The column '", name, "' holds several columns. Give each a column of its own.")
  }

  are_numbers <- vapply(columns, is_number, NA)
  numbers <- vapply(columns[are_numbers], as.double, double(nrow(frame)), USE.NAMES = FALSE)
  dim(numbers) <- c(nrow(frame), sum(are_numbers))
  colnames(numbers) <- names(columns)[are_numbers]
  list(
    numbers = numbers, texts = lapply(columns[!are_numbers], as_text),
    row_names = own_row_names(frame), geometry = geometry, columns = columns
  )
}

# NULL for a data frame whose rows are merely numbered.
own_row_names <- function(table) {
  is_numbered <- is.data.frame(table) && .row_names_info(table) <= 0
  if (!is_numbered) rownames(table)
}

column_of <- function(table, name) {
  if (name %in% colnames(table$numbers)) table$numbers[, name] else table$texts[[name]]
}

table_arrays <- function(table, options) {
  numbers <- table$numbers
  texts <- table$texts
  is_unused <- !tolower(names(texts)) %in% tolower(role_columns(options))
  texts[is_unused] <- lapply(texts[is_unused], function(cells) substr(as_utf8(cells), 1, longest_unused_text))
  c(
    if (is.matrix(numbers)) list(X = numbers) else sparse_arrays("X", numbers),
    list(gfl_columns = column_names(numbers), gfl_text_columns = as.character(names(texts))),
    stats::setNames(texts, sprintf("gfl_text_%d", seq_along(texts) - 1L))
  )
}

column_names <- function(numbers) {
  names <- colnames(numbers) %||% character(ncol(numbers))
  is_blank <- is.na(names) | names == ""
  replace(names, is_blank, sprintf("V%d", which(is_blank)))
}
