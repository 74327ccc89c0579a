import pytest

from acse.grammars import LimitError, find_defects, parse_grammar, to_blackboard, transform
from acse.grammars.transforms.catalogue import TRANSFORMS
from tests.grammars.support import language, random_grammar


def has_shape(name, grammar):
    heads = set(grammar.nonterminals)
    rules = [each[:2] for each in grammar.productions]
    if name == "no-left-recursion":
        return not find_defects(grammar).left_recursive
    if name == "left-factor":
        return len({(head, body[:1]) for head, body in rules}) == len(rules)
    if name == "no-copy":
        return not any(len(body) == 1 and body[0] in heads for _, body in rules)
    if name == "clean":
        return len(set(rules)) == len(rules)
    if (grammar.start, ()) in rules and all(grammar.start not in body for _, body in rules):
        rules.remove((grammar.start, ()))
    shapes = ["".join("tN"[symbol in heads] for symbol in body) for _, body in rules]
    if name == "chomsky":
        return set(shapes) <= {"t", "NN"}
    return all(shape.rstrip("N") == "t" for shape in shapes) if name == "greibach" else all(shapes)


@pytest.mark.parametrize("name", TRANSFORMS)
def test_keeps_the_language_reaches_its_form_and_can_be_read_back(name, monkeypatch):
    monkeypatch.setattr("acse.grammars.transforms.rules.MAX_SYMBOLS", 4000)
    finished = 0
    for seed in range(120):
        grammar = random_grammar(seed)
        try:
            result = transform(grammar, name)
        except LimitError:
            continue
        finished += 1
        assert has_shape(name, result), seed
        assert not result.productions or find_defects(result)[:2] == ([], [])
        assert language(parse_grammar(to_blackboard(result)), 4) == language(grammar, 4), seed
    assert finished > 110


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("clean", "S -> a | a | S | U; U -> U b; V -> v", "S -> a"),
        ("clean", "S -> a S", "S -> S  // the language is empty"),
        ("no-empty", "S -> a S b | ε", "S' -> S | ε; S -> a S b | a b"),
        ("no-empty", "S -> a N; N -> ε", "S -> a"),
        ("no-copy", "E -> E + T | T; T -> a | b", "E -> E + T | a | b; T -> a | b"),
        ("no-left-recursion", "E -> E + T | T; T -> a", "E -> T E'; E' -> + T E' | ε; T -> a"),
        ("no-left-recursion", "S -> S a | ε", "S -> S'; S' -> a S' | ε"),
        ("left-factor", "S -> i S | i S e S | x", "S -> i S S' | x; S' -> ε | e S"),
        ("chomsky", "S -> a S b | c", "S -> T_a S_1 | c; S_1 -> S T_b; T_a -> a; T_b -> b"),
        ("greibach", "S -> A b; A -> a A | c", "S -> a A T_b | c T_b; A -> a A | c; T_b -> b"),
    ],
)
def test_results_look_like_the_textbooks(name, text, expected):
    assert to_blackboard(transform(parse_grammar(text), name)).splitlines() == expected.split("; ")


def test_an_exponential_result_stops_at_the_limit_but_chomskys_form_is_not_one():
    symbols = [f"N{n}" for n in range(30)]
    grammar = parse_grammar(f"S -> {' '.join(symbols)}\n" + " -> a | ε\n".join([*symbols, ""]))
    with pytest.raises(LimitError, match="over the limit of"):
        transform(grammar, "no-empty")
    assert has_shape("chomsky", transform(grammar, "chomsky"))
