"""Removes the copies that an action had to make, not knowing what would follow.

    ADD  %1 R0 %x
    ADDI %2 %1 #1      becomes      ADDI %x %x #1
    ADD  %x R0 %2

Only temporaries disappear, and only within a block, so the result still reads like the actions.
"""

from __future__ import annotations

from acse.backend.flowgraph import Block
from acse.backend.liveness import FLAGS, Liveness, Mentions
from acse.codegen.operands import R0, Register


def remove_copies(blocks: list[Block], mentions: Mentions) -> None:
    flags = Liveness(blocks, only=[FLAGS], mentions=mentions)
    for block in blocks:
        _remove_in_block(block, mentions, flags_live=flags.live_out[block.index] != 0)


def _remove_in_block(block: Block, mentions: Mentions, flags_live: bool) -> None:
    """Walk backwards, so that on reaching a copy we know all that happens to it afterwards."""
    instructions = block.instructions
    readers: dict[Register, list[int]] = {}  # who reads each register's present value
    next_write: dict[Register, int] = {}
    kept = []

    def ends_here(register: Register) -> bool:
        """Whether it is a temporary whose present value does not outlive the block."""
        if register.variable is not None or register is R0:
            return False
        return register in next_write or register not in mentions.readers

    for position in reversed(range(len(instructions))):
        instruction = instructions[position]
        source, target = instruction.copies(), instruction.defines()
        if source is not None and target is not None and not flags_live:
            # The readers of the copy can read its source, if that does not change first.
            later = readers.get(target, [])
            if (
                ends_here(target)
                and max(later, default=0) <= next_write.get(source, len(instructions))
                and not any(instructions[each].updates_in_place() for each in later)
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
                and not previous.updates_in_place()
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
