import numpy as np
import pytest

import gfl

spatialdata = pytest.importorskip("spatialdata")


@pytest.fixture
def slides(cells, grid):
    """Two regions in the same place, of which one is stretched. The table lists their spots backwards."""
    from spatialdata.models import ShapesModel, TableModel
    from spatialdata.transformations import Scale

    def spots(points, stretch):
        turn = {"global": Scale([1, stretch], axes=("x", "y"))}
        return ShapesModel.parse(points[::-1].copy(), geometry=0, radius=0.1, transformations=turn)

    del cells.obsm["spatial"]
    cells.obs["slide"] = cells.obs["slide"].cat.rename_categories(["a", "b"])
    cells.obs["spot"] = np.tile(np.arange(72)[::-1], 2)
    table = TableModel.parse(cells, region=["a", "b"], region_key="slide", instance_key="spot")
    shapes = {"a": spots(grid.points[:72], 1), "b": spots(grid.points[72:] - [0, 6], 3)}
    return spatialdata.SpatialData(shapes=shapes, tables={"table": table})


@pytest.mark.parametrize("options, flags", [({}, ""), ({"pool": True}, "--pool")])
def test_it_gives_what_its_store_does(slides, command_line, assert_same, options, flags):
    slides.write("slides.zarr")
    result = gfl.fit(slides, k=3, **options)
    assert_same(result, command_line(f"fit --attributes slides.zarr --k 3 {flags}"))
    assert result.summary["components"] == 2


def test_cluster_writes_into_the_table_that_is_named(slides):
    slides["other"] = slides["table"].copy()
    with pytest.raises(ValueError, match="table_name must name one .*'other'"):
        gfl.tl.cluster(slides, k=3)

    result = gfl.tl.cluster(slides, k=3, table_name="other", return_result=True)

    assert "gfl" not in slides["table"].obs
    assert list(slides["other"].obs["gfl"].astype(int)) == list(result.predict(slides).clusters)


def test_an_image_of_labels_gives_the_places(cells, grid):
    from spatialdata.models import Labels2DModel, TableModel

    del cells.obsm["spatial"]
    expected = gfl.fit(cells, coordinates=np.round(grid.points), k=3)
    cells.obs = cells.obs.assign(image="mask", label=np.arange(1, 145)).astype({"image": "category"})
    image = Labels2DModel.parse(np.arange(1, 145).reshape(12, 12), dims=("y", "x"))
    table = TableModel.parse(cells, region="mask", region_key="image", instance_key="label")

    result = gfl.fit(spatialdata.SpatialData(labels={"mask": image}, tables={"table": table}), k=3)

    assert result.embedding.equals(expected.embedding)


def test_a_store_s_image_lies_beneath_its_spots(cells, grid, striped_image, colours_beneath, tmp_path):
    from spatialdata.models import Image2DModel, ShapesModel, TableModel
    from spatialdata.transformations import Identity, Scale, Sequence, Translation

    del cells.obsm["spatial"]
    cells.obs["region"], cells.obs["spot"] = "spots", np.arange(len(cells))
    cells.obs["region"] = cells.obs["region"].astype("category")
    axes = ("x", "y")
    to_units = Sequence([Scale([0.05, 0.05], axes), Translation([-1, -1], axes)])
    planes = (1000 * striped_image).astype("uint16").transpose(2, 0, 1)
    spatialdata.SpatialData(
        images={"elsewhere": Image2DModel.parse(planes, dims=("c", "y", "x"), transformations={"other": Identity()}),
                "stain": Image2DModel.parse(planes, dims=("c", "y", "x"), scale_factors=[2], chunks=(2, 100, 128),
                                            transformations={"global": to_units})},
        shapes={"spots": ShapesModel.parse(grid.points, geometry=0, radius=0.1)},
        tables={"table": TableModel.parse(cells, region="spots", region_key="region", instance_key="spot")},
    ).write(tmp_path / "slide.zarr")

    [found] = colours_beneath(gfl.fit(tmp_path / "slide.zarr", k=3).report)

    x, y = grid.points.T + 1
    assert np.array_equal(found, np.column_stack([x > 4.5, y > 3.5, x < 0]))
