"""The task is in pick.md.

Run the samples:  acse test -x pick.py pick_samples
Run every check:  acse exercise check pick pick.py
"""

from acse import Extension, Program

extension = Extension("pick")

# Tokens: the keyword `pick`.


# The mask is an int if the compiler knows it, and else a register.
# @extension.rule("exp : ...")
def pick(program: Program) -> None:
    raise NotImplementedError
