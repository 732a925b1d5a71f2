import io
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._job import Output


def index_of(rows: NDArray[np.int32], whole: Any) -> Any:
    return whole if whole is None or len(whole) == len(rows) else whole[rows]


class Prediction:
    """What was found for each row of the data, in its order.

    With a pandas or AnnData input these are pandas objects with its index, and otherwise NumPy arrays.

    Attributes:
        clusters: Numbered from 0, by falling size in the fit.
        confidence: The probability of each node's cluster.
        embedding: The prior means, with a column for each latent dimension.
        rows: The positions of these rows in the data. They are all, unless `where` or `subset` chose some.
    """

    def __init__(self, output: Output, like: "Prediction | None" = None) -> None:
        with np.load(io.BytesIO(output.files["results.npz"])) as arrays:
            self._arrays: dict[str, NDArray[Any]] = dict(arrays)
        self.rows: NDArray[np.int32] = self._arrays["row"] if like is None else like.rows
        self._index: Any = index_of(self.rows, output.index) if like is None else like._index

        embedding = self._arrays["embedding"]
        self.clusters: Any = self._series(self._arrays["cluster"], "cluster")
        self.confidence: Any = self._series(self._arrays["confidence"], "confidence")
        self.embedding: Any = self._table(embedding, [f"mu{axis + 1}" for axis in range(embedding.shape[1])])

    def __repr__(self) -> str:
        return f"<gfl.Prediction of {len(self.rows)} nodes>"

    def _series(self, values: NDArray[Any], name: str) -> Any:
        if self._index is None:
            return values

        import pandas
        return pandas.Series(values, index=self._index, name=name)

    def _table(self, values: NDArray[Any], columns: list[str]) -> Any:
        if self._index is None:
            return values

        import pandas
        return pandas.DataFrame(values, index=self._index, columns=columns)
