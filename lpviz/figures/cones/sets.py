"""Convex sets that can be dragged: nearest points, separating lines, and cones on a curve."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import atan2, cos, dist, hypot, inf, pi, sin
from statistics import fmean
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.drawing.links import Link, Links, colours_for
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Arrow, Axes, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import SIZE, Place, Window, exactly, snap
from lpviz.engines.cones.cone import planar_shape
from lpviz.engines.cones.local import ConeAt, normal_cone
from lpviz.figures.cones.rose import CONE, PARTNER, REACH, TALL_DIAL, Rose, cone_links
from lpviz.figures.controls import Toggle
from lpviz.figures.layers import POINT_HANDLE, grip, movable, patch
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, Lattice, View
from lpviz.geometry.generators import negated
from lpviz.geometry.plane import XY
from lpviz.geometry.sets.base import ConvexSet, Intersection, pair, rounded, rounded_point
from lpviz.geometry.sets.pieces import Flat, Oval, Pair, Piece, inner, plus, scaled, unit
from lpviz.geometry.sets.search import Overlap
from lpviz.model.numbers import Vector, vector
from lpviz.model.options import switch

_RIM = [(cos(k * pi / 36), sin(k * pi / 36)) for k in range(72)]
EMPTY = "The sets have no point in common."
_PULL = 11  # pixels from which a corner or the boundary draws a dragged point


def _fit_sets(region: ConvexSet, include: Iterable[Place] = ()) -> Window:
    points = [*include, *region.overlap.corners]
    for one in region.sets:
        points += one.overlap.corners
        for piece in one.pieces:
            if isinstance(piece, Oval):
                points += map(piece.furthest, _RIM[::18])
    if not any(
        isinstance(p, Oval) or one.overlap.corners for one in region.sets for p in one.pieces
    ):
        for piece in region.pieces:
            foot = scaled(piece.a, piece.b) if isinstance(piece, Flat) else piece.centre
            points += [plus(foot, (1, 1), way * (hypot(*foot) or 1)) for way in (1, -1)]
    return Window.around(points, equal=True, margin=0.25)


def _bounds(window: Window) -> tuple[Pair, Pair]:
    return (float(window.left), float(window.bottom)), (float(window.right), float(window.top))


def _outline(pieces: Sequence[Piece], window: Window) -> list[Pair]:
    """Anticlockwise round the overlap of some pieces, cut off a little beyond the frame."""
    if len(pieces) == 1 and isinstance(pieces[0], Oval):
        return [*map(pieces[0].at, _RIM)]
    (left, bottom), (right, top) = _bounds(window)
    spare = (right - left) / 20
    limits = zip([(1, 0), (0, 1), (-1, 0), (0, -1)], (right, top, -left, -bottom), strict=True)
    shown = Overlap([*pieces, *(Flat(a, b + spare) for a, b in limits)])
    rims = (piece.at(uv) for piece in pieces if isinstance(piece, Oval) for uv in _RIM)
    if not (points := [*shown.corners, *filter(shown.holds, rims)]):
        return []
    centre = fmean(x for x, _ in points), fmean(y for _, y in points)
    points.sort(key=lambda point: atan2(point[1] - centre[1], point[0] - centre[0]))
    return [p for k, p in enumerate(points) if dist(p, points[k - 1]) > spare / 1000] or points[:1]


def set_shapes(region: ConvexSet, window: Window) -> Iterator[Shape]:
    """The set shaded. Each set of an intersection has its own outline and name."""
    ring = _outline(region.pieces, window)
    for shape in patch(ring, "feasible"):
        yield replace(shape, shade=0.7) if isinstance(shape, Polygon) else shape
    for k, one in enumerate(region.sets):
        own = ring if one is region else _outline(one.pieces, window)
        name = set_name(region, k)
        yield Path([*own, *own[:1]], role="edge", tip=f"{name} = {one!r}", link=name)


def set_name(region: ConvexSet, k: int) -> str:
    return f"K{k + 1}" if len(region.sets) > 1 else "K"


def _set_links(region: ConvexSet) -> Links:
    """Each set shares its colour with its part of an objective."""
    colours = colours_for(len(region.sets))
    names = (set_name(region, k) for k in range(len(region.sets)))
    return tuple(
        Link(name, colours.get(k, ""), (name, f"c{k + 1}")) for k, name in enumerate(names)
    )


def _middle_of(one: ConvexSet, window: Window) -> Pair:
    """The middle of a set, or of a half-plane's line."""
    piece, corners = one.pieces[0], one.overlap.corners
    if isinstance(piece, Oval):
        return piece.centre
    if corners:
        return fmean(x for x, _ in corners), fmean(y for _, y in corners)
    middle = scaled(plus(*_bounds(window)), 0.5)
    return plus(middle, piece.a, piece.b - inner(piece.a, middle))


