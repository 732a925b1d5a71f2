"""Writes what a call was given as the files that the program reads."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _choices, _graphs, _h5ad, _npz, _spatialdata
from ._columns import as_table, is_bare
from ._kinds import has_shapes, in_memory, is_a, is_annotated, is_frame, is_path
from ._options import Options, given
from ._places import places_of, shapes_of
from ._rows import Rows

# A column that is added to say which rows `subset` chose.
SUBSET = "gfl_subset"


@dataclass(frozen=True)
class Input:
    data: Any
    graph: Any
    coordinates: Any
    options: Options


@dataclass(frozen=True)
class Staged:
    # All of the program's, with the files.
    options: Options

    # None if the data is a file of the user's, whose rows the program counts as the file does.
    rows: Rows | None = None


def unpack(data: Any, graph: Any, coordinates: Any, options: Options) -> Input:
    """With the data as a path, an AnnData, a table or a matrix, and names in place of masks of columns."""
    if _spatialdata.is_spatialdata(data):
        data, coordinates, options = _spatialdata.unpack(data, coordinates, options)
    elif is_annotated(data):
        # A fit on a SpatialData passes it on, and this may be that table.
        options = given(options | {"table_name": None})
    elif "table_name" in options:
        raise TypeError("table_name is for a SpatialData")

    data = data.to_frame() if is_a(data, "pandas", "Series") else as_table(data)
    if is_bare(data):
        data = _npz.as_matrix(data)
    return Input(data, as_table(graph), as_table(coordinates), options)


def stage(stem: Path, call: Input) -> Staged:
    """The file gets the stem's name."""
    inputs = {"attributes": call.data, "graph": call.graph, "coordinates": call.coordinates}
    files = {name: os.path.abspath(value) for name, value in inputs.items() if is_path(value)}
    graph, coordinates = (None if is_path(value) else value for value in (call.graph, call.coordinates))
    if not is_path(call.data):
        return stage_objects(stem, Input(call.data, graph, coordinates, call.options | files))

    if graph is not None or coordinates is not None:
        raise TypeError("when the data is a path, so must the graph and the coordinates be")
    has_masks = "mask_var" in call.options or any(_choices.is_mask(value) for value in call.options.values())
    if has_masks or not is_path(call.options.get("subset", "")):
        raise TypeError("when the data is a path, columns are chosen by name, and subset must be a path too")
    return Staged(call.options | files)


def stage_objects(stem: Path, call: Input) -> Staged:
    data, graph, coordinates = call.data, call.graph, call.coordinates
    if "long" in call.options:
        raise ValueError("long is for files. Give a DataFrame as data.pivot(index=ID, columns=TIME, values=VALUE)")
    if data.shape[0] == 0:
        raise ValueError("the data has no rows")

    options = _choices.with_whole_texts(_choices.with_column_names(call.options, data), data)
    indexed = Rows(data.shape[0], data.obs_names if is_annotated(data) else data.index if is_frame(data) else None)
    rows = identified(indexed, data, options.get("id_column"))
    layout = None if graph is None else options.pop("graph_layout", None)
    if graph is not None and coordinates is None and _graphs.holds_places(graph, rows, layout):
        graph, coordinates = None, graph
    edges = None if graph is None else _graphs.adjacency(graph, rows, layout, options.get("weighted"))
    places = None if coordinates is None else places_of(coordinates, indexed)
    added = subset_column(options, rows)

    if is_annotated(data):
        path = stem.with_suffix(".h5ad")
        options |= given(_h5ad.write(path, data, edges, places, added, options))
    else:
        if places is None and has_shapes(data) and "coordinate_columns" not in options:
            places = shapes_of(data.geometry)
        path = stem.with_suffix(".npz")
        _npz.write(path, data, edges, places, added, options)
    return Staged(options | {"attributes": path.name}, indexed)


def identified(rows: Rows, data: Any, id_column: str | None) -> Rows:
    table = data.obs if is_annotated(data) else data
    if id_column is None or id_column not in getattr(table, "columns", []):
        return rows
    table = in_memory(table)
    return Rows(rows.count, table.set_index(id_column).index if is_frame(table) else table[id_column])


def subset_column(options: Options, rows: Rows) -> dict[str, list[str]]:
    """Turns a `subset` of labels or a mask into a `where`, and returns the column that this needs."""
    if is_path(options.get("subset", "")):
        return {}
    if "where" in options:
        raise TypeError("give either where or subset, whose mask can combine several conditions")
    is_chosen = _choices.chosen_rows(options.pop("subset"), rows)
    if not is_chosen.any():
        raise ValueError("subset chooses no rows")
    options["where"] = {SUBSET: "yes"}
    return {SUBSET: ["yes" if chosen else "no" for chosen in is_chosen]}
