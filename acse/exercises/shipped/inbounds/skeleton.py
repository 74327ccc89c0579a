"""The task is in inbounds.md.

Run the samples:  acse test -x inbounds.py inbounds_samples
Run every check:  acse exercise check inbounds inbounds.py
"""

from acse import Extension, Program

extension = Extension("inbounds")

# Tokens: the keyword `inbounds`.


# `program.array(name).size` is known while compiling.
# @extension.rule("exp : ...")
def inbounds(program: Program) -> None:
    raise NotImplementedError
