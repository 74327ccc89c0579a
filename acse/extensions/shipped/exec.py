"""`exec(BLOCK)` is an expression: the value of the `return EXP;` that ends it, or else 0."""

from acse import Action, Extension, Program, Value

extension = Extension("exec")
extension.keywords("exec")


@extension.rule("exp : EXEC LPAR {} code_block RPAR")
def execute(program: Program) -> Action:
    result, end = program.load_immediate(0), program.new_label()
    with program.inside("exec", (result, end)):
        yield  # the block
    program.assign_label(end)
    return result


@extension.rule("return_statement : RETURN exp")
def return_value(program: Program, value: Value) -> None:
    if program.innermost("exec") is None:
        program.error("`return` with a value is outside any `exec`")
        return
    result, end = program.innermost("exec")
    program.move(result, value)
    program.jump(end)
