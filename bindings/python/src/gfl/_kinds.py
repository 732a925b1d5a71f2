"""Recognises the objects of optional libraries without importing those."""

import os
import sys
from typing import Any

import numpy as np


def is_a(value: Any, module: str, *names: str) -> bool:
    library = sys.modules.get(module)
    return library is not None and isinstance(value, tuple(getattr(library, name) for name in names))


def is_frame(value: Any) -> bool:
    return is_a(value, "pandas", "DataFrame")


def has_shapes(value: Any) -> bool:
    return is_a(value, "geopandas", "GeoDataFrame", "GeoSeries") and hasattr(value, "geometry")


def is_annotated(value: Any) -> bool:
    return is_a(value, "anndata", "AnnData")


def in_memory(value: Any) -> Any:
    """What is backed by a file, or by dask, has to be asked for its values."""
    for method in ("to_memory", "compute"):
        if hasattr(type(value), method):
            return getattr(value, method)()
    return value


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def shape_of(value: Any) -> tuple[int, ...]:
    return tuple(value.shape if hasattr(value, "shape") else np.asarray(value).shape)
