"""The program being compiled: the one object that every semantic action receives."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

from acse.codegen import checks
from acse.codegen.control import Control
from acse.codegen.expressions import Operator
from acse.codegen.instruction import Code
from acse.codegen.operands import Array, Value
from acse.codegen.symbols import Scalar
from acse.mistakes import Mistake
from simulator.diagnostics import Location, Report, Source

OperatorWrapper = Callable[["Program", Operator, Value, Value], Value]


class Translation(NamedTuple):
    """What the actions leave for the back end."""

    code: Code
    data: list[Scalar | Array]
    registers: int
    """The highest virtual register number in use."""


class Program(Control):
    """Emits instructions, and keeps the labels and symbols that they refer to."""

    def __init__(
        self,
        source: Source,
        report: Report,
        extended: bool = False,
        wrappers: Iterable[tuple[str, OperatorWrapper, Location]] = (),
    ) -> None:
        super().__init__(source, report, extended)
        self.states: dict[object, Any] = {}
        """The extensions' own data for this compilation, by the function that makes it."""
        for operator, wrapper, place in wrappers:
            base = self._operators[operator]
            self._operators[operator] = partial(self._call_wrapper, wrapper, place, base)

    def finish(self) -> Translation:
        """End the program with HALT, and put the registers' initial values at its start."""
        self._check_all_entered()
        self._labels.check_all_assigned()
        self.symbols.warn_of_unused()
        self.gen_halt()
        body, self.code, self.line = self.code, [], 0
        for register, value in self._initial_values:
            self._set_immediate(register, value)
        self.code += body
        return Translation(self.code, self._data, self._registers)

    def _call_wrapper(
        self, wrapper: OperatorWrapper, place: Location, base: Operator, left: Value, right: Value
    ) -> Value:
        result = wrapper(self, lambda a, b: base(checks.value(a), checks.value(b)), left, right)
        if not isinstance(result, Value):
            found = checks.describe(result)
            raise Mistake(f"an operator must return a value, not {found}", place=place)
        return checks.value(result)
