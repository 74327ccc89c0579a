"""Located errors and warnings, shared by every tool that reads a user's text."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

MAX_ERRORS = 20
MAX_WARNINGS = 100


class Location(NamedTuple):
    """A stretch of one line. Lines and columns count from 1, and 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0
    length: int = 1
    text: str = ""
    """The whole line, to be shown above the caret."""

    def __str__(self) -> str:
        return ":".join([self.file, *(str(n) for n in (self.line, self.column) if n)])


class Source:
    """A named text that turns offsets into locations."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text
        self._lines: list[str] = []
        self._starts: list[int] = []

    @property
    def lines(self) -> list[str]:
        if not self._lines:
            self._lines = self.text.split("\n")
            start = 0
            for line in self._lines:
                self._starts.append(start)
                start += len(line) + 1
        return self._lines

    def locate(self, offset: int, length: int = 1) -> Location:
        lines = self.lines
        line = bisect_right(self._starts, offset)
        column = offset - self._starts[line - 1] + 1
        return Location(self.name, line, column, length, lines[line - 1])

    def locate_line(self, line: int) -> Location:
        text = self.lines[line - 1] if 0 < line <= len(self.lines) else ""
        return Location(self.name, line, text=text)


class Diagnostic(NamedTuple):
    """One message. Its severity is "error", "warning" or "note"."""

    severity: str
    message: str
    location: Location
    hints: tuple[str, ...] = ()
    notes: tuple[Diagnostic, ...] = ()
    """Other places that explain this one, such as an earlier declaration."""

    def render(self, colour: bool = False) -> str:
        from simulator.excerpt import render

        return render(self, colour)

    def __str__(self) -> str:
        return self.render()


class InputError(Exception):
    """The input has errors. `diagnostics` holds them, with any warnings found on the way."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    @classmethod
    def at(cls, location: Location, message: str, *hints: str) -> InputError:
        return cls(Diagnostic("error", message, location, hints))

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class Report:
    """Collects the diagnostics of one input, and gives up after too many errors."""

    def __init__(self) -> None:
        self.diagnostics: list[Diagnostic] = []
        self.errors = self._warnings = 0

    def add(self, diagnostic: Diagnostic) -> None:
        if diagnostic in self.diagnostics[-MAX_ERRORS:]:  # an action may look a name up twice
            return
        if diagnostic.severity == "error":
            if self.errors == MAX_ERRORS:
                file = Location(diagnostic.location.file)
                stop = Diagnostic("note", f"stopped after {MAX_ERRORS} errors", file)
                raise InputError(*self.in_order(), stop)
            self.errors += 1
        else:
            self._warnings += 1
            if self._warnings > MAX_WARNINGS + 1:
                return
            if self._warnings > MAX_WARNINGS:
                message = f"only the first {MAX_WARNINGS} warnings are shown"
                diagnostic = Diagnostic("note", message, diagnostic.location._replace(text=""))
        self.diagnostics.append(diagnostic)

    def error(self, location: Location, message: str, *hints: str) -> None:
        self.add(Diagnostic("error", message, location, hints))

    def warning(self, location: Location, message: str, *hints: str) -> None:
        self.add(Diagnostic("warning", message, location, hints))

    def in_order(self) -> list[Diagnostic]:
        return sorted(self.diagnostics, key=lambda each: (each.location.line, each.location.column))

    def finish(self) -> list[Diagnostic]:
        """Return the warnings, or raise `InputError` if there was an error."""
        if self.errors:
            raise InputError(*self.in_order())
        return self.in_order()


def quote(text: str, limit: int = 40) -> str:
    """A user's text between backquotes, cut short if it is long."""
    return f"`{text}`" if len(text) <= limit else f"`{text[: limit - 3]}...`"


def in_words(items: Sequence[str], conjunction: str) -> str:
    """Such as "a, b or c"."""
    return f" {conjunction} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def did_you_mean(word: str, candidates: Iterable[str]) -> tuple[str, ...]:
    """A hint that names the candidate nearest to a misspelt word, if one is near."""
    from difflib import get_close_matches

    # difflib is quadratic in the length of a word, and nobody misspells a huge one.
    spellings = {each.lower(): each for each in candidates if each != word and len(each) < 64}
    nearest = get_close_matches(word.lower()[:64], spellings, n=1, cutoff=0.65)
    return tuple(f"did you mean {quote(spellings[each])}?" for each in nearest)
