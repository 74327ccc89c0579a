"""The back end from first step to last."""

from __future__ import annotations

from collections.abc import Callable

from acse.backend.allocator import allocate
from acse.backend.assembly import Assembly, write_assembly
from acse.backend.copies import remove_copies
from acse.backend.flowgraph import Block, build_flow_graph
from acse.backend.liveness import Mentions
from acse.backend.ranges import LiveRanges
from acse.backend.spills import insert_spill_code
from acse.backend.unwritten import check_reads
from acse.codegen.program import Translation
from acse.codegen.symbols import Scalar
from simulator.diagnostics import Report, Source

Observer = Callable[[str, list[Block]], None]
"""Shown the flow graph at each stage: EMITTED, COPY_REMOVAL, a pass's name each time it has run,
UNALLOCATED. Later stages change the same instructions, so it must copy what it wants to keep."""

EMITTED, COPY_REMOVAL, UNALLOCATED = "emitted", "copy-removal", "unallocated"


def generate(
    translation: Translation,
    level: int,
    source: Source,
    report: Report,
    observe: Observer | None = None,
) -> Assembly:
    """Consumes the translation: its instructions are rewritten in place."""
    blocks = build_flow_graph(translation.code)
    if observe:
        observe(EMITTED, blocks)
    scalars = [each for each in translation.data if isinstance(each, Scalar)]
    mentions = Mentions(blocks)
    ranges = LiveRanges(blocks, mentions, pinned=[each.register for each in scalars])
    check_reads(blocks, ranges, source, report)
    remove_copies(blocks, mentions)
    if observe:
        observe(COPY_REMOVAL, blocks)
    if level:
        from acse.backend.optimiser import optimise

        blocks = optimise(blocks, translation.registers, observe)
        scalars = []  # a variable now holds a register only while it is live
        ranges = LiveRanges(blocks, Mentions(blocks), pinned=())
    if observe:
        observe(UNALLOCATED, blocks)
    allocation = allocate(blocks, ranges, pinned=[each.register for each in scalars])
    spill_slots = insert_spill_code(blocks, allocation, translation.data)
    homes = {each.name: allocation.machine.get(each.register) for each in scalars}
    return write_assembly(blocks, translation.data, spill_slots, allocation.machine, homes)
