"""Cones and directions in the plane, drawn from one point of a window with equal axes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import atan2, ceil, cos, hypot, pi, sin

from lpviz.drawing.links import OBJECTIVE, Link, Links
from lpviz.drawing.shapes import Arrow, Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.window import Place, Window
from lpviz.engines.cones.cone import Cone
from lpviz.geometry.generators import negated
from lpviz.model.numbers import Vector, dot, whole

CONE, PARTNER = "cone", "dual-cone"  # both roles and links
REACH = 74  # pixels of a cone that are drawn on a region
ENDLESS = 900  # pixels: past the frame from anywhere in it
_PALE = 0.7  # of a cone's shading, so that arrows on it stand out
_SQUARE = 15  # pixels along the side of a right angle's mark

Direction = Sequence[Fraction | float]


def cone_links(cone: Iterable[str], partner: Iterable[str] = ()) -> Links:
    """With the words for each. A polar or dual holds objectives, so it has their colour."""
    return Link(CONE, "slate", tuple(cone)), Link(PARTNER, "purple", tuple(partner))


def given_vectors(cone: Cone) -> Sequence[Vector]:
    """Its generators or its inequalities. A polar or dual has them in the same order."""
    return cone.generators if cone.is_generated else cone.inequalities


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


def _owner(cone: Cone, edge: Vector, links: Sequence[str]) -> str:
    """The link of the generator along an edge, or of the inequality that it lies on."""
    for v, link in zip(given_vectors(cone), links, strict=False):
        if any(v) and (whole(v) == whole(edge) if cone.is_generated else not dot(v, edge)):
            return link
    return ""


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

    def cone(
        self, cone: Cone, role: str, reach: float = ENDLESS, links: Sequence[str] = ()
    ) -> list[Shape]:
        """Any of the six kinds. `links` are those of its given vectors, and go to its edges."""
        edges = [
            Path(
                [self.apex, self.toward(_bearing(d), reach)],
                role=role,
                link=_owner(cone, d, links) or role,
            )
            for d in _borders(cone)
        ]
        return [*self.area(cone, f"{role}-area", role, reach), *edges]

    def area(self, cone: Cone, role: str, link: str, reach: float = ENDLESS) -> Iterator[Shape]:
        """A cone with no area is drawn thick, so that it is not missed."""
        edges = _borders(cone)
        if arc := _sweep(cone):
            start, angle = arc
            steps = max(ceil(angle / (0.6 if reach == ENDLESS else 0.13)), 1)
            rim = [self.toward(start + angle * k / steps, reach) for k in range(steps + 1)]
            yield Polygon([self.apex, *rim] if edges else rim, shade=_PALE, role=role, link=link)
        elif edges:
            for d in map(_bearing, edges):
                near = [self.toward(d + side * pi / 2, 4) for side in (1, -1)]
                far = [self.toward(d + side * 4 / reach, reach) for side in (-1, 1)]
                yield Polygon([*near, *far], role=role, link=link)
        else:
            tip = "This cone is the origin alone."
            yield Point(self.apex, role=role, radius=12, tip=tip, link=link)

    def name(self, cone: Cone, text: str, link: str) -> Shape:
        """A label well out in the middle of a cone, or beside one that has no area."""
        if arc := _sweep(cone):
            angle = arc[0] + arc[1] * (0.5 if arc[1] < 4 else 0.7)
        elif edges := _borders(cone):
            angle = _bearing(edges[0]) + 0.25
        else:
            return Label(self.offset(0, -24), text, role="text", link=link)
        axes = zip(self._shares, (cos(angle), sin(angle)), self.size, strict=True)
        room = min(((way > 0) - share) * pixels / way for share, way, pixels in axes if way)
        return Label(self.toward(angle, min(0.8 * room, 160)), text, role="text", link=link)

    def right_angles(self, cone: Cone, partner: Cone) -> Iterator[Shape]:
        """A mark wherever an edge of a cone is square to an edge of its polar or dual."""
        pairs = [(d, e) for d in _borders(cone) for e in _borders(partner) if not dot(d, e)]
        yield from (self.square(*pair) for pair in pairs[: 1 if cone.lines or partner.lines else 2])

    def square(self, one: Direction, other: Direction) -> Shape:
        p, q = _bearing(one), _bearing(other)
        corner = self.offset(_SQUARE * (cos(p) + cos(q)), _SQUARE * (sin(p) + sin(q)))
        return Path([self.toward(p, _SQUARE), corner, self.toward(q, _SQUARE)], role="muted")

    def arrow(
        self,
        direction: Direction,
        length: float,
        role: str,
        label: str = "",
        avoid: Direction = (0, 0),
        link: str = "",
    ) -> Iterator[Shape]:
        """The label goes beside the head, on the side away from the direction to `avoid`."""
        if any(direction):
            angle = _bearing(direction)
            yield Arrow(self.apex, self.toward(angle, length), role=role, link=link)
            if label:
                side = -1 if sin(_bearing(avoid) - angle) > 0 else 1
                beside = angle + side * (10 + 3 * len(label)) / length
                yield Label(self.toward(beside, length - 2), label, role=role, link=link)

    def pointer(self, c: Direction, length: float, label: str, handle: str) -> Iterator[Shape]:
        """The objective's arrow, with a ring to turn it by."""
        yield from self.arrow(c, length, "objective", link=OBJECTIVE)
        words = "Drag, or use the arrow keys, to turn the objective"
        ring = self.toward(_bearing(c), length + 6)
        yield Point(ring, role="objective-handle", handle=handle, tip=words, link=OBJECTIVE)
        if any(c):
            at = self.toward(_bearing(c), length + 23)
            yield Label(at, label, role="objective", link=OBJECTIVE)

    def place_of(self, direction: Direction) -> tuple[float, float]:
        """Where a pointer stands to ask for a direction, as shares of the window."""
        return self.window.unit(self.toward(_bearing(direction), REACH))

    def parallelogram(self, parts: Sequence[Direction], length: float) -> Iterator[Shape]:
        """Dashed lines from two parts to their sum, which is drawn so many pixels long."""
        total = [p + q for p, q in zip(*parts, strict=True)] if len(parts) == 2 else [0]
        if scale := max(map(abs, total)):
            pixels = length / hypot(*(part / scale for part in total))
            ends = [
                self.offset(*(pixels * float(max(min(x / scale, 99), -99)) for x in v))
                for v in (parts[0], total, parts[1])
            ]
            yield Path(ends, role="guide")

    def dial(self, *layers: Iterable[Shape], title: str) -> Scene:
        """The plane of directions, for a rose that stands at the origin."""
        window = self.window
        border = window.zoomed(Fraction(199, 200)).corners  # just inside, or it would be clipped
        frame = [
            Path([*border, border[0]], role="redundant"),
            Path([(window.left, 0), (window.right, 0)], role="redundant"),
            Path([(0, window.bottom), (0, window.top)], role="redundant"),
        ]
        shapes = (*frame, *(shape for layer in layers for shape in layer))
        return Scene(shapes, window, None, self.size, title)

    def pair(
        self, allowed: Cone, normal: Cone, reach: float = ENDLESS, links: Sequence[str] = ()
    ) -> Iterator[Shape]:
        """A cone of directions with its polar or dual; drawn in full, the right angles too."""
        yield from self.cone(allowed, CONE, reach, links)
        yield from self.cone(normal, PARTNER, reach, links)
        if reach == ENDLESS:
            yield from self.right_angles(allowed, normal)


DIAL = Rose((0, 0), Window.of(-31, 31, -21, 21), (310, 210))  # with room for a table below
TALL_DIAL = Rose((0, 0), Window.of(-31, 31, -31, 31), (310, 310))
