import numpy as np
import pytest

import gfl

pd = pytest.importorskip("pandas")


@pytest.fixture
def frame(grid):
    return pd.DataFrame(grid.values, index=pd.Index(grid.names, name="node"), columns=[*"abcdefg", "größe, 😀"])


@pytest.fixture
def edges(grid):
    return pd.DataFrame(np.array(grid.names)[grid.edges], columns=["source", "target"])


@pytest.fixture(scope="module")
def embedding(grid):
    return gfl.fit(grid.values, grid.matrix, k=3).embedding


def test_columns_take_their_roles_as_on_the_command_line(grid, frame, edges, command_line, assert_same):
    frame = frame.assign(
        kind=pd.Categorical(np.array(["x", "y", None])[grid.truth]), year=2020 + np.arange(144) // 72, note="text",
        people=np.arange(144) + 0.1, count=pd.array([None, *grid.counts[1:, 0]], dtype="Int64"))
    frame.to_csv("table.csv")
    edges.to_csv("edges.csv", index=False)
    tables = command_line(
        "fit --attributes table.csv --graph edges.csv --k 3 --categorical kind --batch-column year --exclude b,c "
        "--min-sum people=100")

    result = gfl.fit(
        frame, edges, k=3, categorical="kind", batch_column="year", exclude=["b", "c"], min_sum={"people": 100})
    assert "Left out as text: 'note'." in result.notes

    assert_same(result, tables)
    assert list(result.markers["attribute"]) == [row["attribute"] for row in tables.markers]
    assert list(result.predict(frame.iloc[:, ::-1], edges).clusters.index) == grid.names


@pytest.mark.parametrize("index", [
    pd.RangeIndex(144), pd.Index([7] * 144), pd.date_range("2020", periods=144),
    pd.MultiIndex.from_product([range(12), list("abcdefghijkl")]),
])
def test_rows_keep_any_index(grid, frame, embedding, index):
    result = gfl.fit(frame.set_index(index), grid.matrix, k=3)
    assert all(part.index.equals(index) for part in (result.clusters, result.confidence, result.embedding))
    np.testing.assert_array_equal(result.embedding, embedding)


def test_a_column_of_ids_is_no_attribute(grid, frame, embedding):
    np.testing.assert_array_equal(gfl.fit(frame.assign(id=range(500, 644)), grid.matrix, k=3).embedding, embedding)
    result = gfl.fit(frame.reset_index(drop=True).assign(tract=range(500, 644)),
                     pd.DataFrame(grid.edges + 500), k=3, id_column="tract")
    np.testing.assert_array_equal(result.embedding, embedding)


def test_sparse_columns_keep_their_fill_value(grid, frame):
    gappy = frame.where(frame < 2)
    stored = gfl.fit(gappy.astype(pd.SparseDtype(float, np.nan)), grid.matrix, k=3)
    np.testing.assert_array_equal(stored.embedding, gfl.fit(gappy, grid.matrix, k=3).embedding)


def test_categories_alone_are_enough(grid):
    kinds = pd.DataFrame({"kind": np.array(["a", "b", "c"])[grid.truth]})
    assert len(set(zip(gfl.fit(kinds, grid.matrix, k=3, categorical="kind").clusters, grid.truth))) == 3


def test_where_gives_the_chosen_rows_with_their_index(grid, frame):
    result = gfl.fit(frame.assign(stripe=grid.truth), grid.matrix, k=2, where={"stripe": [1, 2]})
    assert result.clusters.index.equals(frame.index[grid.truth > 0])
    assert list(gfl.fit(frame.assign(east=grid.truth > 0), grid.matrix, where={"east": True}).rows) == list(result.rows)


def test_coordinates_are_matched_by_index_or_named_among_the_columns(grid, frame):
    points = pd.DataFrame(grid.points, index=frame.index, columns=["east", "north"])
    expected = gfl.fit(grid.values, grid.points, k=3).embedding
    np.testing.assert_array_equal(gfl.fit(frame, points.sample(frac=1, random_state=0), k=3).embedding, expected)
    named = gfl.fit(frame.join(points), k=3, coordinate_columns=["east", "north"])
    np.testing.assert_array_equal(named.embedding, expected)


def test_longitude_and_latitude_are_degrees(grid, frame):
    points = grid.points + [0, 70]
    on_sphere = gfl.fit(frame, pd.DataFrame(points, index=frame.index, columns=["lon", "lat"]), k=3).embedding
    np.testing.assert_array_equal(on_sphere, gfl.fit(frame, points, k=3, degrees=True).embedding)
    assert not np.array_equal(on_sphere, gfl.fit(frame, points, k=3).embedding)


