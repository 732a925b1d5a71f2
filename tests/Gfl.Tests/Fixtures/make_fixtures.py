"""Writes one small attributed graph with Python's libraries, so that the readers meet their own bytes."""
import tempfile
import zipfile
from pathlib import Path

import h5py
import numpy as np
import openpyxl
import scipy.io
import scipy.sparse as sparse
from osgeo import ogr, osr

HERE = Path(__file__).parent
VALUES = np.array([[1, 0, 2], [0, 0, 3], [4, 5, 0], [0, 6, 0]])
ADJACENCY = np.array([[0, 1, 0, 0], [1, 0, 2, 0], [0, 2, 0, 1], [0, 0, 1, 0]])


def put_sparse(parent, name, matrix):
    group = parent.create_group(name)
    group.attrs.update({"encoding-type": f"{matrix.format}_matrix", "shape": matrix.shape})
    for part in ("data", "indices", "indptr"):
        group.create_dataset(part, data=getattr(matrix, part), compression="gzip")


def put_text(parent, name, words):
    parent.create_dataset(name, data=words, dtype=h5py.string_dtype())


def write_anndata():
    with h5py.File(HERE / "cells.h5ad", "w") as file:
        put_sparse(file, "X", sparse.csr_matrix(VALUES.astype("f4")))
        put_sparse(file, "layers/by_gene", sparse.csc_matrix(VALUES.astype("i8")))
        file.create_dataset("layers/dense", data=VALUES.astype("u2"), compression="gzip", chunks=(3, 2))
        file["obsm/X_pca"] = VALUES.astype("f8")
        file["obsm/spatial"] = np.array([[0, 0], [0, 5], [0, 1], [0, 6]])
        put_sparse(file, "obsp/spatial_connectivities", sparse.csr_matrix(ADJACENCY.astype("f8")))
        put_sparse(file, "obsp/distances", sparse.csr_matrix(ADJACENCY * 7.0))
        put_text(file, "obs/barcode/values", list("abcd"))
        file["obs/barcode/mask"] = np.zeros(4, bool)
        file["obs"].attrs["_index"] = "barcode"
        put_text(file, "obs/slide/categories", ["left", "right"])
        file["obs/slide/codes"] = np.array([0, 0, 1, 1], "i1")
        put_text(file, "var/_index", ["p", "q", "r"])


def write_slides():
    """Two slides on the same pixels, in the rarer encodings, with two elements that claim far more than they hold."""
    with h5py.File(HERE / "slides.h5ad", "w", libver="latest") as file:
        file["X"] = VALUES.astype(">f4")
        file.create_dataset("obsm/wide", data=np.tile(VALUES, 100).astype(">i4"), compression="lzf", shuffle=True)
        file.create_dataset("obsm/tall", shape=(10**6, 10**6), dtype="f4", chunks=(1, 1000))
        file.create_dataset("obsm/hollow", shape=(4, 10**7), dtype="f4", chunks=(1, 1000))
        file["obsm/X_spatial"] = np.array([[0, 0], [0, 5], [0, 1], [0, 6]]).astype("S3")
        file["obs/east"] = [0.0, 9, 8, 1]
        file["obs/north"] = [0.0, 0, 0, 0]
        put_text(file, "obs/_index", list("abab"))
        put_text(file, "obs/spot", list("abcd"))
        put_text(file, "obs/run/categories", ["left", "right"])
        file["obs/run/codes"] = np.array([0, 0, 1, 1], "i1")
        file.create_group("uns/spatial/left")
        file.create_group("uns/spatial/right")
        put_text(file, "var/_index", ["E1", "E2", "E3"])
        put_text(file, "var/gene_symbols", ["p", "q", "r"])


def write_tenx(name, group_name, features):
    matrix = sparse.csc_matrix(np.vstack([VALUES.T, [7, 7, 7, 8]])[: len(next(iter(features.values())))])
    with h5py.File(HERE / name, "w", libver="latest") as file:
        group = file.create_group(group_name)
        for part in ("data", "indices", "indptr", "shape"):
            group[part] = getattr(matrix, part)
        for part, words in {"barcodes": list("abcd"), **features}.items():
            group[part] = np.array(words, "S")


