import csv
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _program
from ._fitted_input import FittedInput
from ._input import Staged, stage, unpack
from ._job import Output
from ._keywords import DeviceKeywords, FitKeywords, require_known, takes
from ._model import Result
from ._options import Options, flags, given, named, spelled
from ._program import Progress
from ._spelling import Speller
from ._warnings import warn

if TYPE_CHECKING:
    from typing_extensions import Unpack

INPUTS = ("data", "graph", "coordinates")
JOB_KEYWORDS = dict.fromkeys([*INPUTS, "k", *FitKeywords.__annotations__])


@dataclass(frozen=True)
class Job:
    staged: Staged
    fitted: FittedInput


@takes(FitKeywords)
def fit_many(
    jobs: Iterable[Any], k: int | str | Sequence[int] | None = None, *, return_exceptions: bool = False,
    progress: Progress = None, **options: "Unpack[FitKeywords]",
) -> list[Any]:
    """Runs many fits side by side in one process, which is much faster than calling `fit` for each small one.

    Args:
        jobs: Each is the data, a tuple of the data and its graph, or a dictionary of the arguments of `fit`.
        k: As for `fit`, for every job that does not have its own.
        return_exceptions: Whether a job that fails gives its ValueError in place of a result, and does not raise it.
        progress: As for `fit`.
        **options: Those of `fit`, for every job that does not have its own. `no_report=True` saves time.

    Returns:
        A `Result` for each job, in their order.
    """
    shared = given({"k": k, **options})
    of_batch = {name: shared.pop(name) for name in DeviceKeywords.__annotations__ if name in shared}
    outcomes: dict[int, Result | ValueError] = {}

    def fail(number: int, cause: object) -> None:
        outcomes[number] = error = ValueError(f"job {number}: {cause}")
        if not return_exceptions:
            raise error

    with tempfile.TemporaryDirectory(prefix="gfl-") as name:
        folder = Path(name)
        ready: dict[int, Job] = {}
        for number, job in enumerate(jobs):
            try:
                ready[number] = prepare(folder / f"data{number}", job, shared)
            except ValueError as error:
                fail(number, error)

        failures = run(folder, ready, of_batch, progress) if ready else {}
        for number, job in ready.items():
            spell = Speller.of(job.staged, str(folder))
            if number in failures:
                fail(number, spell(failures[number]))
            else:
                outcomes[number] = result_of(number, Output.read(folder / "out" / str(number), job.staged, spell), job)
    return [outcomes[number] for number in range(len(outcomes))]


def prepare(stem: Path, job: Any, shared: Options) -> Job:
    if not isinstance(job, Mapping):
        job = as_arguments(*job) if isinstance(job, tuple) else {"data": job}
    require_known(job, JOB_KEYWORDS, "fit_many")
    chosen = given(shared | named({name: value for name, value in job.items() if name not in INPUTS}))
    call = unpack(job.get("data"), job.get("graph"), job.get("coordinates"), chosen)
    return Job(stage(stem, call), FittedInput.of(call, chosen))


def as_arguments(data: Any, graph: Any = None, k: Any = None) -> Options:
    return {"data": data, "graph": graph} | given({"k": k})


def run(folder: Path, jobs: dict[int, Job], options: Options, progress: Progress) -> dict[int, str]:
    """Returns the cause for each job that failed."""
    rows = [{"name": str(number), "npz": "true", **spelled(job.staged.options)} for number, job in jobs.items()]
    with open(folder / "manifest.csv", "w", encoding="utf-8", newline="") as file:
        manifest = csv.DictWriter(file, list({flag: None for row in rows for flag in row}), quoting=csv.QUOTE_ALL)
        manifest.writeheader()
        manifest.writerows(rows)

    table = folder / "out" / "batch.csv"
    try:
        _program.run(["batch", str(folder / "manifest.csv"), *flags(options), "--out=out"], folder, progress, Speller())
    except RuntimeError:
        # The program also reports a failure if only some jobs failed.
        if not table.exists():
            raise
    with open(table, encoding="utf-8-sig", newline="") as file:
        return {int(row["name"]): row["message"] for row in csv.DictReader(file) if row["status"] != "done"}


def result_of(number: int, output: Output, job: Job) -> Result:
    result = Result(output, job.fitted)
    for notice in result.summary["notices"]:
        if notice["kind"] == "warning":
            warn(f"job {number}: {output.spell(notice['text'])}", notice["code"])
    return result
