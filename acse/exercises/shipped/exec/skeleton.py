"""The task is in exec.md.

Run the samples:  acse test -x exec.py exec_samples
Run every check:  acse exercise check exec exec.py
"""

from acse import Extension, Program

extension = Extension("exec")

# Tokens: the keyword `exec`.


# A `return` needs its innermost `exec`: see `program.inside`.
# @extension.rule("exp : ...")
def execute(program: Program) -> None:
    raise NotImplementedError


# Report a misplaced statement with `program.error(...)`.
# @extension.rule("return_statement : ...")
def return_value(program: Program) -> None:
    raise NotImplementedError
