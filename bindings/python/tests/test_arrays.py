import tracemalloc

import numpy as np
import pytest
from scipy import sparse

import gfl


@pytest.fixture(scope="module")
def fitted(grid):
    return gfl.fit(grid.values, grid.matrix, k=3)


def test_a_fit_equals_that_of_the_command_line(grid, fitted, command_line, assert_same):
    np.savetxt("table.csv", grid.values, delimiter=",", fmt="%.17g")
    np.savetxt("edges.csv", grid.edges, delimiter=",", fmt="%d")
    tables = command_line("fit --attributes table.csv --graph edges.csv --k 3")

    assert_same(fitted, tables)
    assert len(set(zip(fitted.clusters, grid.truth))) == fitted.k == 3
    assert list(fitted.levels[5]) == [int(row["k5"]) for row in tables.levels]
    assert list(fitted.markers.dtype.names) == list(tables.markers[0])
    assert [(str(row["cluster"]), str(row["rank"]), row["attribute"]) for row in fitted.markers] == \
        [(row["cluster"], row["rank"], row["attribute"]) for row in tables.markers]
    assert list(fitted.markers["effect"]) == pytest.approx([float(row["effect"]) for row in tables.markers], rel=1e-6)


@pytest.mark.parametrize("form", [
    np.asfortranarray, np.ndarray.tolist, sparse.csc_matrix, sparse.coo_array, lambda values: values.astype(">f8"),
    lambda values: values.astype(object),
])
def test_every_form_of_a_matrix_gives_the_same_fit(grid, fitted, form):
    np.testing.assert_array_equal(gfl.fit(form(grid.values), grid.matrix, k=3).embedding, fitted.embedding)


def test_masked_values_are_missing(grid):
    masked = np.ma.masked_greater(grid.values, 3)
    assert gfl.fit(masked, grid.matrix).summary["missing_values"] == masked.mask.sum() > 0


@pytest.mark.parametrize("form", [
    lambda grid: grid.edges, lambda grid: grid.edges.T, lambda grid: grid.edges.astype(float).tolist(),
    lambda grid: np.concatenate([grid.edges, grid.edges[:50], grid.edges[:, ::-1]]), lambda grid: grid.matrix.toarray(),
    lambda grid: (grid.matrix + grid.matrix.T).astype(bool).tocoo(),
])
def test_every_form_of_a_graph_gives_the_same_fit(grid, fitted, form):
    np.testing.assert_array_equal(gfl.fit(grid.values, form(grid), k=3).embedding, fitted.embedding)


def test_a_third_number_is_a_weight_only_when_asked(grid, fitted):
    weights = np.linspace(0.5, 3, len(grid.edges))
    edges = np.column_stack([grid.edges, weights])
    with pytest.warns(gfl.GflWarning, match="weighted=True"):
        np.testing.assert_array_equal(gfl.fit(grid.values, edges, k=3).embedding, fitted.embedding)

    matrix = sparse.csr_matrix((weights, tuple(grid.edges.T)), shape=grid.matrix.shape)
    weighted = gfl.fit(grid.values, edges, k=3, weighted=True).embedding
    np.testing.assert_array_equal(weighted, gfl.fit(grid.values, matrix, k=3).embedding)
    assert not np.array_equal(weighted, fitted.embedding)
    np.testing.assert_array_equal(gfl.fit(grid.values, matrix, k=3, weighted=False).embedding, fitted.embedding)


def test_coordinates_give_the_graph_of_the_command_line(grid, command_line, assert_same):
    np.save("table.npy", grid.values)
    np.save("points.npy", grid.points)
    tables = command_line("fit --attributes table.npy --coordinates points.npy --neighbors 4")

    assert_same(gfl.fit(grid.values, grid.points, neighbors=4), tables)
    assert_same(gfl.fit("table.npy", coordinates="points.npy", neighbors=4), tables)


