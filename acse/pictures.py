"""Graphviz for the whole toolchain: quotes labels, and has `dot` turn DOT text into pictures."""

from __future__ import annotations

import subprocess
from collections.abc import Iterable

from simulator.excerpt import printable_lines
from simulator.files import FileError, suffix, write_output

TEXT_SUFFIXES = (".dot", ".gv")
PICTURE_SUFFIXES = (".svg", ".png")
LAYOUT_SECONDS = 30
_CHUNK = 2_000
"""Graphviz refuses a quoted string of more than 16 kB, but joins shorter ones with `+`."""


def dot_string(text: str) -> str:
    """A quoted DOT label that shows exactly this text. A line feed starts a new line."""
    shown = printable_lines(text)
    chunks = [shown[start : start + _CHUNK] for start in range(0, len(shown) or 1, _CHUNK)]
    # Graphviz expands `&lt;` and `\N` even inside quotes.
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n"})
    return " + ".join(f'"{chunk.translate(escapes)}"' for chunk in chunks)


def render(dot: str, format: str) -> bytes:
    """The picture of a graph, in a format such as "svg" or "png"."""
    try:
        finished = subprocess.run(
            ["dot", f"-T{format}"],
            input=dot.encode("utf-8", "replace"),
            capture_output=True,
            timeout=LAYOUT_SECONDS,
        )
    except FileNotFoundError:
        cause = "Graphviz's `dot` is not installed; install Graphviz, or write a .dot file"
    except subprocess.TimeoutExpired:
        cause = f"Graphviz found no layout in {LAYOUT_SECONDS} seconds; write a .dot file instead"
    except OSError as error:
        cause = f"Graphviz's `dot` does not start: {error.strerror}"
    else:
        if finished.returncode == 0:
            return finished.stdout
        complaint = finished.stderr.decode("utf-8", "replace").strip().partition("\n")[0]
        cause = f"Graphviz's `dot` failed: {complaint or f'status {finished.returncode}'}"
    raise FileError(f"cannot draw the picture: {cause}")


def write_picture(dot: str, path: str, inputs: Iterable[str] = ()) -> None:
    """Write DOT text or a picture, as the suffix says, but never over one of the `inputs`."""
    kind = suffix(path)
    if kind in TEXT_SUFFIXES:
        write_output(path, dot if dot.endswith("\n") else dot + "\n", inputs)
    elif kind in PICTURE_SUFFIXES:
        write_output(path, render(dot, kind[1:]), inputs)
    else:
        raise FileError(f"cannot write {path}: a picture's name ends in .svg, .png, .dot or .gv")
