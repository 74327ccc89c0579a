"""The jumps and loops that most constructs need, and what encloses the code being emitted."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, NamedTuple

from acse.codegen import checks
from acse.codegen.expressions import COMPARISONS, holds, unknown_operator
from acse.codegen.guards import NeedsWith
from acse.codegen.instruction import Instruction
from acse.codegen.operands import R0, Label, Register, Value
from acse.codegen.variables import Variables
from simulator.diagnostics import Report, Source
from simulator.isa import OPCODES


class Loop(NamedTuple):
    exit: Label
    """Where to jump to leave the loop."""
    next: Label | None
    """Where to jump to start its next pass."""


class Control(Variables):
    def __init__(self, source: Source, report: Report, extended: bool) -> None:
        super().__init__(source, report, extended)
        self._enclosing: dict[Hashable, list[Any]] = {}
        self._forgotten: list[NeedsWith[Any]] = []

    def jump(self, label: Label) -> None:
        self.gen_bt(label)

    def branch_if(self, left: Value, operator: str, right: Value, label: Label) -> None:
        """Jump if a comparison holds: `branch_if(index, ">=", size, done)`."""
        if not isinstance(operator, str) or operator not in COMPARISONS:
            raise unknown_operator(operator, tuple(COMPARISONS))
        left, right, label = checks.value(left), checks.value(right), self._code_label(label)
        if isinstance(left, int) and isinstance(right, int):
            # Even a jump that folds away must lead somewhere.
            self._labels.use(label, self._origin())
            if holds(left, operator, right):
                self.jump(label)
        elif right == 0 and operator in ("==", "!=") and self._flags_describe(left):
            self._emit(OPCODES[f"B{COMPARISONS[operator]}"], label=label)
        else:
            self._emit(OPCODES[f"B{self._set_flags(left, operator, right)}"], label=label)

    def branch_if_zero(self, value: Value, label: Label) -> None:
        self.branch_if(value, "==", 0, label)

    def branch_if_not_zero(self, value: Value, label: Label) -> None:
        self.branch_if(value, "!=", 0, label)

    def counted_loop(self, count: Value) -> AbstractContextManager[Register]:
        """Repeat the code emitted inside the `with` for an index from 0 to `count` - 1."""
        return NeedsWith(self._counted_loop(checks.value(count)), self._origin(), self._forgotten)

    def inside(self, construct: Hashable, information: object) -> AbstractContextManager[None]:
        """Leave `information` for the actions that run while the `with` is open."""
        return NeedsWith(self._inside(construct, information), self._origin(), self._forgotten)

    def innermost(self, construct: Hashable) -> Any:
        """What the nearest enclosing `inside(construct, ...)` left, or None outside any."""
        self._check_all_entered()
        stack = self._enclosing.get(construct)
        return stack[-1] if stack else None

    def inside_loop(self, exit: Label, next: Label | None = None) -> AbstractContextManager[None]:
        """Mark a loop's body. Without `next`, the enclosing loop keeps its own."""
        if next is not None:
            self._code_label(next)
        elif outer := self._enclosing.get(Loop):
            next = outer[-1].next
        return self.inside(Loop, Loop(self._code_label(exit), next))

    def innermost_loop(self) -> Loop | None:
        loop: Loop | None = self.innermost(Loop)
        return loop

    @contextmanager
    def _counted_loop(self, count: Value) -> Iterator[Register]:
        limit = count if isinstance(count, int) else self.copy(count)
        index = self.load_immediate(0)
        done = self.new_label()
        top = self.assign_new_label()
        self.branch_if(index, ">=", limit, done)
        yield index
        self.gen_addi(index, index, 1)
        self.jump(top)
        self.assign_label(done)

    @contextmanager
    def _inside(self, construct: Hashable, information: object) -> Iterator[None]:
        stack = self._enclosing.setdefault(construct, [])
        stack.append(information)
        yield
        stack.pop()

    def _check_all_entered(self) -> None:
        if self._forgotten:
            raise self._forgotten[0].mistake()

    def _flags_describe(self, value: Value) -> bool:
        """Whether the instruction just emitted computed the value, and so has set Z for it."""
        last = self.code[-1] if self.code else None
        if not isinstance(last, Instruction) or last.rd is not value or value is R0:
            return False
        return last.opcode.sets_flags and last.opcode.name != "XPSW"
