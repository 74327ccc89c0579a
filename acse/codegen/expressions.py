"""Operators on values. Two immediates fold into an immediate; anything else emits code.

Folding calls the machine's own arithmetic, so it cannot disagree with a run.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from acse.codegen import checks
from acse.codegen.emitter import Emitter
from acse.codegen.operands import R0, Indirect, Operand, Register, Value
from acse.mistakes import Mistake
from simulator import alu
from simulator.diagnostics import Report, Source
from simulator.isa import CONDITIONS, IMMEDIATE_RANGE, OPCODES

ARITHMETIC = {
    "+": "ADD",
    "-": "SUB",
    "*": "MUL",
    "/": "DIV",
    "&": "ANDB",
    "|": "ORB",
    "^": "EORB",
    "&&": "ANDL",
    "||": "ORL",
    "<<": "SHL",
    ">>": "SHR",
}
COMPARISONS = {"==": "EQ", "!=": "NE", "<": "LT", ">": "GT", "<=": "LE", ">=": "GE"}
OPERATORS = (*ARITHMETIC, "%", *COMPARISONS)

_COMMUTATIVE = {"+", "*", "&", "|", "^", "&&", "||"}
_MIRRORED = {"==": "==", "!=": "!=", "<": ">", ">": "<", "<=": ">=", ">=": "<="}
_ADD = OPCODES["ADD"]

Operator = Callable[[Value, Value], Value]


class Expressions(Emitter):
    def __init__(self, source: Source, report: Report, extended: bool) -> None:
        super().__init__(source, report, extended)
        self._operators: dict[str, Operator] = {
            **{operator: partial(self._arithmetic, operator) for operator in ARITHMETIC},
            **{operator: partial(self._comparison, operator) for operator in COMPARISONS},
            "%": self._remainder,
        }

    def to_register(self, value: Value) -> Register:
        """The value itself if it is a register, or else a new register that holds it."""
        value = checks.value(value)
        return self.load_immediate(value) if isinstance(value, int) else value

    def copy(self, value: Value | Indirect) -> Register:
        """A new register that holds the value, and is free to be changed."""
        register = self.new_register()
        self.move(register, value)
        return register

    def move(self, destination: Operand, value: Value | Indirect) -> None:
        destination = checks.operand(destination)
        source = checks.operand(value) if isinstance(value, Indirect) else checks.value(value)
        if not isinstance(source, int):
            self._emit(_ADD, destination, R0, source)
        elif isinstance(destination, Register):
            self._set_immediate(destination, source)
        else:
            self._emit(_ADD, destination, R0, self._readable(source))

    def binary_op(self, left: Value, operator: str, right: Value) -> Value:
        """Any binary operator of LANCE, spelled as in LANCE: `binary_op(x, "+", 1)`."""
        if not isinstance(operator, str) or operator not in self._operators:
            raise unknown_operator(operator, OPERATORS)
        return self._operators[operator](checks.value(left), checks.value(right))

    def compare(self, left: Value, operator: str, right: Value) -> Value:
        """1 if the comparison holds, else 0."""
        if not isinstance(operator, str) or operator not in COMPARISONS:
            raise unknown_operator(operator, tuple(COMPARISONS))
        return self.binary_op(left, operator, right)

    def logical_not(self, value: Value) -> Value:
        value = checks.value(value)
        if isinstance(value, int):
            return int(value == 0)
        result = self.new_register()
        self.gen_notl(result, value)
        return result

    def _arithmetic(self, operator: str, left: Value, right: Value) -> Value:
        name = ARITHMETIC[operator]
        if operator == "/" and right == 0:
            self.warning("division by zero", hint="the program will stop if it gets here")
        elif isinstance(left, int) and isinstance(right, int):
            operation = OPCODES[name].operation
            assert operation is not None
            return operation(left, right)[0]
        if isinstance(left, int) and operator in _COMMUTATIVE:
            left, right = right, left
        result = self.new_register()
        self._apply(name, result, left, right)
        return result

    def _remainder(self, left: Value, right: Value) -> Value:
        """MACE has no instruction for it: `a % b` is `a - a / b * b`."""
        quotient = self._arithmetic("/", left, right)
        return self._arithmetic("-", left, self._arithmetic("*", quotient, right))

    def _comparison(self, operator: str, left: Value, right: Value) -> Value:
        if isinstance(left, int) and isinstance(right, int):
            return int(holds(left, operator, right))
        condition = self._set_flags(left, operator, right)
        result = self.new_register()
        self._emit(OPCODES[f"S{condition}"], result)
        return result

    def _set_flags(self, left: Value, operator: str, right: Value) -> str:
        """Subtract for the flags' sake, and name the condition that tells the answer."""
        if isinstance(left, int):
            left, operator, right = right, _MIRRORED[operator], left
        self._apply("SUB", R0, left, right)
        return COMPARISONS[operator]

    def _apply(self, name: str, result: Register, left: Value, right: Value) -> None:
        first = self._readable(left)
        if isinstance(right, int) and right in IMMEDIATE_RANGE:
            self._emit(OPCODES[f"{name}I"], result, first, immediate=right)
        else:
            self._emit(OPCODES[name], result, first, self._readable(right))

    def _readable(self, value: Value) -> Register:
        """A register with the value, to be read only: for 0, R0 will do."""
        if isinstance(value, int):
            return self.load_immediate(value) if value else R0
        return value


def holds(left: int, operator: str, right: int) -> bool:
    difference, flags = alu.subtract(left, right)
    return CONDITIONS[COMPARISONS[operator]].holds[flags | alu.sign_flags(difference)]


def unknown_operator(given: object, known: tuple[str, ...]) -> Mistake:
    found = repr(given) if isinstance(given, str) else checks.describe(given)
    return Mistake(
        f"an operator is due here, but this is {found}",
        f"it goes between its operands, as a string: one of {' '.join(known)}",
    )
