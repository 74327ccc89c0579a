"""Random expressions, each as LANCE text and as a Python function that means the same."""

import random

from tests.extensions.meaning import INT_MAX, INT_MIN, OPERATORS, Return, wrap

SCALARS = ("x", "y", "z")
ARRAYS = {"a": 4, "b": 5, "c": 9}
NUMBERS = (0, 0, 1, 1, 2, 3, 4, -1, -2, 7, 100, 65536, INT_MAX, INT_MIN)
LEAVES = ["number", "number", "variable", "variable", "variable", "define", "next_random"]
EXPRESSIONS = ["element", "binary", "binary", "soft_div", "ternary", "short_and", "count_ones"]
EXPRESSIONS += ["inbounds", "pick", "exec", "exec", "exec"]


class Expressions:
    """`inside` holds the jumps that are legal at a point: break, continue, return and throw."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.memory = {"random state": 12345, "x": 0, "y": 3, "z": -7}
        self.memory |= {name: [0] * size for name, size in ARRAYS.items()}
        self.counters = []
        self.output = []
        self.executed = set()

    def one_of(self, names, depth, inside):
        name = self.random.choice(names)
        text, run = getattr(self, name)(depth - 1, inside)

        def noted():
            self.executed.add(name)
            return run()

        return text, noted

    def scalar(self):
        return self.random.choice(SCALARS)

    def array(self):
        return self.random.choice(list(ARRAYS))

    def counter(self):
        self.counters.append(f"i{len(self.counters)}")
        return self.counters[-1]

    def assign(self, name, value):
        self.memory[name] = value

    def exp(self, depth, inside):
        names = LEAVES if depth <= 0 or self.random.random() < 0.3 else EXPRESSIONS
        text, run = self.one_of(names, depth, inside)
        return f"({text})", run

    def small(self, depth, inside, less=0):
        """From -`less` to 3 - `less`."""
        text, run = self.exp(depth, inside)
        return f"(({text} & 3) - {less})", lambda: (run() & 3) - less

    def number(self, depth, inside):
        value = self.random.choice(NUMBERS)
        return str(value), lambda: value

    def variable(self, depth, inside):
        name = self.scalar()
        return name, lambda: self.memory[name]

    def define(self, depth, inside):
        return "K", lambda: -3

    def next_random(self, depth, inside):
        def run():
            self.assign("random state", wrap(self.memory["random state"] * 1664525 + 1013904223))
            return self.memory["random state"]

        return "random()", run

    def element(self, depth, inside):
        name, (text, index) = self.array(), self.small(depth, inside)
        return f"{name}[{text}]", lambda: self.memory[name][index()]

    def binary(self, depth, inside, operator=None):
        operator = operator or self.random.choice([*"++--**</%", "=="])
        (first, left), (second, right) = self.exp(depth, inside), self.exp(depth, inside)
        return f"{first} {operator} {second}", lambda: OPERATORS[operator](left(), right())

    def soft_div(self, depth, inside):
        return self.binary(depth, inside, "[/]")

    def ternary(self, depth, inside):
        (t1, e1), (t2, e2), (t3, e3) = (self.exp(depth, inside) for _ in range(3))
        if self.random.random() < 0.4:
            return f"{t1} ? : {t3}", lambda: e1() or e3()
        return f"{t1} ? {t2} : {t3}", lambda: e2() if e1() else e3()

    def short_and(self, depth, inside):
        (t1, e1), (t2, e2) = self.exp(depth, inside), self.exp(depth, inside)
        return f"{t1} &&& {t2}", lambda: int(bool(e1() and e2()))

    def count_ones(self, depth, inside):
        text, value = self.exp(depth, inside)
        return f"count_ones({text})", lambda: bin(value() % 2**32).count("1")

    def inbounds(self, depth, inside):
        target, name, (text, index) = self.scalar(), self.array(), self.exp(depth, inside)

        def run():
            at = index()
            if 0 <= at < ARRAYS[name]:
                self.assign(target, self.memory[name][at])
            return int(0 <= at < ARRAYS[name])

        return f"inbounds({target} = {name}[{text}])", run

    def pick(self, depth, inside):
        name, (text, mask) = self.array(), self.exp(depth, inside)

        def run():
            bits = mask()
            return next((each for n, each in enumerate(self.memory[name]) if bits >> n & 1), 0)

        return f"pick({name}, {text})", run

    def exec(self, depth, inside):
        (first, block), (last, end) = (
            make(depth, inside | {"return"}) for make in (self.statements, self.jump)
        )

        def run():
            try:
                block()
                end()
            except Return as returned:
                return returned.args[0]
            return 0

        return f"exec({{ {first} {last} }})", run
