import json
import os
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from . import _job
from ._fitted_input import FittedInput
from ._nodes import Prediction
from ._program import Progress
from ._report import Report
from ._spelling import as_keywords

MODEL_NAME = "model.gfl"


class Model:
    """A fitted model, from `fit` or `load`."""

    def __init__(self, stored: bytes, fitted: FittedInput) -> None:
        self._stored = stored
        self._fitted = fitted

    def predict(
        self, data: Any, graph: Any = None, *, coordinates: Any = None, progress: Progress = None, **options: Any
    ) -> Prediction:
        """Labels new nodes with this model's clusters. Columns match by name, and a graph is optional.

        The data is read with the fit's `layer`, `categorical` and `batch_column`. A graph of the same kind as the
        fit's is built with its options too. Set one to None to drop it.
        """
        chosen = self._fitted.options_for(FittedInput.of(data, graph, coordinates, options))
        return Prediction(_job.run("predict", data, graph, coordinates, chosen, progress, self._stored))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the model for `gfl.load` and the command line. In a folder that exists, it is named model.gfl."""
        target = model_file(path)
        with tempfile.TemporaryDirectory(prefix=".gfl-", dir=target.parent) as staging:
            whole = Path(staging, MODEL_NAME)
            whole.write_bytes(self._stored)
            whole.replace(target)


class Result(Prediction, Model):
    """A fit: its `clusters`, `confidence` and `embedding` as in a `Prediction`, and the `Model` that gave them.

    Attributes:
        k: The number of clusters.
        markers: What sets each cluster apart, with the columns of markers.csv. A DataFrame with a pandas or AnnData
            input, and otherwise a structured array.
        levels: By their number of clusters, coarser and finer clusterings that are nested with `clusters`.
        clusterings: By each k of a list such as `k="4,6,10"`, the full clustering at it. Otherwise empty.
        notes: What was picked, and what is normal for real data.
        summary: The contents of summary.json.
        report: None under `no_report=True`.
    """

    def __init__(self, output: _job.Output, fitted: FittedInput) -> None:
        Prediction.__init__(self, output)
        Model.__init__(self, output.files[MODEL_NAME], fitted)
        self.summary: dict[str, Any] = json.loads(output.files["summary.json"])
        self.k: int = self.summary["k"]
        self.notes: list[str] = [as_keywords(note) for note in self.summary["notes"]]
        self.markers: Any = self._markers()
        nested = zip(self._arrays["levels"], self._arrays["level_clusters"])
        self.levels: dict[int, Any] = {int(k): self._series(clusters, f"k{k}") for k, clusters in nested}
        listed = zip(self._arrays.get("clusterings_k", []), self._arrays.get("clusterings", []))
        self.clusterings: dict[int, Any] = {int(k): self._series(clusters, f"k{k}") for k, clusters in listed}
        page = output.files.get("report.html")
        self.report: Report | None = None if page is None else Report(page.decode())

    def __repr__(self) -> str:
        return f"<gfl.Result of {len(self.rows)} nodes in {self.k} clusters>"

    def _repr_html_(self) -> str | None:
        return None if self.report is None else self.report._repr_html_()

    def _markers(self) -> Any:
        names, ids, columns = (self._arrays[name] for name in ("attribute", "attribute_id", "marker_attribute"))
        table = {
            "cluster": self._arrays["marker_cluster"],
            "rank": np.arange(len(columns)) % len(names) + 1,
            "attribute": names[columns],
            **{figure: self._arrays[figure] for figure in ("mean_inside", "mean_outside", "effect")},
            **({} if np.array_equal(names, ids) else {"attribute_id": ids[columns]}),
        }
        if self._index is None:
            return np.rec.fromarrays(list(table.values()), dtype=[(name, cells.dtype) for name, cells in table.items()])

        import pandas
        return pandas.DataFrame(table)


def load(path: str | os.PathLike[str]) -> Model:
    """Opens what `save` or the command line wrote. A damaged file is refused when it is first used."""
    return Model(model_file(path).read_bytes(), FittedInput())


def model_file(path: str | os.PathLike[str]) -> Path:
    return Path(path, MODEL_NAME) if os.path.isdir(path) else Path(path)
