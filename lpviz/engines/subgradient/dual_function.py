"""A dual function of one or two multipliers, exactly, from its values at a few corners."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from operator import mul

from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.geometry.plane import XY, HalfPlane, Region, half_planes
from lpviz.model.numbers import ONE, Vector, dot, show, show_point, whole
from lpviz.model.problem import Problem


@dataclass(frozen=True, repr=False)
class Pricing:
    """The subproblem's verdict at multipliers `y`.

    If it is "optimal", `value` is the bound, `x` attains it, and `subgradient` is b − Ax on the
    priced rows. If it is "unbounded" along `ray`, or "infeasible", `value` is infinite.
    """

    status: str
    y: Vector
    value: Fraction | float
    x: Vector | None = None
    subgradient: Vector | None = None
    ray: Vector | None = None

    def __repr__(self) -> str:
        y = f"y = {show(self.y[0]) if len(self.y) == 1 else show_point(self.y)}"
        if isinstance(self.value, Fraction) and self.x is not None:
            return f"bound {show(self.value)} at {y}, from x = {show_point(self.x)}"
        along = f" along {show_point(self.ray)}" if self.ray else ""
        return f"no bound at {y}: the subproblem is {self.status}{along}"


@dataclass(frozen=True)
class Chart:
    """The function is `pieces` on `corners`, the part of the area asked for where it is finite.

    `points[i]` is the subproblem's solution behind piece i. One multiplier lies along y = 0.
    If it `is_hopeless`, the function is finite nowhere, in this area or any other.
    """

    corners: Sequence[XY]
    pieces: PiecewiseLinear | None = None
    points: Sequence[Vector] = ()
    is_hopeless: bool = False

    @cached_property
    def _sides(self) -> list[HalfPlane]:
        ends = zip(self.corners, [*self.corners[1:], *self.corners[:1]], strict=True)
        return [HalfPlane.of((v - q, p - u), p * v - q * u) for (p, q), (u, v) in ends]

    @cached_property
    def _whole_pieces(self) -> list[tuple[int, ...]]:
        """Slopes and offset over one denominator, signed so that the active piece is the least."""
        if not (f := self.pieces):
            return []
        pairs = zip(f.slopes, f.offsets, strict=True)
        flat = whole([f.sign * entry for slope, offset in pairs for entry in (*slope, offset)])
        return [flat[k : k + f.n + 1] for k in range(0, len(flat), f.n + 1)]

    def covers(self, y: Vector) -> bool:
        if len(y) == 1:
            return bool(self.corners) and min(self.corners)[0] <= y[0] <= max(self.corners)[0]
        return len(self.corners) > 2 and all(side.excess((y[0], y[1])) <= 0 for side in self._sides)

    def look_up(self, y: Vector) -> tuple[Fraction, Vector, Vector] | None:
        """The value, the subgradient and a solution, if the chart settles them by itself."""
        if not (f := self.pieces) or not self.covers(y):
            return None
        point = whole((*y, ONE))
        values = [sum(map(mul, piece, point)) for piece in self._whole_pieces]
        if values.count(least := min(values)) > 1:
            return None
        i = values.index(least)
        return dot(f.slopes[i], y) + f.offsets[i], f.slopes[i], self.points[i]


def planar(region: Problem) -> Region:
    """The region of one or two variables; one stretches up and down without end."""
    if region.n == 1:
        region = region.with_column(0, [0] * region.m).replace(bounds=[*region.bounds, (None,) * 2])
    return Region(half_planes(region))
