"""Writes the parts of an AnnData that a fit can use, so that the program treats it as it treats an .h5ad file.

AnnData's own writer would copy every layer and image, refuse some columns, and change the object.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from ._kinds import is_frame
from ._npz import as_matrix, cells_of, fits_doubles
from ._options import Options, mentions
from ._places import Points, Shapes
from ._rows import Rows

GIVEN = "given"
MOST_AXES = 3


def write(
    path: Path, adata: Any, graph: sparse.csr_matrix | None, places: Points | Shapes | None, options: Options
) -> Options:
    """Returns the options that point to the given graph and places."""
    import h5py  # AnnData requires it.

    if isinstance(places, Shapes):
        raise ValueError("an AnnData takes coordinates, but not shapes")

    with h5py.File(path, "w") as file:
        put_frame(file, "obs", without_own_results(adata, options), Rows(adata.n_obs, adata.obs_names).names())
        put_frame(file, "var", adata.var, cells_of(adata.var_names))
        put_attributes(file, adata, options.get("layer", "X"))
        put_surroundings(file, adata, needs_graphs=graph is None)
        if graph is not None:
            put(file, f"obsp/{GIVEN}", graph)
        if places is not None:
            put_points(file, f"obsm/{GIVEN}", places)
    return {"graph_key": None if graph is None else GIVEN, "coordinate_key": None if places is None else GIVEN}


def without_own_results(adata: Any, options: Options) -> Any:
    """The program would take earlier clusters for slides that the new ones follow."""
    def is_own(column: Any) -> bool:
        record = adata.uns.get(column)
        is_result = isinstance(record, Mapping) and str(record.get("method")) == "gfl"
        return is_result and not mentions(options, str(column))

    return adata.obs.loc[:, [not is_own(column) for column in adata.obs.columns]]


def put_attributes(file: Any, adata: Any, layer: str) -> None:
    """Of the matrices that are not used, only the names are written, for the program's messages."""
    matrices = {f"{group}/{name}": (getattr(adata, group), name)
                for group in ("layers", "obsm") for name in getattr(adata, group) if name is not None}
    if layer == "raw/X" and adata.raw is not None:
        put(file, layer, adata.raw.X)
        put_frame(file, "raw/var", adata.raw.var, cells_of(adata.raw.var_names))
    elif layer == "X" and adata.X is not None:
        put(file, layer, adata.X)

    for element, (group, name) in matrices.items():
        is_wanted = layer in (element, name)
        could_be_places = element.startswith("obsm/") and (is_frame(group[name]) or is_narrow(group[name]))
        if is_wanted or could_be_places:
            put(file, element, group[name])
        else:
            file.create_dataset(element, shape=(0, MOST_AXES + 1), dtype="f4")


def is_narrow(array: Any) -> bool:
    holds_reals = isinstance(array, np.ndarray) and array.dtype.kind in "iuf"
    return holds_reals and array.ndim == 2 and array.shape[1] <= MOST_AXES


def put_surroundings(file: Any, adata: Any, needs_graphs: bool) -> None:
    for name in adata.obsp if needs_graphs else []:
        put(file, f"obsp/{name}", adata.obsp[name])
    slides = adata.uns.get("spatial")
    for name, slide in slides.items() if isinstance(slides, Mapping) else []:
        if isinstance(slide, Mapping):
            file.require_group(f"uns/spatial/{name}")


def put_points(file: Any, element: str, points: Points) -> None:
    if points.names is None:
        put(file, element, points.values)
        return

    import pandas  # AnnData requires it.
    put(file, element, pandas.DataFrame(points.values, columns=points.names))


def put(file: Any, element: str, value: Any) -> None:
    if is_frame(value):
        put_frame(file, element, value, index=None)
        return

    # A backed or lazy matrix has to be asked for its values.
    matrix = as_matrix(value.to_memory() if hasattr(value, "to_memory") else value)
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
    if fits_doubles(column):
        is_plain = isinstance(column.dtype, np.dtype) and column.dtype.kind != "b"
        group[name] = np.asarray(column if is_plain else column.astype("float64"))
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
