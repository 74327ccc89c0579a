"""`a << EXP;` moves the elements toward index 0, and `a >> EXP;` away from it. Zeros come in."""

from acse import Array, Extension, Program, Value

extension = Extension("array_shift")


def shift(program: Program, array: Array, places: Value, leftwards: bool) -> None:
    """Start at the end that the elements move toward, so that none is overwritten unread."""
    size, end = array.size, program.new_label()
    program.branch_if(places, "<=", 0, end)
    with program.counted_loop(size) as step:
        index = step if leftwards else program.binary_op(size - 1, "-", step)
        value, store = program.load_immediate(0), program.new_label()
        program.branch_if(places, ">=", program.binary_op(size, "-", step), store)
        source = program.binary_op(index, "+" if leftwards else "-", places)
        program.move(value, program.load_array_element(array, source))
        program.assign_label(store)
        program.store_array_element(array, index, value)
    program.assign_label(end)


@extension.rule("statement : IDENTIFIER SHL_OP exp SEMI")
def shift_left(program: Program, name: str, places: Value) -> None:
    shift(program, program.array(name), places, leftwards=True)


@extension.rule("statement : IDENTIFIER SHR_OP exp SEMI")
def shift_right(program: Program, name: str, places: Value) -> None:
    shift(program, program.array(name), places, leftwards=False)
