"""Puts the data, the style sheets and the scripts into one HTML file that needs no other."""

from __future__ import annotations

import html
import json
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from string import Template

from acse.explore.text import Json

_VIEWS = ("code", "tokens", "parser", "symbols", "flow", "registers", "run")
_STYLES = ("theme.css", "page.css", "panes.css", *(f"views/{view}.css" for view in _VIEWS))
_SCRIPTS = (
    "dom.js",
    "panes.js",
    "stepper.js",
    "replay.js",
    "views/parser-stack.js",
    "views/parser-action.js",
    "views/run-state.js",
    *(f"views/{view}.js" for view in _VIEWS),
    "page.js",
)
"""They are joined into one module, so each sees the others' functions, and `page.js` starts it."""


def render_page(data: Json) -> str:
    style, script = ("\n".join(map(_static, names)) for names in (_STYLES, _SCRIPTS))
    # The browser is told to run this script and this style alone, and to fetch nothing.
    policy = (
        f"default-src 'none'; img-src data:; style-src {_hash(style)}; script-src {_hash(script)}"
    )
    return Template(_static("page.html")).substitute(
        title=html.escape(data["name"]),
        policy=policy,
        style=style,
        script=script,
        # With no `<` in it, nothing that a program says can end the element that holds it.
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _static(name: str) -> str:
    return (files("acse.explore") / "static" / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
