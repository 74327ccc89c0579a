"""Both ways with the real ACSE 1.2.3, whose binaries are in the folder that ACSE_BIN names."""

import os
import subprocess
from pathlib import Path

import pytest

from acse.cli import asm, mace
from tests.support import CONFORMANCE, ROOT

BINARIES = Path(os.environ.get("ACSE_BIN", "")).resolve()
PROGRAMS = sorted([*(ROOT / "lance_examples").glob("*.src"), *CONFORMANCE.glob("lance/*.src")])

pytestmark = pytest.mark.skipif("ACSE_BIN" not in os.environ, reason="ACSE_BIN is not set")


def theirs(name, *words, stdin=""):
    return subprocess.run([BINARIES / name, *words], input=stdin, capture_output=True, text=True)


def both_assemble_and_run(command, program):
    given = program.with_suffix(".in")
    stdin = given.read_text() if given.exists() else ""
    assert theirs("asm", "p.asm", "theirs.o").returncode == 0
    assert command("p.asm", "ours.o", main=asm.main).status == 0
    assert Path("ours.o").read_bytes() == Path("theirs.o").read_bytes()
    printed = theirs("mace", "ours.o", stdin=stdin).stdout
    assert command("theirs.o", stdin=stdin, main=mace.main).out == printed
    return printed.replace("int value? >", "")


@pytest.fixture(params=PROGRAMS, ids=lambda path: path.stem)
def program(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return request.param


@pytest.mark.parametrize("optimise", ["-O0", "-O1"])
def test_our_assembly(command, program, optimise):
    assert command(optimise, program, "p.asm").status == 0
    assert both_assemble_and_run(command, program) == program.with_suffix(".out").read_text()


def test_their_assembly(command, program):
    if theirs("acse", program, "p.asm").returncode:
        pytest.skip("ACSE 1.2.3 cannot compile it")
    both_assemble_and_run(command, program)
