"""Where a set of NFA states moves on each class of characters: ε-closure, then one move.

This is the costly step of the subset construction. What a set does is the union of what its states
do, so each state's closure is searched only once.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from acse.automata.automaton import NFA
from acse.automata.charset import partition
from acse.automata.limits import Budget

States = frozenset[int]
_NONE: States = frozenset()
_LARGE_KERNEL = 32
"""The closures of more states than this may overlap so much that one search of all is faster."""


class Kernels:
    """Two kernels that it gives are equal just when their closures are."""

    def __init__(self, nfa: NFA, budget: Budget) -> None:
        self._nfa, self._budget = nfa, budget
        self.classes, self._columns = partition([*nfa.labels(), nfa.declared])
        budget.spend(sum(len(self._columns[label]) for label in nfa.labels()))
        self._of_state: dict[int, list[States]] = {}
        self._must_close = not _kernels_are_distinct(nfa)
        self.start = self._kernel(nfa.starts)

    def outcome(self, kernel: States) -> list[States]:
        """The kernel that follows on each class, and then the accepting states in the closure."""
        if 1 < len(kernel) <= _LARGE_KERNEL:
            for state in kernel.difference(self._of_state):
                self._of_state[state] = self._search([state])
            outcomes = map(self._of_state.__getitem__, kernel)
            outcome = list(map(_NONE.union, *outcomes))  # column by column
        else:
            outcome = self._search(kernel)
        self._budget.spend(sum(map(len, outcome)) + 3 * sum(map(bool, outcome)))
        return outcome

    def _search(self, states: Iterable[int]) -> list[States]:
        closure = self._nfa.closure(states)
        reached: defaultdict[int, list[int]] = defaultdict(list)
        steps = len(closure) + len(self.classes) // 4
        for state in closure:
            for label, target in self._nfa.moves[state]:
                steps += len(self._columns[label])
                for column in self._columns[label]:
                    reached[column].append(target)
        self._budget.spend(steps)
        outcome = [_NONE] * len(self.classes)
        for column, targets in reached.items():
            outcome[column] = self._kernel(targets)
        return [*outcome, frozenset(closure & self._nfa.accepting) or _NONE]

    def _kernel(self, states: Iterable[int]) -> States:
        kernel = frozenset(self._nfa.closure(states) if self._must_close else states)
        self._budget.spend(len(kernel))
        return kernel


def _kernels_are_distinct(nfa: NFA) -> bool:
    """Two kernels cannot share a closure if no ε-move enters either, as in Thompson's automata."""
    in_kernels = {*nfa.starts, *(target for moves in nfa.moves for _, target in moves)}
    return all(in_kernels.isdisjoint(targets) for targets in nfa.epsilon_moves)
