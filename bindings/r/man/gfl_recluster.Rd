\name{gfl_recluster}
\alias{gfl_recluster}
\title{Try Another Number of Clusters}
\description{Gives the clusters that a fit at another \code{k} would have, without fitting again.}
\usage{
gfl_recluster(fit, k, ..., progress = interactive())
}
\arguments{
\item{fit}{A result of \code{\link{gfl_fit}}.}
\item{k, progress}{As for \code{\link{gfl_fit}}.}
\item{...}{The options \code{contiguous}, \code{min_size} and \code{no_report}. The fit's constraints do not carry over,
and a note says when one is dropped.}
}
\value{
A list like that of \code{\link{gfl_fit}}. A fit does not keep its data, so \code{markers} is \code{NULL}, and the
report has neither markers nor a map.
}
\examples{
places <- expand.grid(x = 1:10, y = 1:10)
values <- matrix(rnorm(500, mean = 2 * (places$x > 4)), 100)

if (nzchar(Sys.which(getOption("gfl.program", "gfl")))) {
  fit <- gfl_fit(values, coordinates = places, k = 2)
  gfl_recluster(fit, 3)
}
}
