"""Writes stores.zip with current libraries: AnnData in Zarr and HDF5, and maps and tables with declared types.

SpatialData needs an older anndata than the newest, so `make_spatialdata.py` runs in an environment of its own.
"""
import shutil
import tempfile
from pathlib import Path

import anndata
import geopandas
import h5py
import networkx
import numcodecs
import numpy as np
import pandas as pd
import pyogrio
import scipy.sparse as sparse
import zarr
from anndata.io import write_elem
from zarr.codecs import BloscCodec, BytesCodec, Crc32cCodec, GzipCodec, TransposeCodec

VALUES = np.array([[1, 0, 2], [0, 0, 3], [4, 5, 0], [0, 6, 0]])
PLACES = np.array([[0, 0], [0, 1], [0, 8], [0, 9.0]])
LONG_IDS = 20240101120000001 + np.array([0, 0, 1, 1])
# Long enough for Blosc to shuffle and split, with whole chunks of zeros that are not written.
WIDE = np.where(np.arange(4000) < 3000, np.arange(16000).reshape(4, -1) % 7, 0)


def cells():
    obs = pd.DataFrame({
        "样本": pd.Categorical(["left", "left", "right", "right"]),
        "slide": LONG_IDS,
        "run": pd.array(LONG_IDS, dtype="Int64"),
        "lane": pd.Categorical(LONG_IDS),
        "kept": [True, False, True, True],
        "country": pd.Categorical(["NA", "US", None, "NA"]),
    }, index=list("abcd"))
    frame = pd.DataFrame({"p": VALUES[:, 0], "code": ["06", "41", "06", "41"], "kind": pd.Categorical([1, 2, 1, 2])},
                         index=obs.index)
    return anndata.AnnData(
        sparse.csr_matrix(VALUES, dtype="f4"), obs=obs, var=pd.DataFrame(index=list("pqr")),
        layers={"dense": VALUES.astype("u2"), "by_gene": sparse.csc_matrix(VALUES)},
        obsm={"spatial": PLACES, "frame": frame},
    )


def write_zarr(path, version, encodings):
    with anndata.settings.override(auto_shard_zarr_v3=version == 3, zarr_write_format=version):
        cells().write_zarr(path)
    embeddings = zarr.open_group(path, use_consolidated=False)["obsm"]
    for name, (dtype, settings) in encodings.items():
        embeddings.create_array(name, shape=WIDE.shape, dtype=dtype, **{"chunks": (3, 1500), **settings})[:] = WIDE


def write_hdf5(folder):
    cells().write_h5ad(folder / "cells.h5ad")
    for name, settings in {"latest": {"libver": "latest"}, "userblock": {"userblock_size": 1024}}.items():
        with h5py.File(folder / f"{name}.h5ad", "w", **settings) as file:
            write_elem(file, "/", cells())


def write_typed(folder):
    """Points whose Z, if it counts, pairs them otherwise."""
    table = pd.DataFrame({"name": list("abcd"), "v": [1, 2, 4, 8], "state": ["06", "41", "06", "41"],
                          "country": ["NA", "US", None, "NA"], "slide": LONG_IDS, "kept": [True, False, True, True]})
    points = geopandas.GeoDataFrame(table, geometry=geopandas.points_from_xy(*PLACES.T, [0, 99, 0, 99]), crs=32633)
    for extension in ("gpkg", "shp", "geojson"):
        points.to_file(folder / f"typed.{extension}")
    points.astype({"state": "int"}).astype({"state": "category"}).to_parquet(folder / "categories.parquet")
    points.assign(slide=points["slide"] * 100 + 1).to_file(folder / "wide.shp")
    points.to_parquet(folder / "typed.parquet")
    points.to_parquet(folder / "geoarrow.parquet", geometry_encoding="geoarrow")
    pyogrio.write_dataframe(pd.DataFrame({"name": list("dcba"), "w": [7, 5, 3, 2]}), folder / "typed.gpkg", "facts")
    geopandas.GeoDataFrame(table[["name", "v"]], geometry=geopandas.points_from_xy([179, -179, 170, 169], [0] * 4)) \
        .to_file(folder / "undefined.gpkg", SRID=0)

    graph = networkx.Graph([("a", "c"), ("b", "d")])
    for row in table.to_dict("records"):
        graph.add_node(row.pop("name"), **{key: value for key, value in row.items() if pd.notna(value)})
    networkx.write_graphml(graph, folder / "typed.graphml")
    networkx.write_gml(graph, folder / "typed.gml")

    ends = ([0, 0, 0, 1, 2], [1, 1, 1, 2, 3])
    for dtype in ("float", "bool"):
        sparse.save_npz(folder / f"repeats-{dtype}.npz", sparse.coo_matrix((np.ones(5, dtype), ends), shape=(4, 4)))
    np.save(folder / "long-ids.npy", np.column_stack([VALUES, LONG_IDS]))


with tempfile.TemporaryDirectory() as temporary:
    root = Path(temporary)
    write_zarr(root / "v2.zarr", 2, {
        "blosc": ("<i4", {"compressors": numcodecs.Blosc("lz4", blocksize=4096)}),
        "bits": ("u1", {"compressors": numcodecs.Blosc("zlib", shuffle=numcodecs.Blosc.BITSHUFFLE),
                        "chunks": (4, 1000)}),
        "fortran": (">f8", {"order": "F", "compressors": numcodecs.Zlib(),
                            "chunk_key_encoding": {"name": "v2", "separator": "/"}}),
        "lz4": ("<i2", {"compressors": numcodecs.LZ4()}),
        "strings": ("<U2", {"compressors": numcodecs.Zstd()}),
        "bz2": ("u1", {"compressors": numcodecs.BZ2()}),
    })
    write_zarr(root / "v3.zarr", 3, {
        "sharded": ("f4", {"chunks": (2, 500), "shards": (4, 1500)}),
        "leading": ("i8", {"chunks": (1, 500), "shards": {"shape": (2, 2000), "index_location": "start"}}),
        "bits": ("f4", {"compressors": BloscCodec(cname="zstd", shuffle="bitshuffle"), "chunks": (4, 1000)}),
        "fortran": ("u2", {"filters": TransposeCodec(order=(1, 0)), "serializer": BytesCodec(endian="big"),
                           "compressors": [GzipCodec(), Crc32cCodec()]}),
        "filled": ("f2", {"fill_value": 3, "chunks": (4, 1000)}),
    })
    write_hdf5(root)
    write_typed(root)
    shutil.make_archive(str(Path(__file__).with_name("stores")), "zip", root)
