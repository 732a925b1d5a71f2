"""Whole numbers may be labels or positions. Each warning's advice is followed, and must give the other reading."""

from decimal import Decimal

import numpy as np
import pytest

import gfl

pd = pytest.importorskip("pandas")

AMBIGUOUS = "labels-or-positions"
ORDER = np.random.default_rng(1).permutation(144)


@pytest.fixture
def shuffled(grid):
    """Its rows fit the grid's edges by position, and ORDER[edges] by label."""
    return pd.DataFrame(grid.values, index=ORDER)


@pytest.fixture
def is_right(grid):
    expected = gfl.fit(grid.values, grid.matrix, k=3).embedding
    return lambda result: np.array_equal(result.embedding, expected)


def test_networkx_nodes_are_labels(shuffled, grid, warned, is_right):
    graph = pytest.importorskip("networkx").Graph(grid.matrix)
    result, codes = warned(gfl.fit, shuffled, graph, k=3)
    assert AMBIGUOUS in codes and not is_right(result)

    result, codes = warned(gfl.fit, shuffled.reset_index(drop=True), graph, k=3)
    assert AMBIGUOUS not in codes and is_right(result)


def test_networkx_nodes_are_not_their_order(grid, warned, is_right):
    networkx = pytest.importorskip("networkx")
    graph = networkx.relabel_nodes(networkx.Graph(grid.matrix), dict(enumerate(ORDER)))
    result, codes = warned(gfl.fit, grid.values, graph, k=3)
    assert AMBIGUOUS in codes and not is_right(result)
    assert is_right(gfl.fit(grid.values, networkx.convert_node_labels_to_integers(graph), k=3))


def test_an_array_of_edges_holds_positions(shuffled, grid, warned, is_right):
    result, codes = warned(gfl.fit, shuffled, ORDER[grid.edges], k=3)
    assert AMBIGUOUS in codes and not is_right(result)
    assert is_right(gfl.fit(shuffled, pd.DataFrame(ORDER[grid.edges]), k=3))


def test_igraph_vertices_are_positions_unless_they_have_names(shuffled, table, grid, warned, is_right):
    igraph, networkx = pytest.importorskip("igraph"), pytest.importorskip("networkx")
    graph = igraph.Graph(ORDER[grid.edges].tolist())
    result, codes = warned(gfl.fit, shuffled, graph, k=3)
    assert AMBIGUOUS in codes and not is_right(result)

    graph.vs["name"] = list(range(144))
    assert is_right(gfl.fit(shuffled, graph, k=3))
    named = networkx.Graph(np.array(grid.names)[grid.edges[::-1]].tolist())
    assert is_right(gfl.fit(table, igraph.Graph.from_networkx(named), k=3))


def test_coordinates_without_an_index_of_their_own(shuffled, grid, warned):
    points = pd.DataFrame(grid.points, columns=["x", "y"])
    assert AMBIGUOUS in warned(gfl.fit, shuffled, points, k=3)[1]

    result, codes = warned(gfl.fit, shuffled, points.set_axis(shuffled.index), k=3)
    assert AMBIGUOUS not in codes
    np.testing.assert_array_equal(result.embedding, gfl.fit(grid.values, grid.points, k=3).embedding)


def test_one_reading_needs_no_warning(table, grid, warned):
    assert AMBIGUOUS not in warned(gfl.fit, table, grid.edges, k=3)[1]
    assert AMBIGUOUS not in warned(gfl.fit, table.reset_index(drop=True), pd.DataFrame(grid.edges), k=3)[1]


def test_numbers_of_any_type_are_attributes(table, grid, is_right):
    table = table.assign(a=table["a"].astype(object), b=[Decimal(value) for value in table["b"]])
    assert is_right(gfl.fit(table, grid.matrix, k=3))
    assert is_right(gfl.fit(pytest.importorskip("geopandas").GeoDataFrame(table), grid.matrix, k=3))


def test_an_array_meets_named_columns_by_position(table, grid, warned):
    for fitted, new in [(table, grid.values), (grid.values, table)]:
        result = gfl.fit(fitted, grid.matrix, k=3)
        predicted, codes = warned(result.predict, new, grid.matrix)
        assert list(predicted.clusters) == list(result.clusters)
        assert "columns-by-position" in codes


def test_logged_values_under_a_model_of_counts(grid, warned):
    result = gfl.fit(grid.counts, grid.matrix, k=3, transform="counts")
    assert "transform-doubted" in warned(result.predict, np.log1p(grid.counts))[1]
    assert "transform-doubted" not in warned(result.predict, grid.counts)[1]
    assert "transform-doubted" not in warned(result.predict, 0 * grid.counts[:1])[1]
