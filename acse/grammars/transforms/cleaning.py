"""Removes what adds nothing: unproductive and unreachable symbols, repeats, and A → A."""

from acse.grammars.grammar import Grammar
from acse.grammars.transforms.rules import Rules


def clean(grammar: Grammar) -> Grammar:
    rules = Rules(grammar)
    for head, bodies in rules.bodies.items():
        rules.set(head, bodies)
    return rules.grammar()
