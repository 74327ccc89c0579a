"""The subset construction: each state of the DFA is the set of states the NFA could be in."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from acse.automata.automaton import DEAD, DFA, NFA
from acse.automata.charset import partition
from acse.automata.limits import Budget


def subset_construction(nfa: NFA) -> DFA:
    table = SubsetTable(nfa)
    rows, accepting, names = [], [], []
    for state, (subset, row) in enumerate(table):
        rows.append(row)
        if not subset.isdisjoint(nfa.accepting):
            accepting.append(state)
        if nfa.names and len(subset) == 1:
            names.append(nfa.name(*subset))
    was_deterministic = len(names) == len(rows)
    return DFA(table.classes, rows, accepting, names if was_deterministic else ())


class SubsetTable:
    """Yields each subset and its row of moves, numbered in the order they are found."""

    def __init__(self, nfa: NFA) -> None:
        self.nfa = nfa
        self.classes, self._columns = partition([*nfa.labels(), nfa.declared])

    def __iter__(self) -> Iterator[tuple[set[int], list[int]]]:
        nfa, columns, width = self.nfa, self._columns, len(self.classes)
        budget = Budget("the DFA")
        budget.spend(sum(len(columns[label]) for label in nfa.labels()))
        moves = [
            [(column, target) for label, target in each for column in columns[label]]
            for each in nfa.moves
        ]
        # A subset is known by its kernel, the states it had before the ε-closure. That saves
        # most closures, but is sound only if two kernels never have the same one.
        close_first = not _kernels_are_distinct(nfa)

        kernels = [tuple(sorted(nfa.closure(nfa.starts) if close_first else nfa.starts))]
        numbers = {kernels[0]: 0}
        for kernel in kernels:  # the list grows as new subsets turn up
            subset = nfa.closure(kernel)
            reached: defaultdict[int, list[int]] = defaultdict(list)
            for state in subset:
                for column, target in moves[state]:
                    reached[column].append(target)
            row = [DEAD] * width
            steps = len(subset) + width
            for column in sorted(reached):
                targets = nfa.closure(reached[column]) if close_first else set(reached[column])
                following = tuple(sorted(targets))
                row[column] = numbers.setdefault(following, len(kernels))
                if row[column] == len(kernels):
                    kernels.append(following)
                steps += len(reached[column]) + len(following)
            budget.spend(steps, len(kernels))
            yield subset, row


def _kernels_are_distinct(nfa: NFA) -> bool:
    """So it is when no ε-move enters a state of any kernel, as in Thompson's automata."""
    in_kernels = {*nfa.starts, *(target for moves in nfa.moves for _, target in moves)}
    return all(in_kernels.isdisjoint(targets) for targets in nfa.epsilon_moves)
