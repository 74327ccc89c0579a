"""The task is in cswap.md.

Run the samples:  acse test -x cswap.py cswap_samples
Run every check:  acse exercise check cswap cswap.py
"""

from acse import Extension, Program

extension = Extension("cswap")

# Tokens: the keyword `cswap`.


# `program.branch_if(left, "!=", right, label)` takes any values.
# @extension.rule("statement : ...")
def compare_and_swap(program: Program) -> None:
    raise NotImplementedError
