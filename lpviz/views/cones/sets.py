"""Convex sets that can be dragged: nearest points, and cones on a curved boundary."""

from math import dist
from typing import Any

from lpviz.engines.cones.cone import planar_shape
from lpviz.engines.cones.local import ConeAt, normal_cone
from lpviz.geometry.plane import XY
from lpviz.geometry.sets.base import ConvexSet, Intersection, pair, rounded, rounded_point
from lpviz.geometry.sets.pieces import Flat, Pair, inner, plus, scaled, unit
from lpviz.model.numbers import vector
from lpviz.model.options import switch
from lpviz.scenes.cones import sets as draw
from lpviz.scenes.cones.local import POINT_HANDLE, REACH, cone_pair, movable
from lpviz.scenes.cones.rose import DIAL, Rose, dial
from lpviz.scenes.figure import Figure
from lpviz.scenes.region import xy
from lpviz.scenes.shapes import Arrow, Point, Polygon, Shape
from lpviz.scenes.table import Table
from lpviz.scenes.window import SIZE, Place, Window, exactly, snap
from lpviz.views.base import Drag, View
from lpviz.views.controls import Toggle
from lpviz.views.registry import shows

EMPTY = "The sets have no point in common."
_PULL = 11  # pixels from which a corner or the boundary draws a dragged point


class SetView(View):
    """Each set of the intersection moves by its ring."""

    shared: tuple[str, ...] = ("region",)

    def __init__(self, region: ConvexSet, *include: Place) -> None:
        super().__init__()
        self.region, self._include = region, include

    @property
    def window(self) -> Window:
        return self.hold("sets", lambda: draw.fit_sets(self.region, self._include))

    def drag(self, event: Drag) -> None:
        sets = list(self.region.sets)
        for k, one in enumerate(sets):
            if event.handle == draw.set_name(self.region, k):
                # Whole steps of the grid, so that sets which touch exactly can do so again.
                here, step = exactly(draw.grip(one, self.window)), self.window.grid[0]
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
        rows = [["the point p", rounded_point(p)]]
        if line:
            beyond = Flat(scaled(line.a, -1), -line.b)
            marks = [
                Polygon(draw.outline([beyond], window), role="clash-side"),
                *draw.line_shapes(line.a, line.b, window, "separator", "a·x = b"),
                Arrow(line.point, p, role="normal", gap=5),
                Rose(line.point, window, SIZE).square(line.a, (-line.a[1], line.a[0])),
                Point(line.point, role="current", label="q"),
            ]
            rows += [
                ["nearest point q", rounded_point(line.point)],
                ["distance", rounded(dist(p, line.point))],
                ["a, from q toward p", rounded_point(line.a)],
                ["b = a·q", rounded(line.b)],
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
        scene = draw.set_scene(
            window,
            draw.set_shapes(region, window),
            marks,
            draw.set_grips(region, window),
            movable(p, "p", "good" if p in region else "outside"),
        )
        return Figure([scene, Table(rows, align="lr")], sentence, sentence)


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
        layers = [draw.set_shapes(region, window), draw.set_grips(region, window)]
        if region.is_empty:
            return Figure(
                [draw.set_scene(window, *layers), dial(title="No directions")], EMPTY, EMPTY
            )
        normal = normal_cone(region, at, inward=self.inward.value)
        tangent = normal.dual() if self.inward.value else normal.polar()
        name = f"{'inward' if self.inward.value else 'outward'} normal cone"
        layers.insert(1, cone_pair(Rose(at, window, SIZE), tangent, normal, REACH))
        legend = [("cone-area", "tangent cone"), ("dual-cone-area", name)]
        scene = draw.set_scene(window, *layers, movable(at, rounded_point(at)), legend=legend)
        side = dial(cone_pair(DIAL, tangent, normal), title="The same cones, from the origin")
        sentence = (
            f"At {rounded_point(at)} the tangent cone is {planar_shape(tangent)} and the {name} "
            f"is {planar_shape(normal)}."
        )
        return Figure([scene, side], sentence, sentence)


@shows(ConeAt, when=lambda cone: isinstance(cone.problem, ConvexSet))
def _cone_at(cone: ConeAt) -> View:
    assert isinstance(cone.problem, ConvexSet)
    return CurvedConesView(cone.problem, at=cone.point, inward=cone.inward)
