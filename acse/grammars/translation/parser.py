"""Drives PLY's LALR(1) parser over a list of tokens, and runs an action at each reduction."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from types import SimpleNamespace
from typing import Any, NoReturn, Protocol

from ply.yacc import LRParser

from acse.automata.scanner import Token
from acse.grammars.translation.actions import run_step
from acse.grammars.translation.language import Language, Step
from acse.mistakes import Mistake
from acse.word import Word
from simulator.diagnostics import Location

MAX_NESTING = 10_000

Observer = Callable[[int, int, int], None]
"""Told after each reduction: the production's index, and the range of tokens that it spans."""


class Context(Protocol):
    """The first argument of every action. The parser keeps it told of where it is."""

    line: int
    span: tuple[int, int]


class UnexpectedToken(Exception):
    """The tokens are not a sentence of the language."""


class NestedTooDeep(Exception):
    """More than MAX_NESTING actions are paused at once, or the stack is as deep as theirs."""


class _Shifted:
    """A token on PLY's stack. Like a non-terminal, it spans the tokens from `start` to `end`."""

    __slots__ = ("end", "lexer", "start", "type", "value")

    def __init__(self, kind: str, value: object, index: int) -> None:
        self.type = kind
        self.value = value
        self.start = index
        self.end = index + 1


class Parser:
    """One parse. If an action raises an exception, `running` tells where it was declared."""

    def __init__(
        self,
        language: Language,
        tokens: Sequence[Token],
        context: Context,
        observer: Observer | None = None,
    ) -> None:
        self._language = language
        self._tokens = tokens
        self._context = context
        self._observer = observer
        self._paused = 0
        self.running: Location | None = None

    def parse(self) -> None:
        language = self._language
        productions = [
            SimpleNamespace(name=head, len=len(body), callable=partial(self._reduce, index, step))
            for index, ((head, body, _, _), step) in enumerate(
                zip(language.grammar.productions, language.steps, strict=True)
            )
        ]
        tables = SimpleNamespace(
            lr_productions=[None, *productions],
            lr_action=dict(enumerate(language.action)),
            lr_goto=language.goto,
        )
        parser = LRParser(tables, _refuse)
        parser.disable_defaulted_states()  # no action runs on the strength of a wrong token
        try:
            parser.parse(lexer=SimpleNamespace(token=partial(next, self._symbols(), None)))
        except _Carrier as carrier:
            raise carrier.args[0] from None

    def _symbols(self) -> Iterator[_Shifted]:
        declarations = self._language.lexicon.tokens
        for index, token in enumerate(self._tokens):
            value: object = None
            if token.rule and (declared := declarations[token.rule - 1]).is_pattern:
                value = Word.at(token.text, token.offset)
                if declared.value:
                    self._context.span = (token.offset, token.offset + len(token.text))
                    self.running = declared.place
                    value = declared.value(token.text)
            yield _Shifted(token.kind, value, index)

    def _reduce(self, index: int, step: Step, production: Any) -> None:
        result = production.slice[0]
        # PLY has taken a finished rule's symbols off the stack, but not those before a `{}`.
        stack = production.stack
        symbols = production.slice[1:] if step.is_last else stack[len(stack) - step.read :]
        end = symbols[-1].end if symbols else getattr(stack[-1], "end", 0)
        start = symbols[0].start if symbols else end
        result.start, result.end = start if step.is_last else end, end
        if end:
            first, last = self._tokens[min(start, end - 1)], self._tokens[end - 1]
            self._context.line = last.line
            self._context.span = (first.offset, last.offset + len(last.text))

        fresh = step.read - step.fresh
        values = [each.value for each in symbols[fresh:] if each.value is not None]
        self.running = step.rule.place
        try:
            value = run_step(step, self._context, fresh and symbols[fresh - 1].value, values)
        except SyntaxError as error:
            raise _Carrier(error) from None
        result.value = self._checked(step, value) if step.is_last else value
        self._paused += (not step.is_last) - bool(step.pauses)
        if self._paused > MAX_NESTING or len(stack) > 20 * MAX_NESTING:
            raise NestedTooDeep
        if self._observer:
            self._observer(index, result.start, end)

    def _checked(self, step: Step, value: object) -> object:
        head = step.rule.shape.head
        if head not in self._language.value_types:
            return value
        types, adopt, owner = self._language.value_types[head]
        if isinstance(value, types):
            return adopt(self._context, value) if adopt and step.rule.part != owner else value
        if not types:
            return None
        wanted = " or ".join(each.__name__ for each in types)
        found = "nothing" if value is None else type(value).__name__
        message = f"an action for `{head}` must return {wanted}, but this one returned {found}"
        raise Mistake(message, place=step.rule.place)


class _Carrier(Exception):
    """Takes an action's own SyntaxError past PLY, which would treat it as the program's."""


def _refuse(_token: object) -> NoReturn:
    raise UnexpectedToken
