"""Makes up names for new symbols."""

from collections import Counter
from collections.abc import Iterable


class Names:
    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(taken)
        self._last: Counter[str] = Counter()

    def exact(self, stem: str) -> str:
        """`stem` itself if it is free, or else a numbered one."""
        if stem in self._taken:
            return self.numbered(stem)
        self._taken.add(stem)
        return stem

    def primed(self, stem: str) -> str:
        """E', then E'', then numbered ones."""
        free = (name for name in (f"{stem}'", f"{stem}''") if name not in self._taken)
        return self.exact(next(free, stem))

    def numbered(self, stem: str) -> str:
        """E_1, E_2, ..."""
        stem = stem.rstrip("'")
        while True:
            self._last[stem] += 1
            name = f"{stem}_{self._last[stem]}"
            if name not in self._taken:
                return self.exact(name)
