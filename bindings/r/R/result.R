# What the program found, in the order of the data's rows.

new_clustering <- function(arrays, k, layout) {
  stopifnot(all(arrays$cluster %in% (seq_len(k) - 1)))
  # Rows that `where` left out are NA.
  found <- match(seq_len(layout$count), arrays$row + 1L)
  embedding <- arrays$embedding[found, , drop = FALSE]
  dimnames(embedding) <- list(layout$names, paste0("mu", seq_len(ncol(embedding))))
  clustering <- list(
    clusters = stats::setNames(as_clusters(arrays$cluster[found], k), layout$names),
    confidence = stats::setNames(arrays$confidence[found], layout$names),
    embedding = embedding,
    k = k
  )
  structure(clustering, layout = layout, class = "gfl_clustering")
}

# `reading` is how the data was read, which the model does not keep and predict() needs.
new_fit <- function(output, layout, reading) {
  fit <- new_clustering(output$arrays, output$summary$k, layout)
  fit[c("markers", "report", "summary", "model")] <- list(
    markers_of(output$arrays, fit$k), output$report, respell_summary(output$summary), output$model
  )
  structure(fit, reading = reading, class = c("gfl_fit", class(fit)))
}

as_clusters <- function(numbers, k) {
  factor(numbers, levels = seq_len(k) - 1L)
}

markers_of <- function(arrays, k) {
  if (length(arrays[["marker_cluster"]]) == 0) {
    return(NULL)
  }
  data.frame(
    cluster = as_clusters(arrays$marker_cluster, k),
    rank = sequence(rle(arrays$marker_cluster)$lengths),
    attribute = arrays$attribute[arrays$marker_attribute + 1L],
    arrays[c("mean_inside", "mean_outside", "effect")]
  )
}

respell_summary <- function(summary) {
  summary$notes <- in_r_spelling(as.character(summary$notes))
  summary$warnings <- in_r_spelling(as.character(summary$warnings))
  # These speak of the temporary files.
  summary[setdiff(names(summary), c("notices", "decisions", "graph"))]
}

print.gfl_clustering <- function(x, ...) {
  kind <- if (inherits(x, "gfl_fit")) "fit" else "prediction"
  cat("A gfl ", kind, " with k = ", x$k, ". Nodes in each cluster:\n", sep = "")
  print(c(table(x$clusters, useNA = "ifany")))
  cat("Mean confidence: ", format(mean(x$confidence, na.rm = TRUE), digits = 2), "\n", sep = "")
  writeLines(strwrap(sprintf("Warning: %s", x[["summary"]]$warnings), exdent = 2))
  invisible(x)
}
