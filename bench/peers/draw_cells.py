"""Draws many cells from a labelled slice of tissue, in no spatial order.

`python draw_cells.py SET CELLS OUT` scatters CELLS places over the slice in the folder SET. Each takes the region of
the nearest real cell, and Poisson counts around a random real cell of that region. It writes OUT/cells.h5ad, with
sparse counts, and OUT/labels.csv.
"""
import sys
from pathlib import Path
from typing import TypeAlias

import anndata
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

CELLS_AT_A_TIME = 100_000

Integers: TypeAlias = NDArray[np.int64]


def draw_models(regions: Integers, wanted: Integers, random: np.random.Generator) -> Integers:
    """A random real cell of each wanted region."""
    models = np.empty_like(wanted)
    for region in np.unique(wanted):
        asking = wanted == region
        models[asking] = random.choice(np.flatnonzero(regions == region), asking.sum())
    return models


def main(folder: Path, cells: int, out: Path) -> None:
    means = pd.read_csv(folder / "attributes.csv.gz", index_col=0)
    real_places = pd.read_csv(folder / "coordinates.csv", index_col=0).loc[means.index].to_numpy()
    real_regions, _ = pd.factorize(pd.read_csv(folder / "labels.csv", index_col=0).loc[means.index, "label"])

    random = np.random.default_rng(0)
    places = random.uniform(real_places.min(axis=0), real_places.max(axis=0), (cells, 2))
    regions = real_regions[KDTree(real_places).query(places)[1]]
    models = draw_models(real_regions, regions, random)
    blocks = [
        sparse.csr_matrix(random.poisson(means.to_numpy()[models[first:first + CELLS_AT_A_TIME]]), dtype=np.float32)
        for first in range(0, cells, CELLS_AT_A_TIME)
    ]

    ids = pd.Index([f"cell{number}" for number in range(cells)], dtype=object)
    genes = pd.DataFrame(index=means.columns.astype(object))
    out.mkdir(parents=True, exist_ok=True)
    data = anndata.AnnData(sparse.vstack(blocks), obs=pd.DataFrame(index=ids), var=genes, obsm={"spatial": places})
    data.write_h5ad(out / "cells.h5ad")
    pd.DataFrame({"node": ids, "label": regions}).to_csv(out / "labels.csv", index=False)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]))
