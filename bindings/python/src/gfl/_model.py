import json
import os
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _job
from ._fitted_input import READING, FittedInput
from ._input import Input, unpack
from ._job import MODEL_NAME
from ._keywords import ClusterKeywords, DeviceKeywords, InputKeywords, takes
from ._nodes import Prediction
from ._options import given, is_range, listed, named
from ._program import Progress
from ._report import Report
from ._spelling import UNSPOKEN
from ._warnings import warn

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The options of `gfl cluster` that say nothing about the input.
CLUSTERING = {*ClusterKeywords.__annotations__} - {*InputKeywords.__annotations__} | {*DeviceKeywords.__annotations__}


class Model:
    """A fitted model, from `fit` or `load`."""

    def __init__(self, stored: bytes, fitted: FittedInput) -> None:
        self._stored = stored
        self._fitted = fitted

    @takes(InputKeywords)
    def predict(
        self, data: Any, graph: Any = None, *, coordinates: Any = None, progress: Progress = None,
        **options: "Unpack[InputKeywords]",
    ) -> Prediction:
        """Labels new nodes with this model's clusters. Columns match by name, and a graph is optional.

        The data is read with the fit's `layer`, `categorical` and `batch_column`. A graph of the same kind as the
        fit's is built with its options too. Set one to None to drop it.
        """
        own = named(options)
        call = unpack(data, graph, coordinates, given(self._fitted.options_in(READING) | own))
        call = replace(call, options=given(self._fitted.graph_options_for(call) | own) | call.options)
        return Prediction(_job.run("predict", self._fitted.with_fitted_names(call), progress, self._stored))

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
        clusterings: By each k of a list such as `k=[4, 6, 10]`, the full clustering at it. Otherwise empty.
        notes: What was picked, and what is normal for real data.
        warnings: Why the result may be wrong.
        summary: The contents of summary.json.
        report: None under `no_report=True`.
    """

    def __init__(self, output: _job.Output, fitted: FittedInput, like: Prediction | None = None) -> None:
        Prediction.__init__(self, output, like)
        Model.__init__(self, output.files[MODEL_NAME], fitted)
        self.summary: dict[str, Any] = json.loads(output.files["summary.json"])
        self.k: int = self.summary["k"]
        notices = [notice for notice in self.summary["notices"] if notice["code"] not in UNSPOKEN]
        self.notes: list[str] = [output.spell(notice["text"]) for notice in notices if notice["kind"] == "note"]
        self.warnings: list[str] = [output.spell(notice["text"]) for notice in notices if notice["kind"] == "warning"]
        self.markers: Any = self._markers() if "attribute" in self._arrays else None
        nested = zip(self._arrays["levels"], self._arrays["level_clusters"])
        self.levels: dict[int, Any] = {int(k): self._series(clusters, f"k{k}") for k, clusters in nested}
        page = output.files.get("report.html")
        self.report: Report | None = None if page is None else Report(page.decode())
        self.clusterings: dict[int, Any] = self._clusterings()

    @takes(ClusterKeywords)
    def recluster(
        self, k: int | str | Sequence[int], data: Any = None, graph: Any = None, *, coordinates: Any = None,
        progress: Progress = None, **options: "Unpack[ClusterKeywords]",
    ) -> "Result":
        """Clusters the same nodes at another k without a refit, and gives what a fit at that k would have.

        The fit's options carry over, such as `contiguous`. Set one to None to drop it. A result does not hold on to
        its input, so give the fit's `data`, `graph` and `coordinates` again to get markers and the report's map.
        """
        if data is None and (graph is not None or coordinates is not None):
            raise TypeError("graph and coordinates need the data beside them")
        own = named({"k": k, **options})
        carried = self._fitted.options_in(CLUSTERING if data is None else ClusterKeywords.__annotations__)
        chosen = given(carried | own)
        call = Input(None, None, None, chosen) if data is None else unpack(data, graph, coordinates, chosen)
        output = _job.run("cluster", call, progress, self._stored)

        fitted = replace(self._fitted, options=given(self._fitted.options | own))

        # The program keeps the fit's nodes in the fit's order, however the data lists them now.
        return Result(output, fitted, like=self)

    def __repr__(self) -> str:
        return f"<gfl.Result of {len(self.rows)} nodes in {self.k} clusters>"

    def _repr_html_(self) -> str | None:
        return None if self.report is None else self.report._repr_html_()

    def _clusterings(self) -> dict[int, Any]:
        asked: Any = self._fitted.options.get("k")
        if is_range(asked) and not isinstance(asked, (tuple, range)) and len(set(asked)) > 1:
            return self._clusterings_within_range(asked)
        pairs = zip(self._arrays.get("clusterings_k", []), self._arrays.get("clusterings", []))
        return {int(k): self._series(clusters, f"k{k}") for k, clusters in pairs}

    def _clusterings_within_range(self, ks: Sequence[int]) -> dict[int, Any]:
        """The program took this list for a range to choose from, so the fit stands even if one k cannot be had."""
        try:
            return self.recluster(listed("k", ks), no_report=True, progress=False).clusterings
        except ValueError as error:
            warn(f"k was chosen from {min(ks)} to {max(ks)}, but there is no clustering for each k: {error}",
                 "k-list-incomplete")
            return {}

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
