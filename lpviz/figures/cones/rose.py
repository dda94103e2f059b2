"""Cones and directions in the plane, drawn from one point of a window with equal axes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import atan2, ceil, cos, hypot, pi, sin

from lpviz.drawing.shapes import Arrow, Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.window import Place, Window
from lpviz.engines.cones.cone import Cone
from lpviz.geometry.generators import negated
from lpviz.model.numbers import Vector, dot

DIAL_SIZE = (310, 250)
DIAL_WINDOW = Window.of(-31, 31, -25, 25)
_BORDER = DIAL_WINDOW.zoomed(Fraction(199, 200)).corners  # just inside, or it would be clipped
REACH = 74  # pixels of a cone that are drawn on a region
ENDLESS = 900  # pixels: past the frame from anywhere in it
_SQUARE = 15  # pixels along the side of a right angle's mark

Direction = Sequence[Fraction | float]


def _bearing(direction: Direction) -> float:
    x, y = direction
    scale = max(x, -x, y, -y) or 1  # Dividing first keeps huge and tiny entries within floats.
    return atan2(y / scale, x / scale)


def _sweep(cone: Cone) -> tuple[float, float] | None:
    """Where a cone with area starts, and how far anticlockwise it reaches."""
    if len(cone.lines) == 2:
        return 0, 2 * pi
    if cone.lines and cone.rays:
        return _bearing(cone.rays[0]) - pi / 2, pi
    if len(cone.rays) < 2:
        return None
    first, last = cone.rays
    if first[0] * last[1] < first[1] * last[0]:
        first, last = last, first
    return _bearing(first), abs((_bearing(last) - _bearing(first) + pi / 2) % (2 * pi) - pi / 2)


def _borders(cone: Cone) -> Sequence[Vector]:
    """The directions of a cone's boundary."""
    if len(cone.lines) == 1:
        return cone.lines[0], negated(cone.lines[0])
    return cone.rays


@dataclass(frozen=True)
class Rose:
    """Layers of shapes that all start at `apex`. Lengths are in pixels."""

    apex: Place
    window: Window
    size: tuple[int, int]

    @cached_property
    def _shares(self) -> tuple[float, float]:
        return self.window.unit(self.apex)

    def offset(self, right: float, up: float) -> Place:
        u, v = self._shares
        return self.window.place(u + right / self.size[0], v + up / self.size[1])

    def toward(self, angle: float, length: float) -> Place:
        return self.offset(length * cos(angle), length * sin(angle))

    def cone(self, cone: Cone, role: str, reach: float = ENDLESS, area: str = "") -> list[Shape]:
        """Any of the six kinds. A cone with no area is drawn thick, so that it is not missed."""
        area = area or f"{role}-area"
        edges = [[self.apex, self.toward(_bearing(d), reach)] for d in _borders(cone)]
        shapes: list[Shape] = []
        if arc := _sweep(cone):
            start, angle = arc
            steps = max(ceil(angle / (0.6 if reach == ENDLESS else 0.13)), 1)
            rim = [self.toward(start + angle * k / steps, reach) for k in range(steps + 1)]
            shapes.append(Polygon([self.apex, *rim] if edges else rim, role=area))
        elif edges:
            for d in map(_bearing, _borders(cone)):
                near = [self.toward(d + side * pi / 2, 4) for side in (1, -1)]
                far = [self.toward(d + side * 4 / reach, reach) for side in (-1, 1)]
                shapes.append(Polygon([*near, *far], role=area))
        else:
            return [Point(self.apex, role=role, radius=12, tip="This cone is the origin alone.")]
        return [*shapes, *(Path(edge, role=role) for edge in edges)]

    def name(self, cone: Cone, text: str, distance: float) -> Shape:
        """A label in the middle of a cone, or beside one that has no area."""
        if arc := _sweep(cone):
            at = self.toward(arc[0] + arc[1] * (0.5 if arc[1] < 4 else 0.7), distance)
        elif edges := _borders(cone):
            at = self.toward(_bearing(edges[0]) + 16 / distance, distance)
        else:
            at = self.offset(0, -24)
        return Label(at, text, role="text")

    def right_angles(self, cone: Cone, partner: Cone) -> Iterator[Shape]:
        """A mark wherever an edge of a cone is square to an edge of its polar or dual."""
        pairs = [(d, e) for d in _borders(cone) for e in _borders(partner) if not dot(d, e)]
        yield from (self.square(*pair) for pair in pairs[: 1 if cone.lines or partner.lines else 2])

    def square(self, one: Direction, other: Direction) -> Shape:
        p, q = _bearing(one), _bearing(other)
        corner = self.offset(_SQUARE * (cos(p) + cos(q)), _SQUARE * (sin(p) + sin(q)))
        return Path([self.toward(p, _SQUARE), corner, self.toward(q, _SQUARE)], role="text")

    def arrow(
        self,
        direction: Direction,
        length: float,
        role: str,
        label: str = "",
        avoid: Direction = (0, 0),
    ) -> Iterator[Shape]:
        """The label goes beside the head, on the side away from the direction to `avoid`."""
        if any(direction):
            angle = _bearing(direction)
            yield Arrow(self.apex, self.toward(angle, length), role=role)
            if label:
                side = -1 if sin(_bearing(avoid) - angle) > 0 else 1
                beside = angle + side * (10 + 3 * len(label)) / length
                yield Label(self.toward(beside, length - 2), label, role=role)

    def pointer(self, c: Direction, length: float, label: str, handle: str) -> Iterator[Shape]:
        """The objective's arrow, with a ring to turn it by."""
        yield from self.arrow(c, length, "objective")
        words = "Drag, or use the arrow keys, to turn the objective"
        ring = self.toward(_bearing(c), length + 6)
        yield Point(ring, role="objective-handle", handle=handle, tip=words)
        if any(c):
            yield Label(self.toward(_bearing(c), length + 23), label, role="objective")

    def parallelogram(self, parts: Sequence[Direction], length: float) -> Iterator[Shape]:
        """Dashed lines from two parts to their sum, which is drawn so many pixels long."""
        total = [p + q for p, q in zip(*parts, strict=True)] if len(parts) == 2 else [0]
        if scale := max(map(abs, total)):
            pixels = length / hypot(*(part / scale for part in total))
            ends = [
                self.offset(*(pixels * float(max(min(x / scale, 99), -99)) for x in v))
                for v in (parts[0], total, parts[1])
            ]
            yield Path(ends, role="level")


DIAL = Rose((0, 0), DIAL_WINDOW, DIAL_SIZE)


def dial(*layers: Iterable[Shape], title: str) -> Scene:
    """The plane of directions, with the origin in the middle."""
    frame = [
        Path([*_BORDER, _BORDER[0]], role="muted"),
        Path([(DIAL_WINDOW.left, 0), (DIAL_WINDOW.right, 0)], role="guide"),
        Path([(0, DIAL_WINDOW.bottom), (0, DIAL_WINDOW.top)], role="guide"),
    ]
    shapes = (*frame, *(shape for layer in layers for shape in layer))
    return Scene(shapes, DIAL_WINDOW, None, DIAL_SIZE, title)


def cone_pair(rose: Rose, allowed: Cone, normal: Cone, reach: float = ENDLESS) -> Iterator[Shape]:
    """A cone of directions with its polar or dual, and the right angles between them."""
    yield from rose.cone(allowed, "cone", reach)
    yield from rose.cone(normal, "dual-cone", reach)
    yield from rose.right_angles(allowed, normal)
