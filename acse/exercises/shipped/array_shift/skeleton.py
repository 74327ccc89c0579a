"""The task is in array_shift.md.

Run the samples:  acse test -x array_shift.py array_shift_samples
Run every check:  acse exercise check array_shift array_shift.py
"""

from acse import Extension, Program

extension = Extension("array_shift")

# Tokens: none are needed: `<<` is SHL_OP, and `>>` is SHR_OP.


# Choose the direction of the loop so that no element is lost.
# @extension.rule("statement : ...")
def shift_left(program: Program) -> None:
    raise NotImplementedError


# The distance is an int if the compiler knows it, and else a register.
# @extension.rule("statement : ...")
def shift_right(program: Program) -> None:
    raise NotImplementedError
