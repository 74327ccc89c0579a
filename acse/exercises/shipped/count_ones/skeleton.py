"""The task is in count_ones.md.

Run the samples:  acse test -x count_ones.py count_ones_samples
Run every check:  acse exercise check count_ones count_ones.py
"""

from acse import Extension, Program

extension = Extension("count_ones")

# Tokens: the keyword `count_ones`.


# The operand is an int if the compiler knows it, and else a register.
# @extension.rule("exp : ...")
def count_ones(program: Program) -> None:
    raise NotImplementedError
