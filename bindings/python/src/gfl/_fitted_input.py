from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ._columns import Table, has_columns, is_bare
from ._input import Input
from ._kinds import is_frame
from ._npz import bare_names
from ._options import Options
from ._warnings import warn

# The options of a fit that say how to read any data, and those that say how to build its graph.
READING = {"layer", "table_name", "categorical", "missing", "batch_column", "device", "threads"}
BUILDING = {
    "graph_key", "coordinate_key", "coordinate_columns", "degrees", "neighbors", "contiguity", "group_column",
    "weighted", "unweighted", "graph_layout",
}


@dataclass(frozen=True)
class FittedInput:
    """What a fit was given, but for the data. A stored model does not keep it."""

    options: Options = field(default_factory=dict)

    # Of the data, the graph and the coordinates.
    kinds: tuple[str, ...] = ()

    # Of a table or an array.
    columns: list[str] | None = None
    is_bare: bool = False

    @staticmethod
    def of(call: Input, options: Options) -> "FittedInput":
        return FittedInput(options, kinds_of(call), columns_of(call.data), is_bare(call.data))

    def options_in(self, names: Any) -> Options:
        return {name: value for name, value in self.options.items() if name in names}

    def graph_options_for(self, call: Input) -> Options:
        return self.options_in(BUILDING) if kinds_of(call) == self.kinds else {}

    def with_fitted_names(self, call: Input) -> Input:
        """An array has no names to be matched by, so beside one the columns are matched by position."""
        data, columns = call.data, columns_of(call.data)
        if columns is None or self.columns is None or columns == self.columns:
            return call
        if not is_bare(data) and (not self.is_bare or set(self.columns) <= set(columns)):
            return call
        if len(columns) != len(self.columns):
            raise ValueError(f"the rows have {len(columns)} columns, but those of the fit had {len(self.columns)}")

        warn("Either the fit's columns or the new ones have no names, so they are matched by position.",
             "columns-by-position")
        if is_frame(data):
            return replace(call, data=data.set_axis(self.columns, axis=1))
        if isinstance(data, Table):
            return replace(call, data=Table(self.columns, data.arrays))
        dense = data if isinstance(data, np.ndarray) else data.toarray()
        return replace(call, data=Table(self.columns, list(dense.T)))


def columns_of(data: Any) -> list[str] | None:
    if is_bare(data):
        return bare_names(data)
    return [str(name) for name in data.columns] if has_columns(data) else None


def kinds_of(call: Input) -> tuple[str, ...]:
    return type(call.data).__name__, kind_of(call.graph), kind_of(call.coordinates)


def kind_of(graph: Any) -> str:
    """Arrays of edges hold whole numbers, and those of coordinates seldom do."""
    return graph.dtype.kind if isinstance(graph, np.ndarray) else type(graph).__name__
