"""How large a pattern or an automaton may grow, and the error that says it grew larger."""

from simulator.diagnostics import Diagnostic, InputError, Location

MAX_REPEAT = 1_000
MAX_NESTING = 10_000
MAX_PATTERN_SIZE = 250_000
"""Symbols and operators, once repeats and definitions are written out."""
MAX_STATES = 100_000
MAX_STEPS = 10_000_000
"""A few states can be costly too, when each is a huge set or has a huge row."""


class LimitError(InputError):
    """A construction was stopped at a limit, which `reason` names."""

    def __init__(self, reason: str, name: str = "<automaton>") -> None:
        super().__init__(Diagnostic("error", reason, Location(name)))
        self.reason = reason


class Budget:
    """Counts the work of one construction, so that a blow-up ends early and in little memory."""

    def __init__(self, task: str, steps: int = MAX_STEPS) -> None:
        self.task = task
        self.steps = steps
        self.spent = 0

    def spend(self, steps: int, states: int = 0) -> None:
        """Record some more steps, and how many states there are by now."""
        self.spent += steps
        if states > MAX_STATES:
            raise LimitError(f"{self.task} goes over the limit of {MAX_STATES:,} states")
        if self.spent > self.steps:
            raise LimitError(f"{self.task} goes over the limit of {self.steps:,} steps")
