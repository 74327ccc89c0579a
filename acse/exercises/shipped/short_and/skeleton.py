"""The task is in short_and.md.

Run the samples:  acse test -x short_and.py short_and_samples
Run every check:  acse exercise check short_and short_and.py
"""

from acse import Extension, Program

extension = Extension("short_and")

# Tokens: `&&&`, and its level with `extension.precedence(...)`.


# The jump must be emitted before the right side is read: use `{}`.
# @extension.rule("exp : ...")
def short_and(program: Program) -> None:
    raise NotImplementedError
