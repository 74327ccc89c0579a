"""An emitter for every opcode: `program.gen_add(rd, rs1, rs2)` emits `ADD rd rs1 rs2`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from acse.codegen import checks
from acse.codegen.builder import Builder
from acse.codegen.operands import R0, Label, Operand, Register
from acse.mistakes import Mistake
from simulator.isa import IMMEDIATE_RANGE, MEMORY_WORDS, OPCODES

_Emit = TypeVar("_Emit", bound=Callable[..., None])


def _ternary(name: str) -> Callable[[Builder, Operand, Register, Operand], None]:
    opcode = OPCODES[name]

    def emit(self: Builder, rd: Operand, rs1: Register, rs2: Operand) -> None:
        self._emit(opcode, checks.operand(rd), checks.register(rs1), checks.operand(rs2))

    return _named(emit, name)


def _binary(name: str) -> Callable[[Builder, Register, Register, int], None]:
    opcode, register_form = OPCODES[name], OPCODES[name.removesuffix("I")]

    def emit(self: Builder, rd: Register, rs1: Register, immediate: int) -> None:
        rd, rs1, immediate = checks.register(rd), checks.register(rs1), checks.immediate(immediate)
        if immediate in IMMEDIATE_RANGE:
            self._emit(opcode, rd, rs1, immediate=immediate)
        else:
            self._emit(register_form, rd, rs1, self.load_immediate(immediate))

    return _named(emit, name)


def _two_registers(name: str) -> Callable[[Builder, Register, Register], None]:
    def emit(self: Builder, rd: Register, rs1: Register) -> None:
        self._emit(OPCODES[name], checks.register(rd), checks.register(rs1))

    return _named(emit, name)


def _one_register(name: str) -> Callable[[Builder, Register], None]:
    def emit(self: Builder, rd: Register) -> None:
        self._emit(OPCODES[name], checks.register(rd))

    return _named(emit, name)


def _addressed(name: str) -> Callable[[Builder, Register, Label | int], None]:
    def emit(self: Builder, rd: Register, address: Label | int) -> None:
        if not isinstance(address, int):
            self._emit(OPCODES[name], checks.register(rd), label=checks.label(address))
        elif 0 <= address < MEMORY_WORDS:
            self._emit(OPCODES[name], checks.register(rd), immediate=address)
        else:
            raise Mistake(f"the address {address} is outside memory")

    return _named(emit, name)


def _jump(name: str) -> Callable[[Builder, Label], None]:
    def emit(self: Builder, label: Label) -> None:
        self._emit(OPCODES[name], label=self._code_label(label))

    return _named(emit, name)


def _named(emit: _Emit, opcode: str) -> _Emit:
    """Python's own complaint about a missing argument then names the right method."""
    emit.__name__ = emit.__qualname__ = f"gen_{opcode.lower()}"
    emit.__doc__ = f"Emit {opcode}."
    return emit


class Emitter(Builder):
    gen_add = _ternary("ADD")
    gen_sub = _ternary("SUB")
    gen_andl = _ternary("ANDL")
    gen_orl = _ternary("ORL")
    gen_eorl = _ternary("EORL")
    gen_andb = _ternary("ANDB")
    gen_orb = _ternary("ORB")
    gen_eorb = _ternary("EORB")
    gen_mul = _ternary("MUL")
    gen_div = _ternary("DIV")
    gen_shl = _ternary("SHL")
    gen_shr = _ternary("SHR")
    gen_rotl = _ternary("ROTL")
    gen_rotr = _ternary("ROTR")
    gen_spcl = _ternary("SPCL")

    gen_addi = _binary("ADDI")
    gen_subi = _binary("SUBI")
    gen_andli = _binary("ANDLI")
    gen_orli = _binary("ORLI")
    gen_eorli = _binary("EORLI")
    gen_andbi = _binary("ANDBI")
    gen_orbi = _binary("ORBI")
    gen_eorbi = _binary("EORBI")
    gen_muli = _binary("MULI")
    gen_divi = _binary("DIVI")
    gen_shli = _binary("SHLI")
    gen_shri = _binary("SHRI")
    gen_rotli = _binary("ROTLI")
    gen_rotri = _binary("ROTRI")

    gen_notl = _two_registers("NOTL")
    gen_notb = _two_registers("NOTB")

    gen_seq = _one_register("SEQ")
    gen_sge = _one_register("SGE")
    gen_sgt = _one_register("SGT")
    gen_sle = _one_register("SLE")
    gen_slt = _one_register("SLT")
    gen_sne = _one_register("SNE")
    gen_read = _one_register("READ")
    gen_write = _one_register("WRITE")
    gen_xpsw = _one_register("XPSW")
    gen_ret = _one_register("RET")

    gen_mova = _addressed("MOVA")
    gen_load = _addressed("LOAD")
    gen_store = _addressed("STORE")

    gen_bt = _jump("BT")
    gen_bf = _jump("BF")
    gen_bhi = _jump("BHI")
    gen_bls = _jump("BLS")
    gen_bcc = _jump("BCC")
    gen_bcs = _jump("BCS")
    gen_bne = _jump("BNE")
    gen_beq = _jump("BEQ")
    gen_bvc = _jump("BVC")
    gen_bvs = _jump("BVS")
    gen_bpl = _jump("BPL")
    gen_bmi = _jump("BMI")
    gen_bge = _jump("BGE")
    gen_blt = _jump("BLT")
    gen_bgt = _jump("BGT")
    gen_ble = _jump("BLE")

    def gen_neg(self, rd: Operand, rs2: Operand) -> None:
        self._emit(OPCODES["NEG"], checks.operand(rd), R0, checks.operand(rs2))

    def gen_jsr(self, stack_pointer: Register, label: Label) -> None:
        self._emit(OPCODES["JSR"], checks.register(stack_pointer), label=self._code_label(label))

    def gen_nop(self) -> None:
        self._emit(OPCODES["NOP"])

    def gen_halt(self) -> None:
        self._emit(OPCODES["HALT"])
