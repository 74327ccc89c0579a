import json

import pytest

THIRDS = "start: r0\naccept: r0\nr0 0 r0\nr0 1 r1\nr1 0 r2\nr1 1 r0\nr2 0 r1\nr2 1 r2\n"


@pytest.fixture
def ask(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status, out, err = command("regex", *words, "--json")
        assert err == ""
        return status, json.loads(out)

    return run


@pytest.mark.parametrize(
    ("method", "counts"),
    [("thompson", (11, 5, 4)), ("glushkov", (6, 5, 4)), ("berry-sethi", (6, 4, 4))],
)
def test_states_and_words(ask, method, counts):
    states = dict(zip(("nfa", "dfa", "minimal"), counts, strict=True))
    expected = {"states": states, "accepts": {"abb": True}}
    assert ask("(a|b)*abb", "--method", method, "--test", "abb") == (0, expected)


def test_no_count_includes_a_dead_state(ask, tmp_path):
    (tmp_path / "trap.fa").write_text("start: p\naccept: p\np a p\np b trap\ntrap a b trap")
    assert ask("trap.fa")[1]["states"] == {"nfa": 1, "dfa": 1, "minimal": 1}
    assert ask("a∅")[1]["states"]["minimal"] == 0


def test_patterns_and_words_may_start_with_a_minus(ask):
    status, answer = ask("-+.*", "--test", "-.7e2", "--test=--", "--test", "")
    assert (status, answer["accepts"]) == (1, {"-.7e2": True, "--": True, "": False})


def test_equivalence(ask):
    assert ask("(a*b*)*", "--equivalent", "[ab]*") == (0, {"equivalent": True, "witness": None})
    assert ask("a*b*", "--equivalent", "a*|b*") == (1, {"equivalent": False, "witness": "ab"})
    assert ask("a?", "--equivalent", "") == (1, {"equivalent": False, "witness": "a"})


def test_rebuilding_an_automaton_file(ask, tmp_path):
    (tmp_path / "thirds.fa").write_text(THIRDS)
    assert ask("thirds.fa", "--rebuild") == (0, {"regex": "(0|1(01*0)*1)*"})


@pytest.mark.parametrize(
    ("words", "result"),
    [
        (["ab", "--reverse", "--concat", "c", "--star"], "(bac)*"),
        (["ab", "--concat", "c", "--reverse", "--union", "d"], "cba|d"),
        (["[ab]*", "--intersect", "..", "--minus", "aa"], "ab|b[ab]"),
        (["a*", "--complement", "--alphabet", "[b-d]"], "a*[b-d][a-d]*"),
    ],
)
def test_operations_go_from_left_to_right(ask, words, result):
    assert ask(*words, "--equivalent", result)[1]["equivalent"]


def test_what_it_writes_it_reads(ask, tmp_path):
    (tmp_path / "g.grammar").write_text(ask("[0-9]+A?", "--grammar", "-o", "a.fa")[1]["grammar"])
    assert ask("a.fa", "--equivalent", "g.grammar")[1]["equivalent"]
    assert ask("a.fa", "--equivalent", "[0-9]+A?")[1]["equivalent"]


def test_several_questions_give_one_value(ask):
    status, answer = ask("a|a", "--ambiguous", "--local", "--words", 2, "--table", "--complete")
    assert (status, answer["ambiguous_word"], answer["local"]) == (0, "a", True)
    assert (answer["words"], answer["table"]["sink"]) == (["a"], ["sink"])


def test_traces(ask):
    traces = ask("ab", "--test", "ac", "--trace", "dfa")[1]["traces"]
    lines = ['A -"a"-> B', 'B has no move on "c"']
    assert traces == {"ac": {"dfa": {"accepted": False, "steps": 1, "lines": lines}}}


def test_the_working_of_glushkov(ask):
    assert ask("a*b", "--method", "glushkov", "--steps")[1]["steps"]["Followers"] == [
        "numbered: a₁*b₂",
        "initials: {a₁, b₂}",
        "finals:   {b₂}",
        "nullable: no",
        "symbol  followers",
        "a₁      {a₁, b₂}",
        "b₂      {}",
    ]


def test_dot_of_an_nfa_whose_dfa_is_too_large(command):
    status, out, _ = command("regex", "[ab]*a[ab]{30}", "--show", "nfa", "--dot")
    assert (status, out.count("doublecircle")) == (0, 1)


def test_a_caret_under_the_fault(command):
    status, out, err = command("regex", "é", "--equivalent", "éa(b")
    assert (status, out) == (1, "")
    assert err.splitlines() == [
        "<--equivalent>:1:3: error: this `(` is never closed",
        "    1 | éa(b",
        "      |   ^",
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["missing.fa"], "cannot read missing.fa"),
        (["a", "-o", "a.txt"], "must end in .svg"),
        (["a", "--trace", "nfa"], "add --test WORD"),
        (["a", "--star", "--method", "glushkov"], "--method needs a pattern"),
        (["a", "--dot", "--rebuild"], "--dot prints only the picture"),
        (["thirds.fa", "-o", "thirds.fa"], "it is also the input"),
    ],
)
def test_wrong_usage(command, tmp_path, monkeypatch, words, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "thirds.fa").write_text(THIRDS)
    status, out, err = command("regex", *words)
    assert (status, out, message in err) == (2, "", True)
    assert (tmp_path / "thirds.fa").read_text() == THIRDS
