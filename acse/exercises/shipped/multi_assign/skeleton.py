"""The task is in multi_assign.md.

Run the samples:  acse test -x multi_assign.py multi_assign_samples
Run every check:  acse exercise check multi_assign multi_assign.py
"""

from acse import Extension, Program

extension = Extension("multi_assign")

# Tokens: none are needed.


# An action may return any Python value, such as a list.
# @extension.rule("statement : ...")
def assign_all(program: Program) -> None:
    raise NotImplementedError
