"""Spill code: a register that lives in memory is loaded before each use and stored after a write.

LOAD and STORE leave the flags alone, so they can go between a comparison and its branch.
"""

from __future__ import annotations

from acse.backend.allocator import SCRATCH, Allocation
from acse.backend.flowgraph import Block
from acse.codegen.instruction import Instruction
from acse.codegen.operands import Array, Label, Register
from acse.codegen.symbols import Scalar
from simulator.isa import OPCODES


def insert_spill_code(
    blocks: list[Block], allocation: Allocation, data: list[Scalar | Array]
) -> list[Label]:
    """Rewrite the blocks, and return the labels of the words that spilled temporaries need."""
    if not allocation.spilled:
        return []
    homes = {each.register: each.label for each in data if isinstance(each, Scalar)}
    temporaries = [register for register in allocation.spilled if register not in homes]
    homes.update((register, Label(f"spill{n}")) for n, register in enumerate(temporaries))
    slots = {register: homes[register] for register in allocation.spilled}
    scratch = [Register(number) for number in SCRATCH]
    allocation.machine.update(zip(scratch, SCRATCH, strict=True))
    for block in blocks:
        block.instructions = [
            each
            for instruction in block.instructions
            for each in _with_spill_code(instruction, slots, scratch)
        ]
    return [slots[register] for register in temporaries]


def _with_spill_code(
    instruction: Instruction, slots: dict[Register, Label], scratch: list[Register]
) -> list[Instruction]:
    def transfer(opcode: str, stand_in: Register, spilled: Register) -> Instruction:
        return Instruction(OPCODES[opcode], stand_in, label=slots[spilled], line=instruction.line)

    target = instruction.defines()
    fetched = [register for register in dict.fromkeys(instruction.uses()) if register in slots]
    code = []
    for register, stand_in in zip(fetched, scratch, strict=False):
        code.append(transfer("LOAD", stand_in, register))
        instruction.replace_use(register, stand_in)
    code.append(instruction)
    if target is not None and target in slots:
        instruction.rd = scratch[0]
        code.append(transfer("STORE", scratch[0], target))
    return code
