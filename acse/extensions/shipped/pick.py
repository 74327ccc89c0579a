"""`pick(a, EXP)` is the element at the position of the lowest set bit, or 0 if there is none."""

from acse import Extension, Program, Value

extension = Extension("pick")
extension.keywords("pick")


@extension.rule("exp : PICK LPAR IDENTIFIER COMMA exp RPAR")
def pick(program: Program, name: str, bits: Value) -> Value:
    array = program.array(name)
    result, end = program.load_immediate(0), program.new_label()
    with program.counted_loop(min(array.size, 32)) as position:
        clear = program.new_label()
        mask = program.binary_op(1, "<<", position)
        program.branch_if_zero(program.binary_op(bits, "&", mask), clear)
        program.move(result, program.load_array_element(array, position))
        program.jump(end)
        program.assign_label(clear)
    program.assign_label(end)
    return result
