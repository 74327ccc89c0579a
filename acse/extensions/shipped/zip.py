"""`a = zip(b, c);` fills `a` with b[0], c[0], b[1], c[1], ... as far as all three arrays allow."""

from acse import Extension, Program

extension = Extension("zip")
extension.keywords("zip")


@extension.rule("assign_statement : IDENTIFIER ASSIGN ZIP LPAR IDENTIFIER COMMA IDENTIFIER RPAR")
def zip_arrays(program: Program, *names: str) -> None:
    target, even, odd = (program.array(name) for name in names)
    count = min(target.size, 2 * min(even.size, odd.size))
    # From the last element down, so that a source which is also the target is read in time.
    with program.counted_loop(count) as step:
        index = program.binary_op(count - 1, "-", step)
        half = program.binary_op(index, ">>", 1)
        value, is_even = program.load_array_element(even, half), program.new_label()
        program.branch_if_zero(program.binary_op(index, "&", 1), is_even)
        program.move(value, program.load_array_element(odd, half))
        program.assign_label(is_even)
        program.store_array_element(target, index, value)
