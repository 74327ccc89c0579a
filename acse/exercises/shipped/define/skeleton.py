"""The task is in define.md.

Run the samples:  acse test -x define.py define_samples
Run every check:  acse exercise check define define.py
"""

from acse import Extension, Program

extension = Extension("define")

# Tokens: the keyword `define`.


# `extension.state` keeps a table for one compilation.
# @extension.rule("definition : ...")
def define(program: Program) -> None:
    raise NotImplementedError
