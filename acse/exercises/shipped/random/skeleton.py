"""The task is in random.md.

Run the samples:  acse test -x random.py random_samples
Run every check:  acse exercise check random random.py
"""

from acse import Extension, Program

extension = Extension("random")

# Tokens: the keywords `random` and `randomize`.


# `extension.state` and `program.new_register(initial=...)` can keep the state.
# @extension.rule("exp : ...")
def random(program: Program) -> None:
    raise NotImplementedError


# The seed is an int if the compiler knows it, and else a register.
# @extension.rule("statement : ...")
def randomize(program: Program) -> None:
    raise NotImplementedError
