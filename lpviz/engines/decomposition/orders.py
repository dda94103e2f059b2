"""A cutting stock order, its answer, and the check of that answer."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import ceil

from lpviz.model.certificates import given
from lpviz.model.errors import CertificateError, LimitError, LpvizError
from lpviz.model.numbers import (
    Number,
    Vector,
    VectorLike,
    brief,
    count,
    decimal,
    dot,
    exact,
    show,
    vector,
)

MAX_PIECES = 100_000  # on one roll

Pattern = tuple[int, ...]
Plan = tuple[tuple[Pattern, int], ...]


@lru_cache(maxsize=1024)  # every frame writes the same few sizes again
def length(value: Fraction) -> str:
    """A decimal if that is exact, since widths are measured that way."""
    return text if Fraction(text := decimal(value, 12)) == value else brief(value)


@dataclass(frozen=True, repr=False)
class Order:
    """`demands[i]` pieces of `sizes[i]`, to be cut from rolls of `width`."""

    width: Fraction
    sizes: Vector
    demands: Vector

    @staticmethod
    def of(width: Number, sizes: VectorLike, demands: VectorLike) -> "Order":
        roll, pieces = exact(width, "width"), vector(sizes, "sizes")
        wanted = vector(demands, "demands", len(pieces))
        if roll <= 0:
            raise LpvizError(f"width is {length(roll)}; a roll must be wider than 0")
        if not pieces:
            raise LpvizError("sizes is empty; give the width of each kind of piece")
        for i, (size, demand) in enumerate(zip(pieces, wanted, strict=True)):
            if size <= 0:
                raise LpvizError(f"sizes[{i}] is {length(size)}; a piece must be wider than 0")
            if size > roll:
                raise LpvizError(
                    f"sizes[{i}] is {length(size)}, wider than the roll, which is {length(roll)}"
                )
            if demand < 0:
                raise LpvizError(f"demands[{i}] is {length(demand)}; a demand cannot be negative")
            if roll // size > MAX_PIECES:
                raise LimitError(f"sizes[{i}] fits a roll over {MAX_PIECES:,} times, the limit")
        return Order(roll, pieces, wanted)

    def used(self, pattern: Sequence[int]) -> Fraction:
        """The width that a pattern's pieces take."""
        return dot(self.sizes, map(Fraction, pattern))

    def made(self, cuts: Sequence[tuple[Pattern, Fraction | int]]) -> Vector:
        """How many pieces of each size come from so many rolls of each pattern."""
        return tuple(Fraction(sum(p[i] * k for p, k in cuts if p[i])) for i in range(self.m))

    @property
    def m(self) -> int:
        return len(self.sizes)

    def __repr__(self) -> str:
        pairs = zip(self.demands, self.sizes, strict=True)
        pieces = ", ".join(f"{length(demand)} of {length(size)}" for demand, size in pairs)
        return f"{pieces} from rolls of {length(self.width)}"


@dataclass(frozen=True, repr=False)
class CuttingResult:
    """The LP bound `objective`, from `x[j]` rolls of `patterns[j]`, and a `plan` in whole rolls.

    `duals` prices the sizes. `staircase` holds the (width, value) pairs of the last knapsack
    table, which show that no pattern is worth more than one roll.
    """

    problem: Order
    status: str
    objective: Fraction
    patterns: tuple[Pattern, ...]
    x: Vector
    plan: Plan
    duals: Vector | None = None
    staircase: tuple[tuple[Fraction, Fraction], ...] = ()

    @property
    def rolls(self) -> int:
        """The number of rolls in the plan."""
        return sum(times for _, times in self.plan)

    @property
    def gap(self) -> int:
        """The most rolls that a better plan could save."""
        return self.rolls - (ceil(self.objective) if self.status == "optimal" else 0)

    def verify(self) -> bool:
        """Both plans meet the order, and the prices prove the bound for every pattern there is."""
        if self.status != "optimal":
            raise CertificateError(f"a result with status {self.status!r} has no certificate")
        order = self.problem
        x = given(self.x, "x", len(self.patterns))
        _check_cuts(order, list(zip(self.patterns, x, strict=True)), "x")
        _check_cuts(order, self.plan, "the plan")
        y = given(self.duals, "duals", order.m)
        if min(y) < 0:
            raise CertificateError("a size has a negative price")
        for name, value in (("x uses", sum(x)), ("the prices prove", dot(y, order.demands))):
            if value != self.objective:
                raise CertificateError(f"{name} {brief(value)} rolls, not {brief(self.objective)}")
        _check_staircase(order, y, self.staircase)
        return True

    def __repr__(self) -> str:
        rolls = count(self.rolls, "roll")
        if self.status != "optimal":
            return f"limit reached, with a plan of {rolls}"
        return f"bound {show(self.objective)}, plan of {rolls}, gap {self.gap}"


def _check_cuts(order: Order, cuts: Sequence[tuple[Pattern, Fraction | int]], name: str) -> None:
    for pattern, times in cuts:
        if times < 0 or min(pattern) < 0 or order.used(pattern) > order.width:
            raise CertificateError(f"{name} cuts {brief(times)} of {pattern}, which cannot be done")
    for size, made, demand in zip(order.sizes, order.made(cuts), order.demands, strict=True):
        if made < demand:
            raise CertificateError(f"{name} is {brief(demand - made)} short of size {length(size)}")


def _check_staircase(order: Order, y: Vector, stairs: Sequence[tuple[Fraction, Fraction]]) -> None:
    """By induction on its pieces, each pattern has a stair that is no wider and worth no less."""
    widths, values = [w for w, _ in stairs], [v for _, v in stairs]
    if not stairs or any(stairs[0]) or widths != sorted(widths) or max(values) > 1:
        raise CertificateError("the staircase must run from (0, 0) and stay at 1 or below")
    for w, v in stairs:
        for size, price in zip(order.sizes, y, strict=True):
            if w + size <= order.width and values[bisect_right(widths, w + size) - 1] < v + price:
                raise CertificateError(f"the staircase is too low at width {length(w + size)}")
