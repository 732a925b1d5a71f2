"""Takes a table, its regions and their places out of a SpatialData, as the program does from its store."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._kinds import in_memory, is_a
from ._options import Options

NAME_OTHER_PLACES = {"coordinate_key", "coordinate_columns", "graph_key"}


def is_spatialdata(value: Any) -> bool:
    return is_a(value, "spatialdata", "SpatialData")


def table_of(sdata: Any, name: str | None) -> Any:
    names = list(sdata.tables)
    if name is None and len(names) == 1:
        name = names[0]
    if name not in names:
        raise ValueError(f"table_name must name one of the SpatialData's tables, which are {names}")
    return sdata.tables[name]


def unpack(sdata: Any, coordinates: Any, options: Options) -> tuple[Any, Any, Options]:
    """The table, with its coordinates and options."""
    options = dict(options)
    table = table_of(sdata, options.pop("table_name", None))
    link = table.uns.get("spatialdata_attrs")
    if link is None:
        return table, coordinates, options

    column = link["region_key"]
    if table.obs[column].nunique() > 1:
        options.setdefault("group_column", column)
        if not options.get("pool"):
            options.setdefault("batch_column", column)

    # Images of labels take long to search, so the table's own coordinates come first there.
    are_labels = any(region in sdata.labels for region in table.obs[column].unique())
    has_others = NAME_OTHER_PLACES.intersection(options) or (are_labels and "spatial" in table.obsm)
    if coordinates is None and not has_others:
        coordinates = centres(sdata, table.obs[column], table.obs[link["instance_key"]])
    return table, coordinates, options


def centres(sdata: Any, regions: Any, instances: Any) -> NDArray[np.float64]:
    from spatialdata import get_centroids
    from spatialdata.transformations import get_transformation

    places = np.zeros((len(regions), 3))
    for region in regions.unique():
        if region not in sdata:
            raise ValueError(f"the table describes the region {region!r}, which the SpatialData lacks")
        systems = list(get_transformation(sdata[region], get_all=True))
        points = in_memory(get_centroids(sdata[region], "global" if "global" in systems else systems[0]))

        is_inside = (regions == region).to_numpy()
        strangers = instances[is_inside & ~instances.isin(points.index)]
        if len(strangers) > 0:
            raise ValueError(f"the region {region!r} lacks the instance {strangers.iloc[0]} of the table")
        axes = [axis for axis in "xyz" if axis in points]
        places[is_inside, :len(axes)] = points.loc[instances[is_inside], axes]
    return places if places[:, 2].any() else places[:, :2]
