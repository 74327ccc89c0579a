"""-O1: the passes, and the order in which they run."""

from __future__ import annotations

from collections.abc import Callable

from acse.backend.flowgraph import Block, build_flow_graph
from acse.backend.partition import partition
from acse.backend.region import Region

PASSES: dict[str, Callable[[Region], None]] = {}
SCHEDULE: tuple[str, ...] = ()


def optimise(
    blocks: list[Block], registers: int, observe: Callable[[str, list[Block]], None] | None
) -> list[Block]:
    return _joined(partition(blocks, registers))


def _joined(regions: list[Region]) -> list[Block]:
    return build_flow_graph([item for region in regions for item in region.code()])
