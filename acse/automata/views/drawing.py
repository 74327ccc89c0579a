"""Draws an automaton for Graphviz, with the parallel edges of two states merged into one."""

from __future__ import annotations

from acse.automata.conversions import Language, as_automaton
from acse.automata.spelling import spell_label
from acse.pictures import dot_string, render
from simulator.files import FileError

MAX_NOTEBOOK_SIZE = 400
"""States and edges together."""


def to_dot(language: Language) -> str:
    automaton = as_automaton(language)
    lines = ["rankdir=LR", "node [shape=circle]"]
    for state in range(len(automaton)):
        shape = ", shape=doublecircle" * (state in automaton.accepting)
        lines.append(f"{state} [label={dot_string(automaton.name(state))}{shape}]")
    for state in automaton.starts:
        lines += [f"start{state} [shape=point]", f"start{state} -> {state}"]
    for source, label, target in automaton.merged_edges():
        lines.append(f"{source} -> {target} [label={dot_string(spell_label(label))}]")
    return "digraph automaton {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def notebook_picture(language: Language) -> str | None:
    """SVG text. With None, for a huge automaton or without Graphviz, Jupyter shows the `repr`."""
    automaton = as_automaton(language)
    if len(automaton) + len(automaton.merged_edges()) > MAX_NOTEBOOK_SIZE:
        return None
    try:
        return render(to_dot(automaton), "svg").decode()
    except FileError:
        return None
