"""`x, y = y, x;` computes all the values first, and then assigns them in order."""

from acse import Extension, Program, Value

extension = Extension("multi_assign")


@extension.rule("name_list : IDENTIFIER")
@extension.rule("value_list : exp")
def first_item(program: Program, item: object) -> list[object]:
    return [item]


@extension.rule("name_list : name_list COMMA IDENTIFIER")
@extension.rule("value_list : value_list COMMA exp")
def next_item(program: Program, items: list[object], item: object) -> list[object]:
    items.append(item)
    return items


@extension.rule("statement : IDENTIFIER COMMA name_list ASSIGN value_list SEMI")
def assign_all(program: Program, first: str, others: list[str], values: list[Value]) -> None:
    names = [first, *others]
    if len(names) != len(values):
        program.error(f"the counts differ: {len(names)} on the left, {len(values)} on the right")
    for name, value in zip(names, values, strict=False):
        program.set_variable(name, value)
