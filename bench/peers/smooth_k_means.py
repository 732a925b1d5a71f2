"""PCA, neighbour averaging and k-means in scikit-learn: the peer for the speed of the default fit.

`python smooth_k_means.py EDGES ATTRIBUTES counts|tfidf K RUNS OUT` reads the files, clusters them RUNS times,
writes the clusters, and prints the least seconds that one run took from data in memory.
"""
import sys
import time
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA
from threadpoolctl import threadpool_info

from tables import write_clusters

COMPONENTS, ROUNDS, STARTS = 48, 3, 10
MOST_GENES, LARGEST_SCORE = 2000, 10

Floats: TypeAlias = NDArray[np.float32]


def counts(values: Floats) -> Floats:
    totals = np.maximum(values.sum(axis=1, keepdims=True), 1)
    logs = np.log1p(values * (np.median(totals) / totals))
    kept = logs[:, np.argsort(-logs.var(axis=0))[:MOST_GENES]]
    scores: Floats = np.minimum((kept - kept.mean(axis=0)) / np.maximum(kept.std(axis=0), 1e-12), LARGEST_SCORE)
    return scores


def tfidf(values: Floats) -> Floats:
    weighted = values * np.log(len(values) / (1 + (values > 0).sum(axis=0))).astype(np.float32)
    unit_rows: Floats = weighted / np.maximum(np.linalg.norm(weighted, axis=1, keepdims=True), 1e-12)
    return unit_rows


def cluster(values: Floats, ends: NDArray[np.int64], transform: str, k: int) -> list[int]:
    prepared = counts(values) if transform == "counts" else tfidf(values)
    points = PCA(COMPONENTS, svd_solver="randomized", random_state=0).fit_transform(prepared)
    links = sparse.coo_matrix((np.ones(len(ends), np.float32), ends.T), shape=(len(values), len(values)))
    links = (links + links.T + sparse.identity(len(values), np.float32)).tocsr()
    averaging = sparse.diags(1 / np.asarray(links.sum(axis=1)).ravel()) @ links
    for _ in range(ROUNDS):
        points = averaging @ points
    return [int(label) for label in KMeans(k, n_init=STARTS, random_state=0).fit_predict(points)]


def main(edges_file: str, attributes_file: str, transform: str, k: str, runs: str, out: str) -> None:
    if not any(library["user_api"] == "blas" for library in threadpool_info()):
        sys.exit("NumPy has only the reference BLAS, which is far slower than users'. Install libopenblas0-pthread.")

    table = pd.read_csv(attributes_file, index_col=0)
    table.index = table.index.astype(str)
    edges = pd.read_csv(edges_file, dtype=str)
    ends = np.column_stack([table.index.get_indexer(edges.iloc[:, end]) for end in (0, 1)])
    values = table.to_numpy(np.float32)

    seconds = []
    for _ in range(int(runs)):
        start = time.perf_counter()
        labels = cluster(values, ends, transform, int(k))
        seconds.append(time.perf_counter() - start)
    write_clusters(Path(out), list(table.index), labels)
    print(min(seconds))


if __name__ == "__main__":
    main(*sys.argv[1:])
