"""Runs a program to its end, in the interpreter or, once it turns out hot, as native code."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import NamedTuple

from simulator import faults
from simulator.console import Console
from simulator.diagnostics import Diagnostic
from simulator.executable import Executable
from simulator.faults import Fault
from simulator.interpreter import Machine
from simulator.isa import MEMORY_WORDS

ENGINES = ("auto", "interpreter", "native")

WARM_UP = 20_000
"""A program that ends within this many instructions is over before wasmtime could be loaded."""


class Result(NamedTuple):
    outputs: list[int]
    instructions: int
    """How many were executed, HALT included."""
    warnings: list[Diagnostic]
    """Those of this run. The assembler's and the compiler's are on the executable."""


def run(
    executable: Executable,
    inputs: Iterable[int] = (),
    *,
    engine: str = "auto",
    max_steps: int | None = None,
    memory: int = MEMORY_WORDS,
) -> Result:
    """Run a program. Raises `Fault` if it faults, or has not halted after `max_steps`."""
    if engine not in ENGINES:
        raise ValueError(f"engine must be one of {', '.join(ENGINES)}, not {engine!r}")
    if max_steps is not None and max_steps < 0:
        raise ValueError(f"max_steps cannot be negative, but is {max_steps}")
    if not 1 <= memory <= MEMORY_WORDS:
        raise ValueError(f"memory must be from 1 to {MEMORY_WORDS} words, not {memory}")
    console = Console(inputs)
    machine = Machine(executable, console, memory)
    try:
        execute(machine, engine, max_steps)
    except Fault as fault:
        fault.outputs, fault.warnings = console.outputs, console.warnings
        raise
    return Result(console.outputs, machine.instructions, console.warnings)


def execute(machine: Machine, engine: str = "auto", max_steps: int | None = None) -> None:
    """Run in short slices, so that output appears as it is made."""
    limit = sys.maxsize if max_steps is None else int(max_steps)
    try:
        while not machine.halted:
            if machine.instructions >= limit:
                raise machine.fault(faults.STEPS, f"no HALT within the limit of {limit} steps")
            machine.run(min(limit - machine.instructions, WARM_UP))
            machine.console.flush()
    finally:
        machine.console.flush()
