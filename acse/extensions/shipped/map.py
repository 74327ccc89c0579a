"""`map v on a as BLOCK` and `reduce v into total as [[ EXP ]] on a;` visit each element."""

from acse import Action, Extension, Program

extension = Extension("map")
extension.keywords("map", "on", "as", "reduce", "into")


@extension.rule("statement : MAP IDENTIFIER ON IDENTIFIER AS {} code_block")
def map_over(program: Program, element: str, name: str) -> Action:
    array, variable = program.array(name), program.symbol_location(element)
    store, end = program.new_label(), program.new_label()
    with program.counted_loop(array.size) as index:
        program.move(variable, program.load_array_element(array, index))
        with program.inside_loop(exit=end, next=store):
            yield  # the block
        program.assign_label(store)
        program.store_array_element(array, index, variable)
    program.assign_label(end)


# `]]` is two tokens, or `a[b[0]]` would no longer parse. The array is named after the expression,
# so the loop comes last and jumps back to it for each element.
@extension.rule("""statement : REDUCE IDENTIFIER INTO IDENTIFIER AS {}
                               LSQUARE LSQUARE exp RSQUARE RSQUARE ON IDENTIFIER SEMI""")
def reduce(program: Program, element: str, total: str) -> Action:
    start, resume, end = program.new_label(), program.new_label(), program.new_label()
    program.jump(start)
    combine = program.assign_new_label()
    with program.inside_loop(exit=end, next=resume):
        value, name = yield
    program.set_variable(total, value)
    program.jump(resume)

    program.assign_label(start)
    array = program.array(name)
    with program.counted_loop(array.size) as index:
        program.set_variable(element, program.load_array_element(array, index))
        program.jump(combine)
        program.assign_label(resume)
    program.assign_label(end)
