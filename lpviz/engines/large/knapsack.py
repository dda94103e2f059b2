"""The most valuable way to fill a width, with any number of pieces of each size."""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heappush
from math import lcm
from typing import NamedTuple

from lpviz.model.errors import LimitError

MAX_ENTRIES = 200_000


class Entry(NamedTuple):
    """From this `width` on, the best `value` is that of `pattern`, whose `last` piece is new."""

    width: Fraction
    value: Fraction
    pattern: tuple[int, ...]
    last: int | None


class Knapsack:
    """The recursion v(w) = max over i of v(w − sizes[i]) + values[i].

    v is a staircase, so only the widths at which it rises are kept. That makes the work the same
    for sizes with decimals as for whole ones.

    >>> Knapsack(Fraction(10), [Fraction(3), Fraction(4)], [Fraction(4), Fraction(5)]).best.pattern
    (2, 1)
    """

    def __init__(
        self, width: Fraction, sizes: Sequence[Fraction], values: Sequence[Fraction]
    ) -> None:
        self._units = lcm(*(s.denominator for s in sizes)), lcm(*(v.denominator for v in values))
        self._sizes = [int(size * self._units[0]) for size in sizes]
        worths = [int(value * self._units[1]) for value in values]
        pieces = sorted((self._sizes[i], worth, i) for i, worth in enumerate(worths) if worth > 0)
        room = int(width * self._units[0])
        self._rises: dict[int, tuple[int, int | None]] = {}  # width: value and last piece
        offers: dict[int, tuple[int, int | None]] = {0: (0, None)}
        waiting, best = [0], -1
        while waiting:
            value, last = offers.pop(w := heappop(waiting))
            if value <= best:
                continue
            self._rises[w], best = (value, last), value
            if len(self._rises) > MAX_ENTRIES:
                raise LimitError(
                    f"the knapsack table passed {MAX_ENTRIES:,} entries, the limit; "
                    "give the sizes with fewer digits"
                )
            for size, worth, i in pieces:
                if (wider := w + size) > room:
                    break
                if wider not in offers:
                    heappush(waiting, wider)
                elif offers[wider][0] >= value + worth:
                    continue
                offers[wider] = value + worth, i

    @property
    def best(self) -> Entry:
        w = top = next(reversed(self._rises))
        pattern = [0] * len(self._sizes)
        while (i := self._rises[w][1]) is not None:
            pattern[i] += 1
            w -= self._sizes[i]
        return self._entry(top, tuple(pattern))

    def table(self) -> tuple[Entry, ...]:
        patterns = {0: (0,) * len(self._sizes)}
        for w, (_, i) in self._rises.items():
            if i is not None:
                rest = patterns[w - self._sizes[i]]
                patterns[w] = (*rest[:i], rest[i] + 1, *rest[i + 1 :])
        return tuple(self._entry(w, pattern) for w, pattern in patterns.items())

    def _entry(self, w: int, pattern: tuple[int, ...]) -> Entry:
        value, last = self._rises[w]
        return Entry(Fraction(w, self._units[0]), Fraction(value, self._units[1]), pattern, last)
