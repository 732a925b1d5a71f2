"""`sets_figure.py SETS.csv OUT.png` draws the default's ARI on each labelled set, beside other methods'."""
import csv
import sys
from itertools import groupby

import matplotlib.pyplot as plt

OURS, THEIRS, PUBLISHED = "#0072B2", "#D55E00", "#009E73"


def draw_kind(axes: plt.Axes, kind: str, rows: list[dict[str, str]]) -> None:
    names = [row["set"] for row in rows]
    ours, chosen, theirs = ([float(row[column]) for row in rows] for column in ("ari", "ari_k_chosen", "its_ari"))
    axes.hlines(names, ours, theirs, color="#b8bec8", zorder=1)
    axes.scatter(ours, names, color=OURS, label="Gfl, true k", zorder=3)
    axes.scatter(chosen, names, facecolor="none", edgecolor=OURS, label="Gfl, k chosen", zorder=2)
    axes.scatter(theirs, names, color=THEIRS, marker="x", label="best of our implementations of competitors", zorder=2)
    published = [float(row["published_ari"] or "nan") for row in rows]
    axes.scatter(published, names, color=PUBLISHED, marker="d", label="best published by others", zorder=2)
    axes.set_ylim(-0.7, len(rows) - 0.3)
    axes.set_title(kind, loc="left", fontsize=10, fontweight="bold")
    axes.grid(axis="x", color="#e6e9ee")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)


def main() -> None:
    with open(sys.argv[1], newline="") as file:
        rows = sorted(csv.DictReader(file), key=lambda row: (row["kind"], float(row["ari"])))
    kinds = {kind: list(group) for kind, group in groupby(rows, key=lambda row: row["kind"])}
    heights = {"height_ratios": [len(group) + 0.4 for group in kinds.values()]}
    figure, grid = plt.subplots(
        len(kinds), squeeze=False, sharex=True, figsize=(8, 11.5), gridspec_kw=heights, layout="constrained")
    for axes, (kind, group) in zip(grid.flat, kinds.items()):
        draw_kind(axes, kind, group)
    grid[-1, 0].set(xlim=(-0.02, 1.02), xlabel="ARI against the labels")
    grid[0, 0].legend(loc="lower right", bbox_to_anchor=(1, 1.3), ncols=2, frameon=False, fontsize=9)
    figure.savefig(sys.argv[2], dpi=90)


if __name__ == "__main__":
    main()
