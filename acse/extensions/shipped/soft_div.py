"""`EXP [/] EXP` divides without the DIV instruction. A zero divisor gives 2147483647."""

from acse import R0, Extension, Program, Register, Value

extension = Extension("soft_div")
extension.punctuation(SOFT_DIV="[/]")
extension.precedence("left", "SOFT_DIV", like="DIV_OP")


def negate_if_negative(program: Program, register: Register, sign: Value) -> Register:
    end = program.new_label()
    program.branch_if(sign, ">=", 0, end)
    program.gen_neg(register, register)
    program.assign_label(end)
    return register


# Long division, a bit at a time. The magnitudes count as unsigned, so that 2^31 fits.
@extension.rule("exp : exp SOFT_DIV exp")
def soft_divide(program: Program, left: Value, right: Value) -> Value:
    quotient, end = program.load_immediate(2147483647), program.new_label()
    program.branch_if_zero(right, end)
    dividend = negate_if_negative(program, program.copy(left), left)
    divisor = negate_if_negative(program, program.copy(right), right)
    remainder = program.load_immediate(0)
    with program.counted_loop(32):
        bit, too_small = program.new_register(), program.new_label()
        program.gen_rotli(dividend, dividend, 1)  # the next bit comes round to the bottom
        program.gen_andbi(bit, dividend, 1)
        program.gen_shli(remainder, remainder, 1)
        program.gen_orb(remainder, remainder, bit)
        program.gen_shli(quotient, quotient, 1)  # 32 shifts also push out the first value
        program.gen_sub(R0, remainder, divisor)
        program.gen_bcs(too_small)  # the carry is the borrow of an unsigned comparison
        program.gen_sub(remainder, remainder, divisor)
        program.gen_addi(quotient, quotient, 1)
        program.assign_label(too_small)
    negate_if_negative(program, quotient, program.binary_op(left, "^", right))
    program.assign_label(end)
    return quotient
