"""`cswap(v, EXPECTED, NEW, old);`: `old` takes `v`, and `v` takes NEW if it was EXPECTED."""

from acse import Extension, Program, Value

extension = Extension("cswap")
extension.keywords("cswap")


@extension.rule("statement : CSWAP LPAR IDENTIFIER COMMA exp COMMA exp COMMA IDENTIFIER RPAR SEMI")
def compare_and_swap(program: Program, name: str, expected: Value, new: Value, old: str) -> None:
    variable, end = program.symbol_location(name), program.new_label()
    program.set_variable(old, variable)
    program.branch_if(variable, "!=", expected, end)
    program.move(variable, new)
    program.assign_label(end)
