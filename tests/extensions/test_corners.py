"""The corner cases that the manual settles, and that no exercise asks for."""

import re

import pytest

from acse import Compiler, InputError
from tests.extensions.meaning import INT_MAX, INT_MIN, OPERATORS

PRELUDE = "define N 2 int x, y, a[4], b[2]; a = [1..9]; b = [7..9];"
SHOW_A = "map y on a as write(y);"


@pytest.fixture(scope="module")
def compiler():
    return Compiler(["all"])


@pytest.mark.parametrize(
    ("expected", "program"),
    [
        ("10 2 3 4", f"map x on a as {{ x *= 10; if (x == 20) break; }} {SHOW_A}"),
        ("10 20 30 40", f"map x on a as {{ x *= 10; continue; x = 0; }} {SHOW_A}"),
        ("1 9 3 4", f"map x on a as a[1] = 9; {SHOW_A}"),
        ("3", "reduce x into y as [[ exec(if (x > 2) break;) + x + y ]] on a; write(y);"),
        ("8", "reduce x into y as [[ exec(if (x == 2) continue;) + x + y ]] on a; write(y);"),
        ("3", "repeat_exp(x = 0, 9, exec(if (x == 3) break;) + x + 1); write(x);"),
        ("1", "while (1) { while (exec(break;)) ; write(0); } write(1);"),
        ("1", "while (1) { select (0) { case (0): break; } write(0); } write(1);"),
        ("1 7 2 8", f"a = zip(a, b); {SHOW_A}"),
        ("1 1 2 2", f"a = zip(a, a); {SHOW_A}"),
        ("2", "x = 1; x += exec({ x = 5; return 1; }); write(x);"),
        ("2", "x, x = 1, 2; write(x);"),
        ("7", "cswap(x, 0, 7, x); write(x);"),
        ("7 5", "cswap(x, exec({ x = 5; return 5; }), 7, y); write(x); write(y);"),
        ("1 1", "iterate ; times (2) unless (exec(write(1);));"),
        ("2147483647", "protect { write(1 [/] x); } with { write(0); }"),
        ("1 2", "switch (-1) { case -1: write(1); case N: write(2); }"),
        ("1 7 2 8", f"for (a = zip(a, b); x < 1; x += 1) {SHOW_A}"),
    ],
)
def test_corner_case(compiler, expected, program):
    for level in (0, 1):
        outputs = compiler.compile(PRELUDE + program, optimise=level).run().outputs
        assert outputs == [int(word) for word in expected.split()]


def test_a_constant_serves_wherever_a_declaration_takes_a_number(compiler):
    program = "define A -5 define B A int x = B; write(x);"
    assert compiler.compile(program).run().outputs == [-5]


def test_soft_division_is_exact_at_the_edges(compiler):
    edges = [0, 1, -1, 2, -3, 65536, 2**30, INT_MAX - 1, INT_MAX, INT_MIN + 1, INT_MIN]
    pairs = [(left, right) for left in edges for right in edges]
    loop = f"iterate {{ read(x); read(y); write(x [/] y); }} times ({len(pairs)}) unless (0);"
    for level in (0, 1):
        compilation = compiler.compile(f"int x, y; {loop}", optimise=level)
        assert "DIV" not in compilation.assembly
        result = compilation.run([n for pair in pairs for n in pair], engine="interpreter")
        assert result.outputs == [OPERATORS["[/]"](*pair) for pair in pairs]


# Capitals mark the names: A for an array, V for a scalar.
USES = [
    "for (V = 0; 0; A[0] = 1) ;",
    "map V on A as ;",
    "reduce V into V as [[ 0 ]] on A;",
    "V += 1; A[0] /= 1;",
    "V, V = 1, 2;",
    "cswap(V, 0, 1, V);",
    "write(inbounds(V = A[0]));",
    "write(pick(A, 1));",
    "repeat_exp(V = 0, 1, 2);",
    "A = zip(A, A);",
    "A << 1; A >> 1;",
]


@pytest.mark.parametrize("use", USES)
def test_each_name_of_the_wrong_kind_is_one_error_at_that_name(compiler, use):
    right = use.replace("V", "x").replace("A", "a")
    for mark in re.finditer("[AV]", use):
        for wrong in ("x" if mark[0] == "A" else "a", "N", "q"):
            text = right[: mark.start()] + wrong + right[mark.end() :]
            with pytest.raises(InputError) as refusal:
                compiler.compile(f"{PRELUDE}\n{text}")
            errors = [each for each in refusal.value.diagnostics if each.severity == "error"]
            assert [each.location[1:3] for each in errors] == [(2, mark.end())], text
