"""The task is in break.md.

Run the samples:  acse test -x break.py break_samples
Run every check:  acse exercise check break break.py
"""

from acse import Extension, Program

extension = Extension("break")

# Tokens: the keywords `break` and `continue`.


# `program.innermost_loop()` is None outside any loop.
# @extension.rule("statement : ...")
def leave_loop(program: Program) -> None:
    raise NotImplementedError


# Report a misplaced statement with `program.error(...)`.
# @extension.rule("statement : ...")
def next_pass(program: Program) -> None:
    raise NotImplementedError
