"""Tools that write into an AnnData, as scanpy's do."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from . import _annotate, _spatialdata
from ._fit import fit
from ._keywords import FitKeywords, takes
from ._kinds import is_annotated
from ._options import given
from ._program import Progress

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["cluster"]


@takes(FitKeywords)
def cluster(
    adata: Any, key_added: str = "gfl", batch_key: str | None = None, *, k: int | str | Sequence[int] | None = None,
    graph: Any = None, coordinates: Any = None, copy: bool = False, return_result: bool = False,
    progress: Progress = None, **options: "Unpack[FitKeywords]",
) -> Any:
    """Clusters the cells or spots into domains.

    It writes `obs[key_added]`, `obs[key_added + "_confidence"]`, `obsm["X_" + key_added]`, and `uns[key_added]` with
    the `params`, `k`, `lambda`, `markers`, `warnings` and `notes`. Rows that `where` or `subset` leave out are missing.
    `scanpy.pl.rank_genes_groups_dotplot(adata, key=key_added)` draws the markers.

    Args:
        adata: An AnnData with coordinates in `obsm["spatial"]` or a graph in `obsp`, unless `graph` is given. Of a
            SpatialData, the table is written to.
        key_added: The name of the results.
        batch_key: The column of `obs` that names each row's slide, whose shift is taken out.
        k: As for `gfl.fit`. A list also writes a column such as `obs[key_added + "_k5"]` for each of its numbers.
        graph: As for `gfl.fit`.
        coordinates: Likewise.
        copy: Whether to write into a copy of the table, and return that.
        return_result: Whether to return the `gfl.Result`, with its report and model. It comes after the copy, if any.
        progress: As for `gfl.fit`.
        **options: Those of `gfl.fit`, such as `layer="counts"` or `mask_var="highly_variable"`.
    """
    if not isinstance(key_added, str):
        raise TypeError(f"key_added must be a name, but is {key_added!r}. Give the number of clusters as k=...")
    table = _spatialdata.table_of(adata, options.get("table_name")) if _spatialdata.is_spatialdata(adata) else adata
    if not is_annotated(table):
        raise TypeError(f"adata must be an AnnData or a SpatialData, but is {type(adata).__name__}. Use gfl.fit")

    keywords: dict[str, Any] = {"batch_key": batch_key, "no_report": not return_result, **options}
    chosen = given(keywords)
    result = fit(adata, graph, k, coordinates=coordinates, progress=progress, **chosen)
    target = table.copy() if copy else table
    _annotate.write(result, target, key_added, keywords | chosen)
    if return_result:
        return (target, result) if copy else result
    return target if copy else None
