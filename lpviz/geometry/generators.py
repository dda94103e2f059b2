"""From a cone's inequalities to its generators, and back, exactly and in any dimension."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd
from operator import mul
from typing import NamedTuple

from lpviz.model.errors import LimitError
from lpviz.model.numbers import ONE, ZERO, Vector, whole

MAX_RAYS = 1000

_Whole = tuple[int, ...]


class Generators(NamedTuple):
    """A cone as the span of `lines` plus the nonnegative combinations of `rays`, none spare.

    All are coprime integers, and every ray is square to every line.
    """

    rays: tuple[Vector, ...]
    lines: tuple[Vector, ...]

    def both_ways(self) -> tuple[Vector, ...]:
        """The rays, and each line as two opposite rays."""
        return (*self.rays, *(way for line in self.lines for way in (line, negated(line))))


def negated(v: Sequence[Fraction]) -> Vector:
    return tuple(-entry for entry in v)


def cone_generators(normals: Iterable[Sequence[Fraction]], n: int) -> Generators:
    """The generators of {d : a·d ≤ 0 for each normal a}, by the double description method.

    Start from the whole space and cut by one inequality at a time. Fed a cone's generators, the
    same function gives the normals of its inequalities, since they generate its polar.

    >>> [whole(ray) for ray in cone_generators([(ONE, -ONE), (-ONE, ZERO)], 2).rays]
    [(0, 1), (1, 1)]
    """
    lines = [tuple(int(i == j) for i in range(n)) for j in range(n)]
    rays: dict[_Whole, int] = {}  # each with a bit set for every inequality that is tight on it
    for k, a in enumerate(dict.fromkeys(map(whole, normals))):
        if crossing := next((line for line in lines if _dot(a, line)), None):
            # The other generators slide along this line into a·d = 0, and half of it remains.
            lines = [_slid(line, crossing, a) for line in lines if line is not crossing]
            rays = {_slid(ray, crossing, a): tight | 1 << k for ray, tight in rays.items()}
            rays[crossing if _dot(a, crossing) < 0 else tuple(-x for x in crossing)] = (1 << k) - 1
        else:
            rays = _cut(rays, a, 1 << k, n - len(lines))
    square: list[_Whole] = []
    for line in lines:
        square.append(_square_to(square, line))
    return Generators(
        tuple(tuple(map(Fraction, ray)) for ray in sorted(_square_to(square, r) for r in rays)),
        tuple(tuple(map(Fraction, max(line, tuple(-x for x in line)))) for line in lines),
    )


def polyhedron_generators(
    rows: Iterable[tuple[Sequence[Fraction], Fraction]], n: int
) -> tuple[tuple[Vector, ...], Generators]:
    """{x : a·x ≤ b for each (a, b)} as the hull of sorted points plus a cone; no points if empty.

    Without lines, the points are the vertices and the rays are the extreme rays.
    """
    # The polyhedron is the slice t = 1 of the cone a·x ≤ bt, t ≥ 0.
    lifted = cone_generators([(*[ZERO] * n, -ONE), *((*a, -b) for a, b in rows)], n + 1)
    points = sorted(tuple(x / ray[-1] for x in ray[:-1]) for ray in lifted.rays if ray[-1])
    if not points:
        return (), Generators((), ())
    rays = tuple(ray[:-1] for ray in lifted.rays if not ray[-1])
    return tuple(points), Generators(rays, tuple(line[:-1] for line in lifted.lines))


def _cut(rays: dict[_Whole, int], a: _Whole, bit: int, dimension: int) -> dict[_Whole, int]:
    """The rays that a·d ≤ 0 allows, and a new one between neighbours on opposite sides."""
    sides = {ray: _dot(a, ray) for ray in rays}
    kept = {ray: rays[ray] | bit * (not side) for ray, side in sides.items() if side <= 0}
    inside = [(ray, rays[ray]) for ray, side in sides.items() if side < 0]
    for outer in (ray for ray, side in sides.items() if side > 0):
        for inner, tight in inside:
            shared = tight & rays[outer]
            if shared.bit_count() < dimension - 2:
                continue
            # Two rays are neighbours when no third is tight wherever both are.
            if sum(other & shared == shared for other in rays.values()) == 2:
                kept[_slid(outer, inner, a)] = shared | bit
        if len(kept) > MAX_RAYS:
            raise LimitError(
                f"listing these vertices, rays or faces takes more than {MAX_RAYS} at a time, "
                "which is the limit"
            )
    return kept


def _dot(left: _Whole, right: _Whole) -> int:
    return sum(map(mul, left, right))


def _slid(v: _Whole, along: _Whole, a: _Whole) -> _Whole:
    """A positive multiple of v + t·along, for the t that makes it square to a."""
    rate, excess = _dot(a, along), _dot(a, v)
    if rate < 0:
        rate, excess = -rate, -excess
    moved = [rate * x - excess * y for x, y in zip(v, along, strict=True)]
    common = gcd(*moved) or 1
    return tuple(x // common for x in moved)


def _square_to(lines: Iterable[_Whole], v: _Whole) -> _Whole:
    """The part of v that is square to the lines, which are square to each other."""
    for line in lines:
        v = _slid(v, line, line)
    return v
