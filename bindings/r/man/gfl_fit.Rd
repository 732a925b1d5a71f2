\name{gfl_fit}
\alias{gfl_fit}
\alias{gfl_fit.default}
\alias{gfl_fit.Seurat}
\alias{gfl}
\title{Cluster the Nodes of a Graph}
\description{
Finds clusters of nodes that are alike in their attributes and close in a graph, such as the domains of a tissue or the
regions of a map. The work is done by the \command{gfl} program, so the labels are those of its command line.
}
\usage{
gfl_fit(data, graph = NULL, k = NULL, ...)

\method{gfl_fit}{default}(data, graph = NULL, k = NULL, ..., coordinates = NULL,
        progress = interactive())

\method{gfl_fit}{Seurat}(data, graph = NULL, k = NULL, ..., coordinates = NULL,
        progress = interactive(), assay = NULL, layer = "counts", name = "gfl")
}
\arguments{
\item{data}{A matrix, sparse matrix, data frame or \code{sf} table with a row for each node, or a Seurat object. Sparse
data stay sparse, and \code{NA} is a missing value. Columns of text and factors are left out with a note, unless an
option gives them a role.}
\item{graph}{The edges, in one of the forms under \sQuote{Graphs}. Without it, neighbours are found from
\code{coordinates}, the geometry of an \code{sf} table or the images of a Seurat object.}
\item{k}{The number of clusters, or a range without gaps to choose from, such as \code{2:10}. By default the program
chooses.}
\item{...}{Named options; see \sQuote{Options}.}
\item{coordinates}{One to three columns of numbers, or \pkg{sf} geometry, with a row for each node. Beside a
\code{graph}, they only give the maps.}
\item{progress}{Whether to report each stage in a message.}
\item{assay, layer}{Where the attributes are. The default assay is the object's. Split layers, such as \code{counts.1}
and \code{counts.2}, are read together.}
\item{name}{The name under which the results are stored in the Seurat object.}
}
\value{
A list of class \code{gfl_fit}, which \code{\link{saveRDS}} keeps whole.
\item{clusters}{A factor in the order of the rows. Its levels run from \code{"0"}, by falling size. Rows that
\code{where} leaves out are \code{NA}, here and in the next two.}
\item{confidence}{The probability of each node's cluster.}
\item{embedding}{A matrix of the nodes' prior means.}
\item{k}{The number of clusters.}
\item{markers}{A data frame that ranks the attributes of each cluster by Cohen's d. Its columns are \code{cluster},
\code{rank}, \code{attribute}, \code{mean_inside}, \code{mean_outside} and \code{effect}.}
\item{report}{A web page as one string, to save with \code{\link{writeLines}}. It is \code{NULL} under
\code{no_report = TRUE}.}
\item{summary}{The program's record of the fit, with its \code{lambda}, \code{settings}, \code{notes} and
\code{warnings}.}
\item{model}{The bytes of the model, to save for the command line with \code{\link{writeBin}}.}

For a Seurat object, the value is that object with the columns \code{gfl} and \code{gfl_confidence} in its metadata, and
the list in \code{Misc(object, "gfl")}.
}
\section{Graphs}{
Edges are undirected, and one that is given twice keeps its larger weight.
\describe{
\item{\code{nb}, \code{listw} and \code{sgbp}}{Their indices are positions of rows. There is a warning if their
\code{region.id} contradicts the data. The weights of a \code{listw} are used as they were before row standardisation.}
\item{A square matrix, sparse or dense}{Its entries are weights. It is matched to the row names by its dimnames if it
has any, and otherwise by position.}
\item{An \code{igraph}}{It is matched likewise by its vertices' \code{name}, and its edges' \code{weight} is used.}
\item{A matrix or data frame of edges}{The ends are in the columns \code{from} and \code{to}, \code{source} and
\code{target}, or \code{u} and \code{v}, or else in the first two. A column \code{weight} is used. Text and factors are
row names. Numbers are row numbers from 1 or row names, whichever fits. If both fit and differ, they are refused.}
\item{Coordinates or geometry}{Points are joined to their nearest neighbours, and polygons to those they touch. Row
names are matched if there are any. Whole numbers that could also be edges must be given as \code{coordinates}.}
}
With \code{id_column}, that column takes the place of the row names, and numbers in edges are always ids.
}
\section{Options}{
The options are flags of \command{gfl fit}, with underscores. \command{gfl fit --help} gives their defaults. A switch is
\code{TRUE} or \code{FALSE}, and a list is a vector.
\describe{
\item{Attributes}{\code{columns}, \code{exclude} and \code{categorical} take names of columns. \code{missing} takes
numbers that stand for \code{NA}. \code{transform} takes a name such as \code{"counts"} or \code{"zscore"}.}
\item{Rows}{\code{id_column} and \code{batch_column} take the name of a column. \code{where = list(type = c("a", "b"))}
uses only the rows with those values.}
\item{Neighbours}{\code{coordinate_columns}, \code{degrees}, \code{neighbors}, \code{contiguity}, \code{group_column}
and \code{weighted}.}
\item{Constraints}{\code{contiguous = TRUE} makes every cluster one connected region. \code{min_size} and
\code{min_sum = list(population = 8000)} keep clusters from being too small.}
\item{Model}{\code{preset}, \code{lambda}, \code{seed}, \code{decoder}, \code{activation}, \code{latent_dim},
\code{hidden}, \code{samples}, \code{langevin_steps}, \code{step_size}, \code{iterations}, \code{adam_steps},
\code{learning_rate}, \code{gamma}, \code{holdout} and \code{noise_variance}. Random choices follow \code{seed}, and not
\code{\link{set.seed}}.}
\item{Running}{\code{device}, \code{threads} and \code{no_report}.}
}
}
\section{Seurat objects}{
Options that give a column a role name one of the metadata. Each image is a sample, and neighbours are never sought
across images. An image whose cells are all in a larger one, as after cropping, is ignored. Each image is also a batch
with its own shift and scale, unless \code{batch_column} names other batches or \code{pool = TRUE} turns them off.
}
\section{The program}{
The package runs the \command{gfl} on the \env{PATH}, or the one that \code{options(gfl.program = )} names. The data
cross in a binary file in \code{\link{tempdir}}, which must have room for them. An interrupt stops the program and
removes its files, and the program ends if \R does.
}
\section{Conditions}{
Errors have the class \code{gfl_error}, and those of bad input also \code{gfl_input_error}. A warning, of class
\code{gfl_warning}, says that the result may be wrong. A note is a message of class \code{gfl_note} that says what was
picked. Both have a \code{code} that stays the same in later releases. Progress has the class \code{gfl_progress}.
}
\seealso{\code{\link{predict.gfl_fit}}, \code{\link{plot.gfl_clustering}}, \code{\link{gfl_recluster}}}
\examples{
places <- expand.grid(x = 1:10, y = 1:10)
values <- matrix(rnorm(500, mean = 2 * (places$x > 4)), 100)

if (nzchar(Sys.which(getOption("gfl.program", "gfl")))) {
  fit <- gfl_fit(values, coordinates = places, k = 2)
  print(fit)
  head(fit$markers)
}
}