def write_layer(source, name, names, options):
    """Squares of a kilometre, two by two, and a fifth feature without geometry."""
    system = osr.SpatialReference()
    system.ImportFromEPSG(32633)
    layer = source.CreateLayer(name, system, ogr.wkbPolygon, options)
    layer.CreateField(ogr.FieldDefn("name", ogr.OFTString))
    layer.CreateField(ogr.FieldDefn("v", ogr.OFTInteger))
    for index, word in enumerate(names):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature["name"], feature["v"] = word, index * index
        x, y = 500_000 + 1000 * (index % 2), 5_000_000 + 1000 * (index // 2)
        ring = ",".join(f"{x + 1000 * dx} {y + 1000 * dy}" for dx, dy in [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)])
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))") if index < 4 else None)
        layer.CreateFeature(feature)


def write_maps():
    (HERE / "squares.gpkg").unlink(missing_ok=True)
    package = ogr.GetDriverByName("GPKG").CreateDataSource(str(HERE / "squares.gpkg"))
    write_layer(package, "towns", "abcde", ["SPATIAL_INDEX=NO"])
    write_layer(package, "farms", "wxyz", ["SPATIAL_INDEX=NO"])
    package.ExecuteSQL("PRAGMA page_size = 512")
    package.ExecuteSQL("VACUUM")
    package = None
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(HERE / "squares.zip", "w") as archive:
        shapes = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(folder)
        write_layer(shapes, "towns", ["Омск", "Тула", "Уфа", "Орёл", "Чита"], ["ENCODING=LDID/201"])
        shapes = None
        for part in sorted(Path(folder).iterdir()):
            archive.write(part, f"map/{part.name.upper()}")


def write_workbook():
    """The first two sheets have a far cell that is only formatted, and the third one with a value."""
    book = openpyxl.Workbook()
    book.active.title = "nodes"
    for row in [["node", "p", "q", "r"], *([name, *map(int, row)] for name, row in zip("abcd", VALUES))]:
        book.active.append(row)
    book.create_sheet("links")
    for row in [["source", "target", "weight"], ["a", "b", 1], ["b", "c", 2], ["c", "d", 1]]:
        book["links"].append(row)
    for sheet in book:
        sheet["XFD1048576"].font = openpyxl.styles.Font(bold=True)
    book.create_sheet("stray")["XFD1048576"] = 1
    book.save(HERE / "far.xlsx")


np.save(HERE / "rows.npy", VALUES.astype("<f4"))
np.save(HERE / "columns.npy", np.asfortranarray(VALUES.astype(">i2")))
np.save(HERE / "pickled.npy", VALUES.astype(object))
np.savez(HERE / "dense.npz", X=VALUES.astype("f2"), adj=ADJACENCY)
for kind in ("csr", "csc", "coo"):
    sparse.save_npz(HERE / f"{kind}.npz", sparse.csr_matrix(VALUES).asformat(kind))
sparse.save_npz(HERE / "graph.npz", sparse.csr_matrix(ADJACENCY))
scipy.io.mmwrite(HERE / "array.mtx", VALUES)
scipy.io.mmwrite(HERE / "symmetric.mtx", sparse.coo_matrix(ADJACENCY))
write_anndata()
write_slides()
KINDS = ["Gene Expression"] * 3 + ["Antibody Capture"]
write_tenx("tenx.h5", "matrix", {"features/name": list("pqrs"), "features/feature_type": KINDS})
write_tenx("tenx-old.h5", "mm10", {"gene_names": list("pqr")})
np.save(HERE / "edges.npy", np.array([[0, 1, 1], [1, 2, 2], [2, 3, 1], [1, 0, 1]]))
np.savez(HERE / "pyg.npz", x=VALUES, edge_index=[[0, 1, 2], [1, 2, 3]], edge_weight=[1, 2, 1])
write_maps()
write_workbook()
