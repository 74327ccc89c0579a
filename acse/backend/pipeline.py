"""The back end from first step to last."""

from __future__ import annotations

from acse.backend.allocator import allocate
from acse.backend.assembly import Assembly, write_assembly
from acse.backend.copies import remove_copies
from acse.backend.flowgraph import build_flow_graph
from acse.backend.liveness import Liveness
from acse.backend.spills import insert_spill_code
from acse.backend.unwritten import check_reads
from acse.codegen.program import Translation
from acse.codegen.symbols import Scalar
from simulator.diagnostics import Report, Source


def generate(translation: Translation, level: int, source: Source, report: Report) -> Assembly:
    """Consumes the translation: its instructions are rewritten in place."""
    blocks = build_flow_graph(translation.code)
    liveness = Liveness(blocks)
    check_reads(blocks, liveness, source, report)
    remove_copies(blocks, liveness)
    scalars = [each for each in translation.data if isinstance(each, Scalar)]
    allocation = allocate(blocks, liveness, pinned=[each.register for each in scalars])
    spill_slots = insert_spill_code(blocks, allocation, translation.data)
    homes = {each.name: allocation.machine.get(each.register) for each in scalars}
    return write_assembly(blocks, translation.data, spill_slots, allocation.machine, homes)
