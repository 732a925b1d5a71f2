"""The shortest script that finds regions in an .h5ad file: the peer for the speed of a fit of many cells.

`python smooth_cells.py FILE K OUT` takes principal components of the log counts, averages them three times over the
nearest neighbours, and writes the clusters of one run of k-means.
"""
import sys
from pathlib import Path

import anndata
import numpy as np
from scipy.spatial import KDTree
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA

from tables import write_clusters

NEIGHBOURS, COMPONENTS, ROUNDS = 6, 16, 3


def main(file: str, k: str, out: str) -> None:
    data = anndata.read_h5ad(file)
    places = data.obsm["spatial"]
    _, nearest = KDTree(places).query(places, 1 + NEIGHBOURS, workers=-1)

    counts = data.X.toarray()
    totals = np.maximum(counts.sum(axis=1, keepdims=True), 1)
    points = PCA(COMPONENTS, random_state=0).fit_transform(np.log1p(counts * (np.median(totals) / totals)))
    for _ in range(ROUNDS):
        points = points[nearest].mean(axis=1)
    clusters = KMeans(int(k), n_init=1, random_state=0).fit_predict(points)
    write_clusters(Path(out), list(data.obs_names), clusters.tolist())


if __name__ == "__main__":
    main(*sys.argv[1:])
