"""Writes a grammar as `S -> a S b | ε`, with quotes wherever it would be read back otherwise."""

from __future__ import annotations

import re

from acse.grammars.grammar import MID_RULE_PREFIX, Grammar
from acse.grammars.names import Names
from acse.grammars.notations.blackboard_reader import runs_together
from acse.grammars.notations.blackboard_scanner import EMPTY_WORDS, NAME

_WIDTH = 80
_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_SIGN = re.compile(r"[-+*/=<>!&^~.,:@$%#]|[-+*=<>!&:]=|&&|<<|>>")


def to_blackboard(grammar: Grammar) -> str:
    """This notation has no precedence, so that is left out."""
    names = _nonterminal_names(grammar)
    names |= _terminal_names(grammar, set(names.values()))
    bodies: dict[str, list[str]] = {head: [] for head in grammar.nonterminals}
    for head, body, *_ in grammar.productions:
        bodies[head].append(" ".join(names[each] for each in body) or "ε")
    lines = []
    for head, alternatives in bodies.items():
        name = names[head]
        line = f"{name} -> {' | '.join(alternatives)}"
        if not alternatives:
            line = f"{name} -> {name}  // the language is empty"
        elif len(line) > _WIDTH:
            line = f"{name} -> " + f"\n{' ' * len(name)}  | ".join(alternatives)
        lines.append(line)
    return "\n".join([*lines, ""])


def _nonterminal_names(grammar: Grammar) -> dict[str, str]:
    fresh = Names([*grammar.nonterminals, *grammar.terminals, *EMPTY_WORDS])
    return {
        symbol: symbol
        if re.fullmatch(NAME, symbol) and symbol not in EMPTY_WORDS
        else fresh.exact(_word(symbol))
        for symbol in grammar.nonterminals
    }


def _terminal_names(grammar: Grammar, heads: set[str]) -> dict[str, str]:
    texts: dict[str, str] = {}
    taken = set(grammar.terminals)
    for symbol in grammar.terminals:
        # Bison's '+' becomes +, unless another terminal is called that.
        spelling = grammar.spell(symbol)
        texts[symbol] = spelling if symbol[0] in "'\"" and spelling not in taken else symbol
        taken.add(texts[symbol])

    def is_plain(text: str) -> bool:
        if re.fullmatch(NAME, text):
            misleading = runs_together(text, heads) or re.fullmatch("[A-Z][0-9]*'*", text)
            return not (misleading or text in heads or text in EMPTY_WORDS)
        return bool(_SIGN.fullmatch(text))

    # Bare brackets are terminals only in a grammar without quotes, and with no `|` between them.
    if all(is_plain(each) or each in tuple("()[]{}") for each in texts.values()) and all(
        _is_balanced([texts.get(symbol, "") for symbol in each.body])
        for each in grammar.productions
    ):
        return texts
    return {symbol: text if is_plain(text) else _quoted(text) for symbol, text in texts.items()}


def _is_balanced(words: list[str]) -> bool:
    due = []
    for word in words:
        if word in _BRACKETS:
            due.append(_BRACKETS[word])
        elif word in _BRACKETS.values() and (not due or due.pop() != word):
            return False
    return not due


def _quoted(text: str) -> str:
    return "'" + re.sub(r"""'|\\(?=[\\'"]|$)""", r"\\\g<0>", text) + "'"


def _word(symbol: str) -> str:
    return re.sub(r"\W+", "_", symbol.replace(MID_RULE_PREFIX, "action")).strip("_") or "N"
