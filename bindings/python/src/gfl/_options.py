"""Turns keyword arguments into the program's flags."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

Options = dict[str, Any]

YES_OR_NO = {"header", "coordinate_header", "graph_header", "degrees"}
SEEDS = 2 ** 31


def seed_of(state: Any) -> Any:
    if isinstance(state, np.random.RandomState):
        return state.randint(SEEDS - 1)
    if isinstance(state, np.random.Generator):
        return state.integers(SEEDS - 1)
    return state % SEEDS if isinstance(state, (int, np.integer)) and state >= SEEDS else state


def threads_of(jobs: int) -> int | None:
    """As in joblib, -1 is all processors, and -2 all but one."""
    if jobs == -1:
        return None
    return jobs if jobs >= 0 else max(1, (os.cpu_count() or 1) + 1 + jobs)


def layer_of(representation: str) -> str:
    return representation if representation == "X" else f"obsm/{representation}"


# The keywords of scanpy, squidpy and scikit-learn, each with our option and its value there.
SYNONYMS: dict[str, tuple[str, Callable[[Any], Any]]] = {
    "use_rep": ("layer", layer_of),
    "library_key": ("batch_column", str),
    "batch_key": ("batch_column", str),
    "spatial_key": ("coordinate_key", str),
    "random_state": ("seed", seed_of),
    "n_jobs": ("threads", threads_of),
}


def named(keywords: Mapping[str, Any]) -> Options:
    """By the names of the flags. A None stays, since it drops an option that a fit would pass on."""
    options: Options = {}
    keyword_of: dict[str, str] = {}
    for keyword, value in keywords.items():
        name, convert = SYNONYMS.get(keyword, (keyword.removesuffix("_"), lambda same: same))
        if value is None:
            options.setdefault(name, None)
        elif keyword_of.setdefault(name, keyword) != keyword:
            raise TypeError(f"{keyword_of[name]} and {keyword} set the same thing, so give only one")
        else:
            options[name] = convert(list(value) if isinstance(value, Iterator) else value)
    return options


def given(keywords: Mapping[str, Any]) -> Options:
    return {name: value for name, value in named(keywords).items() if value is not None}


def flags(options: Options) -> list[str]:
    return [f"--{name}={text}" for name, text in spelled(options).items()]


def spelled(options: Options) -> dict[str, str]:
    """The text of each flag."""
    texts = {}
    for name, value in options.items():
        if not isinstance(value, (bool, np.bool_)):
            texts[name.replace("_", "-")] = text_of(name, value)
        elif name in YES_OR_NO:
            texts[name.replace("_", "-")] = "yes" if value else "no"
        elif name == "weighted":
            texts["weighted" if value else "unweighted"] = "true"
        else:
            texts[name.replace("_", "-")] = "true" if value else "false"
    return texts


def mentioned(options: Options) -> str:
    """A text that holds, in lower case, the name of every column that an option names."""
    return "\n".join(spelled(options).values()).replace('""', '"').lower()


def text_of(name: str, value: Any) -> str:
    if name == "subset":
        return os.path.abspath(value)
    if name == "k" and is_range(value):
        return f"{min(value)}..{max(value)}"
    if not isinstance(value, Mapping):
        return listed(name, value)

    if len(value) != 1:
        raise ValueError(f"{name} takes one column, but has {len(value)}")
    [(column, wanted)] = value.items()
    return f"{column}={listed(name, wanted)}"


def is_range(k: Any) -> bool:
    """Whether it holds the least and the most, or all numbers between those."""
    ks = list(k) if is_list(k) else []
    are_ends = len(ks) == 2 and ks[0] <= ks[1] and not isinstance(k, range)
    return are_ends or (len(ks) > 0 and ks == list(range(ks[0], ks[-1] + 1)))


def listed(name: str, value: Any) -> str:
    if not is_list(value):
        return cell_of(value)
    items = [quoted(cell_of(item)) for item in value]
    if not items:
        raise ValueError(f"{name} needs at least one item")
    return ",".join(items)


def quoted(item: str) -> str:
    return '"' + item.replace('"', '""') + '"' if "," in item or '"' in item else item


def cell_of(value: Any) -> str:
    """A column of truth values reaches the program as 0 and 1."""
    return str(int(value) if isinstance(value, (bool, np.bool_)) else value)


def is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)
