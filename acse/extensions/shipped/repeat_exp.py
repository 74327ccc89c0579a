"""`repeat_exp(v = FIRST, COUNT, NEXT);` assigns FIRST, and then NEXT afresh COUNT times."""

from acse import Action, Extension, Program, Value

extension = Extension("repeat_exp")
extension.keywords("repeat_exp")


@extension.rule("""statement : REPEAT_EXP LPAR IDENTIFIER ASSIGN exp COMMA {}
                               exp COMMA {} exp RPAR SEMI""")
def repeat_exp(program: Program, name: str, first: Value) -> Action:
    variable = program.symbol_location(name)
    program.move(variable, first)
    count = yield
    next_pass, end = program.new_label(), program.new_label()
    with program.counted_loop(count):
        with program.inside_loop(exit=end, next=next_pass):
            value = yield  # its code lands inside the loop
        program.move(variable, value)
        program.assign_label(next_pass)
    program.assign_label(end)
