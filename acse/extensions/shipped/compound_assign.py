"""`v += EXP;` and `a[EXP] += EXP;`, and likewise `-=`, `*=` and `/=`."""

from acse import Action, Extension, Program, Value

extension = Extension("compound_assign")
extension.token("COMPOUND_ASSIGN", "[-+*/]=", value=lambda text: text[0])


# Operands go left to right, so the old value is read before the right side runs.
@extension.rule("assign_statement : IDENTIFIER COMPOUND_ASSIGN {} exp")
def update_scalar(program: Program, name: str, operator: str) -> Action:
    variable = program.symbol_location(name)
    old = program.copy(variable)
    value = yield
    program.move(variable, program.binary_op(old, operator, value))


@extension.rule("assign_statement : IDENTIFIER LSQUARE exp RSQUARE COMPOUND_ASSIGN {} exp")
def update_element(program: Program, name: str, index: Value, operator: str) -> Action:
    array = program.array(name)
    old = program.load_array_element(array, index)
    value = yield
    program.store_array_element(array, index, program.binary_op(old, operator, value))
