"""`select (EXP) { case (EXP): ... }` runs every case whose value equals the selector, in order."""

from acse import Action, Extension, Program, Value

extension = Extension("select")
extension.keywords("select", "case")
extension.rules("""
    select_cases : select_cases select_case | %empty
    select_body  : select_body code_block | %empty
""")


@extension.rule("statement : SELECT LPAR exp RPAR LBRACE {} select_cases RBRACE")
def select(program: Program, selector: Value) -> Action:
    with program.inside("select", selector):
        yield


@extension.rule("select_case : CASE LPAR exp RPAR COLON {} select_body")
def case(program: Program, value: Value) -> Action:
    following = program.new_label()
    program.branch_if(program.innermost("select"), "!=", value, following)
    yield  # the body
    program.assign_label(following)
