"""LANCE's arithmetic and jumps, in Python. A jump is an exception."""

INT_MIN, INT_MAX = -(2**31), 2**31 - 1


def wrap(value):
    return (value - INT_MIN) % 2**32 + INT_MIN


class Break(Exception): ...


class Continue(Exception): ...


class Return(Exception): ...


class Throw(Exception): ...


def divide(left, right):
    return wrap(abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1))


OPERATORS = {
    "+": lambda left, right: wrap(left + right),
    "-": lambda left, right: wrap(left - right),
    "*": lambda left, right: wrap(left * right),
    "/": divide,
    "%": lambda left, right: wrap(left - divide(left, right) * right),
    "<": lambda left, right: int(left < right),
    "==": lambda left, right: int(left == right),
    "[/]": lambda left, right: divide(left, right) if right else INT_MAX,
}
