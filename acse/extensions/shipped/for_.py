"""`for (i = 0, j = 9; i < j; i = i + 1) BLOCK`, as in C. Any of the three parts may be empty."""

from acse import Action, Extension, Program

extension = Extension("for")
extension.keywords("for")
extension.rules("""
    for_assignments : assignment_list | %empty
    assignment_list : assignment_list COMMA assign_statement | assign_statement
    for_condition   : exp
""")


@extension.rule("for_condition : %empty")
def always(program: Program) -> int:
    return 1


# The step is read before the body but runs after it, so the code jumps around it.
@extension.rule("""statement : FOR LPAR for_assignments SEMI {} for_condition SEMI {}
                               for_assignments RPAR {} code_block""")
def for_loop(program: Program) -> Action:
    body, end = program.new_label(), program.new_label()
    test = program.assign_new_label()
    condition = yield
    program.branch_if_zero(condition, end)
    program.jump(body)
    step = program.assign_new_label()
    yield  # the step
    program.jump(test)
    program.assign_label(body)
    with program.inside_loop(exit=end, next=step):
        yield  # the body
    program.jump(step)
    program.assign_label(end)
