"""`define NAME 4`, before the declarations, names a constant for expressions and array sizes."""

from collections.abc import Callable

from acse import Extension, Program, Value

extension = Extension("define")
extension.keywords("define")
extension.rules("""
    var_declarations : definitions
    definitions      : definitions definition | definition
""")


@extension.state
def constants(program: Program) -> dict[str, int]:
    return {}


@extension.rule("definition : DEFINE IDENTIFIER constant")
def define(program: Program, name: str, value: int) -> None:
    program.reserve_name(name, "a constant")  # now assigning or declaring it is an error
    constants(program)[name] = value


@extension.rule("constant : IDENTIFIER")
def named_constant(program: Program, name: str) -> int:
    if name not in constants(program):
        program.error(f"`{name}` is not a defined constant", at=name)
    return constants(program).get(name, 1)


@extension.wrap("exp : IDENTIFIER")
def constant_or_variable(program: Program, variable: Callable[[str], Value], name: str) -> Value:
    return constants(program)[name] if name in constants(program) else variable(name)
