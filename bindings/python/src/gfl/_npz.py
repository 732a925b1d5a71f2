"""Writes arrays and data frames as the labelled NumPy archive that the program reads."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ._columns import cells_of, has_columns, is_sparse, numbers_of
from ._kinds import in_memory, is_frame
from ._options import Options, mentioned
from ._places import Points, Shapes
from ._rows import Rows

Arrays = dict[str, Any]

# Every cell of an array takes the room of the longest, and a column that no option names is only looked at.
LONGEST_UNUSED_TEXT = 64


def write(
    path: Path, data: Any, graph: sparse.csr_matrix | None, places: Points | Shapes | None,
    added: dict[str, list[str]], options: Options,
) -> None:
    arrays, text_columns = of_table(data, options) if has_columns(data) else (of_matrix(data, bare_names(data)), [])
    text_columns += added.items()
    if text_columns:
        arrays["gfl_text_columns"] = texts([name for name, _ in text_columns])
        arrays |= {f"gfl_text_{place}": texts(cells) for place, (_, cells) in enumerate(text_columns)}
    if graph is not None:
        arrays |= parts_of("adj", graph)
    if places is not None:
        arrays |= of_places(places)
    np.savez(path, **arrays)


def as_matrix(data: Any) -> Any:
    """Two-dimensional, of real numbers with NaN for what is missing, and by rows."""
    data = in_memory(data)
    if sparse.issparse(data):
        return sparse.csr_matrix(data)

    array = data.astype(float).filled(np.nan) if np.ma.isMaskedArray(data) else np.asarray(data)
    if array.ndim not in (1, 2):
        kind = type(data).__name__ if array.ndim == 0 else f"an array of {array.ndim} dimensions"
        raise ValueError(f"the data must be a table with a row for each node, but is {kind}")
    if array.dtype.kind == "c":
        raise ValueError("Complex data not supported: the data must be real numbers, but is complex")
    if array.dtype.kind not in "biuf" or array.dtype.itemsize > 8:
        array = array.astype(float)
    return np.ascontiguousarray(array[:, np.newaxis] if array.ndim == 1 else array)


def bare_names(matrix: Any) -> list[str]:
    return [f"V{column + 1}" for column in range(matrix.shape[1])]


def of_matrix(matrix: Any, names: list[str]) -> Arrays:
    return {"gfl_columns": texts(names), **(parts_of("X", matrix) if sparse.issparse(matrix) else {"X": matrix})}


def parts_of(name: str, matrix: sparse.csr_matrix) -> Arrays:
    return {f"{name}_{part}": getattr(matrix, part) for part in ("data", "indices", "indptr", "shape")}


def of_table(table: Any, options: Options) -> tuple[Arrays, list[tuple[str, list[str]]]]:
    """The arrays of its numbers and ids, and its columns of text."""
    count = table.shape[0]
    stays_sparse = any(is_sparse(column) for _, column in table.items())
    named = mentioned(options)
    names, numbers, text_columns = [], [], []
    for label, column in table.items():
        values = numbers_of(column)
        if values is not None:
            names.append(str(label))
            numbers.append(sparse.csc_matrix(values[:, np.newaxis]) if stays_sparse else values)
        elif column.dtype.name != "geometry":
            longest = None if str(label).lower() in named else LONGEST_UNUSED_TEXT
            text_columns.append((str(label), [cell[:longest] for cell in cells_of(column)]))

    if not numbers:
        arrays = of_matrix(np.empty((count, 0)), names)
    else:
        arrays = of_matrix(sparse.hstack(numbers).tocsr() if stays_sparse else np.column_stack(numbers), names)

    # Mere row numbers would hide a column of ids.
    rows = Rows(count, table.index if is_frame(table) else None)
    if not rows.are_numbered:
        arrays["gfl_rows"] = texts(rows.names or [])
    return arrays, text_columns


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
