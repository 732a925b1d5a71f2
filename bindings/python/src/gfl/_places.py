from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._columns import has_columns, numbers_of
from ._kinds import has_shapes, is_frame
from ._rows import Rows


@dataclass(frozen=True)
class Points:
    values: NDArray[np.float64]

    # They tell the program whether these are degrees.
    names: list[str] | None = None


@dataclass(frozen=True)
class Shapes:
    # Well-known binary, and empty for a row without a shape.
    wkb: list[bytes]
    crs: str | None


def places_of(places: Any, rows: Rows) -> Points | Shapes:
    what = "the coordinates"
    if has_shapes(places):
        return shapes_of(rows.align(places.geometry, what))
    if has_columns(places):
        table = rows.align(places, what) if is_frame(places) else places
        rows.require(table.shape[0], what)
        columns = {str(name): numbers_of(column) for name, column in table.items() if column.dtype.kind != "b"}
        axes = {name: values for name, values in columns.items() if values is not None}
        if not axes:
            raise ValueError(f"{what} have no column of numbers")
        return Points(np.column_stack(list(axes.values())), list(axes))

    values = np.atleast_1d(np.asarray(places, dtype=float))
    rows.require(len(values), what)
    return Points(values.reshape(rows.count, -1))


def shapes_of(series: Any) -> Shapes:
    wkb = [b"" if shape is None or shape.is_empty else shape.wkb for shape in series]
    return Shapes(wkb, None if series.crs is None else series.crs.to_wkt())
