"""`wrapper.py SET TRANSFORM` times gfl.fit on a set in memory, against the program on the set's files."""
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import pandas as pd
from scipy import sparse

import gfl
from gfl._program import executable

RUNS = 9


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def print_medians(ways: dict[str, Callable[[], object]]) -> None:
    rounds = [[seconds(work) for work in ways.values()] for _ in range(RUNS)]
    print("| way | median seconds |\n| --- | --- |")
    for name, times in zip(ways, zip(*rounds)):
        print(f"| {name} | {sorted(times)[RUNS // 2]:.2f} |")


def main() -> None:
    folder, transform = Path(sys.argv[1]), sys.argv[2]
    [attributes] = folder.glob("attributes.csv*")
    frame, edges = pd.read_csv(attributes, index_col=0), pd.read_csv(folder / "edges.csv")
    matrix, ends = sparse.csr_matrix(frame.to_numpy()), frame.index.get_indexer(edges.to_numpy().ravel()).reshape(-1, 2)
    warnings.simplefilter("ignore", gfl.GflWarning)

    with tempfile.TemporaryDirectory() as out:
        files = ["--attributes", str(attributes), "--graph", str(folder / "edges.csv"), "--out", out]
        command = [executable(), "fit", "--transform", transform, *files]
        ways: dict[str, Callable[[], object]] = {
            "the program, on CSV files": lambda: subprocess.run(command, check=True, capture_output=True),
            "gfl.fit, on a sparse matrix": lambda: gfl.fit(matrix, ends, transform=transform),
            "gfl.fit, on a dense DataFrame": lambda: gfl.fit(frame, edges, transform=transform),
        }
        print_medians(ways)


if __name__ == "__main__":
    main()
