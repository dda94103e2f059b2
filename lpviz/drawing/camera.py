"""Seeing three dimensions on a page: a frame that fixes the scale, and a camera that turns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import cos, hypot, radians, sin

from lpviz.geometry.space import ORIGIN, Box, Solid
from lpviz.model.numbers import ONE, Vector

Triple = tuple[float, float, float]

AXIS_OVERHANG = Fraction(1, 7)  # how far an axis goes past the box, as a share of its side
_MAX_STRETCH = 2  # sides that differ by more than this get a scale each
_FAR = 10**6
_LAMP = -0.45, 0.7, 0.55  # to the right, up and toward the reader


@dataclass(frozen=True)
class Frame:
    """The box in view. `unit` takes it to about -1 to 1, where its `landmarks` must be seen."""

    box: Box
    centre: Vector
    units: Vector
    landmarks: tuple[Triple, ...] = ()

    def unit(self, point: Sequence[Fraction | float]) -> Triple:
        parts = zip(point, self.centre, self.units, strict=True)
        shares = [(Fraction(x) - centre) / unit for x, centre, unit in parts]
        if (shrink := max(map(abs, shares))) > _FAR:
            shares = [share * _FAR / shrink for share in shares]
        return float(shares[0]), float(shares[1]), float(shares[2])

    def normal(self, a: Sequence[Fraction | int]) -> Triple:
        """The unit vector that looks square to the planes a·x = b and raises a·x."""
        return _normalised([entry * unit for entry, unit in zip(a, self.units, strict=True)])

    def heading(self, direction: Sequence[Fraction]) -> Triple:
        """The unit vector along which a direction is seen."""
        return _normalised([d / unit for d, unit in zip(direction, self.units, strict=True)])


def _normalised(vector: Sequence[Fraction]) -> Triple:
    if not (scale := max(map(abs, vector))):
        return 0.0, 0.0, 0.0
    x, y, z = (float(entry / scale) for entry in vector)
    length = hypot(x, y, z)
    return x / length, y / length, z / length


def axis_ends(box: Box) -> tuple[Vector, list[Vector]]:
    """Where the three axes meet, which is the origin if that is in the box, and their tips."""
    foot = ORIGIN if box.contains(ORIGIN) else box.low
    reach = [high + span * AXIS_OVERHANG for high, span in zip(box.high, box.spans, strict=True)]
    return foot, [(*foot[:j], reach[j], *foot[j + 1 :]) for j in range(3)]


def fit_box(solid: Solid | None, include: Iterable[Sequence[Fraction]] = ()) -> Box:
    """Holds the landmarks, `include`, a stretch of each ray and line, and the origin if near."""
    points = [*(solid.landmarks() if solid else ()), *map(tuple, include)] or [ORIGIN]
    spans, wider = Box.around(points).spans, Box.around([*points, ORIGIN]).spans
    if not max(spans) or all(w <= 3 * (s or max(spans)) for w, s in zip(wider, spans, strict=True)):
        points.append(ORIGIN)
        spans = wider
    reach = max(spans) or Fraction(4)
    is_even = all(not span or 20 * span >= reach for span in spans)
    sides = [reach if is_even or not span else span for span in spans]
    ways: list[Vector] = []
    if solid:
        lines = [*solid.lines, *(Solid(solid.clash[1:]).lines if solid.is_empty else ())]
        ways = [*solid.rays, *lines, *(tuple(-entry for entry in line) for line in lines)]
    for start, way in product(list(points), ways):
        step = ONE / max(abs(d) / side for d, side in zip(way, sides, strict=True))
        points.append(tuple(x + step * d for x, d in zip(start, way, strict=True)))
    box = Box.around(points)
    if solid and solid.is_empty:
        # Planes through the corners of the box would show as little more than points.
        low = tuple(x - side / 4 for x, side in zip(box.low, sides, strict=True))
        box = Box(low, tuple(x + side / 4 for x, side in zip(box.high, sides, strict=True)))
    parts = zip(box.high, box.spans, sides, strict=True)
    return Box(box.low, tuple(high if span else high + side / 2 for high, span, side in parts))


def fit_frame(solid: Solid | None, include: Iterable[Sequence[Fraction]] = ()) -> Frame:
    """The same scale on all three axes, unless that would squeeze the box into a sliver."""
    points = list(map(tuple, include))
    box = fit_box(solid, points)
    foot, tips = axis_ends(box)
    if solid and solid.is_empty:
        points += product(*zip(box.low, box.high, strict=True))
    else:
        points += (solid if solid.is_bounded else solid.cut_to(box)).points if solid else ()
        # Their shadows on the walls, which some figures draw.
        points += [(*p[:j], foot[j], *p[j + 1 :]) for p in points for j in range(3)]
    longest = max(box.spans)
    sides = (longest,) * 3 if longest <= _MAX_STRETCH * min(box.spans) else box.spans
    centre = tuple(low + span / 2 for low, span in zip(box.low, box.spans, strict=True))
    frame = Frame(box, centre, tuple(side / 2 for side in sides))
    return replace(frame, landmarks=tuple(map(frame.unit, {*points, foot, *tips})))


@dataclass(frozen=True)
class Camera:
    """Looks from `azimuth` degrees round from the first axis and `elevation` degrees up."""

    azimuth: float = 28.0
    elevation: float = 22.0

    @cached_property
    def _basis(self) -> tuple[Triple, Triple, Triple]:
        a, e = radians(self.azimuth), radians(self.elevation)
        right = -sin(a), cos(a), 0.0
        up = -cos(a) * sin(e), -sin(a) * sin(e), cos(e)
        return right, up, (cos(a) * cos(e), sin(a) * cos(e), sin(e))

    def see(self, point: Triple) -> tuple[float, float]:
        (x, y, z), (right, up, _) = point, self._basis
        return x * right[0] + y * right[1], x * up[0] + y * up[1] + z * up[2]

    def nearness(self, point: Triple) -> float:
        """Larger toward the reader; for an outward normal, positive if the face is in view."""
        eye = self._basis[2]
        return point[0] * eye[0] + point[1] * eye[1] + point[2] * eye[2]

    def light(self, normal: Triple) -> float:
        """From 0 to 1: how squarely a face is lit by a lamp over the reader's left shoulder."""
        (right, up), near = self.see(normal), self.nearness(normal)
        return max((right * _LAMP[0] + up * _LAMP[1] + abs(near) * _LAMP[2] + 0.4) / 1.4, 0)

    def turned(self, right: float, up: float) -> "Camera":
        """After the front of the scene is pulled so many degrees right and up."""
        return Camera((self.azimuth - right) % 360, min(max(self.elevation - up, -90.0), 90.0))
