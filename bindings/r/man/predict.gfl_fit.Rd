\name{predict.gfl_fit}
\alias{predict.gfl_fit}
\title{Label New Nodes}
\description{Labels new nodes with the clusters of a fit. Columns are matched by name, and a graph is optional.}
\usage{
\method{predict}{gfl_fit}(object, newdata, graph = NULL, ..., coordinates = NULL,
        progress = interactive())
}
\arguments{
\item{object}{A result of \code{\link{gfl_fit}}.}
\item{newdata}{The new nodes, in any form that \code{\link{gfl_fit}} takes.}
\item{graph, coordinates, progress}{As for \code{\link{gfl_fit}}. The graph joins only new nodes.}
\item{...}{The options of \code{\link{gfl_fit}} for attributes, rows and neighbours, and \code{pool}, \code{device} and
\code{threads}. The model keeps its own \code{transform}.}
}
\details{
The new data are read with the fit's \code{columns}, \code{categorical}, \code{missing}, \code{id_column} and
\code{batch_column}, and a Seurat object with its \code{assay} and \code{layer}. Neighbours are found with the fit's
options too. Set an option to \code{NULL} to drop it.

A batch that the fit knows by name keeps its shift and scale, so give new samples new names.
}
\value{
A list with \code{clusters}, \code{confidence}, \code{embedding} and \code{k} as in a fit, which can be printed and
plotted. It is a list for a Seurat object too.
}
\examples{
places <- expand.grid(x = 1:10, y = 1:10)
values <- matrix(rnorm(500, mean = 2 * (places$x > 4)), 100)

if (nzchar(Sys.which(getOption("gfl.program", "gfl")))) {
  fit <- gfl_fit(values, coordinates = places, k = 2)
  predict(fit, rbind(rep(0, 5), rep(2, 5)))$clusters
}
}
