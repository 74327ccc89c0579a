"""`EXP &&& EXP` is `&&` that skips its right side when the left is 0."""

from acse import Action, Extension, Program, Value

extension = Extension("short_and")
extension.punctuation(SHORT_AND="&&&")
extension.precedence("left", "SHORT_AND", like="ANDAND")


@extension.rule("exp : exp SHORT_AND {} exp")
def short_and(program: Program, left: Value) -> Action:
    result, end = program.load_immediate(0), program.new_label()
    program.branch_if_zero(left, end)
    right = yield
    program.move(result, program.compare(right, "!=", 0))
    program.assign_label(end)
    return result
