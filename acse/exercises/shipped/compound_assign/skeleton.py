"""The task is in compound_assign.md.

Run the samples:  acse test -x compound_assign.py compound_assign_samples
Run every check:  acse exercise check compound_assign compound_assign.py
"""

from acse import Extension, Program

extension = Extension("compound_assign")

# Tokens: the four operators, with `punctuation(...)`, or as one `token(...)` with a value.


# `program.binary_op(left, "+", right)` takes any two values.
# @extension.rule("assign_statement : ...")
def update_scalar(program: Program) -> None:
    raise NotImplementedError


# The index is needed twice, but evaluated once.
# @extension.rule("assign_statement : ...")
def update_element(program: Program) -> None:
    raise NotImplementedError
