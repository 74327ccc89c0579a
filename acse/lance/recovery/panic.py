"""Panic mode: drop the broken statement, and put in whatever lets the parser go on after it."""

from __future__ import annotations

from itertools import islice

from acse.grammars.grammar import END
from acse.lance.recovery.mender import HEADER, Mender, Repair

# A dropped `if (...)` may leave behind its block, or its `else`.
_STAND_INS = ((), ("SEMI",), (*HEADER, "SEMI"))
_STARTERS = ("TYPE", "IF", "WHILE", "DO", "READ", "WRITE", "RETURN")


def drop_statement(mender: Mender, with_its_block: bool = False) -> Repair:
    repairs = []
    for back in islice(mender.statement_starts(), 3):
        start = mender.origins[-back] if back else mender.position
        end = _end_of_statement(mender, start, with_its_block)
        is_header = mender.tokens[end].kind == "LBRACE"
        is_body = back < len(mender.kept) and mender.kept[-1 - back].kind in ("RPAR", "ELSE", "DO")
        stand_ins = [HEADER] if is_header else _STAND_INS[is_body:]
        candidates = [Repair(back, insert, end - mender.position) for insert in stand_ins]
        repairs.append(max(candidates, key=mender.progress))
        # Only if nothing can follow is more dropped: the rest of a `do ... while`, say.
        if mender.progress(repairs[-1]) > 0:
            return repairs[-1]
    return repairs[0] if repairs else Repair()


def _end_of_statement(mender: Mender, start: int, with_its_block: bool) -> int:
    """The position of the first token after it, which is never before the error."""
    tokens, position = mender.tokens, start
    while (kind := tokens[position].kind) not in (END, "UNCLOSED_COMMENT"):
        passed = position >= mender.position
        if passed and position > start:
            starts_line = tokens[position].line > tokens[position - 1].line
            is_block = kind == "LBRACE" and tokens[position - 1].kind != "ASSIGN"
            if is_block and with_its_block and position in mender.closers:
                return mender.closers[position] + 1
            if is_block or kind == "RBRACE":
                break
            if starts_line and kind in _STARTERS and (kind == "TYPE" or not with_its_block):
                break
        position = mender.closers.get(position, position) + 1
        if kind == "SEMI" and passed:
            break
    return position
