# Base R has this from 4.4.
`%||%` <- function(value, fallback) {
  if (is.null(value)) fallback else value
}

# Unlike as.character(), it keeps 100000 from becoming 1e+05, and writes truth values as the program reads them.
as_text <- function(values) {
  if (!is_number(values)) {
    return(as.character(values))
  }
  numbers <- as.double(values)
  texts <- sprintf(c("%.15g", "%.0f")[is_whole(numbers) + 1], numbers)
  replace(texts, is.na(numbers), NA)
}

# A double would round 64-bit integers, which are ids.
is_number <- function(values) {
  (is.numeric(values) || is.logical(values)) && !inherits(values, "integer64")
}

is_whole <- function(numbers) {
  is.finite(numbers) & numbers == floor(numbers)
}

is_string <- function(value) {
  is.character(value) && length(value) == 1 && !is.na(value)
}

as_utf8 <- function(texts) {
  texts <- enc2utf8(texts)
  invalid <- iconv(texts[!validUTF8(texts)], "UTF-8", "UTF-8", sub = "byte")
  if (length(invalid) > 0) {
    refuse("Some text is not valid in its encoding, such as ", quote_some(invalid), ". Convert it with iconv().")
  }
  texts
}

# Pattern, symmetric and triangular matrices do not store all their entries.
as_general_sparse <- function(matrix) {
  by_column <- methods::as(matrix, "CsparseMatrix")
  methods::as(methods::as(by_column, "generalMatrix"), "dMatrix")
}
