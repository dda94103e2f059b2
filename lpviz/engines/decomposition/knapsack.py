"""The most valuable way to fill a width, with any number of pieces of each size."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heapreplace
from math import lcm
from typing import NamedTuple

from lpviz.model.errors import LimitError

MAX_SUMS = 500_000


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
        self._sizes = [s.numerator * (self._units[0] // s.denominator) for s in sizes]
        worths = [v.numerator * (self._units[1] // v.denominator) for v in values]
        room = int(width * self._units[0])
        self._rises: dict[int, tuple[int, int | None]] = {0: (0, None)}  # width: value, last piece
        widths, heights = [0], [0]
        # Each piece makes one offer at a time. The narrowest is heard first, then the richest.
        offers = sorted(
            (size, -worth, -size, i)
            for i, (size, worth) in enumerate(zip(self._sizes, worths, strict=True))
            if worth > 0 and size <= room
        )
        for _ in range(MAX_SUMS):
            if not offers:
                return
            w, loss, tie, i = offers[0]
            size, worth = self._sizes[i], worths[i]
            if -loss > heights[-1]:
                self._rises[w] = -loss, i
                widths.append(w)
                heights.append(-loss)
            elif w == size:  # other pieces beat this one in its own width, so it is never needed
                heappop(offers)
                continue
            k = bisect_right(heights, heights[-1] - worth)  # the first stair that it lifts higher
            if widths[k] + size <= room:
                heapreplace(offers, (widths[k] + size, -heights[k] - worth, tie, i))
            else:
                heappop(offers)
        if offers:
            raise LimitError(
                f"the knapsack recursion needs over {MAX_SUMS:,} sums, the limit; "
                "give the sizes with fewer digits"
            )

    @property
    def stairs(self) -> tuple[tuple[Fraction, Fraction], ...]:
        """The (width, value) pairs at which v rises."""
        across, up = self._units
        return tuple((Fraction(w, across), Fraction(v, up)) for w, (v, _) in self._rises.items())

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
