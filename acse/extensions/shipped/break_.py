"""`break;` leaves the innermost loop, and `continue;` starts its next pass."""

from acse import Extension, Program

extension = Extension("break")
extension.keywords("break", "continue")


@extension.rule("statement : BREAK SEMI")
def leave_loop(program: Program) -> None:
    loop = program.innermost_loop()
    if loop is None:
        program.error("`break` is outside any loop")
    else:
        program.jump(loop.exit)


@extension.rule("statement : CONTINUE SEMI")
def next_pass(program: Program) -> None:
    loop = program.innermost_loop()
    if loop is None or loop.next is None:  # a switch can be left, but has no next pass
        program.error("`continue` is outside any loop")
    else:
        program.jump(loop.next)
