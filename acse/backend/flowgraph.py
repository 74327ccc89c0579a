"""The control-flow graph: straight runs of instructions, and the jumps between them."""

from __future__ import annotations

from acse.codegen.instruction import Code, Instruction
from acse.codegen.operands import Label
from simulator.isa import JUMP, TABLE

_ENDS_BLOCK = {op for op in TABLE if op.format == JUMP or op.name in ("HALT", "JSR", "RET")}
_NEVER_FALLS_THROUGH = ("BT", "HALT", "JSR", "RET")


class Block:
    """Control enters at the first instruction only, and leaves after the last only."""

    __slots__ = ("index", "instructions", "labels", "predecessors", "successors")

    def __init__(self, index: int) -> None:
        self.index = index
        self.labels: list[Label] = []
        self.instructions: list[Instruction] = []
        self.successors: list[Block] = []
        self.predecessors: list[Block] = []


def build_flow_graph(code: Code) -> list[Block]:
    """The blocks in program order, the entry first. The code must end with HALT or a jump."""
    blocks = _split(code)
    block_of = {label: block for block in blocks for label in block.labels}
    returns = _return_points(blocks, block_of)
    for block in blocks:
        last = block.instructions[-1]
        if last.opcode.name not in _NEVER_FALLS_THROUGH:
            block.successors.append(blocks[block.index + 1])
        if last.opcode.name == "RET":
            block.successors += returns
        elif last.opcode in _ENDS_BLOCK and last.label is not None:
            block.successors.append(block_of[last.label])
        for successor in block.successors:
            successor.predecessors.append(block)
    return blocks


def loop_depths(blocks: list[Block]) -> list[int]:
    """How many loops lie around each block, a loop being the stretch that a jump back spans."""
    change = [0] * (len(blocks) + 1)
    for block in blocks:
        last = max((each.index for each in block.predecessors), default=-1)
        if last >= block.index:
            change[block.index] += 1
            change[last + 1] -= 1
    depths, depth = [], 0
    for step in change[:-1]:
        depth += step
        depths.append(depth)
    return depths


def _split(code: Code) -> list[Block]:
    blocks = [Block(0)]
    ended = False
    for item in code:
        if ended or (isinstance(item, Label) and blocks[-1].instructions):
            blocks.append(Block(len(blocks)))
        if isinstance(item, Label):
            blocks[-1].labels.append(item)
            ended = False
        else:
            blocks[-1].instructions.append(item)
            ended = item.opcode in _ENDS_BLOCK
    return blocks


def _return_points(blocks: list[Block], block_of: dict[Label, Block]) -> list[Block]:
    """Where a RET may go: after any JSR, or to any code whose address was taken."""
    points = []
    for block in blocks:
        for instruction in block.instructions:
            if instruction.label is None:
                continue
            if instruction.opcode.name == "JSR":
                points.append(blocks[block.index + 1])
            elif instruction.opcode.name == "MOVA" and instruction.label in block_of:
                points.append(block_of[instruction.label])
    return points
