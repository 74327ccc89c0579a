"""The task is in for.md.

Run the samples:  acse test -x for.py for_samples
Run every check:  acse exercise check for for.py
"""

from acse import Extension, Program

extension = Extension("for")

# Tokens: the keyword `for`.


# The third part is read before the body, but must run after it.
# @extension.rule("statement : ...")
def for_loop(program: Program) -> None:
    raise NotImplementedError
