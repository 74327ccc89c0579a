"""Times the grammar workbench beside bison, as whole processes, on the same files.

usage: python benchmarks/grammar_speed.py [--runs N]
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from timing import run, side_by_side

ROOT = Path(__file__).resolve().parent.parent
WORKBENCH = [sys.executable, "-m", "acse", "grammar"]
BISON = ["bison", "-o", "parser.c"]

# What is measured, the file, our options, and bison's nearest ones.
CASES = [
    ("C, full analysis", "c.y", [], ["--report=all"]),
    ("C, LR(1) table", "c.y", ["--table", "--method", "lr1"], ["-v", "-Flr.type=canonical-lr"]),
    ("LANCE, full analysis", "lance.y", [], ["--report=all", "-Wcounterexamples"]),
    ("LANCE, a new operator's conflicts", "operator.y", ["--conflicts"], ["-Wcounterexamples"]),
]


def write_grammars(folder: Path) -> None:
    c_language = (ROOT / "tests" / "grammars" / "c_language.y").read_text(encoding="utf-8")
    # The canonical table has the dangling else twice, which `%expect 1` makes an error.
    (folder / "c.y").write_text(c_language.replace("%expect 1", ""), encoding="utf-8")
    subprocess.run([*WORKBENCH, "--export", "bison", "-o", "lance.y"], cwd=folder, check=True)
    lance = (folder / "lance.y").read_text(encoding="utf-8")
    (folder / "operator.y").write_text(lance + 'exp : exp "**" exp ;\n', encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--runs", type=int, default=5, help="the median of this many is shown")
    runs = max(parser.parse_args().runs, 1)
    if not shutil.which("bison"):
        sys.exit("bison is not installed, so there is nothing to compare with")
    print("| Case | `acse grammar` (s) | bison (s) | Ours / bison's |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_grammars(folder)
        os.chdir(folder)
        for title, file, options, bison_options in CASES:
            commands = [*WORKBENCH, file, *options], [*BISON, *bison_options, file]
            timed = side_by_side(runs, *(partial(run, each) for each in commands))
            ours, theirs = (each.seconds for each in timed)
            print(f"| {title} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} |", flush=True)


if __name__ == "__main__":
    main()
