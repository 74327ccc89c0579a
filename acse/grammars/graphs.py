"""The graph walks behind the grammar algorithms. None recurses, so depth is no concern."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)
Member = TypeVar("Member")


def reach(roots: Iterable[Node], successors: Callable[[Node], Iterable[Node]]) -> list[Node]:
    """The roots and all that they lead to, nearest first."""
    order = list(dict.fromkeys(roots))
    seen = set(order)
    for node in order:
        for successor in successors(node):
            if successor not in seen:
                seen.add(successor)
                order.append(successor)
    return order


def components(edges: Mapping[Node, Iterable[Node]]) -> Iterator[list[Node]]:
    """Tarjan's strongly connected components, each after all those that it leads to."""
    finished = len(edges) + 1
    low: dict[Node, int] = {}
    stack: list[Node] = []
    path: list[tuple[Node, int, Iterator[Node]]] = []

    def enter(node: Node) -> None:
        low[node] = len(stack)
        path.append((node, len(stack), iter(edges[node])))
        stack.append(node)

    for root in edges:
        if root not in low:
            enter(root)
        while path:
            node, depth, successors = path[-1]
            for successor in successors:
                if successor not in low:
                    enter(successor)
                    break
                low[node] = min(low[node], low[successor])
            else:
                path.pop()
                if low[node] == depth:
                    component = stack[depth:]
                    del stack[depth:]
                    low.update(dict.fromkeys(component, finished))
                    yield component
                else:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])


def propagate(
    own: Mapping[Node, Iterable[Member]], edges: Mapping[Node, Iterable[Node]]
) -> dict[Node, frozenset[Member]]:
    """The least sets with F(x) = own(x) ∪ F(y) for every edge x → y.

    This is DeRemer and Pennello's "digraph": the nodes of a cycle share one set.
    """
    sets: dict[Node, frozenset[Member]] = {}
    for component in components(edges):
        members: set[Member] = set()
        for node in component:
            members.update(own[node], *(sets[each] for each in edges[node] if each in sets))
        sets.update(dict.fromkeys(component, frozenset(members)))
    return sets
