from collections.abc import Sequence
from typing import Any

from . import _job
from ._fitted_input import FittedInput
from ._model import Result
from ._options import given
from ._program import Progress


def fit(
    data: Any, graph: Any = None, k: int | Sequence[int] | None = None, *, coordinates: Any = None,
    progress: Progress = None, **options: Any,
) -> Result:
    """Clusters the nodes of an attributed graph.

    Args:
        data: A row for each node: an array, a sparse matrix, a DataFrame, an AnnData, a GeoDataFrame, or a path.
        graph: A sparse or square matrix, an array or table of edges, a networkx or igraph graph, coordinates, shapes,
            or a path. An AnnData or a GeoDataFrame may bring its own.
        k: The number of clusters, or the least and the most to choose from. By default it is chosen.
        coordinates: Places for the report's map and, without `graph`, for the graph.
        progress: True or False, or a function that gets each line. By default it is shown after two seconds.
        **options: The flags of `gfl fit`, with underscores: `transform="counts"`, `contiguous=True`, `lambda_=0.5`,
            `exclude=["area"]`, `min_sum={"population": 50_000}`.

    Raises:
        ValueError: The input or an option cannot be used.
        RuntimeError: The fit failed.

    Warns:
        GflWarning: If the result may be wrong. What was guessed or left out is in its `notes`.
    """
    chosen = given({"k": k, **options})
    output = _job.run("fit", data, graph, coordinates, chosen, progress)
    return Result(output, FittedInput.of(data, graph, coordinates, chosen))
