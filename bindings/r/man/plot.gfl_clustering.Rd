\name{plot.gfl_clustering}
\alias{plot.gfl_clustering}
\alias{print.gfl_clustering}
\title{Show a Fit or a Prediction}
\description{
\code{plot} draws the nodes in the colours of their clusters. \code{print} shows the clusters' sizes, the mean
confidence and the program's warnings about a fit.
}
\usage{
\method{plot}{gfl_clustering}(x, what = NULL, col = NULL, ...)

\method{print}{gfl_clustering}(x, ...)
}
\arguments{
\item{x}{A fit or a prediction.}
\item{what}{\code{"map"} draws the coordinates or shapes, with a panel for each sample. \code{"embedding"} draws the
first two dimensions of the embedding. The default is the map if there is one.}
\item{col}{A colour for each cluster. Rows without a cluster are light grey.}
\item{...}{Graphical parameters such as \code{cex} and \code{main}. \code{print} ignores them.}
}
\value{\code{x}, invisibly.}
\examples{
places <- expand.grid(x = 1:10, y = 1:10)
values <- matrix(rnorm(500, mean = 2 * (places$x > 4)), 100)

if (nzchar(Sys.which(getOption("gfl.program", "gfl")))) {
  fit <- gfl_fit(values, coordinates = places, k = 2)
  plot(fit)
}
}
