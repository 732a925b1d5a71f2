# Reads a Seurat object's assay, metadata and images, and writes a fit into it.

seurat_input <- function(object, graph, coordinates, options, source, images_are_batches) {
  table <- table_of_matrix(cells_by_features(object, source$assay, source$layer))
  cells <- table$row_names
  metadata <- object[[]][cells, , drop = FALSE]
  for (column in setdiff(role_columns(options), c(names(metadata), colnames(table$numbers), "none"))) {
    refuse("The object's metadata has no column '", column, "'.")
  }
  table$texts <- lapply(metadata[intersect(role_columns(options), names(metadata))], as_text)
  if (!is.null(options[["coordinate_columns"]])) {
    refuse("Give the coordinates of a Seurat object as `coordinates = object[[c(\"x\", \"y\")]]`.")
  }

  spots <- spots_in_images(object, cells)
  is_in_images <- is.null(graph) && is.null(coordinates) && !all(is.na(spots$image))
  if (is_in_images) {
    coordinates <- image_coordinates(spots)
  }
  images <- replace(spots$image, is.na(spots$image), "no image")
  has_samples <- length(unique(images)) > 1
  if (has_samples && images_are_batches && is.null(options[["batch_column"]])) {
    table$texts$gfl_image <- images
    options$batch_column <- "gfl_image"
  }
  if (has_samples && !has_edges(graph, coordinates, rows_of(table, options[["id_column"]]))) {
    table$texts$gfl_group <- groups_within(images, metadata, options[["group_column"]])
    options$group_column <- "gfl_group"
  }
  table$texts <- table$texts[names(table$texts) %in% role_columns(options)]
  input <- prepare_input(table, graph, coordinates, options)
  input$layout$y_runs_down <- is_in_images
  input
}

# Whatever else divides the cells, neighbours are never found across images.
groups_within <- function(images, metadata, group_column) {
  if (is.null(group_column)) {
    return(images)
  }
  if (!group_column %in% names(metadata)) {
    refuse("With several images, `group_column` must name a column of the metadata, which '", group_column, "' is not.")
  }
  paste(images, as_text(metadata[[group_column]]), sep = ": ")
}

cells_by_features <- function(object, assay, layer) {
  assays <- SeuratObject::Assays(object)
  if (!is_string(assay) || !assay %in% assays) {
    refuse("`assay` must be one of the object's: ", toString(assays), ".")
  }
  stored <- object[[assay]]
  layers <- SeuratObject::Layers(stored)
  if (!is_string(layer) || !any(layers == layer | startsWith(layers, paste0(layer, ".")))) {
    refuse("`layer` must be one of those of the assay '", assay, "': ", toString(layers), ".")
  }
  if (!layer %in% layers) {
    # Merging objects leaves a layer for each, such as counts.1 and counts.2.
    stored <- SeuratObject::JoinLayers(stored, layers = layer, new = layer)
  }
  values <- SeuratObject::LayerData(stored, layer = layer)
  as_table(if (is.matrix(values)) t(values) else Matrix::t(methods::as(values, "dgCMatrix")))$numbers
}

add_to_seurat <- function(object, fit, name) {
  found <- data.frame(fit$clusters, fit$confidence)[match(colnames(object), names(fit$clusters)), ]
  dimnames(found) <- list(colnames(object), c(name, paste0(name, "_confidence")))
  object <- SeuratObject::AddMetaData(object, found)
  # Misc<- would strip the fit of its class.
  object@misc[[name]] <- fit
  object
}
