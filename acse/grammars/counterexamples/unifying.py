"""Looks for one string with two derivations, one for each move of a conflict.

The idea is Isradisaikul and Myers's (PLDI 2015), which bison follows too. Two derivations grow
outwards from the point of decision. To its left they share the parser's stack. To its right each
has symbols still to derive, which are matched against the other's or rewritten until they match.
The search is best-first, and has succeeded when both are whole derivations of one non-terminal.
Ambiguity is undecidable, so it gives up after a fixed number of steps.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import takewhile
from typing import NamedTuple

from acse.grammars.counterexamples.derivation import Counterexample, Derivation
from acse.grammars.lr.automaton import Automaton, Item

_GREEDS = (0.5, 4)
"""How many productions used weigh as much as one symbol of mismatch. A patient search finds the
simplest example; a greedy one climbs a long chain of statements without trying every operator."""


class Side(NamedTuple):
    top: Item
    """The outermost production, with its dot at the left end of the example so far."""
    ahead: tuple[str, ...]
    """The symbols right of the point that the other side has not matched yet."""


class Configuration(NamedTuple):
    states: frozenset[int]
    """Where the parser may be at the left end of the example."""
    sides: tuple[Side, Side]
    lookahead: str | None
    """The token that must be matched first, until it has been."""

    def with_side(self, index: int, side: Side) -> Configuration:
        sides = (self.sides[0], side) if index else (side, self.sides[1])
        return Configuration(self.states, sides, self.lookahead)

    def distance(self) -> int:
        """A guess at the work left. Symbols that already match are no work."""
        one, other = self.sides
        pairs = zip(one.ahead, other.ahead, strict=False)
        matching = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], pairs))
        return abs(one.top.dot - other.top.dot) + len(one.ahead) + len(other.ahead) - 2 * matching


class Step(NamedTuple):
    kind: str
    side: int = 0
    item: Item = Item(0, 0)


def unifying_example(
    automaton: Automaton, states: Iterable[int], items: tuple[Item, Item], token: str, steps: int
) -> Counterexample | None:
    one, other = (Side(item, automaton.rest(item)) for item in items)
    start = Configuration(frozenset(states), (one, other), token)
    search = _Search(automaton)
    for greed in _GREEDS:
        history = _best_first(search, start, greed, steps // len(_GREEDS))
        if history is not None:
            return _replay(automaton, items, history)
    return None


def _best_first(
    search: _Search, start: Configuration, greed: float, steps: int
) -> list[Step] | None:
    origins: dict[Configuration, tuple[Configuration, Step] | None] = {start: None}
    queue = [(0.0, 0, 0, start)]
    while queue and steps > 0:
        _, _, cost, current = heappop(queue)
        if search.is_unified(current):
            history = []
            while origin := origins[current]:
                current, step = origin
                history.append(step)
            return history[::-1]
        for step, successor in search.successors(current):
            steps -= 1 + len(successor.sides[step.side].ahead) // 16
            if successor not in origins and search.may_match(successor):
                origins[successor] = current, step
                used = cost + (step.kind in ("expand", "wrap"))
                estimate = used + greed * successor.distance()
                heappush(queue, (estimate, len(origins), used, successor))
    return None


class _Search:
    def __init__(self, automaton: Automaton) -> None:
        self.automaton = automaton
        self.sets = automaton.sets
        self._parents: dict[tuple[frozenset[int], str], dict[Item, frozenset[int]]] = {}

    def is_unified(self, current: Configuration) -> bool:
        heads = {self.automaton.head(side.top) for side in current.sides}
        return len(heads) == 1 and not any(top.dot or ahead for top, ahead in current.sides)

    def may_match(self, current: Configuration) -> bool:
        """False if what the two sides have ahead cannot begin with the same, right token."""
        starts = [frozenset([current.lookahead])] if current.lookahead else []
        for side in current.sides:
            if not self.sets.vanishes(side.ahead):
                starts.append(self.sets.first_of(side.ahead))
        return len(starts) < 2 or bool(starts[0].intersection(*starts[1:]))

    def successors(self, current: Configuration) -> Iterator[tuple[Step, Configuration]]:
        one, other = current.sides
        if one.ahead and other.ahead:
            yield from self._match(current)
            yield from self._expand(current, only_to_nothing=False)
            return
        yield from self._expand(current, only_to_nothing=True)
        if one.top.dot and other.top.dot:
            predecessors = self.automaton.predecessors
            states = frozenset(each for state in current.states for each in predecessors[state])
            sides = Side(one.top.moved(-1), one.ahead), Side(other.top.moved(-1), other.ahead)
            yield Step("back"), Configuration(states, sides, current.lookahead)
        else:
            yield from self._wrap(current)

    def _match(self, current: Configuration) -> Iterator[tuple[Step, Configuration]]:
        one, other = current.sides
        if one.ahead[0] == other.ahead[0] and current.lookahead in (None, one.ahead[0]):
            sides = Side(one.top, one.ahead[1:]), Side(other.top, other.ahead[1:])
            yield Step("match"), Configuration(current.states, sides, None)

    def _expand(
        self, current: Configuration, only_to_nothing: bool
    ) -> Iterator[tuple[Step, Configuration]]:
        for index, (top, ahead) in enumerate(current.sides):
            for number in self.automaton.alternatives.get(ahead[0], ()) if ahead else ():
                body = self.automaton.productions[number].body
                if not only_to_nothing or self.sets.vanishes(body):
                    side = Side(top, body + ahead[1:])
                    yield Step("expand", index, Item(number, 0)), current.with_side(index, side)

    def _wrap(self, current: Configuration) -> Iterator[tuple[Step, Configuration]]:
        for index, (top, ahead) in enumerate(current.sides):
            if top.dot == 0:
                for parent, states in self._parents_of(top, current.states).items():
                    side = Side(parent, ahead + self.automaton.rest(parent.moved()))
                    wrapped = current.with_side(index, side)._replace(states=states)
                    yield Step("wrap", index, parent), wrapped

    def _parents_of(self, item: Item, states: frozenset[int]) -> dict[Item, frozenset[int]]:
        """The items that expect the head of `item`, each with the `states` that have it."""
        key = states, self.automaton.head(item)
        if key not in self._parents:
            found: dict[Item, list[int]] = {}
            for state in sorted(states):
                for parent in self.automaton.waiting[state].get(key[1], ()):
                    found.setdefault(parent, []).append(state)
            self._parents[key] = {parent: frozenset(found[parent]) for parent in sorted(found)}
        return self._parents[key]


def _replay(automaton: Automaton, items: Iterable[Item], steps: Iterable[Step]) -> Counterexample:
    sides = [Derivation(automaton, item) for item in items]
    for kind, index, item in steps:
        if kind == "wrap":
            sides[index].wrap(item)
        elif kind == "expand":
            sides[index].expand(item.production)
        elif kind == "match":
            for side in sides:
                side.ahead.popleft()
    return Counterexample(sides[0].root, sides[1].root, "ambiguous")
