"""Tools that write into an AnnData, as scanpy's do."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ._fit import fit
from ._model import Result

__all__ = ["cluster"]


def cluster(
    adata: Any, key_added: str = "gfl", batch_key: str | None = None, *, k: int | Sequence[int] | None = None,
    graph: Any = None, random_state: int | None = None, copy: bool = False, **options: Any,
) -> Any:
    """Clusters the cells or spots into domains.

    It writes `obs[key_added]`, `obs[key_added + "_confidence"]`, `obsm["X_" + key_added]`, and `uns[key_added]` with
    the `params`, `k`, `lambda`, `markers`, `warnings` and `notes`. Rows that `where` leaves out are missing.

    Args:
        adata: With coordinates in `obsm["spatial"]` or a graph in `obsp`, unless `graph` is given.
        key_added: The name of the results.
        batch_key: The column of `obs` that names each row's slide, whose shift is taken out.
        k: As for `gfl.fit`.
        graph: Likewise.
        random_state: The seed.
        copy: Whether to write into a copy, and return it. Otherwise None is returned.
        **options: Those of `gfl.fit`, such as `layer="counts"`.
    """
    renamed = {"batch_column": batch_key, "seed": random_state}
    named: dict[str, Any] = {name: value for name, value in renamed.items() if value is not None}
    result = fit(adata, graph, k, **named, **{"no_report": True, **options})
    target = adata.copy() if copy else adata
    write(result, target, key_added, batch_key)
    return target if copy else None


def write(result: Result, adata: Any, key: str, batch_key: str | None) -> None:
    import pandas

    def for_every_row(values: Any, missing: float) -> Any:
        array = np.asarray(values)
        spread = np.full((adata.n_obs, *array.shape[1:]), missing, dtype=array.dtype)
        spread[result.rows] = array
        return spread

    names = [str(number) for number in range(result.k)]
    adata.obs[key] = pandas.Categorical.from_codes(for_every_row(result.clusters, missing=-1), names)
    adata.obs[f"{key}_confidence"] = for_every_row(result.confidence, missing=np.nan)
    adata.obsm[f"X_{key}"] = for_every_row(result.embedding, missing=np.nan)

    # They were for the earlier clusters.
    adata.uns.pop(f"{key}_colors", None)
    settings = {**result.summary["settings"], "seed": result.summary["seed"], "batch_key": batch_key}
    adata.uns[key] = {
        "params": storable(settings),
        "k": result.k,
        "lambda": result.summary["lambda"],
        "markers": result.markers,
        "warnings": result.summary["warnings"],
        "notes": result.notes,
        "method": "gfl",
    }


def storable(settings: dict[str, Any]) -> dict[str, Any]:
    """Older versions of AnnData cannot write None."""
    def has_none(value: Any) -> bool:
        return value is None or (isinstance(value, list) and None in value)

    return {name: storable(value) if isinstance(value, dict) else value
            for name, value in settings.items() if not has_none(value)}
