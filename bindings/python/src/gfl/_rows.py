from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._warnings import warn


@dataclass(frozen=True)
class Rows:
    """The rows of the data, which graphs and places are matched to."""

    count: int

    # A pandas index, or None for an array.
    labels: Any = None

    def names(self) -> list[str] | None:
        """The labels as text, if that tells all rows apart."""
        if self.labels is None:
            return None
        names = [str(label) for label in self.labels]
        return names if len(set(names)) == self.count and all(name.strip() for name in names) else None

    def find(self, nodes: Sequence[Any], what: str) -> NDArray[np.int64]:
        """The row of each: by label, or else by number."""
        row_of = {name: row for row, name in enumerate(self.names() or map(str, range(self.count)))}
        strangers = [node for node in nodes if str(node) not in row_of]
        if not strangers:
            return np.array([row_of[str(node)] for node in nodes], dtype=np.int64)

        if all(isinstance(node, (int, np.integer)) and 0 <= node < self.count for node in nodes):
            warn(f"The nodes of {what} are not the data's labels, so they are taken as row numbers from 0.")
            return np.array(nodes, dtype=np.int64)

        if self.labels is None and len(strangers) == len(set(nodes)) == len(nodes) == self.count:
            warn(f"The data has no labels, so its rows are taken to be in the order of the nodes of {what}.")
            return np.arange(self.count, dtype=np.int64)

        examples = ", ".join(repr(str(node)) for node in strangers[:3])
        raise ValueError(
            f"{what} has nodes that are not in the data's index, such as {examples}. "
            "If a column holds them, name it with id_column")

    def align(self, table: Any, what: str) -> Any:
        """A pandas table in the order of these rows."""
        if self.labels is not None and table.index.equals(self.labels):
            return table
        if self.labels is not None and table.index.is_unique and self.labels.isin(table.index).all():
            return table.loc[self.labels]

        self.require(len(table), what)
        if self.labels is not None:
            warn(f"The index of {what} is not the data's, so the two are joined by position.")
        return table

    def require(self, count: int, what: str) -> None:
        if count != self.count:
            raise ValueError(f"there are {count} nodes in {what}, but {self.count} rows in the data")
