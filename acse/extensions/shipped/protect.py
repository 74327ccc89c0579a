"""`protect { ... } with { ... }`: a division by zero in the first block leaves for the second."""

from collections.abc import Callable

from acse import Action, Extension, Program, Value

extension = Extension("protect")
extension.keywords("protect", "with")
extension.rules("with_clause : WITH LBRACE statements RBRACE | %empty")


@extension.rule("statement : PROTECT {} LBRACE statements RBRACE {} with_clause")
def protect(program: Program) -> Action:
    handler, end = program.new_label(), program.new_label()
    with program.inside("protect", handler):
        yield  # the first block
    program.jump(end)
    program.assign_label(handler)
    yield  # the `with` block, if any
    program.assign_label(end)


# Wrapping the operator, and not the rule for `/`, also guards other extensions' divisions.
@extension.wrap_operator("/", "%")
def guard(program: Program, divide: Callable[..., Value], left: Value, right: Value) -> Value:
    handler = program.innermost("protect")
    if handler is not None:
        program.branch_if_zero(right, handler)
        if isinstance(right, int) and right == 0:  # the jump is always taken
            return 0
    return divide(left, right)
