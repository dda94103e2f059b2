"""A dual function of one or two multipliers, exactly, from its values at a few corners."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from operator import mul
from typing import TYPE_CHECKING

from lpviz.engines.solve import solve
from lpviz.geometry.piecewise import PiecewiseLinear, cells
from lpviz.geometry.plane import XY, HalfPlane, Region, clipped, half_planes
from lpviz.model.numbers import ONE, ZERO, Vector, dot, show, show_point, whole
from lpviz.model.problem import Problem

if TYPE_CHECKING:
    from lpviz.engines.large.relaxation import Lagrangian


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

    def look_up(self, y: Vector) -> tuple[Fraction, Vector] | None:
        """The value and the subgradient, if the chart settles both without a subproblem."""
        if not (f := self.pieces) or not self.covers(y):
            return None
        point = whole((*y, ONE))
        values = [sum(map(mul, piece, point)) for piece in self._whole_pieces]
        if values.count(least := min(values)) > 1:
            return None
        i = values.index(least)
        return dot(f.slopes[i], y) + f.offsets[i], f.slopes[i]


def planar(region: Problem) -> Region:
    """The region of one or two variables; one stretches up and down without end."""
    if region.n == 1:
        region = region.with_column(0, [0] * region.m).replace(bounds=[*region.bounds, (None,) * 2])
    return Region(half_planes(region))


def chart(L: Lagrangian, corners: Sequence[XY]) -> Chart:
    """Each solution gives a piece that L never passes, and each ray a fence.

    L is convex or concave, so once the pieces match it at every corner of their cells they match
    it everywhere.
    """
    domain = L.signs
    found: dict[tuple[Vector, Fraction], Vector] = {}
    checked: set[XY] = set()
    while True:
        for half in planar(domain).halves:
            corners = clipped(corners, half)
        pieces = None
        if found:
            slopes, offsets = zip(*found, strict=True)
            pieces = PiecewiseLinear(slopes, offsets, L.problem.sense)
        places = [at for cell in cells(pieces, corners) for at in cell] if pieces else corners
        if not (waiting := [at for at in dict.fromkeys(places) if at not in checked]):
            return Chart(corners, pieces, tuple(found.values()), planar(domain).is_empty)
        for at in waiting:
            pricing = L.at(at[: L.n])
            if pricing.x is None:
                return Chart((), is_hopeless=True)
            if pricing.ray is not None:
                domain = L.fenced(domain, pricing.ray)
            elif pricing.subgradient is not None:
                checked.add(at)
                found.setdefault((pricing.subgradient, L.problem.value(pricing.x)), pricing.x)


def breakpoints(L: Lagrangian) -> list[tuple[Fraction, Fraction]]:
    """Chart a wider and wider interval, until nothing more can happen beyond either end."""
    (low, high), row = L.signs.bounds[0], L.problem.A[L.rows[0]]
    # Far out, only the priced row's left side matters to the subproblem.
    last_slopes = {}
    for way in [-1] * (low is None) + [1] * (high is None):
        far = solve(L.subproblem(0).replace(c=[-way * a for a in row]))
        if far.status == "optimal":
            last_slopes[way] = L.problem.b[L.rows[0]] - dot(row, far.x or ())
    reach = ONE
    while True:
        found = chart(L, [(-reach, ZERO), (reach, ZERO)])
        if (f := found.pieces) and all(
            (way * reach, ZERO) not in found.corners
            or f.subdifferential(way * reach) == ((last_slopes.get(way),),)
            for way in (-1, 1)
        ):
            places = {y for cell in cells(f, found.corners) for y, _ in cell if abs(y) < reach}
            return [(y, f(y)) for y in sorted(places)]
        if found.is_hopeless:
            return []
        reach *= 16
