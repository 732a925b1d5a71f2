import pickle
import subprocess
import sys

import numpy as np
import pytest

import gfl


def test_it_works_with_scikit_learns_tools(grid):
    base, pipeline, preprocessing, exceptions = (
        pytest.importorskip(f"sklearn.{name}") for name in ("base", "pipeline", "preprocessing", "exceptions"))
    estimator = base.clone(gfl.GraphFusedClustering(2, random_state=4, options={"latent_dim": 3}))
    with pytest.raises(exceptions.NotFittedError):
        estimator.predict(grid.values)

    steps = pipeline.Pipeline([("scale", preprocessing.StandardScaler()), ("gfl", estimator)])
    labels = steps.set_params(gfl__n_clusters=3).fit_predict(grid.values, gfl__graph=grid.matrix)

    scaled = steps[0].transform(grid.values)
    np.testing.assert_array_equal(labels, gfl.fit(scaled, grid.matrix, k=3, seed=4, latent_dim=3).clusters)
    assert (estimator.n_clusters_, estimator.n_features_in_, estimator.embedding_.shape) == (3, 8, (144, 3))
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(estimator)).predict(scaled, grid.matrix), labels)


def test_it_passes_scikit_learns_checks():
    checks = pytest.importorskip("sklearn.utils.estimator_checks")
    checks.check_estimator(gfl.GraphFusedClustering(options={"progress": False, "no_report": True}))


def test_it_takes_the_values_that_scikit_learn_allows(grid):
    estimator = gfl.GraphFusedClustering(3, n_jobs=-2, random_state=2**31 + 5).fit(grid.values, graph=grid.matrix)
    assert estimator.result_.summary["seed"] == 5


def test_a_search_over_folds_works_with_the_coordinates_that_its_error_asks_for(grid):
    selection = pytest.importorskip("sklearn.model_selection")
    search = selection.GridSearchCV(
        gfl.GraphFusedClustering(), {"n_clusters": [2, 3]}, cv=2, scoring="adjusted_rand_score", error_score="raise")
    with pytest.raises(ValueError, match="give it coordinates"):
        search.fit(grid.values, grid.truth, graph=grid.matrix)
    assert search.fit(grid.values, grid.truth, graph=grid.points).best_params_ == {"n_clusters": 3}


def test_without_a_graph_it_says_so(grid):
    with pytest.warns(gfl.GflWarning, match="No graph was given"):
        assert gfl.GraphFusedClustering(3).fit(grid.values).result_.summary["edges"] == 0


def test_only_numpy_and_scipy_are_needed():
    script = """
import sys
sys.modules.update(dict.fromkeys(["pandas", "sklearn", "h5py", "anndata", "geopandas", "networkx", "igraph"]))
import gfl
estimator = gfl.GraphFusedClustering().set_params(n_clusters=2)
path = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5]]
labels = estimator.fit_predict([[0.1], [0.3], [0.2], [4.1], [3.8], [4.0]], graph=path)
print(*labels, estimator.get_params()["n_clusters"])
"""
    assert subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True).stdout == "0 0 0 1 1 1 2\n"
