"""`try BLOCK catch (EXP) BLOCK ... ;` and `throw EXP;`. Every catch of the thrown value runs."""

from acse import Action, Extension, Program, Value

extension = Extension("try")
extension.keywords("try", "catch", "throw")
extension.rules("catch_clauses : catch_clauses catch_clause | %empty")


@extension.rule("statement : TRY {} code_block {} catch_clauses SEMI")
def try_block(program: Program) -> Action:
    thrown = program.new_register()
    catches, end = program.new_label(), program.new_label()
    with program.inside("try", (thrown, catches)):
        yield  # the block
    program.jump(end)
    program.assign_label(catches)
    with program.inside("catch", thrown):
        yield  # the catch clauses, where a throw belongs to the enclosing try
    program.assign_label(end)


@extension.rule("catch_clause : CATCH LPAR exp RPAR {} code_block")
def catch(program: Program, value: Value) -> Action:
    following = program.new_label()
    program.branch_if(program.innermost("catch"), "!=", value, following)
    yield  # the block
    program.assign_label(following)


@extension.rule("statement : THROW exp SEMI")
def throw(program: Program, value: Value) -> None:
    if program.innermost("try") is None:
        program.error("`throw` is outside any `try` block")
        return
    thrown, catches = program.innermost("try")
    program.move(thrown, value)
    program.jump(catches)
