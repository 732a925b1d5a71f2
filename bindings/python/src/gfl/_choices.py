"""Choices of columns and rows that the program cannot take as they are."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._columns import cells_of, has_columns
from ._kinds import in_memory, is_a, is_annotated
from ._npz import bare_names
from ._options import Options, is_list
from ._rows import Rows


def with_column_names(options: Options, data: Any) -> Options:
    """With names in place of masks."""
    options = dict(options)
    if "mask_var" in options:
        if "columns" in options:
            raise TypeError("mask_var and columns set the same thing, so give only one")
        mask = options.pop("mask_var")
        options["columns"] = mask_in_var(data, mask) if isinstance(mask, str) else mask

    for option in ("columns", "exclude"):
        if is_mask(options.get(option)):
            options[option] = chosen_names(options[option], data, option)
    if is_list(options.get("exclude")) and len(options["exclude"]) == 0:
        del options["exclude"]
    return options


def with_whole_texts(options: Options, data: Any) -> Options:
    """A text with commas is a list, as on the command line, unless the data has just that name or value."""
    options = dict(options)
    table = data.obs if is_annotated(data) else data
    side_names = list(getattr(table, "columns", []))
    for option in ("columns", "exclude", "categorical"):
        if has_comma(options.get(option)) and options[option] in [*attribute_names(data), *side_names]:
            options[option] = [options[option]]

    where = options.get("where")
    for column, wanted in where.items() if isinstance(where, Mapping) else []:
        if has_comma(wanted) and column in side_names and wanted in cells_of(in_memory(table)[column]):
            options["where"] = {**options["where"], column: [wanted]}
    return options


def has_comma(value: Any) -> bool:
    return isinstance(value, str) and "," in value


def attribute_names(data: Any) -> Any:
    return data.var_names if is_annotated(data) else data.columns if has_columns(data) else bare_names(data)


def mask_in_var(data: Any, column: str) -> Any:
    if not is_annotated(data) or column not in data.var.columns:
        raise ValueError(f"mask_var names {column!r}, which is not a column of an AnnData's var")
    mask = in_memory(data.var)[column]
    if not is_mask(mask):
        raise ValueError(f"mask_var names {column!r}, which must hold only True and False")
    return mask


def chosen_names(mask: Any, data: Any, option: str) -> list[str]:
    labels = attribute_names(data)
    is_chosen = aligned(mask, labels, option)
    chosen = [str(label) for label, keep in zip(labels, is_chosen) if keep]
    split = set(chosen).intersection(str(label) for label, keep in zip(labels, is_chosen) if not keep)
    if split:
        raise ValueError(f"{option} picks one of several columns named {min(split)!r}. Make the names unique")
    return chosen


def chosen_rows(subset: Any, rows: Rows) -> NDArray[np.bool_]:
    if is_mask(subset):
        return aligned(subset, range(rows.count) if rows.labels is None else rows.labels, "subset")
    is_chosen = np.zeros(rows.count, dtype=bool)
    is_chosen[rows.find(list(subset), "subset")] = True
    return is_chosen


def is_mask(value: Any) -> bool:
    return is_list(value) and len(value) > 0 and all(isinstance(item, (bool, np.bool_)) for item in value)


def aligned(mask: Any, labels: Any, option: str) -> NDArray[np.bool_]:
    """A Series is matched by its index, as pandas matches it."""
    if is_a(mask, "pandas", "Series") and is_a(labels, "pandas", "Index") and not mask.index.equals(labels):
        if not mask.index.is_unique or not labels.isin(mask.index).all():
            raise ValueError(f"the index of the mask for {option} does not match the data")
        mask = mask.loc[labels]
    if len(mask) != len(labels):
        raise ValueError(f"the mask for {option} has {len(mask)} items, but needs {len(labels)}")
    return np.asarray(mask, dtype=bool)
