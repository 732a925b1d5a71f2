import inspect
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ._fit import fit
from ._kinds import has_shapes, is_annotated, shape_of
from ._options import named
from ._warnings import warn


class Parameters:
    """The part of scikit-learn's base class that is needed without scikit-learn."""

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return {name: getattr(self, name) for name in inspect.signature(type(self)).parameters}

    def set_params(self, **params: Any) -> Any:
        for name, value in params.items():
            if name not in self.get_params():
                raise ValueError(f"{type(self).__name__} has no parameter {name!r}")
            setattr(self, name, value)
        return self


if TYPE_CHECKING:
    Clusterer = Parameters
    NotFittedError = ValueError
else:
    try:
        from sklearn.base import BaseEstimator, ClusterMixin
        from sklearn.exceptions import NotFittedError

        class Clusterer(ClusterMixin, BaseEstimator):
            pass
    except ImportError:
        Clusterer, NotFittedError = Parameters, ValueError


def checked_shape(X: Any, least_rows: int) -> tuple[int, ...]:
    """Its errors have the words that scikit-learn's tools look for."""
    shape = shape_of(X)
    if len(shape) != 2:
        raise ValueError(f"X has the shape {shape}. Reshape your data to a row for each node, and a column for each "
                         "attribute")
    for count, least, what in zip(shape, (least_rows, 1), ("sample", "feature")):
        if count < least:
            raise ValueError(f"X has {count} {what}(s) (shape={shape}) while a minimum of {least} is required.")
    return shape


class GraphFusedClustering(Clusterer):
    """`gfl.fit` as a scikit-learn estimator. The graph belongs to the data, so it is an argument of `fit`.

    Args:
        n_clusters: A number, the least and the most to choose from, or None to choose freely.
        preset: "auto" or "paper".
        attribute_transform: The option `transform`, whose name scikit-learn keeps for a method.
        penalty: The option `lambda_`.
        contiguous: Whether every cluster is one connected region.
        min_size: The fewest nodes in a cluster.
        n_jobs: Threads. None or -1 is one for each processor, and -2 all but one.
        random_state: An integer or a `RandomState`. None is the seed 0.
        options: Any others of `gfl.fit`.

    Attributes:
        labels_: Each row's cluster.
        confidence_: Its probability.
        embedding_: The prior means.
        n_clusters_: The number of clusters.
        result_: The whole `gfl.Result`.
    """

    def __init__(
        self, n_clusters: int | tuple[int, int] | None = None, *, preset: str = "auto",
        attribute_transform: str | None = None, penalty: float | None = None, contiguous: bool = False,
        min_size: int = 1, n_jobs: int | None = None, random_state: int | np.random.RandomState | None = None,
        options: Mapping[str, Any] | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.preset = preset
        self.attribute_transform = attribute_transform
        self.penalty = penalty
        self.contiguous = contiguous
        self.min_size = min_size
        self.n_jobs = n_jobs
        self.random_state = random_state
        self.options = options

    def fit(self, X: Any, y: Any = None, graph: Any = None) -> "GraphFusedClustering":
        """Takes the data and the graph of `gfl.fit`, and ignores `y`."""
        options = self._options()
        shape = checked_shape(X, least_rows=2)
        names_places = any(name.startswith("coordinate") for name in options)
        has_own_graph = has_shapes(X) or is_annotated(X) or names_places
        if graph is None and not has_own_graph:
            warn("No graph was given, so the clusters rest on the attributes alone. Use fit(X, graph=...).",
                 "no-graph")
            graph = sparse.csr_matrix((shape[0], shape[0]))
            options["lambda"] = 0

        self.result_ = fit(X, graph, self.n_clusters, **options)
        self.labels_: NDArray[np.int32] = np.array(self.result_.clusters)
        self.confidence_: NDArray[np.float32] = np.array(self.result_.confidence)
        self.embedding_: NDArray[np.float32] = np.array(self.result_.embedding)
        self.n_clusters_ = self.result_.k
        self.n_features_in_ = shape[1]
        self.__dict__.pop("feature_names_in_", None)
        if hasattr(X, "columns") and all(isinstance(name, str) for name in X.columns):
            self.feature_names_in_ = np.array(X.columns, dtype=object)
        return self

    def fit_predict(self, X: Any, y: Any = None, graph: Any = None) -> NDArray[np.int32]:
        return self.fit(X, y, graph).labels_

    def predict(self, X: Any, graph: Any = None) -> NDArray[np.int32]:
        """Labels new nodes, each by itself or with the graph among them."""
        if not hasattr(self, "result_"):
            raise NotFittedError(f"this {type(self).__name__} is not fitted yet")
        columns = checked_shape(X, least_rows=1)[1]
        has_names = hasattr(X, "columns") or is_annotated(X)
        if columns != self.n_features_in_ and not has_names:
            expected = f"{type(self).__name__} is expecting {self.n_features_in_} features as input"
            raise ValueError(f"X has {columns} features, but {expected}")
        return np.array(self.result_.predict(X, graph).clusters)

    def _options(self) -> dict[str, Any]:
        own = {
            "preset": self.preset,
            "transform": self.attribute_transform,
            "lambda_": self.penalty,
            "contiguous": self.contiguous,
            "min_size": self.min_size,
            "n_jobs": self.n_jobs,
            "random_state": self.random_state,
        }
        return named(own) | named(self.options or {})

    def __sklearn_tags__(self) -> Any:
        tags = getattr(super(), "__sklearn_tags__")()
        tags.input_tags.sparse = tags.input_tags.allow_nan = True
        return tags

    def _more_tags(self) -> dict[str, Any]:
        """For scikit-learn before 1.6."""
        return {"allow_nan": True}
