# Where the cells of a Seurat object lie in its images.

# The `image`, `x` and `y` of each cell, which are NA for one in no image.
spots_in_images <- function(object, cells) {
  spots <- data.frame(image = rep(NA_character_, length(cells)), x = NA_real_, y = NA_real_, row.names = cells)
  centres <- sapply(SeuratObject::Images(object), function(name) cell_centres(object[[name]]), simplify = FALSE)

  # The largest come first, because a cropped view only repeats cells of its whole image.
  for (name in names(centres)[order(-vapply(centres, nrow, 1L))]) {
    found <- match(cells, rownames(centres[[name]]))
    is_inside <- !is.na(found)
    earlier <- unique(spots$image[is_inside])
    if (length(earlier) > 1) {
      refuse(
        "The image '", name, "' shares only some of its cells with '", earlier[!is.na(earlier)][1], "', ",
        "so the samples are unclear. Remove the images that are not whole samples."
      )
    }
    if (anyNA(earlier)) {
      spots$image[is_inside] <- name
      spots[is_inside, c("x", "y")] <- centres[[name]][found[is_inside], , drop = FALSE]
    }
  }
  spots
}

# A matrix with a named row for each cell, and its x and y as the image shows them.
cell_centres <- function(image) {
  centres <- stored_centres(image)
  if (has_rows_first(image)) centres[, 2:1, drop = FALSE] else centres
}

# Unless they record another orientation, Visium's spots have their row in the image as x.
has_rows_first <- function(image) {
  inherits(image, c("VisiumV1", "VisiumV2")) && !identical(attr(image, "coords_x_orientation"), "horizontal")
}

stored_centres <- function(image) {
  if (!inherits(image, "FOV")) {
    return(as.matrix(SeuratObject::GetTissueCoordinates(image, scale = NULL)[, 1:2]))
  }
  boundaries <- lapply(SeuratObject::Boundaries(image), function(name) image[[name]])
  if (length(boundaries) == 0) {
    return(matrix(0, 0, 2))
  }
  boundary <- Find(function(boundary) inherits(boundary, "Centroids"), boundaries) %||% boundaries[[1]]

  # An outline has a row for each corner.
  corners <- unique(SeuratObject::GetTissueCoordinates(boundary, full = FALSE)[c("x", "y", "cell")])
  sums <- rowsum(cbind(corners$x, corners$y, 1), corners$cell)
  sums[, 1:2, drop = FALSE] / sums[, 3]
}

image_coordinates <- function(spots) {
  unplaced <- rownames(spots)[is.na(spots$image)]
  if (length(unplaced) > 0) {
    refuse(
      "Some cells are in no image, such as ", quote_some(unplaced), ". ",
      "Leave them out with subset(), or give `graph` or `coordinates`."
    )
  }
  spots[c("x", "y")]
}
