"""The task is in protect.md.

Run the samples:  acse test -x protect.py protect_samples
Run every check:  acse exercise check protect protect.py
"""

from acse import Extension, Program

extension = Extension("protect")

# Tokens: the keywords `protect` and `with`.


# A division needs its innermost handler: see `program.inside`.
# @extension.rule("statement : ...")
def protect(program: Program) -> None:
    raise NotImplementedError
