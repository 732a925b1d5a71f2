from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from . import _job
from ._fitted_input import FittedInput
from ._input import unpack
from ._keywords import FitKeywords, takes
from ._model import Result
from ._options import given
from ._program import Progress

if TYPE_CHECKING:
    from typing_extensions import Unpack


@takes(FitKeywords)
def fit(
    data: Any, graph: Any = None, k: int | str | Sequence[int] | None = None, *, coordinates: Any = None,
    progress: Progress = None, **options: "Unpack[FitKeywords]",
) -> Result:
    """Clusters the nodes of an attributed graph.

    Args:
        data: A row for each node: an array, a sparse matrix, a table of pandas, GeoPandas, polars or Arrow, an AnnData,
            a SpatialData, or a path.
        graph: A sparse or square matrix, an array or table of edges, a graph of networkx, igraph or libpysal,
            coordinates, shapes, or a path. An AnnData, a SpatialData or a GeoDataFrame may bring its own.
        k: The number of clusters, or a tuple of the least and the most to choose from. By default it is chosen.
            A list also gives the clustering at each of its numbers, in `Result.clusterings`.
        coordinates: Places for the report's map and, without `graph`, for the graph.
        progress: True or False, or a function that gets each line. By default it is shown after two seconds.
        **options: The flags of `gfl fit`, with underscores: `transform="counts"`, `contiguous=True`, `lambda_=0.5`,
            `exclude=["area"]`, `min_sum={"population": 50_000}`. `use_rep`, `library_key`, `spatial_key`, `mask_var`,
            `random_state` and `n_jobs` mean what they do in scanpy and squidpy.

    Raises:
        ValueError: The input or an option cannot be used.
        RuntimeError: The fit failed.

    Warns:
        GflWarning: If the result may be wrong. What was guessed or left out is in its `notes`.
    """
    chosen = given({"k": k, **options})
    call = unpack(data, graph, coordinates, chosen)
    return Result(_job.run("fit", call, progress), FittedInput.of(call, chosen))
