"""`many.py` times gfl.fit_many on arrays in memory, against `gfl batch` on the same sets as files."""
import subprocess
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
from wrapper import print_medians

import gfl
from gfl._program import executable

JOBS = 300


def run(*arguments: object) -> None:
    subprocess.run([executable(), *map(str, arguments)], check=True, capture_output=True)


def batch(manifest: Path) -> None:
    # In a new folder, since a rerun would skip the rows that are done.
    with tempfile.TemporaryDirectory() as out:
        run("batch", manifest, "--no-report", "--out", out)


def main() -> None:
    warnings.simplefilter("ignore", gfl.GflWarning)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run("simulate", "grid", "--nodes", 144, "--out", folder)
        rows = [f"{seed},edges.csv,attributes.csv,{seed}\n" for seed in range(JOBS)]
        (folder / "manifest.csv").write_text("".join(["name,graph,attributes,seed\n", *rows]))
        attributes = np.loadtxt(folder / "attributes.csv", delimiter=",", skiprows=1)[:, 1:]
        edges = np.loadtxt(folder / "edges.csv", delimiter=",", skiprows=1, dtype=int)
        jobs = [{"data": attributes, "graph": edges, "seed": seed} for seed in range(JOBS)]

        ways: dict[str, Callable[[], object]] = {
            "gfl batch": lambda: batch(folder / "manifest.csv"),
            "gfl.fit_many": lambda: gfl.fit_many(jobs, no_report=True, progress=False),
        }
        print_medians(ways)


if __name__ == "__main__":
    main()
