gfl_fit <- function(data, graph = NULL, k = NULL, ...) {
  UseMethod("gfl_fit")
}

gfl_fit.default <- function(data, graph = NULL, k = NULL, ..., coordinates = NULL, progress = interactive()) {
  options <- drop_null(check_options(list(...), fit_options, gfl_fit.default))
  table <- as_table(data)
  input <- prepare_input(table, graph, coordinates, options)
  unnamed_columns <- if (is.null(colnames(table$numbers))) ncol(table$numbers)
  fit_input(input, k, progress, list(options = options, unnamed_columns = unnamed_columns))
}

gfl_fit.Seurat <- function(data, graph = NULL, k = NULL, ..., coordinates = NULL, progress = interactive(),
                           assay = NULL, layer = "counts", name = "gfl") {
  options <- drop_null(check_options(list(...), fit_options, gfl_fit.Seurat))
  require_package("SeuratObject")
  if (!is_string(name) || !grepl("^[A-Za-z][A-Za-z0-9._]*$", name)) {
    refuse("`name` must start with a letter, and hold only letters, digits, dots and underscores.")
  }
  source <- list(assay = assay %||% SeuratObject::DefaultAssay(data), layer = layer)
  input <- seurat_input(data, graph, coordinates, options, source, images_are_batches = !isTRUE(options[["pool"]]))
  add_to_seurat(data, fit_input(input, k, progress, list(options = options, source = source)), name)
}

fit_input <- function(input, k, progress, reading) {
  output <- run_job("fit", c(input$options, list(k = check_k(k))), progress, input$arrays)
  # A model numbers only the rows that it was fitted to.
  reading$rows <- output$arrays$row
  new_fit(output, input$layout, reading)
}

gfl_recluster <- function(fit, k, ..., progress = interactive()) {
  if (!inherits(fit, "gfl_fit")) {
    refuse("`fit` must be a result of gfl_fit(). That of a Seurat object is in `Misc(object, \"gfl\")`.")
  }
  options <- check_options(list(...), recluster_options, gfl_recluster)
  output <- run_job("cluster", c(options, list(k = check_k(k))), progress, model = fit$model)
  reading <- attr(fit, "reading")
  output$arrays$row <- reading$rows
  new_fit(output, attr(fit, "layout"), reading)
}
