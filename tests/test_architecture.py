"""Imports point one way, and start-up imports only what it needs."""

import ast
import subprocess
import sys

from tests.support import ROOT

# A room may import those in the rows below it, and nothing beside or above it.
FLOORS = [
    {"acse.__main__"},
    {"acse.cli"},
    {"acse.exercises", "acse.explore"},
    {"acse.compiler", "acse.testing"},
    {"acse.extensions"},
    {"acse.lance", "acse.backend"},
    {"acse.codegen", "acse.grammars.translation"},
    {"acse.automata"},
    {"acse.grammars"},
    {"acse.cache", "acse.columns", "acse.mistakes", "acse.pictures", "acse.word"},
    {"simulator"},
]
FLOOR_OF = {room: number for number, rooms in enumerate(FLOORS) for room in rooms}
SOURCES = [path for package in ("acse", "simulator") for path in (ROOT / package).rglob("*.py")]


def room_of(module):
    rooms = [room for room in FLOOR_OF if f"{module}.".startswith(f"{room}.")]
    return max(rooms, key=len, default=None)


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_point_one_way():
    upward = []
    for path in SOURCES:
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        if module == "acse.__init__":
            continue
        home = room_of(module)
        assert home, f"{module} is in no room"
        for name in imports_of(path):
            room = room_of(name)
            if room not in (None, home) and FLOOR_OF[room] <= FLOOR_OF[home]:
                upward.append((module, name))
    assert upward == []


def test_the_regex_engine_is_our_own():
    files = [path for path in SOURCES if path.parent.name in ("automata", "lance", "translation")]
    names = {name for path in files for name in imports_of(path)}
    assert {name for name in names if f"{name}.".startswith(("re.", "ply.lex."))} == set()


def test_a_short_run_imports_nothing_heavy(tmp_path):
    unwanted = ("wasmtime", "acse.automata.thompson", "acse.lance.recovery", "dataclasses")
    (tmp_path / "p.src").write_text("write(1);")
    code = "import sys; from acse.cli import main; main(['run', 'p.src']); print(*sys.modules)"
    for _cold_then_warm in range(2):
        run = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True)
    loaded = run.stdout.decode().split()
    assert loaded[0] == "1"
    assert [name for name in unwanted if name in loaded] == []
