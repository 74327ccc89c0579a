"""The task is in map.md.

Run the samples:  acse test -x map.py map_samples
Run every check:  acse exercise check map map.py
"""

from acse import Extension, Program

extension = Extension("map")

# Tokens: the keywords. Think twice before making `]]` a token.


# `program.array(name).size` is the number of passes.
# @extension.rule("statement : ...")
def map_over(program: Program) -> None:
    raise NotImplementedError


# The array is named only after the expression has been read.
# @extension.rule("statement : ...")
def reduce(program: Program) -> None:
    raise NotImplementedError
