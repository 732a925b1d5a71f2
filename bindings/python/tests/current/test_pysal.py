import numpy as np
import pytest

import gfl

libpysal, geopandas, shapely = (pytest.importorskip(name) for name in ("libpysal", "geopandas", "shapely"))


@pytest.mark.filterwarnings("ignore:The weights matrix is not fully connected")
@pytest.mark.parametrize("build", [
    lambda areas: libpysal.weights.Rook.from_dataframe(areas, use_index=True),
    lambda areas: libpysal.graph.Graph.build_contiguity(areas, rook=True),
])
def test_weights_are_joined_by_their_ids(build, table, grid):
    corners = np.round(grid.points)
    corners[0] = -5
    areas = geopandas.GeoDataFrame(table, geometry=shapely.box(*corners.T, *(corners + 1).T))

    result = gfl.fit(table, build(areas.sample(frac=1, random_state=0)), k=3)

    assert (result.summary["edges"], result.summary["islands"]) == (len(grid.edges) - 2, 1)
    assert result.embedding.equals(gfl.fit(table, grid.edges[(grid.edges > 0).all(axis=1)], k=3).embedding)


def test_the_walk_through_of_a_map(manual):
    page = manual.run("docs/map.md")

    assert page.result.warnings == []
    assert page.counties.dissolve("region").buffer(500).geom_type.eq("Polygon").all()
    assert page.without_map.summary["lambda"] == 0
    assert page.by_distance.summary["graph"].startswith("6 nearest")
