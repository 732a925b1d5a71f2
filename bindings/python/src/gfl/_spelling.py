"""The program's messages name its flags and files. Here they name keyword arguments and the caller's rows."""

import os
import re
from dataclasses import dataclass

from ._input import Staged
from ._rows import Rows

MENTION = re.compile(r"""
    (?<![^\s(])--(?P<name>[a-z][a-z-]*[a-z]|k)\b
    (?: \ (?P<word>yes|no|comma|point|list)\b | =(?P<number>[-+.\dE]*\d) | \ (?P<column>\w+)=(?P<value>\d+) )?
""", re.VERBOSE)

# The program counts rows from 1. Within quotes it is the caller's text.
ROW = re.compile(r"(?<![^\s(])(?P<of_kept>data )?row (?P<number>[1-9]\d*)\b(?!')")

# About files that only the command line writes.
UNSPOKEN = {"no-coordinate-system"}

WHOLE = {"unweighted": "weighted=False", "transpose": "the transposed table", "attributes": "the attributes"}
SWITCHES = {"weighted", "by_position", "pool", "contiguous"}
TRUTH = {"yes": True, "no": False}


@dataclass(frozen=True)
class Speller:
    # As the program knows it.
    file: str | None = None

    # None unless the file is a temporary one.
    rows: Rows | None = None
    keeps_all_rows: bool = True

    @staticmethod
    def of(staged: Staged, folder: str = "") -> "Speller":
        file = os.path.join(folder, staged.options.get("attributes", ""))
        return Speller(file, staged.rows, keeps_all_rows=not {"where", "subset"}.intersection(staged.options))

    def __call__(self, message: str) -> str:
        if self.rows is not None and self.file is not None:
            message = ROW.sub(self.row, message.replace(self.file, "the data"))
        return as_keywords(message)

    def row(self, mention: re.Match[str]) -> str:
        row = int(mention["number"]) - 1
        if mention["of_kept"] and not self.keeps_all_rows:
            return f"row {row} of the chosen rows"
        return self.rows.name_of(row) if self.rows is not None and row < self.rows.count else mention[0]


def as_keywords(message: str) -> str:
    return MENTION.sub(keyword, message)


def keyword(mention: re.Match[str]) -> str:
    name = mention["name"].replace("-", "_").replace("lambda", "lambda_")
    if name in WHOLE:
        return WHOLE[name]
    if mention["word"]:
        return f"{name}={TRUTH.get(mention['word'], mention['word'])!r}"
    if mention["column"]:
        return f"{name}={{{mention['column']!r}: {mention['value']}}}"
    if mention["number"]:
        return f"{name}={mention['number']}"
    return f"{name}=True" if name in SWITCHES else f"`{name}`"
