from acse import Extension

extension = Extension("bang")
extension.keywords("bang")


@extension.rule("statement : BANG SEMI")
def bang(program):
    program.gen_write(program.load_immediate(7))
