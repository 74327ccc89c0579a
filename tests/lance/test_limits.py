import pytest

from acse import Compiler, InputError, compile_source
from acse.lance import scanning
from acse.lance.size import with_least_words
from tests.random_programs.generator import generate

DEEP = 3000


@pytest.mark.parametrize("optimise", [0, 1])
@pytest.mark.parametrize(
    ("outputs", "text"),
    [
        ([1], f"int a = 1; write({'(' * DEEP}a{')' * DEEP});"),
        ([DEEP + 1], f"int a; read(a); write({'(-a) * (-a) + (' * DEEP}a{')' * DEEP});"),
        ([1], f"int a; read(a); {'if (a) {' * DEEP} write(a); {'}' * DEEP}"),
        ([0], f"int a; read(a); {'while (a) {' * DEEP} a = 0; {'}' * DEEP} write(a);"),
        ([0], f"int v[1]; write({'v[' * DEEP}0{']' * DEEP});"),
        ([50_000], f"int a; read(a); write({' + '.join(['a'] * 50_000)});"),
        ([-1], f"write({'9' * 6000});"),
    ],
    ids=["brackets", "operands", "ifs", "loops", "indices", "sum", "literal"],
)
def test_below_the_limits_nothing_overflows(outputs, text, optimise):
    assert compile_source(text, optimise=optimise).run([1]).outputs == outputs


@pytest.mark.parametrize(
    ("limit", "text"),
    [
        ("10,000 levels", f"write({'(' * 10_001}1{')' * 10_001});"),
        ("10,000 levels", f"write({'!' * 10_001}1);"),
        ("10,000 levels", f"{'if (1) ' * 10_001};"),
        ("10,000 levels", f"{'if (1) ; else ' * 10_001};"),
        ("10,000 bad characters", "@" * 10_001),
        ("4 MiB", " " * (4 * 2**20 + 1)),
        ("524,288 words", "int v[524287]; v[0] = 1;"),
    ],
    ids=["brackets", "prefixes", "ifs", "elses", "garbage", "file", "memory"],
)
def test_a_refusal_names_the_limit(limit, text):
    with pytest.raises(InputError, match=limit):
        compile_source(text)


def test_the_bound_on_a_programs_size_is_never_too_high():
    compiler = Compiler()
    corners = ["a = a;", "a = -b;", "a = (b);", "a = 1 + 2;", "a = b - -a;", "return; a = !b;"]
    corners += ["if (a < b) ;", "v[0] = v[a];", "while (!a) a = 0 + a;", "if (0) write(a % b);"]
    texts = [f"int a = -1, b, v[1]; {corner * 10}" for corner in corners]
    for text in texts + [generate(f"size/{seed}").text for seed in range(50)]:
        *_, (_, bound) = with_least_words(compiler.scanner.scan(text))
        assert 0 < bound <= len(compiler.compile(text).executable.words), text


@pytest.mark.parametrize("piece", ["int a, b;", "write(a);", "a = 1;", "if (a + a) ;"])
def test_a_program_far_too_long_is_refused_before_it_is_parsed(piece, monkeypatch):
    monkeypatch.setattr(scanning, "MEMORY_WORDS", 100)
    with pytest.raises(InputError, match="the program is too long"):
        compile_source(piece * 101 + "a syntax error")


def test_warnings_are_capped():
    warnings = compile_source("write(1 / 0);\n" * 500).warnings
    assert [each.severity for each in warnings] == ["warning"] * 100 + ["note"]
