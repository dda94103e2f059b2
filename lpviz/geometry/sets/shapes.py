"""Discs, ellipses, half-planes and polygons."""

from fractions import Fraction
from math import cos, hypot, radians, sin
from typing import Any

from lpviz.geometry.plane import XY, convex_hull
from lpviz.geometry.sets.base import ConvexSet, pair, sized
from lpviz.geometry.sets.pieces import Flat, Oval, unit
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import (
    ONE,
    ZERO,
    MatrixLike,
    Number,
    VectorLike,
    brief,
    brief_point,
    dot,
    exact,
    listed,
    vector,
)

_SMALLEST = Fraction(1, 10**6)


def _point(values: Any, where: str) -> XY:
    x, y = sized(vector(values, where, 2), where)
    return x, y


def _shifted(point: XY, by: Any) -> XY:
    dx, dy = _point(by, "the shift")
    return point[0] + dx, point[1] + dy


def _flat(a: XY, b: Fraction) -> Flat:
    largest = max(map(abs, a))
    p, q, r = map(float, sized((a[0] / largest, a[1] / largest, b / largest), "the line"))
    return Flat(unit((p, q)), r / hypot(p, q))


class Ellipse(ConvexSet):
    """`radii` are the two half-axes, the first at `angle` degrees anticlockwise from x1.

    >>> Ellipse((0, 0), (2, 1)).support((1, 0))
    (1, 0)·x <= 2, touching at (2, 0)
    """

    def __init__(self, centre: VectorLike, radii: VectorLike, *, angle: Number = 0) -> None:
        self.centre, self.radii = _point(centre, "centre"), _point(radii, "radii")
        self.angle = exact(angle, "angle")
        if min(self.radii) <= 0:
            raise LpvizError(f"a radius is {brief(min(self.radii))}; it must be more than 0")
        if min(self.radii) < max(_SMALLEST, max(*map(abs, self.centre), *self.radii) / 10**5):
            raise LimitError(
                "a radius is under 1e-6, or under 1e-5 of the other radius or of the centre's "
                "coordinates, which is the limit"
            )
        turn = radians(self.angle % 360)
        (p, q), c, s = pair(self.radii, "radii"), cos(turn), sin(turn)
        self.pieces = (Oval(pair(self.centre, "centre"), (p * c, p * s), (-q * s, q * c)),)

    def moved(self, by: VectorLike) -> "Ellipse":
        return Ellipse(_shifted(self.centre, by), self.radii, angle=self.angle)

    def __repr__(self) -> str:
        turned = f", angle={brief(self.angle)}" if self.angle else ""
        return f"Ellipse({brief_point(self.centre)}, {brief_point(self.radii)}{turned})"


class Disc(Ellipse):
    """
    >>> Disc((0, 0), 5).separate((6, 8))
    (0.6, 0.8)·x <= 5, touching at (3, 4)
    """

    def __init__(self, centre: VectorLike, radius: Number) -> None:
        self.radius = exact(radius, "radius")
        super().__init__(centre, (self.radius, self.radius))

    def moved(self, by: VectorLike) -> "Disc":
        return Disc(_shifted(self.centre, by), self.radius)

    def __repr__(self) -> str:
        return f"Disc({brief_point(self.centre)}, {brief(self.radius)})"


class HalfPlane(ConvexSet):
    """The points with a·x ≤ b."""

    def __init__(self, a: VectorLike, b: Number) -> None:
        self.a, self.b = _point(a, "a"), exact(b, "b")
        if not any(self.a):
            raise LpvizError("a is (0, 0), so a·x ≤ b has no boundary line")
        self.pieces = (_flat(self.a, self.b),)

    def moved(self, by: VectorLike) -> "HalfPlane":
        return HalfPlane(self.a, self.b + dot(self.a, _point(by, "the shift")))

    def __repr__(self) -> str:
        return f"HalfPlane({brief_point(self.a)}, {brief(self.b)})"


class Polygon(ConvexSet):
    """The convex hull of some points, which may be a segment or a single point.

    >>> (1, 1) in Polygon([(0, 0), (4, 0), (0, 4)])
    True
    """

    def __init__(self, points: MatrixLike) -> None:
        given = listed(points, "points")
        self.vertices = ring = convex_hull(_point(p, f"points[{k}]") for k, p in enumerate(given))
        if not ring:
            raise LpvizError("points is empty; a polygon needs at least one")
        edges = zip(ring, (*ring[1:], ring[0]), strict=True)
        normals = [(y1 - y0, x0 - x1) for (x0, y0), (x1, y1) in edges]
        if len(ring) < 3:  # A segment needs its ends closed too.
            p, q = normals[0] if len(ring) == 2 else (ONE, ZERO)
            normals = [(p, q), (-q, p), (-p, -q), (q, -p)]
        self.pieces = tuple(_flat(a, max(dot(a, corner) for corner in ring)) for a in normals)

    def moved(self, by: VectorLike) -> "Polygon":
        return Polygon([_shifted(corner, by) for corner in self.vertices])

    def __repr__(self) -> str:
        return f"Polygon([{', '.join(map(brief_point, self.vertices))}])"
