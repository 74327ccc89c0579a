"""`random()` steps a linear congruential generator, and `randomize(EXP);` sets its state."""

from acse import Extension, Program, Register, Value

extension = Extension("random")
extension.keywords("random", "randomize")


@extension.state
def state(program: Program) -> Register:
    return program.new_register(initial=12345)


@extension.rule("exp : RANDOM LPAR RPAR")
def random(program: Program) -> Value:
    value = program.binary_op(program.binary_op(state(program), "*", 1664525), "+", 1013904223)
    program.move(state(program), value)
    return value


@extension.rule("statement : RANDOMIZE LPAR exp RPAR SEMI")
def randomize(program: Program, seed: Value) -> None:
    program.move(state(program), seed)
