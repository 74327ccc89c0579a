"""The task is in zip.md.

Run the samples:  acse test -x zip.py zip_samples
Run every check:  acse exercise check zip zip.py
"""

from acse import Extension, Program

extension = Extension("zip")

# Tokens: the keyword `zip`.


# How many elements to copy is known while compiling.
# @extension.rule("assign_statement : ...")
def zip_arrays(program: Program) -> None:
    raise NotImplementedError
