"""The task is in repeat_exp.md.

Run the samples:  acse test -x repeat_exp.py repeat_exp_samples
Run every check:  acse exercise check repeat_exp repeat_exp.py
"""

from acse import Extension, Program

extension = Extension("repeat_exp")

# Tokens: the keyword `repeat_exp`.


# E3's code is emitted as it is read, so open the loop before: use `{}`.
# @extension.rule("statement : ...")
def repeat_exp(program: Program) -> None:
    raise NotImplementedError
