"""Random statements, each as LANCE text and as a Python function that means the same."""

from contextlib import suppress

from tests.extensions.meaning import OPERATORS, Break, Continue, Return, Throw
from tests.extensions.random_expressions import ARRAYS, Expressions

SIMPLE = ["write", "write", "assignment", "compound_assign", "multi_assign", "cswap", "randomize"]
SIMPLE += ["zip", "interval", "array_shift"]
COMPOUND = ["if_else", "base_loop", "for_loop", "iterate", "map", "reduce", "repeat_exp", "switch"]
COMPOUND += ["select", "try_catch", "protect"]


class Statements(Expressions):
    def statement(self, depth, inside):
        names = SIMPLE if depth <= 0 or self.random.random() < 0.35 else COMPOUND
        return self.one_of(["jump"] * 3 * bool(inside) + names, depth, inside)

    def statements(self, depth, inside):
        parts = [self.statement(depth, inside) for _ in range(self.random.randint(1, 2))]
        return " ".join(text for text, _ in parts), lambda: [run() for _, run in parts]

    def block(self, depth, inside):
        text, run = self.statements(depth, inside)
        return f"{{\n{text}\n}}", run

    def body(self, depth, inside):
        """A loop's block. Its function lets only `Break` out."""
        text, block = self.block(depth, inside | {"break", "continue"})

        def run():
            with suppress(Continue):
                block()

        return text, run

    def jump(self, depth, inside):
        word = self.random.choice(sorted(inside))
        kind = {"break": Break, "continue": Continue, "return": Return, "throw": Throw}[word]
        test, condition = self.exp(0, inside)
        text, value = self.small(depth, inside) if kind in (Return, Throw) else ("", lambda: 0)

        def run():
            if condition():
                self.executed.add(word)
                raise kind(value())

        return f"if ({test}) {word} {text};", run

    def write(self, depth, inside):
        text, value = self.exp(depth + 1, inside)
        return f"write({text});", lambda: self.output.append(value())

    def assignment(self, depth, inside):
        name, (text, value) = self.scalar(), self.exp(depth + 1, inside)
        return f"{name} = {text};", lambda: self.assign(name, value())

    def compound_assign(self, depth, inside):
        operator, (text, value) = self.random.choice("++--**/"), self.exp(depth, inside)
        if self.random.random() < 0.5:
            target = name = self.scalar()
            place = lambda: (self.memory, name)  # noqa: E731
        else:
            name, (at, index) = self.array(), self.small(depth, inside)
            target, place = f"{name}[{at}]", lambda: (self.memory[name], index())

        def run():
            store, key = place()
            store[key] = OPERATORS[operator](store[key], value())

        return f"{target} {operator}= {text};", run

    def multi_assign(self, depth, inside):
        names = [self.scalar() for _ in range(self.random.randint(2, 3))]
        texts, values = zip(*(self.exp(depth, inside) for _ in names), strict=True)
        text = f"{', '.join(names)} = {', '.join(texts)};"
        return text, lambda: self.memory.update(zip(names, [v() for v in values], strict=True))

    def cswap(self, depth, inside):
        name, old = self.scalar(), self.scalar()
        (t1, e1), (t2, e2) = self.exp(depth, inside), self.exp(depth, inside)

        def run():
            expected, new, value = e1(), e2(), self.memory[name]
            self.assign(old, value)
            if value == expected:
                self.assign(name, new)

        return f"cswap({name}, {t1}, {t2}, {old});", run

    def randomize(self, depth, inside):
        text, value = self.exp(depth, inside)
        return f"randomize({text});", lambda: self.assign("random state", value())

    def zip(self, depth, inside):
        target, even, odd = self.array(), self.array(), self.array()

        def run():
            pairs = zip(self.memory[even], self.memory[odd], strict=False)
            merged = [value for pair in pairs for value in pair][: ARRAYS[target]]
            self.memory[target][: len(merged)] = merged

        return f"{target} = zip({even}, {odd});", run

    def interval(self, depth, inside):
        name = self.random.choice([*ARRAYS, "y"])
        (t1, e1), (t2, e2) = self.exp(depth, inside), self.exp(depth, inside)

        def run():
            low, high = e1(), e2()
            if name in ARRAYS:
                values = range(low, high)[: ARRAYS[name]]
                self.memory[name][: len(values)] = values
            else:
                self.assign(name, low)

        return f"{name} = [{t1}..{t2}];", run

    def array_shift(self, depth, inside):
        name, operator = self.array(), self.random.choice(["<<", ">>"])
        text, distance = self.exp(depth, inside)

        def run():
            by = max(distance(), 0) * (1 if operator == "<<" else -1)
            old = dict(enumerate(self.memory[name]))
            self.memory[name][:] = [old.get(index + by, 0) for index in old]

        return f"{name} {operator} {text};", run

    def if_else(self, depth, inside):
        test, condition = self.exp(depth, inside)
        (t1, then), (t2, otherwise) = self.block(depth, inside), self.block(depth, inside)
        return f"if ({test}) {t1} else {t2}", lambda: then() if condition() else otherwise()

    def base_loop(self, depth, inside):
        i, (text, body) = self.counter(), self.body(depth, inside)
        test = f"exec({{ {i} += 1; return {i}; }}) < "
        loop = self.random.choice([f"while ({test} 3) {text}", f"do {text} while ({test} 2);"])

        def run():
            with suppress(Break):
                body()
                body()

        return f"{i} = 0; {loop}", run

    def for_loop(self, depth, inside):
        i, name = self.counter(), self.scalar()
        (t1, limit), (t2, step) = self.small(depth, inside), self.exp(depth, inside)
        text, body = self.body(depth, inside)

        def run():
            passes = 0
            while passes < limit():
                try:
                    body()
                except Break:
                    return
                passes += 1
                self.assign(name, step())

        return f"for ({i} = 0; {i} < {t1}; {i} += 1, {name} = {t2}) {text}", run

    def iterate(self, depth, inside):
        (t1, times), (t2, unless) = self.small(depth, inside), self.small(depth, inside)
        text, body = self.body(depth, inside)

        def run():
            for _ in range(times()):
                if unless() == 1:
                    return
                try:
                    body()
                except Break:
                    return

        return f"iterate {text} times ({t1}) unless ({t2} == 1);", run

    def map(self, depth, inside):
        element, name, (text, body) = self.scalar(), self.array(), self.body(depth, inside)

        def run():
            with suppress(Break):
                for index in range(ARRAYS[name]):
                    self.assign(element, self.memory[name][index])
                    body()
                    self.memory[name][index] = self.memory[element]

        return f"map {element} on {name} as {text}", run

    def reduce(self, depth, inside):
        element, total, name = self.scalar(), self.scalar(), self.array()
        text, value = self.exp(depth, inside | {"break", "continue"})

        def run():
            with suppress(Break):
                for index in range(ARRAYS[name]):
                    self.assign(element, self.memory[name][index])
                    with suppress(Continue):
                        self.assign(total, value())

        return f"reduce {element} into {total} as [[ {text} ]] on {name};", run

    def repeat_exp(self, depth, inside):
        name = self.scalar()
        (t1, first), (t2, count) = self.exp(depth, inside), self.small(depth, inside, less=1)
        t3, value = self.exp(depth, inside | {"break", "continue"})

        def run():
            self.assign(name, first())
            passes = range(count())
            with suppress(Break):
                for _ in passes:
                    with suppress(Continue):
                        self.assign(name, value())

        return f"repeat_exp({name} = {t1}, {t2}, {t3});", run

    def switch(self, depth, inside):
        text, selector = self.small(depth, inside, less=1)
        labels = self.random.sample([-1, 0, 1, 2, "default"], self.random.randint(0, 3))
        makers = [self.random.choice([self.block, self.statements]) for _ in labels]
        bodies = [make(depth, inside | {"break"}) for make in makers]

        def run():
            value = selector()
            start = next((labels.index(each) for each in (value, "default") if each in labels), 9)
            with suppress(Break):
                for _, body in bodies[start:]:
                    body()

        cases = [
            f"{label if label == 'default' else f'case {label}'}: {body}"
            for label, (body, _) in zip(labels, bodies, strict=True)
        ]
        return f"switch ({text}) {{ {' '.join(cases)} }}", run

    def clauses(self, pattern, depth, inside):
        """Those of `select` and `try`: every one whose value matches runs."""
        count = self.random.randint(0, 3)
        parts = [(*self.small(depth, inside), *self.block(depth, inside)) for _ in range(count)]

        def run(selector):
            for _, value, _, body in parts:
                if value() == selector:
                    body()

        return " ".join(pattern.format(value, body) for value, _, body, _ in parts), run

    def select(self, depth, inside):
        text, selector = self.small(depth, inside)
        cases, run = self.clauses("case ({}): {}", depth, inside)
        return f"select ({text}) {{ {cases} }}", lambda: run(selector())

    def try_catch(self, depth, inside):
        text, block = self.block(depth, inside | {"throw"})
        catches, catch = self.clauses("catch ({}) {}", depth, inside)

        def run():
            try:
                block()
            except Throw as thrown:
                catch(thrown.args[0])

        return f"try {text} {catches};", run

    def protect(self, depth, inside):
        text, block = self.block(depth, inside)
        rest, handler = self.block(depth, inside) if self.random.random() < 0.7 else ("", list)
        quotient, division = self.binary(0, inside, "/")

        def run():
            try:
                block()
                self.output.append(division())
            except ZeroDivisionError:
                self.executed.add("with")
                handler()

        return f"protect {{ {text[1:-1]} write({quotient}); }} {rest and 'with'} {rest}", run
