"""Where each construction stops: several of them can grow exponentially."""

from simulator.diagnostics import Diagnostic, InputError, Location

MAX_NESTING = 10_000
MAX_NAME = 1_000
MAX_SYMBOLS = 200_000
MAX_STATES = 20_000
MAX_ITEMS = 1_000_000
MAX_SET_MEMBERS = 5_000_000
MAX_TABLE_ENTRIES = 3_000_000
MAX_STEPS = 1_000_000
MAX_TEXT = 50_000_000


class LimitError(InputError):
    """A construction has outgrown its limit."""

    def __init__(self, message: str) -> None:
        super().__init__(Diagnostic("error", message, Location("<grammar>")))
        self.message = message


class Budget:
    """Counts the work done on one thing, and raises `LimitError` when it is too much."""

    def __init__(self, limit: int, thing: str, unit: str) -> None:
        self._left = limit
        self._message = f"{thing} would go over the limit of {limit:,} {unit}"

    def spend(self, amount: int = 1) -> None:
        self._left -= amount
        if self._left < 0:
            raise LimitError(self._message)
