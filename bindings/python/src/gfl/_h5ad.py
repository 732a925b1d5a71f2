"""Writes the parts of an AnnData that a fit can use, so that the program treats it as it treats an .h5ad file.

AnnData's own writer would copy every layer, refuse some columns, and change the object.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from ._columns import cells_of, numbers_of
from ._kinds import in_memory, is_frame
from ._npz import as_matrix
from ._options import Options, mentioned
from ._places import Points, Shapes
from ._rows import Rows

GIVEN = "given"
MOST_AXES = 3
RESOLUTIONS = ("hires", "lowres")


def write(
    path: Path, adata: Any, graph: sparse.csr_matrix | None, places: Points | Shapes | None,
    added: dict[str, list[str]], options: Options,
) -> Options:
    """Returns the options that point to the given graph and places."""
    import h5py  # AnnData requires it.

    if isinstance(places, Shapes):
        raise ValueError("an AnnData takes coordinates, but not shapes")
    key = options.get("coordinate_key", "spatial")
    if places is None and key in adata.obsm and not could_be_places(adata.obsm[key]):
        raise ValueError(f"obsm[{key!r}] must hold coordinates, as up to {MOST_AXES} columns of numbers")

    with h5py.File(path, "w") as file:
        cells = without_own_results(adata, options).assign(**added)
        put_frame(file, "obs", cells, Rows(adata.n_obs, adata.obs_names).names)
        put_frame(file, "var", in_memory(adata.var), cells_of(adata.var_names))
        put_attributes(file, adata, options.get("layer", "X"))
        put_slides(file, adata, with_images=not options.get("no_report"))
        for name in adata.obsp if graph is None else []:
            put(file, f"obsp/{name}", adata.obsp[name])
        if graph is not None:
            put(file, f"obsp/{GIVEN}", graph)
        if places is not None:
            put_points(file, f"obsm/{GIVEN}", places)
    return {"graph_key": None if graph is None else GIVEN, "coordinate_key": None if places is None else GIVEN}


def without_own_results(adata: Any, options: Options) -> Any:
    """The program would take earlier clusters for slides that the new ones follow."""
    named = mentioned(options)
    own = [column for key in adata.uns for column in own_columns(adata, key) if column.lower() not in named]
    return in_memory(adata.obs).drop(columns=own, errors="ignore")


def own_columns(adata: Any, key: str) -> list[str]:
    """The clusterings in obs that `tl.cluster` wrote under this key."""
    record = adata.uns.get(key)
    is_result = isinstance(record, Mapping) and str(record.get("method")) == "gfl"
    return [key, *record.get("clusterings", [])] if is_result else []


def put_attributes(file: Any, adata: Any, layer: str) -> None:
    """Of the matrices that are not used, only the names are written, for the program's messages."""
    matrices = {f"{group}/{name}": (getattr(adata, group), name)
                for group in ("layers", "obsm") for name in getattr(adata, group) if name is not None}
    if layer == "raw/X" and adata.raw is not None:
        put(file, layer, adata.raw.X)
        put_frame(file, "raw/var", in_memory(adata.raw.var), cells_of(adata.raw.var_names))
    elif adata.raw is not None:
        put_name(file, "raw/X")
    if layer == "X" and adata.X is not None:
        put(file, layer, adata.X)

    for element, (group, name) in matrices.items():
        is_wanted = layer in (element, name)
        if is_wanted or (element.startswith("obsm/") and could_be_places(group[name])):
            put(file, element, group[name])
        else:
            put_name(file, element)


def put_name(file: Any, element: str) -> None:
    file.create_dataset(element, shape=(0, MOST_AXES + 1), dtype="f4")


def could_be_places(value: Any) -> bool:
    if hasattr(value, "columns"):
        return True
    if sparse.issparse(value) or len(value.shape) != 2 or value.shape[1] > MOST_AXES:
        return False
    try:
        # Coordinates that were read from a text file are often still text.
        as_matrix(value)
    except (TypeError, ValueError):
        return False
    return True


def put_slides(file: Any, adata: Any, with_images: bool) -> None:
    slides = adata.uns.get("spatial")
    for name, slide in slides.items() if isinstance(slides, Mapping) else []:
        if isinstance(slide, Mapping):
            group = file.require_group(f"uns/spatial/{name}")
            for resolution in RESOLUTIONS if with_images else []:
                put_image(group, slide, resolution)


def put_image(group: Any, slide: Mapping[str, Any], resolution: str) -> None:
    """Only the report shows it, so one that is absent or is not an array of numbers is left out."""
    factor = f"tissue_{resolution}_scalef"
    try:
        pixels, scale = np.asarray(slide["images"][resolution]), float(slide["scalefactors"][factor])
    except (LookupError, TypeError, ValueError):
        return
    if pixels.dtype.kind in "iuf":
        group[f"images/{resolution}"] = pixels
        group[f"scalefactors/{factor}"] = scale


def put_points(file: Any, element: str, points: Points) -> None:
    if points.names is None:
        put(file, element, points.values)
        return

    import pandas  # AnnData requires it.
    put(file, element, pandas.DataFrame(points.values, columns=points.names))


def put(file: Any, element: str, value: Any) -> None:
    value = in_memory(value)
    if is_frame(value):
        put_frame(file, element, value, index=None)
        return

    matrix = as_matrix(value)
    if not sparse.issparse(matrix):
        file[element] = matrix
        return

    group = file.create_group(element)
    group.attrs.update({"encoding-type": "csr_matrix", "shape": np.array(matrix.shape, dtype=np.int64)})
    for part in ("data", "indices", "indptr"):
        group[part] = getattr(matrix, part)


def put_frame(file: Any, element: str, frame: Any, index: list[str] | None) -> None:
    group = file.create_group(element)
    group["_index"] = strings(index or [str(row) for row in range(len(frame))])
    order = []
    for label, column in frame.items():
        # HDF5 keeps the slash for paths.
        name = str(label).replace("/", "|")
        if name not in ("", ".") and name not in group:
            put_column(group, name, column)
            order.append(name)
    group.attrs["column-order"] = strings(order)


def put_column(group: Any, name: str, column: Any) -> None:
    numbers = numbers_of(column)
    if numbers is not None:
        is_plain = isinstance(column.dtype, np.dtype) and column.dtype.kind in "iuf"
        group[name] = np.asarray(column) if is_plain else numbers
        return

    cells = cells_of(column)
    if len(set(cells)) == len(cells):
        group[name] = strings(cells)
        return

    # As AnnData does, so that the program looks for slides among them.
    codes = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
    group[f"{name}/categories"] = strings(list(codes))
    group[f"{name}/codes"] = np.array([codes[cell] for cell in cells], dtype=np.int32)


def strings(values: list[str]) -> Any:
    import h5py

    return np.array(values, dtype=h5py.string_dtype())
