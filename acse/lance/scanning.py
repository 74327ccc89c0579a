"""Turns a source into its list of tokens, and refuses early what is nested beyond the limit."""

from __future__ import annotations

from acse.automata.scanner import Scanner, Token
from acse.grammars.translation.parser import MAX_NESTING
from simulator.diagnostics import InputError, Location, Source

BRACKETS = {"LPAR": "RPAR", "LSQUARE": "RSQUARE", "LBRACE": "RBRACE"}
_DEPTH_CHANGE = {**dict.fromkeys(BRACKETS, 1), **dict.fromkeys(BRACKETS.values(), -1)}
_PREFIXES = ("MINUS", "NOT_OP")


def scan(scanner: Scanner, source: Source) -> list[Token]:
    tokens = []
    brackets = prefixes = 0
    for token in scanner.scan(source.text):
        tokens.append(token)
        kind = token.kind
        if kind == "UNCLOSED_COMMENT":
            break  # the rest of the file is inside it
        brackets += _DEPTH_CHANGE.get(kind, 0)
        prefixes = prefixes + 1 if kind in _PREFIXES else 0
        if brackets > MAX_NESTING or prefixes > MAX_NESTING:
            raise nested_too_deep(locate(source, token))
    return tokens


def locate(source: Source, token: Token) -> Location:
    return source.locate(token.offset, len(token.text))


def nested_too_deep(location: Location) -> InputError:
    return InputError.at(location, f"this is nested over the limit of {MAX_NESTING:,} levels")
