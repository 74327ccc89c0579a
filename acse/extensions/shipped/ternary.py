"""`EXP ? EXP : EXP` and `EXP ? : EXP`, as in GNU C. Only the chosen arm is evaluated."""

from acse import Action, Extension, Program, Value

extension = Extension("ternary")
extension.punctuation(QUESTION="?")
extension.precedence("right", "QUESTION", below="OROR")


@extension.rule("exp : exp QUESTION {} exp COLON {} exp %prec QUESTION")
def choose(program: Program, condition: Value) -> Action:
    result = program.new_register()
    otherwise, end = program.new_label(), program.new_label()
    program.branch_if_zero(condition, otherwise)
    program.move(result, (yield))
    program.jump(end)
    program.assign_label(otherwise)
    program.move(result, (yield))
    program.assign_label(end)
    return result


@extension.rule("exp : exp QUESTION COLON {} exp %prec QUESTION")
def first_unless_zero(program: Program, first: Value) -> Action:
    result, end = program.copy(first), program.new_label()
    program.branch_if_not_zero(result, end)
    program.move(result, (yield))
    program.assign_label(end)
    return result