def line_shapes(
    a: Pair, b: float, window: Window, role: str, label: str, link: str
) -> Iterator[Shape]:
    """The line a·x = b, if there is one."""
    if (size := hypot(*a)) and abs(b) < inf:
        low, high = _bounds(window)
        middle, (p, q) = scaled(plus(low, high), 0.5), unit(a)
        foot = plus(middle, (p, q), (b - inner(a, middle)) / size)
        ends = [plus(foot, (-q, p), way * dist(low, high)) for way in (1, -1)]
        yield Path(ends, role=role, label=label, link=link)


class SetView(View):
    """Each set of the intersection moves by its ring."""

    shared: tuple[str, ...] = ("region",)

    def __init__(self, region: ConvexSet, *include: Place) -> None:
        self.region, self._include = region, include

    @property
    def window(self) -> Window:
        return self.hold("sets", lambda: _fit_sets(self.region, self._include))

    def scene(self, marks: Iterable[Shape] = (), on_top: Iterable[Shape] = ()) -> Scene:
        """The sets, then `marks`, each set's name and ring, and what goes on top."""
        shapes = [*set_shapes(self.region, self.window), *marks]
        for k, one in enumerate(self.region.sets):
            name, at = set_name(self.region, k), _middle_of(one, self.window)
            shapes += [
                Point(at, role="lattice", label=name, link=name),
                replace(grip(at, name, name), link=name),
            ]
        links = _set_links(self.region)
        return Scene([*shapes, *on_top], self.window, Axes("x1", "x2"), name="sets", links=links)

    def lattice(self, event: Drag) -> Lattice | None:
        if event.handle.startswith("K"):
            return Lattice((self.window.grid[0],) * 2, event.free)
        return super().lattice(event)

    def drag(self, event: Drag) -> None:
        sets = list(self.region.sets)
        for k, one in enumerate(sets):
            if event.handle == set_name(self.region, k):
                # Whole steps of the grid, so that sets which touch exactly can do so again.
                here, step = exactly(_middle_of(one, self.window)), self.window.grid[0]
                sets[k] = one.moved([snap(event.free[j] - here[j], step) for j in (0, 1)])
                self.region = Intersection(*sets) if len(sets) > 1 else sets[0]


@shows(ConvexSet)
class NearestView(SetView):
    shared = ("region", "point")

    def __init__(self, region: ConvexSet, *, point: Any = None) -> None:
        given = [] if point is None else [xy(vector(point, "point", 2))]
        super().__init__(region, *(pair(at, "point") for at in given))
        self.point: XY = given[0] if given else self.window.snapped(self.window.at(0.85, 0.88))

    def drag(self, event: Drag) -> None:
        if event.handle == POINT_HANDLE:
            self.point = event.at
        super().drag(event)

    def figure(self) -> Figure:
        region, window, p = self.region, self.window, pair(self.point, "point")
        line = None if region.is_empty else region.separate(p)
        marks: list[Shape] = []
        rows: list[Row] = [[Cell("the point p", link="p"), rounded_point(p)]]
        if line:
            beyond = Flat(scaled(line.a, -1), -line.b)
            marks = [
                Polygon(_outline([beyond], window), role="clash-side"),
                *line_shapes(line.a, line.b, window, "separator", "a·x = b", "line"),
                Arrow(line.point, p, role="normal", gap=5, link="gap"),
                Rose(line.point, window, SIZE).square(line.a, (-line.a[1], line.a[0])),
                Point(line.point, role="current", label="q", link="q"),
            ]
            rows += [
                [Cell("nearest point q", link="q"), rounded_point(line.point)],
                [Cell("distance", link="gap"), rounded(dist(p, line.point))],
                [Cell("a, from q toward p", link="gap"), rounded_point(line.a)],
                [Cell("b = a·q", link="line"), rounded(line.b)],
                ["a·p", rounded(inner(line.a, p))],
            ]
            sentence = (
                f"The nearest point to {rounded_point(p)} is {rounded_point(line.point)}. The line "
                "through it, square to the gap, has the set on one side and p on the other."
            )
        elif region.is_empty:
            sentence = EMPTY
        else:
            sentence = f"{rounded_point(p)} is in the set, so no line separates it from the set."
        point = movable(p, "p", "path" if p in region else "outside")
        scene = self.scene(marks, (replace(shape, link="p") for shape in point))
        links = Link("p", "", ("p",)), Link("q", "", ("q",)), Link("line", "red", ("The line",))
        return Figure([scene, Table(rows, align="lr")], sentence, sentence, links)


