"""`repeat_exp(v = FIRST, COUNT, NEXT);` assigns FIRST, and then NEXT afresh COUNT times."""

from acse import Action, Extension, Program, Value

extension = Extension("repeat_exp")
extension.keywords("repeat_exp")


@extension.rule("""statement : REPEAT_EXP LPAR IDENTIFIER ASSIGN exp COMMA {}
                               exp COMMA {} exp RPAR SEMI""")
def repeat_exp(program: Program, name: str, first: Value) -> Action:
    program.set_variable(name, first)
    count = yield
    with program.counted_loop(count):
        value = yield  # its code lands inside the loop
        program.set_variable(name, value)
