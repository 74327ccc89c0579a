"""The task is in ternary.md.

Run the samples:  acse test -x ternary.py ternary_samples
Run every check:  acse exercise check ternary ternary.py
"""

from acse import Extension, Program

extension = Extension("ternary")

# Tokens: `?`, and its level with `extension.precedence(...)`. `:` is COLON already.


# A rule takes the level of its last token, unless `%prec` names another.
# @extension.rule("exp : ...")
def choose(program: Program) -> None:
    raise NotImplementedError