@shows(ConvexSet, "cones")
class CurvedConesView(SetView):
    shared = ("region", "point")

    def __init__(self, region: ConvexSet, *, at: Any = None, inward: Any = False) -> None:
        super().__init__(region)
        self.inward = self.add(Toggle("inward normals", switch(inward, "inward")))
        self.point = pair(self.window.at(1, 1) if at is None else at, "at")
        if at is not None:
            region.normals(at)  # A point outside is refused here.
        self._settle()

    def _settle(self) -> None:
        if not self.region.is_empty:
            self.point = self.region.nearest(self.point)

    def lattice(self, event: Drag) -> None:
        """Its point slides along curves, and is pushed about by the sets."""

    def drag(self, event: Drag) -> None:
        if event.handle == POINT_HANDLE:
            reach = 0 if event.keys else _PULL * float(self.window.width) / SIZE[0]
            self.point = self._drawn_to_boundary(pair(event.free, "the point"), reach)
        super().drag(event)
        self._settle()

    def _drawn_to_boundary(self, to: Pair, reach: float) -> Pair:
        overlap = self.region.overlap
        near = [corner for corner in overlap.corners if dist(corner, to) <= reach]
        pushed = [plus(to, unit(piece.normal(to)), reach) for piece in overlap.pieces]
        return next(iter([*near, *(x for x in pushed if not overlap.holds(x)), to]))

    def figure(self) -> Figure:
        region, window, at = self.region, self.window, self.point
        if region.is_empty:
            return Figure([self.scene(), TALL_DIAL.dial(title="No directions")], EMPTY, EMPTY)
        normal = normal_cone(region, at, inward=self.inward.value)
        tangent = normal.dual() if self.inward.value else normal.polar()
        name = f"{'inward' if self.inward.value else 'outward'} normal cone"
        owners = [self._owner(a) for a in normal.generators]
        cones = Rose(at, window, SIZE).pair(tangent, normal, REACH, owners)
        scene = self.scene(cones, movable(at, rounded_point(at), "path"))
        side = TALL_DIAL.dial(
            TALL_DIAL.pair(tangent, normal, links=owners),
            [TALL_DIAL.name(tangent, "tangent", CONE), TALL_DIAL.name(normal, "normal", PARTNER)],
            title="The same cones, from the origin",
        )
        sentence = (
            f"At {rounded_point(at)} the tangent cone is {planar_shape(tangent)} and the {name} "
            f"is {planar_shape(normal)}."
        )
        return Figure([scene, side], sentence, sentence, cone_links(["tangent cone"], [name]))

    def _owner(self, normal: Vector) -> str:
        """The set whose boundary has this normal at the point."""
        outward = negated(normal) if self.inward.value else normal
        for k, one in enumerate(self.region.sets):
            if self.point in one and outward in one.normals(self.point):
                return set_name(self.region, k)
        return ""


@shows(ConeAt, when=lambda cone: isinstance(cone.problem, ConvexSet))
def _cone_at(cone: ConeAt) -> View:
    assert isinstance(cone.problem, ConvexSet)
    return CurvedConesView(cone.problem, at=cone.point, inward=cone.inward)
