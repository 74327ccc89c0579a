"""Runs the examples of a manual page: its `console` blocks in a shell, and its `pycon` blocks.

A fenced block after a `<!-- file: NAME -->` line is saved under that name, and `...` in an expected
output stands for any text.
"""

import contextlib
import doctest
import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from tests.support import ROOT

FENCE = re.compile(r"^(?:<!-- file: (\S+) -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
EXTERNAL_TOOLS = {"bison", "flex", "javac", "java", "dot"}


def run_page(text, folder):
    """Returns a description of each example that fails, and how many were run."""
    shutil.copytree(ROOT / "lance_examples", folder / "lance_examples")
    failures, count, names = [], 0, {}
    for file, language, body in FENCE.findall(text):
        if file:
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            (folder / file).write_text(body, encoding="utf-8")
        elif language == "console":
            for command, expected in _commands(body):
                if _lacks_a_tool(command):
                    break
                count += 1
                actual = _shell(command, folder)
                if not _matches(expected, actual):
                    failures.append(f"$ {command}\nexpected:\n{expected}\nactual:\n{actual}")
        elif language == "pycon":
            count += 1
            failures += _python(body, names, folder)
    return failures, count


def _commands(body):
    for chunk in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
        command, expected = re.match(r"((?:.*\\\n)*.*)\n((?:.|\n)*)", chunk).groups()
        yield command, expected


def _lacks_a_tool(command):
    needed = EXTERNAL_TOOLS.intersection(command.split())
    if ".svg" in command or ".png" in command:
        needed.add("dot")
    return not all(map(shutil.which, needed))


def _shell(command, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return subprocess.run(
        command,
        shell=True,
        cwd=folder,
        env={**os.environ, "PATH": path, "COLUMNS": "100"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=120,
    ).stdout


def _matches(expected, actual):
    def tidy(text):
        return "\n".join(line.rstrip() for line in text.strip("\n").splitlines()) + "\n"

    return doctest.OutputChecker().check_output(tidy(expected), tidy(actual), doctest.ELLIPSIS)


def _python(body, names, folder):
    test = doctest.DocTestParser().get_doctest(body, names, "page", None, 0)
    report, home = io.StringIO(), os.getcwd()
    with contextlib.ExitStack() as restore:
        restore.callback(os.chdir, home)
        os.chdir(folder)
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
        failed = runner.run(test, out=report.write, clear_globs=False).failed
    names.update(test.globs)
    return [report.getvalue()] if failed else []
