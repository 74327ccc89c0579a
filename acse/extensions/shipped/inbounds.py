"""`inbounds(v = a[EXP])` is 1, and assigns, if the index is in range; else it is 0."""

from acse import Extension, Program, Value

extension = Extension("inbounds")
extension.keywords("inbounds")


@extension.rule("exp : INBOUNDS LPAR IDENTIFIER ASSIGN IDENTIFIER LSQUARE exp RSQUARE RPAR")
def inbounds(program: Program, target: str, name: str, value: Value) -> Value:
    array = program.array(name)
    index = program.to_register(value)  # a constant out of range would draw a needless warning
    result, end = program.load_immediate(0), program.new_label()
    program.branch_if(index, "<", 0, end)
    program.branch_if(index, ">=", array.size, end)
    program.set_variable(target, program.load_array_element(array, index))
    program.move(result, 1)
    program.assign_label(end)
    return result
