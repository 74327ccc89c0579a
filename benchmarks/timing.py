"""Times whole processes, side by side."""

from __future__ import annotations

import os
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
    megabytes: float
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
        process = subprocess.Popen(words, stdin=stdin, stdout=stdout, stderr=stdout)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        output = stdout.read()
    if process.returncode:
        sys.exit(f"{' '.join(map(str, words))} failed:\n{output[-2000:].decode(errors='replace')}")
    return Run(seconds, usage.ru_maxrss / 1024, output)


def side_by_side(rounds: int, *contenders: Callable[[], Run]) -> list[Run]:
    """The median of each. They take turns, so that a change in the machine's load hits all."""
    results = [[contender() for contender in contenders] for _ in range(rounds)]
    return [
        Run(median(r.seconds for r in runs), median(r.megabytes for r in runs), runs[0].output)
        for runs in zip(*results, strict=True)
    ]


def table(title: str, *headings: str) -> None:
    print(f"\n## {title}\n")
    row(*headings)
    row(*["---"] * len(headings))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