def test_a_labelled_square_is_matched_by_its_labels(grid, frame, embedding):
    square = pd.DataFrame(grid.matrix.toarray(), index=grid.names, columns=grid.names).sample(frac=1, random_state=0)
    np.testing.assert_array_equal(gfl.fit(frame, square, k=3).embedding, embedding)


def test_networkx_nodes_are_matched_by_name_or_number(grid, frame, edges, embedding):
    networkx = pytest.importorskip("networkx")
    named = networkx.from_pandas_edgelist(edges.sample(frac=1, random_state=0))
    numbered = networkx.MultiDiGraph([*map(tuple, grid.edges[::-1].tolist()), (0, 1)])

    np.testing.assert_array_equal(gfl.fit(frame, named, k=3).embedding, embedding)
    np.testing.assert_array_equal(gfl.fit(grid.values, numbered, k=3).embedding, embedding)
    with pytest.warns(gfl.GflWarning, match="row numbers"):
        np.testing.assert_array_equal(gfl.fit(frame, numbered, k=3).embedding, embedding)
    with pytest.warns(gfl.GflWarning, match="in the order of the nodes"):
        np.testing.assert_array_equal(gfl.fit(grid.values, networkx.grid_2d_graph(12, 12), k=3).embedding, embedding)
    with pytest.raises(ValueError, match="such as 'spot 144'"):
        gfl.fit(frame.iloc[1:], named)


def test_the_weights_of_library_graphs_are_used(grid, frame, edges, embedding):
    networkx, igraph = pytest.importorskip("networkx"), pytest.importorskip("igraph")
    edges = edges.assign(weight=np.linspace(0.5, 3, len(edges))).sample(frac=1, random_state=0)
    graphs = [
        networkx.from_pandas_edgelist(edges, edge_attr=True),
        igraph.Graph.TupleList(edges.itertuples(index=False), weights=True),
    ]

    expected = gfl.fit(frame, edges, k=3).embedding
    assert not np.array_equal(expected, embedding)
    for graph in graphs:
        np.testing.assert_array_equal(gfl.fit(frame, graph, k=3).embedding, expected)
    np.testing.assert_array_equal(gfl.fit(frame, igraph.Graph(grid.edges.tolist()), k=3).embedding, embedding)


@pytest.fixture
def squares(grid, frame):
    geopandas, geometry = pytest.importorskip("geopandas"), pytest.importorskip("shapely.geometry")
    boxes = [geometry.box(x, 60 + y, x + 1, 61 + y) for x, y in np.round(grid.points)]
    return geopandas.GeoDataFrame(frame, geometry=boxes, crs=4326)


def test_polygons_give_the_regions_of_the_command_line(squares, command_line, assert_same, tmp_path):
    (tmp_path / "map.geojson").write_text(squares.reset_index().to_json(drop_id=True))
    tables = command_line("fit --attributes map.geojson --contiguous --contiguity rook --k 3")

    assert_same(gfl.fit(squares, k=3, contiguous=True, contiguity="rook"), tables)
    shuffled = squares.geometry.sample(frac=1, random_state=0)
    assert_same(gfl.fit(squares.drop(columns="geometry"), shuffled, k=3, contiguous=True, contiguity="rook"), tables)


@pytest.mark.parametrize("crs, degrees", [(4326, True), (4269, True), (3857, False)])
def test_the_coordinate_system_says_whether_points_are_degrees(grid, frame, crs, degrees):
    geopandas = pytest.importorskip("geopandas")
    points = grid.points + [0, 70]
    places = geopandas.GeoDataFrame(frame, geometry=geopandas.points_from_xy(*points.T), crs=crs)
    expected = gfl.fit(frame, points, k=3, degrees=degrees).embedding
    np.testing.assert_array_equal(gfl.fit(places, k=3).embedding, expected)


def test_a_row_without_a_shape_is_an_island(squares):
    squares.loc["spot 5", "geometry"] = None
    result = gfl.fit(squares, k=3)
    assert result.summary["islands"] == 1
    assert any("no geometry for 'spot 5'" in note for note in result.notes)


@pytest.mark.parametrize("dtype", ["int64", "Int64"])
def test_long_integers_keep_batches_apart(frame, edges, dtype):
    slides = pd.array(20240101120000001 + np.arange(144) // 72, dtype=dtype)
    result = gfl.fit(frame.assign(slide=slides), edges, k=3, batch_column="slide")
    assert result.summary["batches"] == ["20240101120000001", "20240101120000002"]


def test_a_long_frame_is_refused_with_the_way_to_pivot_it(frame, edges):
    with pytest.raises(ValueError, match="pivot"):
        gfl.fit(frame, edges, long=["a", "b"])
