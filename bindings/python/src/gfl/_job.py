"""One run of the program: the input goes into a temporary folder, and the output comes back from it."""

import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _program
from ._input import Input, Staged, stage
from ._options import flags
from ._program import Progress
from ._spelling import Speller

MODEL_NAME = "model.gfl"


@dataclass(frozen=True)
class Output:
    files: dict[str, bytes]

    # The data's pandas index, if it has one.
    index: Any
    spell: Speller

    @staticmethod
    def read(folder: Path, staged: Staged, spell: Speller) -> "Output":
        files = {file.name: file.read_bytes() for file in folder.iterdir()}
        return Output(files, None if staged.rows is None else staged.rows.labels, spell)


def run(command: str, call: Input, progress: Progress, model: bytes | None = None) -> Output:
    with tempfile.TemporaryDirectory(prefix="gfl-") as name:
        folder = Path(name)
        staged = Staged(call.options) if call.data is None else stage(folder / "data", call)
        arguments = [command, *flags(staged.options), "--npz", "--out=out"]
        if model is not None:
            (folder / MODEL_NAME).write_bytes(model)
            arguments.append(f"--model={MODEL_NAME}")

        spell = Speller.of(staged)
        _program.run(arguments, folder, progress, spell)
        return Output.read(folder / "out", staged, spell)
