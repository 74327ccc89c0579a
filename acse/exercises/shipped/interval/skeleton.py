"""The task is in interval.md.

Run the samples:  acse test -x interval.py interval_samples
Run every check:  acse exercise check interval interval.py
"""

from acse import Extension, Program

extension = Extension("interval")

# Tokens: `..`, with `extension.punctuation(...)`.


# `program.is_array(name)` tells the two forms apart.
# @extension.rule("assign_statement : ...")
def assign_interval(program: Program) -> None:
    raise NotImplementedError
