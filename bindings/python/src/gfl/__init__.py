"""Clusters the nodes of an attributed graph. The work is done by the gfl program, which this package carries."""

from typing import TYPE_CHECKING, Any

from . import tl
from ._batch import fit_many
from ._fit import fit
from ._model import Model, Result, load
from ._nodes import Prediction
from ._report import Report
from ._warnings import GflWarning

if TYPE_CHECKING:
    from ._estimator import GraphFusedClustering

__all__ = [
    "GflWarning", "GraphFusedClustering", "Model", "Prediction", "Report", "Result", "fit", "fit_many", "load", "tl",
]


def __getattr__(name: str) -> Any:
    # Each takes long to import.
    if name == "GraphFusedClustering":
        from ._estimator import GraphFusedClustering
        return GraphFusedClustering
    if name == "__version__":
        from importlib.metadata import version
        return version("gfl")
    raise AttributeError(f"module 'gfl' has no attribute '{name}'")
