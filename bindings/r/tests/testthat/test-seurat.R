skip_if_not_installed("SeuratObject")
skip_without_program()

counts <- withr::with_seed(3, {
  rates <- matrix(rgamma(20 * 3, shape = 4), 20)
  matrix(rpois(20 * 2 * node_count, rates[, c(band, band)]), 20)
})
cells <- paste0(rep(c("a", "b"), each = node_count), seq_len(node_count))
dimnames(counts) <- list(paste0("gene", 1:20), cells)
slide <- substr(cells, 1, 1)
spots <- data.frame(rbind(places, places), cell = cells)

image_of <- function(rows, key) {
  SeuratObject::CreateFOV(spots[rows, ], type = "centroids", assay = "RNA", key = key)
}

# Two slides at the same coordinates.
two_slides <- function() {
  object <- SeuratObject::CreateSeuratObject(Matrix::Matrix(counts, sparse = TRUE))
  # SeuratObject warns that the cells are in another order, which is meant.
  suppressWarnings({
    object[["a"]] <- image_of(shuffled, "a_")
    object[["b"]] <- image_of(node_count + shuffled, "b_")
  })
  object
}

fit_in <- function(object, ...) {
  SeuratObject::Misc(quietly(gfl_fit(object, k = 3, transform = "counts", ...)), "gfl")
}

test_that("the metadata get the command line's labels, with images as batches", {
  tables <- list(attributes = data.frame(node = cells, t(counts), spots[1:2], slide))
  expected <- command_line(tables, "--k=3", "--transform=counts", "--coordinate-columns=x,y", "--batch-column=slide")
  object <- quietly(gfl_fit(two_slides(), k = 3, transform = "counts", name = "domain"))
  expect_identical(object$domain, setNames(factor(expected$cluster), cells))
  expect_equal(unname(object$domain_confidence), expected$confidence, tolerance = 1e-3)

  fit <- SeuratObject::Misc(object, "domain")
  expect_setequal(fit$markers$attribute, rownames(counts))
  expect_warning(predicted <- quietly(predict(fit, object)), "taken to be the same samples")
  expect_identical(predicted$clusters, fit$clusters)
})

test_that("images are never joined, whatever the batches, groups and coordinates", {
  object <- two_slides()
  object$donor <- "one"
  expect_identical(fit_in(object, batch_column = "donor")$summary$components, 2L)
  expect_identical(fit_in(object, group_column = "donor")$summary$components, 2L)
  expect_identical(fit_in(object, rbind(places, places))$summary$components, 2L)
  pooled <- fit_in(object, pool = TRUE)$summary
  expect_identical(pooled$components, 2L)
  expect_length(pooled$batches, 0)
})

test_that("a graph takes the place of the images' neighbours", {
  expect_identical(fit_in(two_slides(), rbind(edges, edges + node_count))$summary$edges, 2L * nrow(edges))
})

test_that("split layers, older assays and cropped views change nothing", {
  object <- two_slides()
  expected <- fit_in(object)$clusters
  object[["old"]] <- SeuratObject::CreateAssayObject(counts)
  expect_identical(fit_in(object, assay = "old")$clusters, expected)
  object[["RNA"]] <- split(object[["RNA"]], f = rep(1:2, node_count))
  object[["zoom"]] <- image_of(1:10, "zoom_")
  expect_identical(fit_in(object)$clusters, expected)
})

test_that("options name columns of the metadata", {
  object <- two_slides()
  object$is_kept <- slide == "b"
  expect_identical(unname(is.na(quietly(gfl_fit(object, k = 3, where = list(is_kept = TRUE)))$gfl)), slide == "a")
  expect_gte(min(table(fit_in(object, min_sum = list(is_kept = 17))$clusters[slide == "b"])), 17)
  expect_refusal(gfl_fit(object, batch_column = "donor"), "no column 'donor'")
})

test_that("an outline stands for the mean of its corners", {
  corners <- data.frame(x = c(0, 2, 2, 0), y = c(0, 0, 4, 4), cell = "a1")
  image <- SeuratObject::CreateFOV(corners, type = "segmentation", assay = "RNA")
  expect_equal(cell_centres(image), rbind(a1 = c(1, 2)))
})

test_that("Visium's rows and columns become y and x, unless the image says that they are", {
  # Seurat itself defines this class, and is not needed otherwise.
  visium <- methods::setClass("VisiumV2", contains = "FOV", where = new.env())
  spot <- data.frame(x = 1, y = 2, cell = "a1")
  image <- visium(SeuratObject::CreateFOV(spot, type = "centroids", radius = 1, assay = "RNA"))
  attr(image, "coords_x_orientation") <- character()
  expect_equal(cell_centres(image), rbind(a1 = c(2, 1)))
  attr(image, "coords_x_orientation") <- "horizontal"
  expect_equal(cell_centres(image), rbind(a1 = c(1, 2)))
})

test_that("unclear objects are refused with the cause", {
  object <- two_slides()
  expect_refusal(gfl_fit(object, layer = "data"), "those of the assay 'RNA': counts")
  expect_refusal(gfl_fit(object, assay = "ADT"), "one of the object's: RNA")
  object[["b"]] <- NULL
  expect_refusal(gfl_fit(object), "in no image, such as 'b1'")
  object[["across"]] <- image_of(60:70, "across_")
  expect_refusal(gfl_fit(object), "shares only some")
})
