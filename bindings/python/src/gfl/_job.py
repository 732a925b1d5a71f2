"""One run of the program: the input goes into a temporary folder, and the output comes back from it."""

import os
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _graphs, _h5ad, _npz, _program
from ._kinds import has_shapes, is_a, is_frame, is_path
from ._options import Options, flags, given
from ._places import places_of, shapes_of
from ._program import Progress
from ._rows import Rows


@dataclass(frozen=True)
class Output:
    files: dict[str, bytes]

    # The data's pandas index, if it has one.
    index: Any


def run(
    command: str, data: Any, graph: Any, coordinates: Any, options: Options, progress: Progress,
    model: bytes | None = None,
) -> Output:
    with tempfile.TemporaryDirectory(prefix="gfl-") as name:
        folder = Path(name)
        staged, index = stage(folder, data, graph, coordinates, options)
        if model is not None:
            (folder / "model.gfl").write_bytes(model)
            staged["model"] = "model.gfl"
        _program.run([command, *flags(staged), "--npz", "--out=out"], folder, progress)
        return Output({file.name: file.read_bytes() for file in (folder / "out").iterdir()}, index)


def stage(folder: Path, data: Any, graph: Any, coordinates: Any, options: Options) -> tuple[Options, Any]:
    """Writes the input, and returns all the program's options and the data's index."""
    inputs = {"attributes": data, "graph": graph, "coordinates": coordinates}
    files = {name: os.path.abspath(value) for name, value in inputs.items() if is_path(value)}
    graph, coordinates = (None if is_path(value) else value for value in (graph, coordinates))
    if is_path(data):
        if graph is not None or coordinates is not None:
            raise TypeError("when the data is a path, so must the graph and the coordinates be")
        return options | files, None

    if "long" in options:
        raise ValueError("long is for files. Give a DataFrame as data.pivot(index=ID, columns=TIME, values=VALUE)")

    is_annotated = is_a(data, "anndata", "AnnData")
    if is_a(data, "pandas", "Series"):
        data = data.to_frame()
    if not is_annotated and not is_frame(data):
        data = _npz.as_matrix(data)
    index = data.obs_names if is_annotated else getattr(data, "index", None)

    if data.shape[0] == 0:
        raise ValueError("the data has no rows")

    options = dict(options)
    rows = Rows(data.shape[0], labels_of(data.obs if is_annotated else data, index, options.get("id_column")))
    layout = None if graph is None else options.pop("graph_layout", None)
    if graph is not None and coordinates is None and _graphs.holds_places(graph, rows, layout):
        graph, coordinates = None, graph
    edges = None if graph is None else _graphs.adjacency(graph, rows, layout, options.get("weighted"))
    places = None if coordinates is None else places_of(coordinates, Rows(rows.count, index))

    if is_annotated:
        keys = _h5ad.write(folder / "data.h5ad", data, edges, places, options)
        return options | given(keys) | files | {"attributes": "data.h5ad"}, index

    if places is None and has_shapes(data) and "coordinate_columns" not in options:
        places = shapes_of(data.geometry)
    _npz.write(folder / "data.npz", data, edges, places, options)
    return options | files | {"attributes": "data.npz"}, index


def labels_of(table: Any, index: Any, id_column: str | None) -> Any:
    return table.set_index(id_column).index if index is not None and id_column in table.columns else index
