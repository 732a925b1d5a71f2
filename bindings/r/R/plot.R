legend_inches <- 0.9

plot.gfl_clustering <- function(x, what = NULL, col = NULL, ...) {
  layout <- attr(x, "layout")
  what <- what %||% if (is.null(layout$places)) "embedding" else "map"
  if (!is_string(what) || !what %in% c("map", "embedding")) {
    refuse("`what` must be \"map\" or \"embedding\".")
  }
  if (what == "map" && is.null(layout$places)) {
    refuse("A map needs coordinates or geometry, and this result was made without them.")
  }
  palette <- col %||% cluster_palette(x$k)
  if (length(palette) < x$k) {
    refuse("`col` needs a colour for each of the ", x$k, " clusters.")
  }
  colours <- replace(palette[x$clusters], is.na(x$clusters), "grey90")

  places <- if (what == "map") layout$places else x$embedding
  has_panels <- what == "map" && !is.null(layout$panels)
  panels <- if (has_panels) split(seq_along(colours), layout$panels) else list(seq_along(colours))
  shape <- rev(grDevices::n2mfrow(length(panels)))
  previous <- graphics::par(mfrow = shape, omi = c(0, 0, 0, legend_inches), mar = c(4, 4, 2, 0.5))
  on.exit(graphics::par(previous))
  y_runs_down <- what == "map" && isTRUE(layout$y_runs_down)
  for (panel in seq_along(panels)) {
    draw_nodes(places, panels[[panel]], colours, names(panels)[panel], y_runs_down, list(...))
  }
  draw_legend(levels(x$clusters), palette)
  invisible(x)
}

cluster_palette <- function(k) {
  distinct <- grDevices::palette.colors(palette = "Tableau 10")
  if (k <= length(distinct)) unname(distinct) else grDevices::hcl.colors(k, "Dark 3")
}

draw_nodes <- function(places, nodes, colours, title, y_runs_down, given) {
  size <- min(1.5, max(0.2, 25 / sqrt(length(nodes))))
  style <- list(col = colours[nodes], main = title, pch = 16, cex = size)
  if (inherits(places, "sfc")) {
    style$x <- geometry_of(places)[nodes]
  } else if (ncol(places) == 1) {
    style <- c(style, list(x = nodes, y = places[nodes, 1], xlab = "row", ylab = colnames(places) %||% "x"))
  } else {
    axes <- colnames(places) %||% c("x", "y")
    style <- c(style, list(x = places[nodes, 1], y = places[nodes, 2], xlab = axes[1], ylab = axes[2], asp = 1))
    style$ylim <- sort(range(style$y, na.rm = TRUE), decreasing = y_runs_down)
  }
  style[names(given)] <- given
  do.call(plot, style)
}

draw_legend <- function(labels, palette) {
  left <- graphics::grconvertX(grDevices::dev.size()[1] - legend_inches, "inches")
  middle <- graphics::grconvertY(0.5, "ndc")
  graphics::legend(
    left, middle, labels,
    fill = palette[seq_along(labels)], title = "cluster", yjust = 0.5, bty = "n", xpd = NA
  )
}
