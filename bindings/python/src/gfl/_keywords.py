"""The keywords that the functions take. Their limits only the program knows."""

import difflib
import functools
import inspect
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
Names = str | Iterable[str]


class DeviceKeywords(TypedDict, total=False):
    device: Literal["auto", "cuda", "cpu", "oracle"] | None
    threads: int | None
    n_jobs: int | None


class InputKeywords(DeviceKeywords, total=False):
    layer: str | None
    use_rep: str | None
    table_name: str | None
    columns: Names | Iterable[bool] | None
    mask_var: Names | Iterable[bool] | None
    exclude: Names | Iterable[bool] | None
    categorical: Names | None
    missing: float | str | Iterable[float] | None
    id_column: str | None
    batch_column: str | None
    library_key: str | None
    pool: bool | None
    subset: str | os.PathLike[str] | Iterable[Any] | None
    where: str | Mapping[str, Any] | None

    coordinate_key: str | None
    spatial_key: str | None
    coordinate_columns: Names | None
    degrees: bool | None
    neighbors: int | None
    contiguity: Literal["queen", "rook"] | None
    group_column: str | None
    graph_key: str | None
    graph_layout: Literal["list", "rows", "matrix"] | None
    weighted: bool | None
    unweighted: bool | None

    # For files.
    header: bool | None
    graph_header: bool | None
    coordinate_header: bool | None
    edge_columns: Names | None
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    long: Names | None
    by_position: bool | None


class ClusterKeywords(InputKeywords, total=False):
    contiguous: bool | None
    min_size: int | None
    min_sum: str | Mapping[str, float] | None
    no_report: bool | None


class FitKeywords(ClusterKeywords, total=False):
    preset: Literal["auto", "paper"] | None
    transform: str | None
    lambda_: float | str | Sequence[float] | None
    seed: int | None
    random_state: Any
    decoder: Literal["auto", "linear", "relu"] | None
    activation: Literal["relu", "tanh"] | None
    latent_dim: int | None
    hidden: int | str | Sequence[int] | None
    samples: int | None
    langevin_steps: int | None
    step_size: float | None
    iterations: int | None
    adam_steps: int | None
    learning_rate: float | None
    gamma: float | None
    holdout: float | None
    noise_variance: float | None
    checkpoint_seconds: float | None


# Words of other libraries that mean nearly, but not quite, one of ours.
NEAREST = {
    "n_neighs": "neighbors", "n_neighbors": "neighbors", "n_clusters": "k", "n_components": "latent_dim",
    "resolution": "k", "obsp": "graph_key", "connectivity_key": "graph_key", "neighbors_key": "graph_key",
    "adjacency": "graph", "connectivity": "graph", "w": "graph", "mask_obs": "subset", "restrict_to": "where",
    "use_raw": "layer", "use_highly_variable": "mask_var", "max_iter": "iterations", "verbose": "progress",
    "batch_key": "batch_column",
}


def takes(keywords: type) -> Callable[[Function], Function]:
    """Shows the keywords in place of **options, for help() and notebooks, and refuses any other."""
    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        *named, _ = signature.parameters.values()
        options = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
                   for name, kind in keywords.__annotations__.items() if name not in signature.parameters]
        whole = signature.replace(parameters=[*named, *options])

        @functools.wraps(function)
        def checked(*arguments: Any, **given: Any) -> Any:
            require_known(given, whole.parameters, function.__name__)
            return function(*arguments, **given)

        setattr(checked, "__signature__", whole)
        return cast(Function, checked)

    return decorate


def require_known(names: Iterable[str], known: Mapping[str, Any], function: str) -> None:
    for name in names:
        # A dictionary of options can spell lambda as the flag does.
        if name not in known and f"{name}_" not in known:
            nearest = difflib.get_close_matches(NEAREST.get(name, name), list(known), n=1)
            advice = f". Did you mean {nearest[0]!r}?" if nearest else ""
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{advice}")
