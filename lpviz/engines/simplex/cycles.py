"""Noticing that a pivoting rule has come back to a basis."""

from collections.abc import Iterable

CYCLE_TEXT = "This basis has come up before, so the rule cycles; Bland's rule takes over."


class Stall:
    """The bases met since the objective last changed: no others can come up again."""

    def __init__(self, basis: Iterable[str]) -> None:
        self._seen = {frozenset(basis)}

    def repeats(self, basis: Iterable[str], has_moved: bool) -> bool:
        """Note the basis after a pivot. A repeat starts the count afresh, for the next rule."""
        basis = frozenset(basis)
        is_repeat = not has_moved and basis in self._seen
        if has_moved or is_repeat:
            self._seen.clear()
        self._seen.add(basis)
        return is_repeat
