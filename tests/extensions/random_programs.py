"""Random programs that nest all 24 constructs, each with what it should print.

Every piece comes with a Python function that evaluates it, and shares nothing with the compiler.
"""

from typing import NamedTuple

from tests.extensions.random_expressions import ARRAYS, EXPRESSIONS, LEAVES, SCALARS
from tests.extensions.random_statements import COMPOUND, SIMPLE, Statements

CONSTRUCTS = {*LEAVES, *EXPRESSIONS, *SIMPLE, *COMPOUND}
CONSTRUCTS |= {"jump", "break", "continue", "return", "throw", "with"}


class Sample(NamedTuple):
    text: str
    output: list[int]
    faults: bool
    executed: set[str]
    """The constructs that the run reached."""


def random_program(seed):
    return Generator(seed).program()


class Generator(Statements):
    def program(self):
        texts, runs = zip(*(self.statement(3, frozenset()) for _ in range(4)), strict=True)
        text = "\n".join(
            [
                "define SIZE 4 define K -3",
                f"int {', '.join(['x, y = 3, z = -7, a[SIZE], b[5], c[9]', *self.counters])};",
                "a = [1..9]; b = [-2..9]; c = [10..19];",
                *texts,
                "write(x); write(y); write(z);",
                *(f"map x on {name} as write(x);" for name in ARRAYS),
            ]
        )
        self.memory |= {"a": [1, 2, 3, 4], "b": [-2, -1, 0, 1, 2], "c": list(range(10, 19))}
        try:
            for run in runs:
                run()
        except ZeroDivisionError:
            return Sample(text, self.output, True, self.executed)
        self.output += [self.memory[name] for name in SCALARS]
        self.output += [value for name in ARRAYS for value in self.memory[name]]
        return Sample(text, self.output, False, self.executed)
