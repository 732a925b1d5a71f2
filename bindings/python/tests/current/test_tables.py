"""The tests in this folder need libraries that Debian lacks."""

import subprocess
import sys
from decimal import Decimal

import numpy as np
import pytest

import gfl


@pytest.fixture(params=[("polars", "DataFrame"), ("pyarrow", "table")])
def make(request):
    library, function = request.param
    return getattr(pytest.importorskip(library), function)


def test_columns_keep_their_names(make, table, grid):
    columns = table.to_dict("list")
    result = gfl.fit(make(columns), grid.matrix, k=3)

    assert result.summary["columns_used"] == list(table.columns)
    np.testing.assert_array_equal(result.embedding, gfl.fit(table, grid.matrix, k=3).embedding)
    np.testing.assert_array_equal(result.predict(make(dict(reversed(columns.items()))), grid.matrix).clusters,
                                  result.clusters)


def test_types_and_nulls_are_kept(make, table, grid):
    columns = table.to_dict("list") | {
        "price": [None, *(Decimal(node) / 4 for node in range(143))],
        "slide": [2**60 + node // 72 for node in range(144)],
        "remark": [None, *["seen"] * 143],
    }
    summary = gfl.fit(make(columns), grid.matrix, k=3, batch_column="slide").summary
    assert summary["columns_used"] == [*table.columns, "price"]
    assert (summary["missing_values"], len(summary["batches"])) == (1, 2)


def test_edges_and_coordinates_may_be_such_tables_too(make, table, grid):
    data = make(table.to_dict("list") | {"spot": grid.names})
    sources, targets = np.array(grid.names)[grid.edges].T.tolist()
    edges = make({"weight": [1.0] * len(sources), "source": sources, "target": targets})
    points = make({"x": grid.points[:, 0], "y": grid.points[:, 1]})
    for graph, plain in [(edges, grid.matrix), (points, grid.points)]:
        np.testing.assert_array_equal(gfl.fit(data, graph, k=3, id_column="spot").embedding,
                                      gfl.fit(grid.values, plain, k=3).embedding)


def test_polars_needs_no_pandas():
    pytest.importorskip("polars")
    script = """
import sys
sys.modules.update(pandas=None, pyarrow=None)
import gfl, polars
table = polars.DataFrame({"rain": [0.1, 0.3, 0.2, 4.1, 3.8, 4.0]})
print(*gfl.fit(table, [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5]], k=2).summary["columns_used"])
"""
    assert subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True).stdout == "rain\n"
