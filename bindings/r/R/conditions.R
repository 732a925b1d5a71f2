# The conditions that the package signals. None has a call, which would name an internal function.

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = c("gfl_input_error", "gfl_error")))
}

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "gfl_error"))
}

warn <- function(..., code) {
  warning(warningCondition(paste0(...), code = code, class = "gfl_warning"))
}

note <- function(..., code) {
  inform(paste0(...), "gfl_note", code = code)
}

inform <- function(text, class, ...) {
  fields <- list(message = paste0(text, "\n"), call = NULL, ...)
  message(structure(fields, class = c(class, "message", "condition")))
}

quote_some <- function(values) {
  toString(sQuote(utils::head(as_text(unique(values)), 3), q = FALSE))
}

require_package <- function(name) {
  if (!requireNamespace(name, quietly = TRUE)) {
    fail("This input needs the package ", name, ", which is not installed.")
  }
}
