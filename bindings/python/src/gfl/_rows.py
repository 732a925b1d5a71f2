from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._warnings import warn

BY_POSITION = "joined-by-position"
AMBIGUOUS = "labels-or-positions"


@dataclass(frozen=True)
class Rows:
    """The rows of the data, which graphs and places are matched to."""

    count: int

    # A pandas index or a column of ids, or None.
    labels: Any = None

    @cached_property
    def names(self) -> list[str] | None:
        """The labels as text, if that tells all rows apart."""
        if self.labels is None:
            return None
        names = [str(label) for label in self.labels]
        return names if len(set(names)) == self.count and all(name.strip() for name in names) else None

    @cached_property
    def are_numbered(self) -> bool:
        """Whether the rows are known only by their positions."""
        return self.names in (None, [str(row) for row in range(self.count)])

    def name_of(self, row: int) -> str:
        return f"row {row}" if self.are_numbered else f"row {list(self.labels)[row]!r}"

    def by_label(self, nodes: Sequence[Any]) -> NDArray[np.int64]:
        """The row of each, or -1."""
        row_of = {name: row for row, name in enumerate(self.names or map(str, range(self.count)))}
        return np.array([row_of.get(str(node), -1) for node in nodes], dtype=np.int64)

    def are_positions(self, nodes: Sequence[Any]) -> bool:
        return all(isinstance(node, (int, np.integer)) and 0 <= node < self.count for node in nodes)

    def take_positions(self, nodes: NDArray[np.int64], what: str, otherwise: str) -> NDArray[np.int64]:
        """The numbers as they are, with a warning if as labels they would mean other rows."""
        if not self.are_numbered:
            used = np.unique(nodes)
            found = self.by_label(used.tolist())
            if np.all(found >= 0) and np.any(found != used):
                warn(f"The numbers in {what} are taken as row positions, but are also labels of other rows. "
                     f"If they are labels, {otherwise}.", AMBIGUOUS)
        return nodes

    def find(self, nodes: Sequence[Any], what: str) -> NDArray[np.int64]:
        """The row of each: by label, or else by number."""
        found = self.by_label(nodes)
        strangers = [nodes[place] for place in np.flatnonzero(found < 0)]
        if not strangers:
            if not self.are_numbered and self.are_positions(nodes) and not np.array_equal(found, nodes):
                warn(f"The numbers in {what} are taken as the data's labels, but are also the positions of other rows. "
                     "If they are positions, give the data with reset_index(drop=True), and no id_column.", AMBIGUOUS)
            return found

        if self.are_positions(nodes):
            warn(f"The nodes of {what} are not the data's labels, so they are taken as row numbers from 0.",
                 BY_POSITION)
            return np.array(nodes, dtype=np.int64)

        if self.labels is None and len(strangers) == len(set(nodes)) == len(nodes) == self.count:
            warn(f"The data has no labels, so its rows are taken to be in the order of the nodes of {what}.",
                 BY_POSITION)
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
            if len(table) == self.count and list(table.index) == list(range(self.count)):
                warn(f"The index of {what} is matched to the data's labels, but may be mere row numbers. "
                     "If both have their rows in the same order, give it the data's index.", AMBIGUOUS)
            return table.loc[self.labels]

        self.require(len(table), what)
        if self.labels is not None:
            warn(f"The index of {what} is not the data's, so the two are joined by position.", BY_POSITION)
        return table

    def require(self, count: int, what: str) -> None:
        if count != self.count:
            raise ValueError(f"there are {count} nodes in {what}, but {self.count} rows in the data")
