"""Declaring, reading and writing variables. A scalar lives in a register, an array in memory."""

from __future__ import annotations

from acse.codegen import checks
from acse.codegen.expressions import Expressions
from acse.codegen.operands import R0, Array, Indirect, Label, Register, Value
from acse.codegen.symbols import ARRAY, SCALAR, Scalar, Symbol, SymbolTable
from acse.mistakes import Mistake
from simulator.diagnostics import Report, Source, quote
from simulator.isa import MEMORY_WORDS, OPCODES

_ADD = OPCODES["ADD"]


class Variables(Expressions):
    """A name of the wrong kind is reported here, and a stand-in lets the action carry on."""

    def __init__(self, source: Source, report: Report, extended: bool) -> None:
        super().__init__(source, report, extended)
        self.symbols = SymbolTable(report)
        self._data: list[Scalar | Array] = []

    def declare_scalar(self, name: str, initial: int = 0) -> None:
        register = self.new_register()
        register.variable = str(checks.name(name))
        self._declare(name, SCALAR, Scalar(str(name), register, self._data_label(name)))
        if checks.immediate(initial):  # the machine starts with every register at 0
            self.move(register, initial)

    def declare_array(self, name: str, size: int) -> None:
        name, size = checks.name(name), checks.immediate(size)
        if size < 1:
            self.error(f"the array {quote(name)} has size {size}, but needs at least 1 element")
        elif size >= MEMORY_WORDS:
            self.error(
                f"the array {quote(name)} is too large: memory is limited to {MEMORY_WORDS:,} words"
            )
        usable_size = size if 0 < size < MEMORY_WORDS else MEMORY_WORDS
        self._declare(name, ARRAY, Array(str(name), usable_size, self._data_label(name)))

    def reserve_name(self, name: str, kind: str) -> None:
        """Declare a name that is no variable. `kind` is for messages: "a constant", say."""
        self._declare(checks.name(name), kind, None)

    def new_array(self, size: int) -> Array:
        """An array of zeros that the program cannot name, for an extension's own use."""
        if checks.immediate(size) < 1:
            raise Mistake(f"an array needs at least 1 element, not {size}")
        label = Label(f"data{len(self._data)}")
        array = Array(label.name, size, label)
        self._data.append(array)
        return array

    def error(self, message: str, at: str | None = None, hint: str | None = None) -> None:
        super().error(message, at, hint)
        if isinstance(at, str):
            self.symbols.excused.add(at)

    def is_declared(self, name: str) -> bool:
        return self.symbols.find(checks.name(name)) is not None

    def is_array(self, name: str) -> bool:
        symbol = self.symbols.find(checks.name(name))
        return symbol is not None and symbol.kind == ARRAY

    def symbol_location(self, name: str) -> Register:
        """The register where a scalar lives: writing to it assigns the variable."""
        symbol = self.symbols.find(checks.name(name))
        if symbol and isinstance(symbol.storage, Scalar):
            return symbol.storage.register
        self.symbols.report_misuse(name, SCALAR, self._locate(name))
        return self.new_register()

    def get_variable(self, name: str) -> Register:
        """The scalar's present value, which a later assignment to it does not change.

        So it is a copy; the back end removes the copy wherever the variable itself would do.
        """
        copy = self.new_register()
        self._emit(_ADD, copy, R0, self.symbol_location(name))
        return copy

    def set_variable(self, name: str, value: Value) -> None:
        self.move(self.symbol_location(name), value)

    def array(self, name: str | Array) -> Array:
        if isinstance(name, Array):
            return name
        symbol = self.symbols.find(checks.name(name))
        if symbol and isinstance(symbol.storage, Array):
            return symbol.storage
        self.symbols.report_misuse(name, ARRAY, self._locate(name))
        return Array(name, MEMORY_WORDS, Label(name))

    def load_array_address(self, array: str | Array, index: Value = 0) -> Register:
        """A new register with the address of an element."""
        address = self.new_register()
        self.gen_mova(address, self.array(array).label)
        if checks.value(index) != 0:
            self._apply("ADD", address, address, checks.value(index))
        return address

    def load_array_element(self, array: str | Array, index: Value) -> Register:
        return self.copy(self._element(array, index))

    def store_array_element(self, array: str | Array, index: Value, value: Value) -> None:
        self.move(self._element(array, index), value)

    def _element(self, name: str | Array, index: Value) -> Indirect:
        array, index = self.array(name), checks.value(index)
        if isinstance(index, int) and not 0 <= index < array.size and not self._report.errors:
            self.warning(
                f"index {index} is outside {quote(array.name)}, which has size {array.size}",
                at=name if isinstance(name, str) else None,
                hint=f"its indices go from 0 to {array.size - 1}",
            )
        return Indirect(self.load_array_address(array, index), array)

    def _declare(self, name: str, kind: str, storage: Scalar | Array | None) -> None:
        self.symbols.declare(Symbol(str(name), kind, storage, self._locate(name)))
        if storage is not None:
            self._data.append(storage)

    def _data_label(self, name: str) -> Label:
        # An extension may allow names that the assembler would not.
        is_plain = name.isascii() and name.isidentifier()
        return Label(f"_{name}" if is_plain else f"data{len(self._data)}")
