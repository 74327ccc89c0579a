"""The subset construction: each state of the DFA is the set of states the NFA could be in.

A subset is held as its kernel, the states that a move led to, before their ε-closure.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import compress

from acse.automata.automaton import DEAD, DFA, NFA
from acse.automata.kernels import Kernels, States
from acse.automata.limits import Budget


def subset_construction(nfa: NFA) -> DFA:
    return SubsetTable(nfa).as_dfa()


class SubsetTable:
    """For each subset, in the order `found`: its row of moves and its accepting NFA states."""

    def __init__(self, nfa: NFA) -> None:
        budget = Budget("the DFA")
        kernels = Kernels(nfa, budget)
        self.nfa, self.classes = nfa, kernels.classes
        self.found = [kernels.start]
        self.rows: list[list[int]] = []
        self.finals: list[States] = []

        numbers, width = {kernels.start: 0}, len(self.classes)
        for subset in self.found:  # the list grows as new subsets turn up
            *moves, finals = kernels.outcome(subset)
            row = [DEAD] * width
            for column in compress(range(width), moves):  # those with some target
                target = moves[column]
                if target not in numbers:
                    numbers[target] = len(self.found)
                    self.found.append(target)
                    budget.spend(width, len(self.found))
                row[column] = numbers[target]
            self.rows.append(row)
            self.finals.append(finals)

    def subsets(self) -> Iterator[set[int]]:
        return map(self.nfa.closure, self.found)

    def as_dfa(self) -> DFA:
        accepting = [state for state, finals in enumerate(self.finals) if finals]
        # An automaton that was deterministic already keeps the names of its states.
        keeps_names = self.nfa.names and all(len(subset) == 1 for subset in self.subsets())
        names = [self.nfa.name(state) for (state,) in self.found] if keeps_names else ()
        return DFA(self.classes, self.rows, accepting, names)
