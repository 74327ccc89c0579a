"""One way in to the three parsers."""

from __future__ import annotations

from collections.abc import Sequence

from acse.grammars.grammar import END, Grammar
from acse.grammars.parsers.earley import parse_earley
from acse.grammars.parsers.predictive import parse_ll
from acse.grammars.parsers.result import Parse
from acse.grammars.parsers.shift_reduce import parse_lalr
from acse.grammars.parsers.words import split_sentence

PARSERS = {"earley": parse_earley, "lalr": parse_lalr, "ll": parse_ll}


def parse(
    grammar: Grammar, sentence: str | Sequence[str], method: str = "earley", trace: bool = False
) -> Parse:
    """Parse a text, or a sequence of terminals, by "earley", "lalr" or "ll"."""
    if method not in PARSERS:
        raise ValueError(f"the method is one of {', '.join(PARSERS)}, not {method!r}")
    tokens = split_sentence(grammar, sentence) if isinstance(sentence, str) else sentence
    # A word that is spelt like the end marker must not end the input.
    return PARSERS[method](grammar, [f"'{END}'" if each == END else each for each in tokens], trace)
