"""Writes spatialdata.zip: a store with two regions on the same coordinates, and one with several tables."""
import shutil
import tempfile
from pathlib import Path

import anndata
import geopandas
import numpy as np
import pandas as pd
import shapely
from spatialdata import SpatialData
from spatialdata.models import Labels2DModel, PointsModel, ShapesModel, TableModel
from spatialdata.transformations import Affine, Scale, Sequence, Translation

# As they are stored, these pair along y. Stretched along y, or with the heights, they pair along x.
CORNERS = np.array([[0, 0], [0, 2], [5, 0], [5, 2.0]])


def table(regions, instances, **more):
    obs = pd.DataFrame({"region": pd.Categorical(regions), "instance": instances},
                       index=[f"{region[0]}{instance}" for region, instance in zip(regions, instances)])
    data = anndata.AnnData(np.arange(len(obs), dtype="f4")[:, None], obs=obs, **more)
    return TableModel.parse(data, region=sorted(set(regions)), region_key="region", instance_key="instance")


stretch = Sequence([Scale([10, 1], axes=("y", "x")), Translation([3, 4], axes=("x", "y"))])
spots = ShapesModel.parse(CORNERS, geometry=0, radius=1.0, index=[7, 5, 9, 8], transformations={"global": stretch})
swap = Affine([[0, 1, 0], [1, 0, 0], [0, 0, 1]], input_axes=("x", "y"), output_axes=("x", "y"))
outlines = geopandas.GeoDataFrame(geometry=[shapely.box(x, y, x + 1, y + 1) for x, y in CORNERS])
cells = ShapesModel.parse(outlines, transformations={"slide": swap})
nuclei = PointsModel.parse(np.column_stack([CORNERS, [0, 50, 0, 50]]), npartitions=2)
image = Labels2DModel.parse(np.array([[1, 2], [3, 4]], "u1"), dims=("y", "x"))

with tempfile.TemporaryDirectory() as temporary:
    root = Path(temporary)
    SpatialData(
        shapes={"spots": spots, "cells": cells},
        tables={"table": table(["spots"] * 4 + ["cells"] * 4, [5, 7, 8, 9, 0, 1, 2, 3])},
    ).write(root / "shapes.zarr")
    SpatialData(points={"nuclei": nuclei}, labels={"image": image}, tables={
        "of_points": table(["nuclei"] * 4, [0, 1, 2, 3]),
        "of_image": table(["image"] * 4, [1, 2, 3, 4]),
        "placed": table(["image"] * 4, [1, 2, 3, 4], obsm={"spatial": CORNERS}),
    }).write(root / "tables.zarr")
    shutil.make_archive(str(Path(__file__).with_name("spatialdata")), "zip", root)
