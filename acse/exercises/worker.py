"""The process in which one solution runs.

Its current folder is a scratch one that holds its orders. It answers in a journal there, a line
for each step, so what it found outlives a crash and nothing that the solution prints can mix in.
"""

from __future__ import annotations

import json
import os
from collections.abc import Iterator

from acse.exercises.folder import Check
from acse.exercises.limits import OUT_OF_MEMORY, limit_this_process
from acse.exercises.trial import Loading, Outcome, load, try_check

ORDERS, JOURNAL = "orders.json", "journal.jsonl"


def main() -> None:
    with open(ORDERS, encoding="ascii") as file:
        solution, checks, seconds = json.load(file)
    limit_this_process(seconds)
    with open(JOURNAL, "w", encoding="ascii") as journal:
        try:
            for entry in _entries(solution, [Check(*fields) for fields in checks]):
                print(json.dumps(entry), file=journal, flush=True)
        except MemoryError:
            os._exit(OUT_OF_MEMORY)
    os._exit(0)  # a plain exit would wait for any thread that the solution has left running


def _entries(solution: str, checks: list[Check]) -> Iterator[Loading | Outcome]:
    loading = load(solution)
    yield loading
    if not loading.error:
        yield from (try_check(solution, check) for check in checks)
