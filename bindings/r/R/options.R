# Which options there are, and how they become flags. Their defaults and limits only the program knows.

reading_options <- c("categorical", "missing", "batch_column", "id_column")
choosing_options <- c("columns", "exclude", "where")
neighbour_options <- c("coordinate_columns", "degrees", "neighbors", "contiguity", "group_column")
running_options <- c("device", "threads")
constraint_options <- c("contiguous", "min_size", "min_sum")
model_options <- c(
  "preset", "lambda", "seed", "transform", "decoder", "activation", "latent_dim", "hidden", "samples",
  "langevin_steps", "step_size", "iterations", "adam_steps", "learning_rate", "gamma", "holdout", "noise_variance"
)

predict_options <- c(reading_options, choosing_options, neighbour_options, running_options, "weighted", "pool")
fit_options <- c(predict_options, constraint_options, model_options, "no_report")
recluster_options <- c("contiguous", "min_size", "no_report")

switch_options <- c("degrees", "weighted", "pool", "contiguous", "no_report")
name_list_options <- c("columns", "exclude", "categorical", "coordinate_columns")
name_options <- c("batch_column", "group_column", "id_column")
pair_options <- c("where", "min_sum")

# `own` is the function that was called, whose arguments may be suggested too.
check_options <- function(options, known, own) {
  given <- names(options) %||% rep("", length(options))
  if (!all(nzchar(given))) {
    refuse("Every option needs a name, as in `seed = 1`.")
  }
  if (anyDuplicated(given)) {
    refuse("`", given[anyDuplicated(given)], "` is given twice.")
  }
  for (name in setdiff(given, known)) {
    candidates <- setdiff(c(names(formals(own)), known), "...")
    refuse("There is no argument `", name, "`. The nearest is `", nearest_name(name, candidates), "`.")
  }
  for (name in names(drop_null(options))) {
    check_option(options[[name]], name)
  }
  options
}

nearest_name <- function(name, candidates) {
  distances <- utils::adist(name, candidates, ignore.case = TRUE)[1, ]
  candidates[order(!startsWith(candidates, name), distances)[1]]
}

drop_null <- function(options) {
  Filter(Negate(is.null), options)
}

check_option <- function(value, name) {
  if (name %in% switch_options) {
    check_switch(value, name)
  }
  if (name %in% name_options && !is_string(value)) {
    refuse("`", name, "` must be the name of one column.")
  }
  if (name %in% name_list_options && !is.character(value)) {
    refuse("`", name, "` must be names of columns, as text.")
  }
  if (name %in% pair_options) {
    check_pair(value, name)
    value <- value[[1]]
  }
  if (!is.atomic(value) || length(value) == 0 || anyNA(value)) {
    refuse("`", name, "` needs at least one value, and none that is NA.")
  }
}

check_switch <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    refuse("`", name, "` must be TRUE or FALSE.")
  }
}

check_pair <- function(value, name) {
  if (length(value) != 1 || !isTRUE(nzchar(names(value)))) {
    refuse("`", name, "` must name one column, as in `", name, " = list(column = value)`.")
  }
}

check_k <- function(k) {
  is_range <- is.numeric(k) && length(k) > 0 && all(is_whole(k)) && all(diff(k) == 1)
  if (!is.null(k) && !is_range) {
    refuse(
      "`k` must be a whole number, or a range without gaps to choose from, such as 2:10. ",
      "For clusterings at several k, fit once and call gfl_recluster()."
    )
  }
  k
}

# The columns that options give a role.
role_columns <- function(options) {
  named <- options[c(name_options, "categorical", "coordinate_columns")]
  unique(c(unlist(named, use.names = FALSE), names(options[["where"]]), names(options[["min_sum"]])))
}

as_flags <- function(options) {
  options <- drop_null(options)
  unlist(Map(as_flag, options, names(options)), use.names = FALSE)
}

as_flag <- function(value, name) {
  flag <- paste0("--", chartr("_", "-", name))
  if (name == "degrees") {
    return(paste0(flag, if (value) "=yes" else "=no"))
  }
  if (name == "weighted" && !value) {
    return("--unweighted")
  }
  if (name %in% switch_options) {
    return(if (value) flag)
  }
  paste0(flag, "=", flag_value(value, name))
}

flag_value <- function(value, name) {
  if (name == "k") {
    return(paste(as_text(unique(range(value))), collapse = ".."))
  }
  if (name %in% pair_options) {
    return(paste0(names(value), "=", comma_list(value[[1]])))
  }
  if (name %in% name_options) value else comma_list(value)
}

comma_list <- function(values) {
  items <- as_text(values)
  needs_quotes <- grepl("[,\"]|^\\s|\\s$", items)
  items[needs_quotes] <- paste0("\"", gsub("\"", "\"\"", items[needs_quotes]), "\"")
  paste(items, collapse = ",")
}
