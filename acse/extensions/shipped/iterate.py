"""`iterate BLOCK times (EXP) unless (EXP);` runs the block that often, unless told to stop."""

from acse import Action, Extension, Program

extension = Extension("iterate")
extension.keywords("iterate", "times", "unless")


# The block is read first but runs last, so the code starts by jumping over it.
@extension.rule("""statement : ITERATE {} code_block TIMES {} LPAR exp RPAR
                               UNLESS {} LPAR exp RPAR SEMI""")
def iterate(program: Program) -> Action:
    start, test, end = program.new_label(), program.new_label(), program.new_label()
    program.jump(start)
    body = program.assign_new_label()
    with program.inside_loop(exit=end, next=test):
        yield  # the block
    program.jump(test)

    program.assign_label(start)
    remaining = program.copy((yield))
    program.assign_label(test)
    program.branch_if(remaining, "<=", 0, end)
    program.gen_subi(remaining, remaining, 1)
    stop = yield
    program.branch_if_zero(stop, body)
    program.assign_label(end)
