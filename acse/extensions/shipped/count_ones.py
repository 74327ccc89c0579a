"""`count_ones(EXP)` is the number of bits set in the value: 32 for -1."""

from acse import Extension, Program, Value

extension = Extension("count_ones")
extension.keywords("count_ones")


@extension.rule("exp : COUNT_ONES LPAR exp RPAR")
def count_ones(program: Program, value: Value) -> Value:
    if isinstance(value, int):
        return (value & 0xFFFF_FFFF).bit_count()
    bits, count = program.copy(value), program.load_immediate(0)
    end = program.new_label()
    top = program.assign_new_label()
    program.branch_if_zero(bits, end)
    program.gen_addi(count, count, 1)
    # `x & (x - 1)` clears the lowest set bit. Shifting right would never empty a negative number.
    program.move(bits, program.binary_op(bits, "&", program.binary_op(bits, "-", 1)))
    program.jump(top)
    program.assign_label(end)
    return count
