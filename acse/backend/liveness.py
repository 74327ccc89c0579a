"""Liveness: the registers whose present value may still be read.

    out[b] = union of in[s] over the successors s
    in[b]  = use[b] | (out[b] - def[b])

A set is the bits of an int. Most registers never leave their block, and get no bit at all.
"""

from __future__ import annotations

from collections.abc import Iterator

from acse.backend.flowgraph import Block
from acse.codegen.operands import Register

FLAGS = Register(-1, "flags")
"""The status word, which instructions read and write like any other register."""


class Liveness:
    def __init__(self, blocks: list[Block]) -> None:
        summaries = [_use_and_def(block) for block in blocks]
        self.registers = list(dict.fromkeys(each for used, _ in summaries for each in used))
        self._position = {register: n for n, register in enumerate(self.registers)}
        use = [self._bits(used) for used, _ in summaries]
        defined = [self._bits(written) for _, written in summaries]
        self.live_in = list(use)
        self.live_out = [0] * len(blocks)
        pending, is_pending = list(blocks), [True] * len(blocks)
        while pending:
            block = pending.pop()
            b = block.index
            is_pending[b] = False
            for successor in block.successors:
                self.live_out[b] |= self.live_in[successor.index]
            live_in = use[b] | self.live_out[b] & ~defined[b]
            if live_in != self.live_in[b]:
                self.live_in[b] = live_in
                for predecessor in block.predecessors:
                    if not is_pending[predecessor.index]:
                        is_pending[predecessor.index] = True
                        pending.append(predecessor)

    def contains(self, bits: int, register: Register) -> bool:
        return register in self._position and bits >> self._position[register] & 1 == 1

    def members(self, bits: int) -> Iterator[Register]:
        while bits:
            highest = bits.bit_length() - 1
            yield self.registers[highest]
            bits ^= 1 << highest

    def _bits(self, registers: dict[Register, None]) -> int:
        return sum(1 << self._position[each] for each in registers if each in self._position)


def _use_and_def(block: Block) -> tuple[dict[Register, None], dict[Register, None]]:
    """The registers read before any write in the block, and those written. Both keep order."""
    used: dict[Register, None] = {}
    written: dict[Register, None] = {}
    for instruction in block.instructions:
        for register in instruction.uses():
            if register not in written:
                used[register] = None
        if instruction.opcode.reads_flags and FLAGS not in written:
            used[FLAGS] = None
        if instruction.opcode.sets_flags:
            written[FLAGS] = None
        if (target := instruction.defines()) is not None:
            written[target] = None
    return used, written
