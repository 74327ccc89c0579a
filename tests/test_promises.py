"""What users wrote or stored with a release keeps working.

Each folder of `stored/` holds files as one release read or wrote them. They are never edited: a new
format gets a new folder.
"""

import re
from importlib import import_module

import pytest

from tests.support import ROOT

FIRST_RELEASE = ROOT / "tests" / "stored" / "0.1"


@pytest.mark.parametrize("name", ["squares.src", "squares.asm", "squares.o"])
def test_stored_programs_run(command, name):
    assert command("run", FIRST_RELEASE / name, stdin="3") == (0, "-100000\n25\n-100000\n9\n", "")


def test_a_stored_extension_passes_a_stored_exercise(command):
    status, out, _ = command(
        "exercise", "check", FIRST_RELEASE / "double", FIRST_RELEASE / "twice.py"
    )
    assert status == 0
    assert out.endswith("4 passed, 0 failed\n")


@pytest.mark.parametrize("name", ["ends_in_b.fa", "ends_in_b.grammar"])
def test_stored_automata_open(command, name):
    assert command("regex", FIRST_RELEASE / name, "--equivalent", "[ab]*b") == (
        0,
        "equivalent\n",
        "",
    )


@pytest.mark.parametrize("package", ["acse", "acse.automata", "acse.grammars", "simulator"])
def test_every_exported_name_exists_and_is_in_the_manual(package):
    module = import_module(package)
    manual = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
    mentioned = set(re.findall(r"`(\w+)", manual))
    assert all(hasattr(module, name) for name in module.__all__)
    assert set(module.__all__) - mentioned == set()
