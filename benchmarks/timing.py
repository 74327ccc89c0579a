"""Times whole processes, side by side."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

Words = Sequence[str | Path]


class Run(NamedTuple):
    seconds: float
    output: bytes


def ours(command: str) -> Path:
    """One of our commands, as installed beside this Python."""
    return Path(sys.executable).parent / command


def run(words: Words, given: str = "") -> Run:
    """Output goes to a file, as cheap for one side as for the other."""
    with tempfile.TemporaryFile() as stdin, tempfile.TemporaryFile() as stdout:
        stdin.write(given.encode())
        stdin.seek(0)
        start = time.perf_counter()
        process = subprocess.run(words, stdin=stdin, stdout=stdout, stderr=stdout)
        seconds = time.perf_counter() - start
        stdout.seek(0)
        output = stdout.read()
    if process.returncode:
        sys.exit(f"{' '.join(map(str, words))} failed:\n{output[-2000:].decode(errors='replace')}")
    return Run(seconds, output)


def peak_megabytes(words: Words) -> float:
    """A process inherits its parent's peak, so a small one stands between us and the command."""
    meter = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(run([sys.executable, "-S", "-c", meter, *words]).output.split()[-1])
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def side_by_side(rounds: int, *contenders: Callable[[], Run]) -> list[Run]:
    """The median of each. They take turns, so that a change in the machine's load hits all."""
    results = [[contender() for contender in contenders] for _ in range(rounds)]
    return [
        Run(median(r.seconds for r in runs), runs[0].output) for runs in zip(*results, strict=True)
    ]


def table(title: str, *headings: str) -> None:
    print(f"\n## {title}\n")
    row(*headings)
    row(*["---"] * len(headings))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
