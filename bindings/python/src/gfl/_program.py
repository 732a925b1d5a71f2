"""Runs the gfl program, and turns what it says into warnings, errors and progress."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from ._spelling import UNSPOKEN, Speller
from ._warnings import warn

Progress = bool | Callable[[str], object] | None

ARGUMENTS = "arguments"
WARNING = "warning: "
NOTES = ("notes:", "  ")
ERROR = "gfl: error: "
BAD_INPUT = 2
INTERRUPTED = 130
QUIET_SECONDS = 2


def executable() -> str:
    carried = Path(__file__).parent / "bin" / ("gfl.exe" if os.name == "nt" else "gfl")
    path = os.environ.get("GFL_PROGRAM", str(carried))
    if not os.path.isfile(path):
        raise RuntimeError(f"{path} is missing. Install gfl from its wheel, or set GFL_PROGRAM to a build of it")
    return os.path.abspath(path)


def run(arguments: list[str], folder: Path, progress: Progress, spell: Speller) -> None:
    show = listener(progress)
    said: list[str] = []
    with start(arguments, folder) as process:
        try:
            for line in process.stderr or []:
                said.append(spell(line.rstrip("\n")))
                is_unspoken = any(said[-1].endswith(f"[{code}]") for code in UNSPOKEN)
                if not line.startswith((WARNING, ERROR)) and not is_unspoken:
                    show(said[-1])
            code = process.wait()
        finally:
            # After an interruption. Its files are all in the folder, so it needs no time to tidy up.
            process.kill()
            process.wait()

    for line in said:
        if line.startswith(WARNING):
            text, _, notice_code = line.removeprefix(WARNING).removesuffix("]").rpartition(" [")
            warn(text, notice_code)
    if code != 0:
        raise failure(code, said)


def start(arguments: list[str], folder: Path) -> "subprocess.Popen[str]":
    """The program ends when its standard input closes, and so does not outlive this process."""
    if any("\0" in argument for argument in arguments):
        raise ValueError("an option holds a NUL character")
    (folder / ARGUMENTS).write_bytes(b"".join(argument.encode() + b"\0" for argument in arguments))

    # The runtime's diagnostics would leave sockets behind when it is killed.
    environment = {"DOTNET_EnableDiagnostics": "0", **os.environ, "TMPDIR": str(folder), "LC_ALL": "C.UTF-8"}
    return subprocess.Popen(
        [executable(), "--hosted", ARGUMENTS], cwd=folder, env=environment, stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8", errors="replace")


def listener(progress: Progress) -> Callable[[str], object]:
    if callable(progress):
        return progress
    shown_from = time.monotonic() + (QUIET_SECONDS if progress is None else 0)

    def show(line: str) -> None:
        is_due = line.startswith(NOTES) or time.monotonic() >= shown_from
        if progress is not False and is_due:
            print(f"gfl: {line}", file=sys.stderr, flush=True)

    return show


def failure(code: int, said: list[str]) -> BaseException:
    if code == INTERRUPTED:
        return KeyboardInterrupt()
    errors = [line.removeprefix(ERROR) for line in said if line.startswith(ERROR)]
    if not errors:
        return RuntimeError("\n".join([f"gfl ended with code {code}:", *said]))
    return ValueError(errors[0]) if code == BAD_INPUT else RuntimeError(errors[0])
