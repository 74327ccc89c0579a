import os
import signal
import subprocess
import sys

import pytest

from tests.support import ROOT

SQUARES = """\
int v[3], n, i;
read(n);
while (i < n) {
  v[i] = i * i;
  i = i + 1;
}
write(v[2]);
"""


@pytest.fixture
def debug(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(script, *options, text=SQUARES, name="a.src", numbers="3"):
        (tmp_path / name).write_text(text)
        if numbers is not None:
            (tmp_path / "a.in").write_text(numbers)
            options += ("--input", "a.in")
        return command("debug", name, *options, stdin=script)

    return run


def test_a_scripted_session(debug):
    status, out, err = debug("b 5\nc\n\n\np v\nback\np v[i]\ndelete\nc\nquit\nprint i\n")
    assert (status, err) == (0, "")
    assert out.splitlines()[:-1] == [
        "=>   2 | read(n);",
        "Breakpoint 1 at line 5.",
        *["Breakpoint 1, line 5.", "=>   5 |   i = i + 1;"] * 3,
        "v = {0, 1, 4}",
        "=>   4 |   v[i] = i * i;",
        "v[2] = 0",
        "Deleted 1.",
        "4",
    ]
    assert out.splitlines()[-1].startswith("The program halted after ")


def test_a_fault_stops_in_the_debugger(debug):
    status, out, err = debug("c\nback\nback\np i\n", numbers="4")
    assert status == 0
    assert err.startswith("a.src:4: error: write to `v[3]`, outside the array")
    assert out.endswith("=>   3 | while (i < n) {\ni = 3\n")


def test_spilled_variables_are_found(debug):
    names = [f"x{n}" for n in range(60)]
    reads = "".join(f"read({name});\n" for name in names)
    text = f"int {', '.join(names)};\n{reads}write({' + '.join(names)});"
    out = debug("b 62\nc\nprint\n", text=text, numbers=" ".join(map(str, range(60)))).out
    assert out.splitlines()[-60:] == [f"x{n} = {n}" for n in range(60)]


def test_without_an_input_file_a_read_takes_the_next_line(debug):
    _, out, err = debug("step\nthree\nstep\n3\nback\nstep\np n\n", numbers=None)
    assert "the input has `three`" in err
    assert out.endswith("n = 3\n")


def test_a_mistake_does_not_end_the_session(debug):
    script = "\ufeff# a comment\r\nprint j\r\nprint R0".encode()
    finished = debug(script, text="HALT", name="a.asm")
    assert finished == (0, "=>   1 | HALT\nR0 = 0\n", "error: there is no variable `j`\n")


def test_a_missing_input_file(debug):
    status, _, err = debug("", "--input", "b.in", text="HALT", name="a.asm", numbers=None)
    assert (status, err) == (2, "acse: error: cannot read b.in: no such file or directory\n")


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_stops_the_program_and_not_the_debugger(tmp_path):
    (tmp_path / "a.asm").write_text("WRITE R0 0\nL: BT L\n")
    words = [sys.executable, "-m", "acse", "debug", tmp_path / "a.asm"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(words, cwd=ROOT, text=True, **pipes) as process:
        try:
            process.stdin.write("continue\nprint R1\n")
            process.stdin.close()
            assert [process.stdout.readline() for _ in range(2)][1] == "0\n"
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 0
            assert process.stdout.read() == "Interrupted.\n=>   2 | L: BT L\nR1 = 0\n"
        finally:
            process.kill()


def test_a_long_array_is_printed_short(command, tmp_path):
    program = tmp_path / "p.src"
    program.write_text(
        "int v[300], i;\nv[0] = 7;\nwhile (i < 300) { v[i] = i; i = i + 1; }\nv[0] = 1;"
    )
    out = command("debug", program, stdin="step\nprint v\nbreak 4\ncontinue\nprint v\n").out
    assert "v = {7, 0 <repeats 299 times>}\n" in out
    assert out.endswith(" 198, 199, ... (300 in all)}\n")