def test_a_prediction_builds_a_graph_of_the_same_kind_as_the_fit_did(grid):
    model = gfl.fit(grid.values, grid.points, neighbors=3)
    with_three, with_six = (model.predict(grid.values, grid.points, neighbors=count).embedding for count in (3, None))
    np.testing.assert_array_equal(model.predict(grid.values, grid.points).embedding, with_three)
    assert not np.array_equal(with_three, with_six)
    assert len(model.predict(grid.values, grid.edges).clusters) == len(grid.values)


def test_whole_coordinates_are_not_taken_for_edges(grid):
    points = np.round(grid.points).astype(int)
    with pytest.raises(ValueError, match="coordinates=.*graph_layout"):
        gfl.fit(grid.values, points)
    assert gfl.fit(grid.values, coordinates=points, neighbors=4).summary["components"] == 1
    assert gfl.fit(grid.values, points, graph_layout="list").summary["edges"] == 12 * 11 / 2


def test_sparse_data_stays_sparse(grid):
    wide = sparse.hstack([sparse.csr_matrix(grid.counts), sparse.csr_matrix((len(grid.counts), 30_000))])
    tracemalloc.start()
    try:
        gfl.fit(wide, grid.matrix, k=2, transform="counts", no_report=True)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 8 * wide.shape[0] * wide.shape[1] / 2


def test_options_are_spelled_as_flags(grid):
    settings = gfl.fit(
        grid.values, grid.matrix, range(2, 5), preset="paper", activation="tanh", lambda_=[0.5, 1], hidden=(8, 6),
        samples=np.int64(4), iterations=2, contiguous=True, no_report=False, gamma=None).summary["settings"]
    assert [settings[name] for name in ("k", "activation", "lambda", "hidden", "samples", "contiguous")] == \
        [[2, 4], "tanh", [0.5, 1], [8, 6], 4, True]


@pytest.mark.parametrize("change, message", [
    (lambda grid: dict(k=500), "500"),
    (lambda grid: dict(k=[2, 4, 2]), "lists a number twice"),
    (lambda grid: dict(transform="counts"), "needs counts"),
    (lambda grid: dict(graph=None), "no graph and no coordinates"),
    (lambda grid: dict(graph=grid.edges + 1), "row numbers from 0 to 143"),
    (lambda grid: dict(graph=grid.points[1:]), "Coordinates would need 144 rows"),
    (lambda grid: dict(graph=-grid.matrix), "negative|0 or more"),
    (lambda grid: dict(graph=sparse.eye(5)), "144 rows"),
    (lambda grid: dict(data=np.where(grid.values > 3, np.inf, grid.values)), "infinite"),
    (lambda grid: dict(data={"a": 1}), "but is dict"),
    (lambda grid: dict(data=grid.values + 1j), "complex"),
    (lambda grid: dict(data=np.zeros((144, 0))), "no columns of numbers"),
])
def test_bad_input_is_a_value_error_that_names_the_cause(grid, change, message):
    with pytest.raises(ValueError, match=message):
        gfl.fit(**{"data": grid.values, "graph": grid.matrix, **change(grid)})


def test_a_saved_model_predicts_as_the_command_line_does(grid, fitted, command_line, assert_same):
    fitted.save("kept.gfl")
    np.save("new.npy", grid.values[:30])
    tables = command_line("predict --model kept.gfl --attributes new.npy")

    assert_same(fitted.predict(grid.values[:30]), tables)
    assert_same(gfl.load("kept.gfl").predict(grid.values[:30]), tables)
    np.testing.assert_array_equal(fitted.predict(grid.values, grid.edges).clusters, fitted.clusters)
    with pytest.raises(ValueError, match="those of the fit"):
        fitted.predict(np.column_stack([grid.truth, grid.values]))


def test_the_report_shows_itself_in_a_frame(fitted, tmp_path):
    shown = fitted._repr_html_()
    assert shown.startswith("<iframe") and shown.count("<") == 2
    fitted.report.save(tmp_path / "report.html")
    assert (tmp_path / "report.html").read_bytes().lower().startswith(b"<!doctype html>")
