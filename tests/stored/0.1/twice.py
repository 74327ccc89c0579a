from acse import Extension

extension = Extension("twice")
extension.keywords("twice", "double")
extension.precedence("right", "DOUBLE", above="MUL_OP")


@extension.rule("statement : TWICE {} code_block")
def twice(program):
    with program.counted_loop(2):
        yield


@extension.rule("exp : DOUBLE exp")
def double(program, value):
    result = program.copy(value)
    program.gen_add(result, result, result)
    return result
