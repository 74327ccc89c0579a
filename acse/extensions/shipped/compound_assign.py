"""`v += EXP;` and `a[EXP] += EXP;`, and likewise `-=`, `*=` and `/=`."""

from acse import Action, Extension, Program, Value

extension = Extension("compound_assign")
extension.token("COMPOUND_ASSIGN", "[-+*/]=", value=lambda text: text[0])


# Operands go left to right, so the old value is read before the right side runs.
@extension.rule("assign_statement : IDENTIFIER COMPOUND_ASSIGN {} exp")
def update_scalar(program: Program, name: str, operator: str) -> Action:
    old = program.get_variable(name)
    value = yield
    program.set_variable(name, program.binary_op(old, operator, value))


@extension.rule("assign_statement : IDENTIFIER LSQUARE exp RSQUARE COMPOUND_ASSIGN {} exp")
def update_element(program: Program, name: str, index: Value, operator: str) -> Action:
    old = program.load_array_element(name, index)
    value = yield
    program.store_array_element(name, index, program.binary_op(old, operator, value))
