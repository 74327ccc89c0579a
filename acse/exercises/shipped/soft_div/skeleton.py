"""The task is in soft_div.md.

Run the samples:  acse test -x soft_div.py soft_div_samples
Run every check:  acse exercise check soft_div soft_div.py
"""

from acse import Extension, Program

extension = Extension("soft_div")

# Tokens: `[/]`, and its level with `extension.precedence(...)`.


# Divide the magnitudes, then give the result its sign.
# @extension.rule("exp : ...")
def soft_divide(program: Program) -> None:
    raise NotImplementedError
