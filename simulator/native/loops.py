"""Orders the blocks of a region and nests them in loops.

WebAssembly can jump only forwards out of a `block`, or back to the top of a `loop`. With the blocks
in reverse postorder, each backward jump makes a loop that spans from its target to its source.
Where two such spans overlap, the earlier is stretched to hold the later. Blocks are known here by
their position in that order.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

TOP = -1
"""Stands for the function itself, which is the outermost loop."""


def reverse_postorder(graph: Mapping[int, Sequence[int]]) -> list[int]:
    """Visits high addresses first, which keeps a compiler's output in its own order."""
    finished: list[int] = []
    seen: set[int] = set()
    path = [(TOP, iter(sorted(graph)))]
    while path:
        node, successors = path[-1]
        successor = next((each for each in successors if each not in seen), None)
        if successor is None:
            finished.append(node)
            path.pop()
        else:
            seen.add(successor)
            path.append((successor, iter(sorted(graph[successor], reverse=True))))
    return finished[-2::-1]  # without TOP, which finishes last


class Nest:
    """A loop is known by its head, the first of its blocks."""

    def __init__(self, count: int, jumps: Sequence[tuple[int, int]]) -> None:
        self.last = {TOP: count - 1}
        """The last block of each loop."""
        for source, target in jumps:
            if target <= source:
                self.last[target] = max(source, self.last.get(target, source))
        self._stretch()

        self.parent: dict[int, int] = {}
        """The loop around each block; for a head, the one around its own loop."""
        self.children: dict[int, list[int]] = {head: [] for head in self.last}
        around = [TOP]
        for block in range(count):
            while self.last[around[-1]] < block:
                around.pop()
            self.parent[block] = around[-1]
            self.children[around[-1]].append(block)
            if block in self.last:
                around.append(block)

    def _stretch(self) -> None:
        later: list[int] = []
        for head in sorted(self.last, reverse=True):
            while later and later[-1] <= self.last[head]:
                self.last[head] = max(self.last[head], self.last[later.pop()])
            later.append(head)

    def way_in(self, source: int, target: int) -> Iterator[int]:
        """The target of a forward jump, then the loops that the jump enters, innermost first."""
        while target > source:
            yield target
            target = self.parent[target]
