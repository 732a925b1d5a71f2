"""`first_fit.py FOLDER` prints the seconds that a first gfl.fit takes on a simulated set that is in memory."""
import sys
import time
from pathlib import Path

import numpy as np

import gfl


def main() -> None:
    folder = Path(sys.argv[1])
    attributes = np.loadtxt(folder / "attributes.csv", delimiter=",", skiprows=1)[:, 1:]
    edges = np.loadtxt(folder / "edges.csv", delimiter=",", skiprows=1, dtype=int)
    start = time.perf_counter()
    gfl.fit(attributes, edges)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
