"""`switch (EXP) { case 1: ... default: ... }`, as in C: with fall-through and `break;`."""

from acse import Action, Extension, Label, Program, Value

extension = Extension("switch")
extension.keywords("switch", "case", "default", "break")
extension.rules("""
    switch_body  : switch_label switch_items | %empty
    switch_items : switch_items switch_label | switch_items code_block | %empty
""")


# The cases are known only once the body has been read, so their tests come after it.
@extension.rule("statement : SWITCH LPAR exp RPAR LBRACE {} switch_body RBRACE")
def switch(program: Program, selector: Value) -> Action:
    tests, end = program.new_label(), program.new_label()
    cases: dict[int | None, Label] = {}
    program.jump(tests)
    with program.inside("switch", cases), program.inside_loop(exit=end):
        yield
    program.jump(end)
    program.assign_label(tests)
    for number, label in cases.items():
        if number is not None:
            program.branch_if(selector, "==", number, label)
    program.jump(cases.get(None, end))
    program.assign_label(end)


@extension.rule("switch_label : CASE constant COLON | DEFAULT COLON")
def case(program: Program, number: int | None = None) -> None:
    cases = program.innermost("switch")
    if number in cases:
        program.error("this switch has the same label twice")
    cases[number] = program.assign_new_label()


@extension.rule("statement : BREAK SEMI", fallback=True)
def leave(program: Program) -> None:
    if innermost := program.innermost_loop():
        program.jump(innermost.exit)
    else:
        program.error("`break` is outside any switch or loop")
