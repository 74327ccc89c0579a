"""The task is in try.md.

Run the samples:  acse test -x try.py try_samples
Run every check:  acse exercise check try try.py
"""

from acse import Extension, Program

extension = Extension("try")

# Tokens: the keywords `try`, `catch` and `throw`.


# A `throw` needs its innermost `try`: see `program.inside`.
# @extension.rule("statement : ...")
def try_block(program: Program) -> None:
    raise NotImplementedError


# Report a misplaced statement with `program.error(...)`.
# @extension.rule("statement : ...")
def throw(program: Program) -> None:
    raise NotImplementedError
