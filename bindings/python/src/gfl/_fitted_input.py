from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._kinds import is_a, is_frame, is_path, shape_of
from ._options import Options, given

# The options of a fit that say how to read any data, and those that say how to build its graph.
READING = {"layer", "categorical", "missing", "batch_column", "device", "threads"}
BUILDING = {
    "graph_key", "coordinate_key", "coordinate_columns", "degrees", "neighbors", "contiguity", "group_column",
    "weighted", "unweighted", "graph_layout",
}


@dataclass(frozen=True)
class FittedInput:
    """What a fit was given. A stored model does not keep it."""

    options: Options = field(default_factory=dict)

    # Of the data, the graph and the coordinates.
    kinds: tuple[str, ...] = ()

    # Of an array, whose columns have no names to be matched by.
    row_shape: tuple[int, ...] | None = None

    @staticmethod
    def of(data: Any, graph: Any, coordinates: Any, options: Options) -> "FittedInput":
        is_bare = not (is_frame(data) or is_path(data) or is_a(data, "anndata", "AnnData"))
        kinds = (type(data).__name__, kind_of(graph), kind_of(coordinates))
        return FittedInput(options, kinds, shape_of(data)[1:] if is_bare else None)

    def options_for(self, new: "FittedInput") -> Options:
        if None not in (self.row_shape, new.row_shape) and self.row_shape != new.row_shape:
            raise ValueError(f"the rows have the shape {new.row_shape}, but those of the fit had {self.row_shape}")
        carried = READING | (BUILDING if new.kinds == self.kinds else set())
        return given({name: value for name, value in self.options.items() if name in carried} | new.options)


def kind_of(graph: Any) -> str:
    """Arrays of edges hold whole numbers, and those of coordinates seldom do."""
    return graph.dtype.kind if isinstance(graph, np.ndarray) else type(graph).__name__
