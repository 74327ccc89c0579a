"""Removes the copies that an action had to make, not knowing what would follow.

    ADD  %1 R0 %x
    ADDI %2 %1 #1      becomes      ADDI %x %x #1
    ADD  %x R0 %2

Only temporaries disappear, and only within a block, so the result still reads like the actions.
"""

from __future__ import annotations

from acse.backend.flowgraph import Block
from acse.backend.liveness import FLAGS, Liveness
from acse.codegen.instruction import Instruction
from acse.codegen.operands import R0, Register


def remove_copies(blocks: list[Block], liveness: Liveness) -> None:
    for block in blocks:
        _remove_in_block(block, liveness)


def _remove_in_block(block: Block, liveness: Liveness) -> None:
    """Walk backwards, so that on reaching a copy we know all that happens to it afterwards."""
    live_out = liveness.live_out[block.index]
    instructions = block.instructions
    flags_live = liveness.contains(live_out, FLAGS)
    readers: dict[Register, list[int]] = {}  # who reads each register's present value
    next_write: dict[Register, int] = {}
    kept = []

    def ends_here(register: Register) -> bool:
        """Whether it is a temporary whose present value does not outlive the block."""
        if register.variable is not None or register is R0:
            return False
        return register in next_write or not liveness.contains(live_out, register)

    for position in reversed(range(len(instructions))):
        instruction = instructions[position]
        source, target = instruction.copies(), instruction.defines()
        if source is not None and target is not None and not flags_live:
            # The readers of the copy can read its source, if that does not change first.
            later = readers.get(target, [])
            if (
                ends_here(target)
                and max(later, default=0) <= next_write.get(source, len(instructions))
                and not any(_updates_in_place(instructions[each]) for each in later)
            ):
                for each in later:
                    instructions[each].replace_use(target, source)
                readers.setdefault(source, []).extend(readers.pop(target, []))
                continue
            # The instruction that computed the source can put it straight where it goes.
            previous = instructions[position - 1] if position else None
            if (
                previous is not None
                and previous.defines() is source
                and not _updates_in_place(previous)
                and ends_here(source)
                and not readers.get(source)
            ):
                previous.rd = target
                continue
        if target is not None:
            readers.pop(target, None)
            next_write[target] = position
        for register in instruction.uses():
            readers.setdefault(register, []).append(position)
        opcode = instruction.opcode
        flags_live = opcode.reads_flags != 0 or (flags_live and not opcode.sets_flags)
        kept.append(instruction)
    block.instructions = kept[::-1]


def _updates_in_place(instruction: Instruction) -> bool:
    """XPSW, JSR and RET read and write one field, so half of it cannot be renamed."""
    return instruction.opcode.reads_rd and instruction.opcode.writes_rd
