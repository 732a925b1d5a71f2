"""Writes arrays and data frames as the labelled NumPy archive that the program reads."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ._kinds import is_frame
from ._options import Options, mentions
from ._places import Points, Shapes
from ._rows import Rows

Arrays = dict[str, Any]

# Every cell of an array takes the room of the longest, and a column that no option names is only looked at.
LONGEST_UNUSED_TEXT = 64

FIRST_INEXACT_INTEGER = 2 ** 53


def write(
    path: Path, data: Any, graph: sparse.csr_matrix | None, places: Points | Shapes | None, options: Options
) -> None:
    arrays = of_frame(data, options) if is_frame(data) else of_matrix(data)
    if graph is not None:
        arrays |= parts_of("adj", graph)
    if places is not None:
        arrays |= of_places(places)
    np.savez(path, **arrays)


def as_matrix(data: Any) -> Any:
    """Two-dimensional, of real numbers with NaN for what is missing, and by rows."""
    if sparse.issparse(data):
        return sparse.csr_matrix(data)

    array = data.astype(float).filled(np.nan) if np.ma.isMaskedArray(data) else np.asarray(data)
    if array.ndim not in (1, 2):
        kind = type(data).__name__ if array.ndim == 0 else f"an array of {array.ndim} dimensions"
        raise ValueError(f"the data must be a table with a row for each node, but is {kind}")
    if array.dtype.kind == "c":
        raise ValueError("the data must be real numbers, but is complex")
    if array.dtype.kind not in "biuf" or array.dtype.itemsize > 8:
        array = array.astype(float)
    return np.ascontiguousarray(array[:, np.newaxis] if array.ndim == 1 else array)


def of_matrix(matrix: Any, names: list[str] | None = None) -> Arrays:
    columns = texts(names or [f"V{column + 1}" for column in range(matrix.shape[1])])
    return {"gfl_columns": columns, **(parts_of("X", matrix) if sparse.issparse(matrix) else {"X": matrix})}


def parts_of(name: str, matrix: sparse.csr_matrix) -> Arrays:
    return {f"{name}_{part}": getattr(matrix, part) for part in ("data", "indices", "indptr", "shape")}


def of_frame(frame: Any, options: Options) -> Arrays:
    is_number = np.array([fits_doubles(column) for _, column in frame.items()], dtype=bool)
    is_shape = np.array([kind.name == "geometry" for kind in frame.dtypes], dtype=bool)
    numbers, others = frame.loc[:, is_number], frame.loc[:, ~is_number & ~is_shape]

    arrays = of_matrix(values_of(numbers), [str(name) for name in numbers.columns])
    arrays["gfl_text_columns"] = texts([str(name) for name in others.columns])
    for place, (name, column) in enumerate(others.items()):
        longest = None if mentions(options, str(name)) else LONGEST_UNUSED_TEXT
        arrays[f"gfl_text_{place}"] = texts([cell[:longest] for cell in cells_of(column)])

    # Mere row numbers would hide a column of ids.
    names = Rows(len(frame), frame.index).names()
    if names is not None and names != [str(row) for row in range(len(frame))]:
        arrays["gfl_rows"] = texts(names)
    return arrays


def fits_doubles(column: Any) -> bool:
    """Whether it holds numbers. Integers that a double would round are ids, and must stay apart."""
    if column.dtype.kind in ("i", "u") and not is_sparse(column.dtype):
        return not (column.astype("float64").abs() >= FIRST_INEXACT_INTEGER).any()
    return column.dtype.kind in ("b", "i", "u", "f")


def cells_of(column: Any) -> list[str]:
    return ["" if is_missing else str(cell) for cell, is_missing in zip(column, column.isna())]


def values_of(numbers: Any) -> Any:
    if not any(is_sparse(kind) for kind in numbers.dtypes):
        return as_matrix(numbers.astype("float64").to_numpy())

    # A column at a time, which also respects a fill value other than 0.
    dense = (column.sparse.to_dense() if is_sparse(column.dtype) else column for _, column in numbers.items())
    return sparse.hstack([sparse.csc_matrix(as_matrix(column.astype("float64"))) for column in dense]).tocsr()


def is_sparse(dtype: Any) -> bool:
    return dtype.name.startswith("Sparse")


def of_places(places: Points | Shapes) -> Arrays:
    if isinstance(places, Points):
        names = {} if places.names is None else {"gfl_axes": texts(places.names)}
        return {"spatial": np.ascontiguousarray(places.values), **names}
    return {
        "gfl_wkb": np.frombuffer(b"".join(places.wkb), dtype=np.uint8),
        "gfl_wkb_lengths": np.array([len(shape) for shape in places.wkb], dtype=np.int64),
        "gfl_crs": texts([] if places.crs is None else [places.crs]),
    }


def texts(values: list[str]) -> NDArray[np.str_]:
    return np.array(values, dtype=str)
