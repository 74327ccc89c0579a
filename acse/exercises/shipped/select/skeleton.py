"""The task is in select.md.

Run the samples:  acse test -x select.py select_samples
Run every check:  acse exercise check select select.py
"""

from acse import Extension, Program

extension = Extension("select")

# Tokens: the keywords `select` and `case`.


# Each case needs the selector: see `program.inside` and `program.innermost`.
# @extension.rule("statement : ...")
def select(program: Program) -> None:
    raise NotImplementedError
