"""Regular expressions, finite automata and the scanner. Knows nothing of LANCE.

The scanner is built along one path: pattern, thompson, subsets, hopcroft, scanner_tables, scanner.
The rest is a workbench on the same parts. The names below are the public API, which docs/regex.md
and docs/lex.md describe.
"""

from typing import TYPE_CHECKING

from simulator.lazy import lazy_exports

if TYPE_CHECKING:
    from acse.automata.ambiguity import find_ambiguity
    from acse.automata.automaton import DFA, NFA
    from acse.automata.berry_sethi import berry_sethi_dfa
    from acse.automata.by_hand import from_moves, from_text, read_automaton, to_text
    from acse.automata.conversions import determinise
    from acse.automata.equivalence import equivalent, witness
    from acse.automata.flex.scanner import parse_flex, read_flex
    from acse.automata.glushkov import glushkov_nfa
    from acse.automata.limits import LimitError
    from acse.automata.locality import check_locality
    from acse.automata.matching import trace
    from acse.automata.minimal import minimise
    from acse.automata.operations import complement, concatenation, reversal, star, union
    from acse.automata.pattern_text import PatternError
    from acse.automata.product import difference, intersection
    from acse.automata.right_linear import from_grammar, to_grammar
    from acse.automata.scanner import SKIPPED, UNMATCHED, Rule, Scanner, Token, literal
    from acse.automata.scanner_tables import build_tables
    from acse.automata.state_elimination import to_pattern
    from acse.automata.states import complete, reachable_states, sink_states, trim, useless_states
    from acse.automata.thompson import thompson_nfa
    from acse.automata.views.drawing import to_dot
    from acse.automata.views.recognisers import to_java, to_python
    from acse.automata.words import is_empty, is_finite, shortest_words

__all__ = [
    "DFA",
    "NFA",
    "SKIPPED",
    "UNMATCHED",
    "LimitError",
    "PatternError",
    "Rule",
    "Scanner",
    "Token",
    "berry_sethi_dfa",
    "build_tables",
    "check_locality",
    "complement",
    "complete",
    "concatenation",
    "determinise",
    "difference",
    "equivalent",
    "find_ambiguity",
    "from_grammar",
    "from_moves",
    "from_text",
    "glushkov_nfa",
    "intersection",
    "is_empty",
    "is_finite",
    "literal",
    "minimise",
    "parse_flex",
    "reachable_states",
    "read_automaton",
    "read_flex",
    "reversal",
    "shortest_words",
    "sink_states",
    "star",
    "thompson_nfa",
    "to_dot",
    "to_grammar",
    "to_java",
    "to_pattern",
    "to_python",
    "to_text",
    "trace",
    "trim",
    "union",
    "useless_states",
    "witness",
]

_NAMES = {
    "ambiguity": "find_ambiguity",
    "automaton": "DFA NFA",
    "berry_sethi": "berry_sethi_dfa",
    "by_hand": "from_moves from_text read_automaton to_text",
    "conversions": "determinise",
    "equivalence": "equivalent witness",
    "flex.scanner": "parse_flex read_flex",
    "glushkov": "glushkov_nfa",
    "limits": "LimitError",
    "locality": "check_locality",
    "matching": "trace",
    "minimal": "minimise",
    "operations": "complement concatenation reversal star union",
    "pattern_text": "PatternError",
    "product": "difference intersection",
    "right_linear": "from_grammar to_grammar",
    "scanner": "SKIPPED UNMATCHED Rule Scanner Token literal",
    "scanner_tables": "build_tables",
    "state_elimination": "to_pattern",
    "states": "complete reachable_states sink_states trim useless_states",
    "thompson": "thompson_nfa",
    "views.drawing": "to_dot",
    "views.recognisers": "to_java to_python",
    "words": "is_empty is_finite shortest_words",
}
__getattr__ = lazy_exports(
    __name__,
    {name: f"{__name__}.{module}" for module, names in _NAMES.items() for name in names.split()},
)
