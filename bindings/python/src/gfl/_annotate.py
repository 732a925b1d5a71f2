"""Writes a result into an AnnData."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._h5ad import own_columns
from ._kinds import in_memory, is_path
from ._model import Result
from ._options import is_list


def write(result: Result, adata: Any, key: str, options: Mapping[str, Any]) -> None:
    import pandas

    def for_every_row(values: Any, missing: float) -> Any:
        array = np.asarray(values)
        spread = np.full((adata.n_obs, *array.shape[1:]), missing, dtype=array.dtype)
        spread[result.rows] = array
        return spread

    def categories(clusters: Any) -> Any:
        names = [str(number) for number in range(clusters.max() + 1)]
        return pandas.Categorical.from_codes(for_every_row(clusters, missing=-1), names)

    forget(adata, key)
    adata.obs[key] = categories(result.clusters)
    adata.obs[f"{key}_confidence"] = for_every_row(result.confidence, missing=np.nan)
    adata.obsm[f"X_{key}"] = for_every_row(result.embedding, missing=np.nan)
    listed = {f"{key}_k{k}": clusters for k, clusters in result.clusterings.items()}
    for column, clusters in listed.items():
        adata.obs[column] = categories(clusters)

    is_raw = options.get("layer") == "raw/X"
    for_scanpy = {"groupby": key, "reference": "rest", "method": "gfl", "use_raw": is_raw}
    params = {**options, **result.summary["settings"], "seed": result.summary["seed"], **for_scanpy}
    adata.uns[key] = {
        "params": storable(params),
        "k": result.k,
        "lambda": result.summary["lambda"],
        "markers": result.markers,
        "warnings": result.warnings,
        "notes": result.notes,
        "method": "gfl",
        **({"clusterings": list(listed)} if listed else {}),
        **ranked_genes(result.markers, adata.raw.var_names if is_raw else adata.var_names),
    }


def forget(adata: Any, key: str) -> None:
    """What was made from the earlier clusters of this name."""
    earlier = own_columns(adata, key)
    for column in {key, *earlier}:
        adata.uns.pop(f"{column}_colors", None)
        adata.uns.pop(f"dendrogram_{column}", None)
    of_other_k = [column for column in earlier if column != key]
    if of_other_k:
        adata.obs = in_memory(adata.obs).drop(columns=of_other_k, errors="ignore")


def ranked_genes(markers: Any, genes: Any) -> dict[str, Any]:
    """As scanpy's rank_genes_groups leaves them. The score is the effect, and no test is made."""
    names = "attribute_id" if "attribute_id" in markers else "attribute"
    ranked = markers[markers[names].isin(genes)].sort_values("effect", ascending=False, kind="stable")
    if ranked.empty:
        return {}

    def by_cluster(values: Any, kind: str) -> Any:
        groups = {str(cluster): group.to_numpy(dtype=kind) for cluster, group in values.groupby(ranked["cluster"])}
        return np.rec.fromarrays(list(groups.values()), dtype=[(cluster, kind) for cluster in groups])

    return {
        "names": by_cluster(ranked[names], "O"),
        "scores": by_cluster(ranked["effect"], "f4"),
        **{name: by_cluster(ranked["effect"] * np.nan, "f4") for name in ("logfoldchanges", "pvals", "pvals_adj")},
    }


def storable(value: Any) -> Any:
    """In a form that every version of AnnData can write, or None if it has none."""
    if isinstance(value, Mapping):
        items = {str(name).replace("/", "|"): storable(item) for name, item in value.items()}
        return {name: item for name, item in items.items() if item is not None}
    if is_list(value):
        cells = [storable(item) for item in value]
        return None if None in cells else cells
    if is_path(value):
        return os.fspath(value)
    return value if isinstance(value, (int, float, np.generic)) else None
