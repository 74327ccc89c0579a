"""`a = [LOW..HIGH];` fills an array with LOW, LOW + 1, ... up to HIGH - 1. A scalar takes LOW."""

from acse import Extension, Program, Value

extension = Extension("interval")
extension.punctuation(DOTS="..")


@extension.rule("assign_statement : IDENTIFIER ASSIGN LSQUARE exp DOTS exp RSQUARE")
def assign_interval(program: Program, name: str, low: Value, high: Value) -> None:
    if not program.is_array(name):
        program.set_variable(name, low)
        return
    # Comparing each value with HIGH is safe, where the length HIGH - LOW could overflow.
    value, end = program.copy(low), program.new_label()
    with program.counted_loop(program.array(name).size) as index:
        program.branch_if(value, ">=", high, end)
        program.store_array_element(name, index, value)
        program.gen_addi(value, value, 1)
    program.assign_label(end)
