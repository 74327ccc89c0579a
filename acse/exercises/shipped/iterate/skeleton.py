"""The task is in iterate.md.

Run the samples:  acse test -x iterate.py iterate_samples
Run every check:  acse exercise check iterate iterate.py
"""

from acse import Extension, Program

extension = Extension("iterate")

# Tokens: the keywords `iterate`, `times` and `unless`.


# The body is read first, but must run last.
# @extension.rule("statement : ...")
def iterate(program: Program) -> None:
    raise NotImplementedError
