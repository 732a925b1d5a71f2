# How many shapes plot() fills with each colour, its legend included.
fills <- function(result, colours, ...) {
  file <- withr::local_tempfile()
  withr::with_pdf(file, plot(result, col = colours, ...), compress = FALSE, useDingbats = FALSE)
  lines <- readLines(file, warn = FALSE, encoding = "bytes")
  is_colour <- grepl(" scn$", lines, useBytes = TRUE)
  current <- c(NA, lines[is_colour])[cumsum(is_colour) + 1]
  filled <- current[grepl("^(h )? ?[fB][*]?$", lines, useBytes = TRUE)]
  codes <- apply(grDevices::col2rgb(colours) / 255, 2, function(rgb) paste(sprintf("%.3f", rgb), collapse = " "))
  vapply(paste(codes, "scn"), function(code) sum(filled == code, na.rm = TRUE), 1L, USE.NAMES = FALSE)
}

colours <- c("red", "green", "blue")

test_that("print gives the sizes", {
  fit <- quietly(gfl_fit(values, edges, k = 3))
  expect_output(print(fit), paste0("fit with k = 3.*", paste(table(fit$clusters), collapse = " +")))
})

test_that("plot draws every node in its cluster's colour", {
  data <- data.frame(values, half = rep(c("left", "right"), each = side / 2))
  fit <- quietly(gfl_fit(data, places, k = 3, group_column = "half"))
  expect_identical(fills(fit, colours), tabulate(fit$clusters) + 1L)
  expect_identical(fills(fit, colours, what = "embedding"), tabulate(fit$clusters) + 1L)
  expect_refusal(plot(fit, col = "red"), "each of the 3")
  expect_refusal(plot(quietly(predict(fit, values)), what = "map"), "needs coordinates")
})

test_that("plot fills polygons", {
  skip_if_not_installed("sf")
  fit <- quietly(gfl_fit(values, grid_squares(), k = 3))
  expect_identical(fills(fit, colours), tabulate(fit$clusters) + 1L)
})
