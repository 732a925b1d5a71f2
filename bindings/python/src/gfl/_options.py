"""Spells keyword arguments as the program's flags. Which flags exist, and their limits, only the program knows."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

Options = dict[str, Any]

YES_OR_NO = {"header", "coordinate_header", "graph_header", "degrees"}
PATHS = {"subset"}
OWN = {"attributes", "out", "model", "npz", "mpi", "resume", "help", "transpose"}


def given(options: Mapping[str, Any]) -> Options:
    """Without those that are None, and with lambda_ as lambda."""
    for name in OWN.intersection(options):
        raise TypeError(f"{name} is an option of the command line only")
    return {name.removesuffix("_"): value for name, value in options.items() if value is not None}


def flags(options: Options) -> list[str]:
    spelled = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if not isinstance(value, (bool, np.bool_)):
            spelled.append(f"{flag}={text_of(name, value)}")
        elif name in YES_OR_NO:
            spelled.append(f"{flag}={'yes' if value else 'no'}")
        elif name == "weighted":
            spelled.append(flag if value else "--unweighted")
        else:
            # Passing on a False too lets the program refuse a name that it does not know.
            spelled.append(flag if value else f"{flag}=false")
    return spelled


def mentions(options: Options, column: str) -> bool:
    return any(column.lower() in flag.lower() for flag in flags(options))


def text_of(name: str, value: Any) -> str:
    if name in PATHS:
        return os.path.abspath(value)
    if name == "k" and is_list(value):
        return range_of(list(value), is_range=isinstance(value, range))
    if isinstance(value, Mapping):
        if len(value) != 1:
            raise ValueError(f"{name} takes one column, but has {len(value)}")
        [(column, wanted)] = value.items()
        return f"{column}={listed(name, wanted)}"
    return listed(name, value)


def range_of(ks: list[int], is_range: bool) -> str:
    are_ends = len(ks) == 2 and not is_range
    if not ks or not (are_ends or ks == list(range(ks[0], ks[-1] + 1))):
        raise ValueError(f"k must be a number, a pair (least, most) or a range without gaps, but is {ks}")
    return f"{ks[0]}..{ks[-1]}"


def listed(name: str, value: Any) -> str:
    if not is_list(value):
        return cell_of(value)
    items = [cell_of(item) for item in value]
    if not items or any("," in item for item in items):
        raise ValueError(f"{name} needs at least one item, and none with a comma, but is {items}")
    return ",".join(items)


def cell_of(value: Any) -> str:
    """A column of truth values reaches the program as 0 and 1."""
    return str(int(value) if isinstance(value, (bool, np.bool_)) else value)


def is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)
