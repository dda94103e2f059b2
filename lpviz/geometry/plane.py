"""The exact region that half-planes leave in the plane, whatever its shape."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from random import Random

from lpviz.model.inequalities import Source, as_inequalities
from lpviz.model.numbers import ONE, ZERO, whole
from lpviz.model.problem import Problem

XY = tuple[Fraction, Fraction]
COMPASS: tuple[XY, ...] = ((ONE, ZERO), (ZERO, ONE), (-ONE, ZERO), (ZERO, -ONE))
_FEW = 24  # lines, up to which it is quickest to try each against all the others


@dataclass(frozen=True)
class HalfPlane:
    """p·x + q·y ≤ r in coprime integers, and the row or bound it comes from."""

    p: int
    q: int
    r: int
    source: Source = ("row", -1)

    @staticmethod
    def of(a: Sequence[Fraction], b: Fraction, source: Source = ("row", -1)) -> "HalfPlane":
        p, q, r = whole((a[0], a[1], b))
        return HalfPlane(p, q, r, source)

    def opposite(self) -> "HalfPlane":
        return HalfPlane(-self.p, -self.q, -self.r, self.source)

    @property
    def numbers(self) -> tuple[int, int, int]:
        return self.p, self.q, self.r

    @property
    def has_line(self) -> bool:
        return bool(self.p or self.q)

    def excess(self, point: XY) -> int:
        """Positive outside, 0 on the line, negative inside; only the sign has a meaning."""
        (a, b), (c, d) = point[0].as_integer_ratio(), point[1].as_integer_ratio()
        return self.p * a * d + self.q * c * b - self.r * b * d

    def foot(self, point: XY) -> XY:
        """The point of the line nearest to `point`."""
        t = (self.r - self.p * point[0] - self.q * point[1]) / (self.p**2 + self.q**2)
        return point[0] + t * self.p, point[1] + t * self.q

    def meet(self, other: "HalfPlane") -> XY | None:
        """Where the two lines cross, unless they are parallel."""
        if not (det := self.p * other.q - self.q * other.p):
            return None
        x, y = self.r * other.q - self.q * other.r, self.p * other.r - self.r * other.p
        return Fraction(x, det), Fraction(y, det)


@dataclass(frozen=True)
class Edge:
    """The part of a line that lies in the region, run with the region on the left.

    An end that is None lies at infinity. Both ends are the same where the line only touches.
    """

    half: HalfPlane
    start: XY | None
    end: XY | None

    @property
    def direction(self) -> XY:
        p, q = whole((Fraction(-self.half.q), Fraction(self.half.p)))
        return Fraction(p), Fraction(q)

    @property
    def is_point(self) -> bool:
        return self.start is not None and self.start == self.end

    @property
    def some_point(self) -> XY:
        return self.start or self.end or self.half.foot((ZERO, ZERO))


def edge_on(line: HalfPlane, others: Iterable[HalfPlane]) -> Edge | tuple[HalfPlane, ...]:
    """The part of a line within the other half-planes, or else the one or two that rule it out."""
    p, q, r = line.p, line.q, line.r
    first = last = None
    low = high = (0, 0)  # positions along the line, as numerator and positive denominator
    for other in others:
        rate = p * other.q - q * other.p
        room = other.r * (p * p + q * q) - r * (p * other.p + q * other.q)
        if not rate:
            if room < 0:
                return (other,)
        elif rate > 0:
            if last is None or room * high[1] < high[0] * rate:
                last, high = other, (room, rate)
        elif first is None or -room * low[1] > low[0] * -rate:
            first, low = other, (-room, -rate)
    if first and last and low[0] * high[1] > high[0] * low[1]:
        return first, last
    return Edge(line, line.meet(first) if first else None, line.meet(last) if last else None)


def half_planes(problem: Problem) -> list[HalfPlane]:
    """The rows and bounds of a problem in two variables; an equality gives two."""
    return [HalfPlane.of(row.a, row.b, row.source) for row in as_inequalities(problem)]


def _envelope(halves: Iterable[HalfPlane]) -> tuple[list[HalfPlane], list[Fraction]]:
    """Of ceilings, or of floors: those that reach their common boundary, from left to right.

    Also the x at which each hands over to the next.
    """
    chain: list[HalfPlane] = []
    corners: list[XY] = []
    for half in sorted(halves, key=lambda h: (Fraction(h.p, abs(h.q)), Fraction(h.r, abs(h.q)))):
        if chain and not chain[-1].meet(half):  # parallel, and no tighter
            continue
        while corners and half.excess(corners[-1]) > 0:
            del chain[-1], corners[-1]
        if chain and (corner := chain[-1].meet(half)):
            corners.append(corner)
        chain.append(half)
    return chain, [x for x, _ in corners]


def _rivals(halves: Sequence[HalfPlane]) -> dict[tuple[int, int, int], Sequence[HalfPlane]]:
    """For each line that may touch the region, the few half-planes that can cut it short."""
    if any(not half.has_line and half.r < 0 for half in halves):
        return {}
    sides = ([h for h in halves if not h.q and h.p * sign > 0] for sign in (1, -1))
    walls = [min(side, key=lambda h: Fraction(h.r, abs(h.p))) for side in sides if side]
    rivals = {wall.numbers: halves for wall in walls}
    top, bottom = (_envelope(h for h in halves if h.q * sign > 0) for sign in (1, -1))
    for (chain, xs), (opposite, marks) in ((top, bottom), (bottom, top)):
        for k, half in enumerate(chain):
            first = bisect_right(marks, xs[k - 1]) if k else 0
            last = bisect_right(marks, xs[k]) if k < len(xs) else len(marks)
            facing = opposite[first : last + 1]
            rivals[half.numbers] = [*chain[max(k - 1, 0) : k + 2], *facing, *walls]
    return rivals


class Region:
    """An intersection of half-planes: empty, a point, a segment, a polygon, a strip or more.

    >>> region = Region.of(Problem([1, 1], [[1, -1]], [2], sense="max"))
    >>> len(region.vertices), len(region.rays), region.is_empty
    (2, 2, False)
    """

    def __init__(self, halves: Iterable[HalfPlane]) -> None:
        self.halves = tuple(halves)
        self.lines = tuple(half for half in self.halves if half.has_line)
        if len(self.lines) <= _FEW:
            found = (edge_on(line, self.halves) for line in self.lines)
        else:
            rivals = _rivals(self.halves)
            found = (edge_on(h, rivals[h.numbers]) for h in self.lines if h.numbers in rivals)
        self.edges = tuple(edge for edge in found if isinstance(edge, Edge))
        # A region with any line at all has a boundary, unless it is empty.
        self.is_empty = not self.edges and any(h.has_line or h.r < 0 for h in self.halves)

    @staticmethod
    def of(problem: Problem) -> "Region":
        return Region(half_planes(problem))

    def contains(self, point: XY) -> bool:
        return all(half.excess(point) <= 0 for half in self.halves)

    def tight(self, point: XY) -> list[Source]:
        """The rows and bounds whose lines pass through a point."""
        return list(dict.fromkeys(line.source for line in self.lines if not line.excess(point)))

    @cached_property
    def vertices(self) -> tuple[XY, ...]:
        """Anticlockwise."""
        return convex_hull(end for e in self.edges for end in (e.start, e.end) if end is not None)

    @cached_property
    def rays(self) -> tuple[XY, ...]:
        """Directions whose nonnegative combinations are all the ways the region goes on."""
        if not self.lines:
            return () if self.is_empty else COMPASS
        rays = []
        for edge in self.edges:
            if edge.start is None or edge.end is None:
                dx, dy = edge.direction
                rays += [(dx, dy)] * (edge.end is None) + [(-dx, -dy)] * (edge.start is None)
                if edge.start is edge.end and all(h.p * -dy + h.q * dx <= 0 for h in self.lines):
                    rays.append((-dy, dx))
        return tuple(dict.fromkeys(rays))

    @cached_property
    def clash(self) -> tuple[HalfPlane, ...]:
        """At most three half-planes with no common point, none of them spare; () if not empty."""
        point: XY = (ZERO, ZERO)
        halves = list(self.halves if self.is_empty else ())
        if len(halves) > _FEW:
            Random(0).shuffle(halves)  # so that few of them move the point
        for k, half in enumerate(halves):
            if half.excess(point) > 0:
                found = edge_on(half, halves[:k]) if half.has_line else ()
                if not isinstance(found, Edge):
                    return (*found, half)
                point = found.some_point
        return ()

    def level_edge(self, c: Sequence[Fraction], point: XY) -> Edge | None:
        """The edge through a point on which c·x is constant, if there is one."""
        for edge in self.edges:
            half = edge.half
            if half.p * c[1] == half.q * c[0] and not half.excess(point) and not edge.is_point:
                return edge
        return None

    def within(self, corners: Sequence[XY]) -> tuple[XY, ...]:
        """The corners of the part of a convex polygon that is in the region."""
        if self.is_empty:
            return ()
        if len(self.edges) > _FEW and len(hull := convex_hull(corners)) > 2:
            sides = [
                HalfPlane.of((y1 - y0, x0 - x1), x0 * y1 - x1 * y0)
                for (x0, y0), (x1, y1) in zip(hull, (*hull[1:], hull[0]), strict=True)
            ]
            return Region([*(edge.half for edge in self.edges), *sides]).vertices
        for half in (edge.half for edge in self.edges):
            corners = clipped(corners, half)
        return tuple(corners)


def clipped(corners: Sequence[XY], half: HalfPlane) -> list[XY]:
    """The part of a convex polygon in a half-plane."""
    excesses = [half.excess(corner) for corner in corners]
    kept = []
    for k, here in enumerate(corners):
        before = corners[k - 1]
        if excesses[k - 1] * excesses[k] < 0:
            dx, dy = here[0] - before[0], here[1] - before[1]
            t = (half.r - half.p * before[0] - half.q * before[1]) / (half.p * dx + half.q * dy)
            kept.append((before[0] + t * dx, before[1] + t * dy))
        if excesses[k] <= 0:
            kept.append(here)
    return [corner for k, corner in enumerate(kept) if corner != kept[k - 1]] or kept[:1]


def convex_hull(points: Iterable[XY]) -> tuple[XY, ...]:
    """The extreme points, anticlockwise from the leftmost."""

    def chain(run: Iterable[XY]) -> list[XY]:
        kept: list[XY] = []
        for x, y in run:
            while len(kept) > 1:
                (ax, ay), (bx, by) = kept[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                kept.pop()
            kept.append((x, y))
        return kept[:-1]

    ordered = sorted(dict.fromkeys(points))
    return tuple(chain(ordered) + chain(reversed(ordered)) or ordered)
