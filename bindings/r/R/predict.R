predict.gfl_fit <- function(object, newdata, graph = NULL, ..., coordinates = NULL, progress = interactive()) {
  if (missing(newdata)) {
    refuse("`newdata` is missing. The clusters of the fitted rows are in the fit's `clusters`.")
  }
  given <- check_options(list(...), predict_options, predict.gfl_fit)
  inherited <- inherited_options(object, newdata, graph, coordinates)
  inherited[names(given)] <- NULL

  input <- new_input(object, newdata, graph, coordinates, drop_null(c(inherited, given)))
  options <- input$options
  if (input$has_graph || is.null(input$layout$places)) {
    # There are no neighbours to find.
    options[intersect(names(inherited), neighbour_options)] <- NULL
  }
  output <- run_job("predict", options, progress, input$arrays, object$model)
  new_clustering(output$arrays, object$k, input$layout)
}

inherited_options <- function(fit, newdata, graph, coordinates) {
  options <- attr(fit, "reading")$options
  has_own_places <- !is.null(graph) || !is.null(coordinates)
  if (has_own_places || !any(options[["coordinate_columns"]] %in% colnames(newdata))) {
    options[["coordinate_columns"]] <- NULL
  }
  if (is.null(graph)) {
    options[["weighted"]] <- NULL
  }
  options[names(options) %in% c(reading_options, neighbour_options, running_options, "columns", "weighted")]
}

new_input <- function(fit, newdata, graph, coordinates, options) {
  if (inherits(newdata, "Seurat")) {
    return(new_seurat_input(fit, newdata, graph, coordinates, options))
  }
  table <- as_table(newdata)
  fitted_columns <- attr(fit, "reading")$unnamed_columns
  if (!is.null(fitted_columns) && ncol(table$numbers) != fitted_columns) {
    refuse("`newdata` has ", ncol(table$numbers), " columns, but the fit had ", fitted_columns, " without names.")
  }
  prepare_input(table, graph, coordinates, options)
}

new_seurat_input <- function(fit, object, graph, coordinates, options) {
  require_package("SeuratObject")
  source <- attr(fit, "reading")$source %||% list(assay = SeuratObject::DefaultAssay(object), layer = "counts")
  batches <- unlist(fit$summary$batches)
  images_are_batches <- length(batches) > 0 && !isTRUE(options[["pool"]])
  input <- seurat_input(object, graph, coordinates, options, source, images_are_batches)

  # Seurat gives the images of unrelated slides the same names, such as slice1.
  known <- intersect(SeuratObject::Images(object), batches)
  if (identical(input$options[["batch_column"]], "gfl_image") && length(known) > 0) {
    warn(
      "Images with the names of the fit's, such as ", quote_some(known), ", were taken to be the same samples. ",
      "If they are new ones, name them anew in a column of the metadata, and give that as `batch_column`.",
      code = "known-images"
    )
  }
  input
}
