"""The ground floor of `Program`: the list of instructions, registers, labels and messages."""

from __future__ import annotations

from acse.codegen import checks
from acse.codegen.guards import GuardedRegister
from acse.codegen.instruction import Code, Instruction
from acse.codegen.labels import LabelManager
from acse.codegen.operands import R0, Label, Operand, Origin, Register
from acse.mistakes import Mistake, calling_extension
from acse.word import Word
from simulator.diagnostics import InputError, Location, Report, Source
from simulator.isa import IMMEDIATE_RANGE, MEMORY_WORDS, OPCODES, Opcode

_ADD, _ADDI, _SHLI = OPCODES["ADD"], OPCODES["ADDI"], OPCODES["SHLI"]


class Builder:
    def __init__(self, source: Source, report: Report, extended: bool) -> None:
        self.code: Code = []
        self.line = 1
        """The line of the last token that the parser has read."""
        self.span = (0, 0)
        """The offsets of the text that the running action's rule has matched so far."""
        self.running: Location | None = None
        """Where the running action was declared."""
        self._source = source
        self._report = report
        self._extended = extended
        self._register_type = GuardedRegister if extended else Register
        self._labels = LabelManager()
        self._registers = self._size = 0
        self._initial_values: list[tuple[Register, int]] = []

    def error(self, message: str, at: str | None = None, hint: str | None = None) -> None:
        """Report an error in the user's program: at a name, or else at the whole construct."""
        self._report.error(self._locate(at), str(message), *([hint] if hint else []))

    def warning(self, message: str, at: str | None = None, hint: str | None = None) -> None:
        self._report.warning(self._locate(at), str(message), *([hint] if hint else []))

    def new_register(self, initial: int | None = None) -> Register:
        """A register that nothing else uses. It holds `initial`, if given, as the run starts."""
        self._registers += 1
        register = self._register_type(self._registers)
        if initial is not None:
            self._initial_values.append((register, checks.immediate(initial)))
        return register

    def load_immediate(self, value: int) -> Register:
        register = self.new_register()
        self._set_immediate(register, checks.immediate(value))
        return register

    def new_label(self) -> Label:
        """A label that can be jumped to at once, and be assigned its place later."""
        return self._labels.new(self._origin())

    def assign_label(self, label: Label) -> None:
        """Make the label name the next instruction to be emitted."""
        self._labels.assign(self._code_label(label), self._origin())
        self.code.append(label)

    def assign_new_label(self) -> Label:
        label = self.new_label()
        self.assign_label(label)
        return label

    def _emit(
        self,
        opcode: Opcode,
        rd: Operand = R0,
        rs1: Register = R0,
        rs2: Operand = R0,
        immediate: int = 0,
        label: Label | None = None,
    ) -> None:
        self._size += opcode is not _ADD  # an ADD may be a copy, which the back end removes
        if self._size > MEMORY_WORDS:
            raise too_large(self._locate(), "the code is too long")
        origin = self._origin() if self._extended else None
        if label is not None and self._labels.is_code(label):
            self._labels.use(label, origin)
        self.code.append(Instruction(opcode, rd, rs1, rs2, immediate, label, self.line, origin))

    def _set_immediate(self, register: Register, value: int) -> None:
        """An immediate field has 16 bits, so a wider constant is put together from two halves."""
        if value in IMMEDIATE_RANGE:
            self._emit(_ADDI, register, immediate=value)
            return
        low = _signed_half(value)
        self._emit(_ADDI, register, immediate=_signed_half((value - low) >> 16))
        self._emit(_SHLI, register, register, immediate=16)
        if low:
            self._emit(_ADDI, register, register, immediate=low)

    def _code_label(self, label: Label) -> Label:
        if not self._labels.is_code(checks.label(label)):
            raise Mistake(
                "this label names data, or belongs to another compilation",
                "make a label for code inside the action, with `program.new_label()`",
            )
        return label

    def _origin(self) -> Origin:
        return (calling_extension() or self.running) if self._extended else None

    def _locate(self, at: str | None = None) -> Location:
        if isinstance(at, Word):
            return self._source.locate(at.offset, len(at))
        start, end = self.span
        return self._source.locate(start, end - start)


def _signed_half(value: int) -> int:
    return ((value + 0x8000) & 0xFFFF) - 0x8000


def too_large(location: Location, what: str) -> InputError:
    return InputError.at(location, f"{what}, and memory is limited to {MEMORY_WORDS:,} words")
