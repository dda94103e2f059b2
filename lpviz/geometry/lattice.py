"""The integer points of a region in the plane, and their convex hull."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor

from lpviz.geometry.plane import COMPASS, XY, HalfPlane, Region, convex_hull
from lpviz.model.numbers import ZERO

MAX_LINES = 1000  # of the lattice, that finding a hull may scan

Exact = Fraction | int
Box = tuple[XY, XY]  # the lowest and the highest value, for each variable


def slices(
    region: Region, j: int, values: Iterable[int], limits: XY, whole: bool
) -> Iterator[tuple[int, Exact, Exact]]:
    """For each of these values of x_j, the range of the other variable within `limits`, if any.

    With `whole`, the range of its integer values.
    """
    halves = [(h.q, h.p, h.r) if j else (h.p, h.q, h.r) for h in region.halves]
    lowest, highest = limits
    halves += [
        (0, -lowest.denominator, -lowest.numerator),
        (0, highest.denominator, highest.numerator),
    ]
    across = [(p, r) for p, q, r in halves if not q]
    above, below = ([h for h in halves if sign * h[1] > 0] for sign in (1, -1))
    for value in values:
        if any(p * value > r for p, r in across):
            continue
        if whole:
            high: Exact = min([(r - p * value) // q for p, q, r in above])
            low: Exact = -min([(r - p * value) // -q for p, q, r in below])
        else:
            high = min([Fraction(r - p * value, q) for p, q, r in above])
            low = max([Fraction(r - p * value, q) for p, q, r in below])
        if low <= high:
            yield value, low, high


def oriented(j: int, value: Exact, other: Exact) -> tuple[Exact, Exact]:
    """The point with x_j = value."""
    return (other, value) if j else (value, other)


@dataclass(frozen=True)
class Hull:
    """The convex hull of `points`, plus the cone of `rays`. With no points it is empty."""

    points: tuple[XY, ...]
    rays: tuple[XY, ...]

    @property
    def region(self) -> Region:
        """The hull as half-planes."""
        if not self.points:
            return Region([HalfPlane(0, 0, -1)])
        ends = zip(self.points, (*self.points[1:], self.points[0]), strict=True)
        ways = [(q[0] - p[0], q[1] - p[1]) for p, q in ends if p != q]
        ways += [*self.rays, *(COMPASS if len(self.points) < 3 else ())]
        halves = {}
        for a in {normal for dx, dy in ways for normal in ((dy, -dx), (-dy, dx))}:
            if all(a[0] * dx + a[1] * dy <= 0 for dx, dy in self.rays):
                half = HalfPlane.of(a, max(a[0] * x + a[1] * y for x, y in self.points))
                halves[half.p, half.q, half.r] = half
        return Region(halves[key] for key in sorted(halves))

    @property
    def vertices(self) -> tuple[XY, ...]:
        return self.region.vertices if self.rays else self.points


def _box(region: Region) -> Box:
    """Whole steps back along the rays bring every integer point of the region into this box."""
    corners = region.vertices or [edge.some_point for edge in region.edges] or [(ZERO, ZERO)]

    def extent(j: int) -> XY:
        values, steps = [corner[j] for corner in corners], [ray[j] for ray in region.rays]
        back, forth = sum(s for s in steps if s < 0), sum(s for s in steps if s > 0)
        return min(values) + back, max(values) + forth

    return extent(0), extent(1)


def integer_hull(region: Region, integer: Sequence[int]) -> Hull | None:
    """The hull of the region's points at which the `integer` variables are whole.

    None if that means scanning more than `MAX_LINES` lines of the lattice.

    >>> triangle = Region([HalfPlane(-1, 0, 0), HalfPlane(0, -1, 0), HalfPlane(2, 3, 7)])
    >>> [(int(x), int(y)) for x, y in integer_hull(triangle, [0, 1]).vertices]
    [(0, 0), (3, 0), (2, 1), (0, 2)]
    """
    if region.is_empty:
        return Hull((), ())
    box = _box(region)
    j = min(integer, key=lambda k: box[k][1] - box[k][0])
    if box[j][1] - box[j][0] > MAX_LINES:
        return None
    values = range(ceil(box[j][0]), floor(box[j][1]) + 1)
    found = list(slices(region, j, values, box[1 - j], len(integer) == 2))
    ends = [_turning([(value, row[side]) for value, *row in found]) for side in (0, 1)]
    points = (oriented(j, *end) for chain in ends for end in chain)
    corners = convex_hull((Fraction(x), Fraction(y)) for x, y in points)
    return Hull(corners, region.rays if corners else ())


def _turning(chain: list[tuple[int, Exact]]) -> list[tuple[int, Exact]]:
    """The chain without the points that lie midway between two others, which is most of them."""
    heights = dict(chain)
    return [
        (x, y)
        for x, y in chain
        if not any(
            x - d in heights and x + d in heights and heights[x - d] + heights[x + d] == 2 * y
            for d in (1, 2, 3)
        )
    ]
