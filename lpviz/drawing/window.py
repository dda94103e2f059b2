"""The part of the plane that a scene shows, and the round numbers that go with it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import floor, hypot, log10

from lpviz.geometry.plane import XY, Edge, HalfPlane, Region, edge_on
from lpviz.model.numbers import ONE, ZERO

Number = Fraction | float
Place = tuple[Number, Number]
SIZE = (440, 340)  # of the plotting area, in pixels
_FAR = 10**6  # window widths; anything further off is drawn as if it were here
_ORIGIN: XY = (ZERO, ZERO)


def exactly(place: Place) -> XY:
    return Fraction(place[0]), Fraction(place[1])


def round_step(span: Fraction, parts: int) -> Fraction:
    """The smallest of 1, 2, 5, 10, ... (or of their tenths) that cuts `span` into few parts."""
    rough = abs(span) / parts or ONE
    power = Fraction(10) ** floor(log10(rough.numerator) - log10(rough.denominator))
    return next(power * k for k in (1, 2, 5, 10, 20) if power * k >= rough)


def snap_step(span: Fraction, parts: int) -> Fraction:
    """Like `round_step`, but with halves and quarters, which keep fractions short."""
    step = round_step(span, parts)
    return Fraction(1, 4) if step == Fraction(1, 5) else step


def snap(value: Number, step: Fraction) -> Fraction:
    return round(Fraction(value) / step) * step


@dataclass(frozen=True)
class Window:
    left: Fraction
    right: Fraction
    bottom: Fraction
    top: Fraction

    @staticmethod
    def of(left: Number, right: Number, bottom: Number, top: Number) -> Window:
        return Window(Fraction(left), Fraction(right), Fraction(bottom), Fraction(top))

    @staticmethod
    def around(
        points: Iterable[Place],
        *,
        size: tuple[int, int] = SIZE,
        equal: bool | None = None,
        margin: float = 0.15,
    ) -> Window:
        """A window that holds the points with room to spare.

        With `equal`, a unit is as long on both axes, so that right angles look right. By default
        that is done unless it would squeeze the points into a sliver.
        """
        places = [(Fraction(x), Fraction(y)) for x, y in points] or [(ZERO, ZERO)]
        (x0, x1), (y0, y1) = ((min(values), max(values)) for values in zip(*places, strict=True))
        fallback = max(x1 - x0, y1 - y0) or max(abs(x0), abs(y0)) or Fraction(4)
        if equal is False:
            spans = [x1 - x0 or abs(x0) or ONE, y1 - y0 or abs(y0) or ONE]
        else:
            spans = [x1 - x0 or fallback, y1 - y0 or fallback]
        spans = [span * (1 + 2 * Fraction(str(margin))) for span in spans]
        per_pixel = [span / pixels for span, pixels in zip(spans, size, strict=True)]
        if equal or (equal is None and max(per_pixel) <= 4 * min(per_pixel)):
            spans = [max(per_pixel) * pixels for pixels in size]
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        return Window(x - spans[0] / 2, x + spans[0] / 2, y - spans[1] / 2, y + spans[1] / 2)

    @cached_property
    def width(self) -> Fraction:
        return self.right - self.left

    @cached_property
    def height(self) -> Fraction:
        return self.top - self.bottom

    @property
    def corners(self) -> tuple[XY, ...]:
        left, right, bottom, top = self.left, self.right, self.bottom, self.top
        return (left, bottom), (right, bottom), (right, top), (left, top)

    @cached_property
    def sides(self) -> tuple[HalfPlane, ...]:
        return (
            HalfPlane.of((ONE, ZERO), self.right),
            HalfPlane.of((ZERO, ONE), self.top),
            HalfPlane.of((-ONE, ZERO), -self.left),
            HalfPlane.of((ZERO, -ONE), -self.bottom),
        )

    @cached_property
    def floats(self) -> tuple[float, float, float, float] | None:
        """Left, width, bottom and height, if floats can tell the window's pixels apart."""
        for start, span in ((self.left, self.width), (self.bottom, self.height)):
            if not (Fraction(1, 10**100) < span < 10**100 and abs(start) < span * 10**9):
                return None
        return float(self.left), float(self.width), float(self.bottom), float(self.height)

    @cached_property
    def grid(self) -> XY:
        """The steps to which a dragged point snaps."""
        return snap_step(self.width, 50), snap_step(self.height, 50 * SIZE[1] // SIZE[0])

    def unit(self, place: Place) -> tuple[float, float]:
        """A point as shares of the width and the height, from the bottom left corner."""
        if self.floats:
            left, width, bottom, height = self.floats
            try:
                u, v = (float(place[0]) - left) / width, (float(place[1]) - bottom) / height
                if abs(u) < _FAR and abs(v) < _FAR:
                    return u, v
            except OverflowError:
                pass
        x = (Fraction(place[0]) - self.left) / self.width
        y = (Fraction(place[1]) - self.bottom) / self.height
        shrink = max(ONE, abs(x) / _FAR, abs(y) / _FAR)
        return float(x / shrink), float(y / shrink)

    def at(self, u: Number, v: Number) -> XY:
        """The inverse of `unit`."""
        return self.left + Fraction(u) * self.width, self.bottom + Fraction(v) * self.height

    def contains(self, place: Place, inset: float = 0) -> bool:
        return all(inset <= share <= 1 - inset for share in self.unit(place))

    def snapped(self, place: Place) -> XY:
        return snap(place[0], self.grid[0]), snap(place[1], self.grid[1])

    def adjoins(self, place: XY, other: XY) -> bool:
        """Whether they are less than a step of the grid apart, both across and up."""
        return all(abs(p - q) < step for p, q, step in zip(place, other, self.grid, strict=True))

    def zoomed(self, factor: Fraction) -> Window:
        """`factor` times as wide and high, about the same centre."""
        (left, bottom), (right, top) = (self.at(s, s) for s in ((1 - factor) / 2, (1 + factor) / 2))
        return Window(left, right, bottom, top)

    def shifted(self, u: Number, v: Number) -> Window:
        left, bottom = self.at(u, v)
        return Window(left, left + self.width, bottom, bottom + self.height)

    def segment(self, line: HalfPlane, *limits: HalfPlane) -> tuple[XY, XY] | None:
        """The visible part of a line, within any further half-planes."""
        edge = edge_on(line, (*self.sides, *limits)) if line.has_line else None
        if isinstance(edge, Edge) and edge.start and edge.end and not edge.is_point:
            return edge.start, edge.end
        return None

    def heading(self, direction: Place, size: tuple[int, int] = SIZE) -> tuple[float, float]:
        """The unit vector, in pixels with y up, along which a direction is seen."""
        dx, dy = exactly(direction)
        return _normalised(dx * size[0] / self.width, dy * size[1] / self.height)

    def facing(self, a: Place, size: tuple[int, int] = SIZE) -> tuple[float, float]:
        """The unit vector, in pixels, that looks square to the lines a·x = b and raises a·x."""
        p, q = exactly(a)
        return _normalised(p * self.width / size[0], q * self.height / size[1])

    def moved(
        self,
        place: Place,
        heading: tuple[float, float],
        pixels: float,
        size: tuple[int, int] = SIZE,
    ) -> Place:
        """The point so many pixels away along a `heading` or `facing`."""
        du, dv = heading[0] * pixels / size[0], heading[1] * pixels / size[1]
        u, v = self.unit(place)
        return self.place(u + du, v + dv)

    def place(self, u: float, v: float) -> Place:
        """Like `at`, in floats where they will do."""
        if not self.floats:
            return self.at(u, v)
        left, width, bottom, height = self.floats
        return left + u * width, bottom + v * height


def _normalised(dx: Fraction, dy: Fraction) -> tuple[float, float]:
    if not (scale := max(abs(dx), abs(dy))):
        return 0.0, 0.0
    x, y = float(dx / scale), float(dy / scale)
    return x / hypot(x, y), y / hypot(x, y)


def is_crowded(region: Region) -> bool:
    """Whether drawing all its lines in full would bury it."""
    return len({line.source for line in region.lines}) > 20


def landmarks(region: Region) -> list[XY]:
    """The points that must be in view: the vertices, or where the clashing lines cross."""
    if region.is_empty:
        lines = [half for half in region.clash if half.has_line]
        crossings = [at for one, other in combinations(lines, 2) if (at := one.meet(other))]
        return crossings or [line.foot(_ORIGIN) for line in lines] or [_ORIGIN]
    return list(region.vertices) or [edge.some_point for edge in region.edges] or [_ORIGIN]


def _corners(points: Iterable[XY]) -> list[XY]:
    xs, ys = zip(*points, strict=True)
    return [(min(xs), min(ys)), (max(xs), max(ys))]


def _spans(points: Iterable[XY]) -> XY:
    (left, bottom), (right, top) = _corners(points)
    return right - left, top - bottom


def _with_near(points: list[XY], optional: Iterable[XY], growth: Fraction) -> list[XY]:
    """A box round the points, grown by at most `growth` to hold optional ones too."""
    wide, high = _spans(points)
    larger = max(wide, high)
    # A region of ordinary shape gets equal axes, and so has room to spare along its short side.
    limits = [larger if not span or larger <= 4 * span else span for span in (wide, high)]
    box = _corners(points)
    for point in optional:
        spans = _spans([*box, point])
        if not larger or all(s <= growth * limit for s, limit in zip(spans, limits, strict=True)):
            box = _corners([*box, point])
    return box


def fit_region(
    region: Region,
    *,
    include: Iterable[XY] = (),
    prefer: Iterable[XY] = (),
    size: tuple[int, int] = SIZE,
    equal: bool | None = None,
) -> Window:
    """Holds the landmarks and `include`; also the origin, idle lines and `prefer`, if near."""
    points = [*landmarks(region), *include]
    if len(set(points)) == 1:
        points.append(_ORIGIN)
    wide, high = _spans(points)
    reach = max(wide, high) or Fraction(4)
    wide, high = wide or reach, high or reach
    if not region.vertices and all(line.meet(region.lines[0]) is None for line in region.lines):
        # Parallel lines have no corner to set a scale, so they get room to be seen as lines.
        x, y = points[0]
        points += [(x - reach, y - reach), (x + reach, y + reach)]
    if max(wide, high) <= 20 * min(wide, high):
        wide = high = reach
    for dx, dy in region.rays:
        scale = ONE / max(abs(dx) / wide, abs(dy) / high)
        x, y = max(points, key=lambda point: point[0] * dx + point[1] * dy)
        points.append((x + scale * dx * 2 / 3, y + scale * dy * 2 / 3))
    centre = Window.around(points).at(0.5, 0.5)
    touching = {edge.half for edge in region.edges}
    lines = () if is_crowded(region) else region.lines
    idle = [line.foot(centre) for line in lines if line not in touching]
    points = _with_near(points, [_ORIGIN, *prefer, *idle], Fraction(5, 2))
    return Window.around(points, size=size, equal=equal, margin=0.3 if region.is_empty else 0.17)
