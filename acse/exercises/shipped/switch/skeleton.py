"""The task is in switch.md.

Run the samples:  acse test -x switch.py switch_samples
Run every check:  acse exercise check switch switch.py
"""

from acse import Extension, Program

extension = Extension("switch")

# Tokens: the keywords `switch`, `case`, `default` and `break`.


# The labels are known only once the body has been read.
# @extension.rule("statement : ...")
def switch(program: Program) -> None:
    raise NotImplementedError


# This is `break;`: see the task for how it shares its rule.
# @extension.rule("statement : ...")
def leave(program: Program) -> None:
    raise NotImplementedError
