"""Turns each way to give a graph into an adjacency matrix over the data's rows."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ._columns import has_columns
from ._kinds import has_shapes, is_a, is_frame
from ._rows import AMBIGUOUS, Rows
from ._warnings import warn

MOST_AXES = 3
ENDS = [("source", "target"), ("from", "to"), ("u", "v")]


def holds_places(graph: Any, rows: Rows, layout: str | None) -> bool:
    """Whether what was given as the graph is coordinates or shapes."""
    if has_shapes(graph):
        return True
    if layout is not None or sparse.issparse(graph) or is_library_graph(graph) or named_ends(graph):
        return False

    array = np.asarray(graph)
    if array.dtype.kind not in "iuf" or array.ndim not in (1, 2) or len(array) != rows.count:
        return False
    array = array.reshape(rows.count, -1)
    if array.shape[1] > MOST_AXES:
        return False

    if array.shape[1] > 1 and could_be_ends(array[:, :2], rows):
        raise ValueError(
            "the graph has a row for each node, and its numbers could be coordinates or the ends of edges. "
            "Give it as coordinates=..., or add graph_layout='list'")
    return True


def could_be_ends(pairs: NDArray[Any], rows: Rows) -> bool:
    """Whether all are labels, or row numbers from 0 or from 1."""
    if not np.all(np.isfinite(pairs) & (pairs == np.floor(pairs))):
        return False
    are_numbers = bool(np.all((pairs >= 0) & (pairs <= rows.count)))
    return are_numbers or {str(int(end)) for end in pairs.flat} <= set(rows.names or [])


def adjacency(graph: Any, rows: Rows, layout: str | None, weighted: bool | None) -> sparse.csr_matrix:
    if sparse.issparse(graph):
        return of_matrix(graph, rows)
    if is_a(graph, "networkx", "Graph"):
        return of_networkx(graph, rows)
    if is_a(graph, "igraph", "Graph"):
        return of_igraph(graph, rows)
    if is_a(graph, "libpysal.weights", "W"):
        return of_labelled(graph.sparse, graph.id_order, graph.id_order, rows)
    if is_a(graph, "libpysal.graph", "Graph"):
        return of_labelled(graph.sparse, graph.unique_ids, graph.unique_ids, rows)
    if is_frame(graph) or named_ends(graph):
        return of_frame(graph, rows, layout, weighted)
    return of_array(np.asarray(graph), rows, layout, weighted)


def is_library_graph(graph: Any) -> bool:
    is_graph = any(is_a(graph, library, "Graph") for library in ("networkx", "igraph", "libpysal.graph"))
    return is_graph or is_a(graph, "libpysal.weights", "W")


def named_ends(graph: Any) -> list[Any]:
    columns = {str(column).lower(): column for column in graph.columns} if has_columns(graph) else {}
    return next(([columns[end] for end in pair] for pair in ENDS if set(pair) <= set(columns)), [])


def of_matrix(matrix: Any, rows: Rows) -> sparse.csr_matrix:
    if matrix.shape != (rows.count, rows.count):
        is_fold = matrix.shape[0] == rows.count < matrix.shape[-1]
        advice = ". Cross-validation takes only a matrix's rows, so give it coordinates as the graph" if is_fold else ""
        raise ValueError(f"the graph's matrix has the shape {matrix.shape}, but the data has {rows.count} rows{advice}")
    return sparse.csr_matrix(matrix)


def of_labelled(matrix: Any, row_labels: Any, column_labels: Any, rows: Rows) -> sparse.csr_matrix:
    entries = sparse.coo_matrix(matrix)
    sources = rows.find(list(row_labels), "the graph")
    targets = sources if column_labels is row_labels else rows.find(list(column_labels), "the graph")
    is_edge = entries.data != 0
    return of_edges(np.column_stack([sources[entries.row], targets[entries.col]])[is_edge], entries.data[is_edge], rows)


def of_networkx(graph: Any, rows: Rows) -> sparse.csr_matrix:
    found = rows.find(list(graph), "the graph")
    if rows.are_numbered and len(found) == rows.count and np.any(np.diff(found) < 0):
        warn("The graph's nodes are taken as row numbers, but it lists them in another order. If the rows follow "
             "that order, give networkx.convert_node_labels_to_integers(graph).", AMBIGUOUS)
    row_of = dict(zip(graph, found))
    edges = list(graph.edges(data="weight", default=1))
    ends = np.array([(row_of[source], row_of[target]) for source, target, _ in edges], dtype=np.int64)
    return of_edges(ends, [weight for _, _, weight in edges], rows)


def of_igraph(graph: Any, rows: Rows) -> sparse.csr_matrix:
    ends = np.array(graph.get_edgelist(), dtype=np.int64)
    names = [attribute for attribute in ("name", "_nx_name") if attribute in graph.vs.attributes()]
    if names:
        ends = rows.find(graph.vs[names[0]], "the graph")[ends]
    else:
        rows.require(graph.vcount(), "the graph")
        ends = rows.take_positions(ends, "the graph", otherwise="put them in graph.vs['name']")
    weights = graph.es["weight"] if "weight" in graph.es.attributes() else [None] * graph.ecount()
    return of_edges(ends, [1 if weight is None else weight for weight in weights], rows)


def of_frame(frame: Any, rows: Rows, layout: str | None, weighted: bool | None) -> sparse.csr_matrix:
    """Its nodes are labels, in its cells or around a square."""
    is_square = frame.shape == (rows.count, rows.count) and rows.count > MOST_AXES and not named_ends(frame)
    if layout == "matrix" or (layout is None and is_square):
        return of_labelled(frame.to_numpy(dtype=float), frame.index, frame.columns, rows)

    end_columns = named_ends(frame) or list(frame.columns[:2])
    if len(end_columns) < 2:
        raise ValueError("a table of edges needs two columns for their ends")
    others = [column for column in frame.columns if column not in end_columns]
    named = [column for column in others if str(column).lower() == "weight"]
    weights = frame[(named or others)[0]] if named or takes_weights(others, weighted) else 1
    ends = rows.find([end for column in end_columns for end in frame[column]], "the graph")
    return of_edges(ends.reshape(2, -1).T, weights, rows)


def of_array(array: NDArray[Any], rows: Rows, layout: str | None, weighted: bool | None) -> sparse.csr_matrix:
    """Numbers are rows of the data, and texts are its labels."""
    layout = layout or layout_of(array, rows)
    if layout == "matrix":
        return of_matrix(array, rows)

    edges = array.T if layout == "rows" else array
    if layout not in ("list", "rows") or edges.ndim != 2 or edges.shape[1] not in (2, 3):
        raise ValueError(f"graph_layout={layout!r} does not describe an array of the shape {array.shape}")
    weights = edges[:, 2] if takes_weights(["the third number"][:edges.shape[1] - 2], weighted) else 1
    ends = edges[:, :2]
    if ends.dtype.kind not in "iuf":
        return of_edges(rows.find(list(ends.flat), "the graph"), weights, rows)

    strays = ends[~((ends >= 0) & (ends < rows.count) & (ends == np.floor(ends)))]
    if strays.size > 0:
        raise ValueError(
            f"the ends of edges must be row numbers from 0 to {rows.count - 1}, but one is {strays[0]}. "
            f"Coordinates would need {rows.count} rows")
    positions = rows.take_positions(ends.astype(np.int64), "the graph", otherwise="give the edges as a DataFrame")
    return of_edges(positions, weights, rows)


def layout_of(array: NDArray[Any], rows: Rows) -> str:
    if array.ndim == 2 and array.shape[0] == array.shape[1] > MOST_AXES:
        return "matrix"
    is_list, is_rows = (array.ndim == 2 and array.shape[axis] in (2, 3) for axis in (1, 0))
    if is_list and is_rows:
        raise ValueError(f"a graph of the shape {array.shape} needs graph_layout='list', 'rows' or 'matrix'")
    if not is_list and not is_rows:
        raise ValueError(
            f"the graph has the shape {array.shape}, which is neither a matrix of {rows.count} by {rows.count}, "
            f"nor edges, nor coordinates for {rows.count} rows")
    return "list" if is_list else "rows"


def takes_weights(others: list[Any], weighted: bool | None) -> bool:
    """A number beside an edge may as well be a distance."""
    if others and weighted is None:
        warn(f"Beside its ends, the graph has {others[0]}, which is not used. If it is a weight, add weighted=True.",
             "unused-edge-column")
    return bool(weighted and others)


def of_edges(ends: NDArray[np.int64], weights: Any, rows: Rows) -> sparse.csr_matrix:
    """A repeated edge keeps its largest weight, where SciPy would add them up."""
    sources, targets = ends.reshape(-1, 2).T
    values = np.broadcast_to(np.asarray(weights, dtype=float), sources.shape)
    keys = sources * rows.count + targets
    heaviest_first = np.argsort(-values, kind="stable")
    kept = heaviest_first[np.unique(keys[heaviest_first], return_index=True)[1]]
    return sparse.csr_matrix((values[kept], (sources[kept], targets[kept])), shape=(rows.count, rows.count))
