import random
import re
from pathlib import Path

import pytest

from acse import Compiler, InputError
from tests.support import ROOT

WRONG = Path(__file__).parent / "wrong"
EXAMPLES = [path.read_text() for path in sorted((ROOT / "lance_examples").glob("*.src"))]


@pytest.fixture(scope="module")
def compiler():
    return Compiler()


@pytest.mark.parametrize("path", sorted(WRONG.glob("*.src")), ids=lambda path: path.stem)
def test_a_wrong_program_gets_its_exact_message(command, monkeypatch, path):
    monkeypatch.chdir(WRONG)
    expected = path.with_suffix(".err").read_text(encoding="utf-8")
    status, out, err = command("compile", path.name)
    assert err == expected
    assert (status, out == "") == ((1, True) if ": error: " in expected else (0, False))


@pytest.mark.parametrize(
    ("warns", "expression"),
    [
        (True, "a / -b * a"),
        (True, "a % -b / a"),
        (True, "a * -b / a"),
        (True, "a * -b * a % b"),
        (True, "!-a * b"),
        (True, "a / - -b * a"),
        (True, "a / -(b + 1) * a"),
        (True, "-2147483648 / 2 + a + b"),
        (False, "a * -b * a"),
        (False, "-a * b / 2"),
        (False, "a / (-b) * a"),
        (False, "a / -b + a * b"),
        (False, "(a / -b) * a"),
        (False, "a / -(b * a)"),
        (False, "a - b * a / b"),
        (False, "a + b + -2147483648"),
        (True, "a + b - 2147483648"),
        (False, "a + b + 0000000000002147483647"),
    ],
)
def test_only_surprising_expressions_warn(compiler, warns, expression):
    warnings = compiler.compile(f"int a, b; write({expression});").warnings
    assert len(warnings) == warns


def test_a_missing_semicolon_is_one_error_on_its_own_line(compiler):
    for text in EXAMPLES:
        for semicolon in re.finditer(r";$", text, re.MULTILINE):
            with pytest.raises(InputError) as caught:
                compiler.compile(text[: semicolon.start()] + text[semicolon.end() :])
            (found,) = caught.value.diagnostics
            assert found.message.startswith("missing `;`")
            assert found.location.line == text.count("\n", 0, semicolon.start()) + 1


def test_one_deleted_token_seldom_gives_more_than_one_error(compiler):
    counts = []
    for text in EXAMPLES[:6]:
        for token in compiler.scanner.scan(text):
            try:
                compiler.compile(
                    text[: token.offset] + " " + text[token.offset + len(token.text) :]
                )
            except InputError as error:
                names = [each for each in error.diagnostics if "not declared" in each.message]
                counts.append(len(error.diagnostics) - len(names))
    assert len(counts) > 300
    assert sum(count > 1 for count in counts) <= len(counts) // 20


PIECES = [*'(){}[];,=-!/%?:.#"\n\t\0é–', "/*", "*/", "//", "0", "99999999999", "x", "..", "+="]
PIECES += [
    f" {word} "
    for word in [
        "int",
        "if",
        "else",
        "do",
        "while",
        "read",
        "return",
        "for",
        "case",
        "exec(",
        "try",
        "catch",
    ]
]


def mutate(generator, text):
    for _ in range(generator.choice([1, 1, 2, 3, 10])):
        at, length = generator.randrange(len(text) + 1), generator.choice([0, 1, 1, 2, 8, 40])
        elsewhere = generator.randrange(len(text) + 1)
        patch = generator.choice(["", generator.choice(PIECES), text[elsewhere : elsewhere + 12]])
        text = text[:at] + patch + text[at + length :]
    return text


def check_mutants(compiler, texts, seeds):
    """A mutant compiles, or is refused with an error located in it."""
    for seed in seeds:
        generator = random.Random(seed)
        text = mutate(generator, generator.choice(texts))
        try:
            assert compiler.compile(text, "m.src", optimise=seed % 2).executable.words
        except InputError as error:
            assert str(error).startswith("m.src:"), (seed, text)
            assert any(each.severity == "error" for each in error.diagnostics), (seed, text)


@pytest.mark.parametrize("extensions", [[], ["all"]])
def test_mutants_never_crash_the_compiler(extensions):
    wrong = [path.read_text(encoding="utf-8") for path in sorted(WRONG.glob("*.src"))]
    check_mutants(Compiler(extensions), EXAMPLES + wrong, range(400))
