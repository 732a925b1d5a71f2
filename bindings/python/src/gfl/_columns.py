"""Reads the columns of pandas, polars and Arrow tables alike."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._kinds import is_a, is_annotated, is_frame, is_path

FIRST_INEXACT_INTEGER = 2 ** 53


@dataclass(frozen=True)
class Table:
    """Named columns without an index. It has as much of a DataFrame as is used here, and needs no pandas."""

    columns: list[str]
    arrays: list[NDArray[Any]]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.arrays[0]) if self.arrays else 0, len(self.columns)

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.arrays[self.columns.index(name)]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(np.column_stack(self.arrays), dtype=dtype)

    def items(self) -> Iterator[tuple[str, NDArray[Any]]]:
        return zip(self.columns, self.arrays)


def has_columns(value: Any) -> bool:
    return is_frame(value) or isinstance(value, Table)


def is_bare(data: Any) -> bool:
    """Whether it is an array or a matrix, whose columns have no names."""
    return not (has_columns(data) or is_path(data) or is_annotated(data))


def as_table(value: Any) -> Any:
    """A polars or Arrow table as a Table, and anything else as it is."""
    if is_a(value, "polars", "DataFrame"):
        return Table(value.columns, [array_of(column, column.null_count()) for column in value.get_columns()])
    if is_a(value, "pyarrow", "Table", "RecordBatch"):
        return Table(value.schema.names, [array_of(column, column.null_count) for column in value.columns])
    return value


def array_of(column: Any, nulls: int) -> NDArray[Any]:
    """Beside a null, NumPy would round long integers."""
    if nulls == 0:
        return np.asarray(column)
    cells = column.to_pylist() if hasattr(column, "to_pylist") else column.to_list()
    return np.array(cells, dtype=object)


def numbers_of(column: Any) -> NDArray[np.float64] | None:
    """With NaN for what is missing. None for texts, and for integers that a double would round, which are ids."""
    if is_sparse(column):
        column = column.sparse.to_dense()
    if column.dtype.kind in ("b", "i", "u", "f"):
        values = np.asarray(column.astype("float64"))
        are_integers = column.dtype.kind in ("i", "u")
    elif column.dtype.name.startswith(("object", "decimal")):
        cells, is_missing = np.asarray(column, dtype=object), missing_in(column)
        if is_missing.all() or not all(isinstance(cell, (Real, Decimal)) for cell in cells[~is_missing]):
            return None
        values = np.where(is_missing, np.nan, cells).astype(float)
        are_integers = all(isinstance(cell, (Integral, Decimal)) for cell in cells[~is_missing])
    else:
        return None
    return None if are_integers and np.any(np.abs(values) >= FIRST_INEXACT_INTEGER) else values


def cells_of(column: Any) -> list[str]:
    return ["" if is_missing else str(cell) for cell, is_missing in zip(column, missing_in(column))]


def missing_in(column: Any) -> NDArray[np.bool_]:
    is_missing = column.isna() if hasattr(column, "isna") else [cell is None for cell in column]
    return np.asarray(is_missing, dtype=bool)


def is_sparse(column: Any) -> bool:
    return bool(column.dtype.name.startswith("Sparse"))
