"""A region with its cones at a point that slides: tangent and normal, or of recession."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link, Links, row_links, source_link
from lpviz.drawing.region import OBJECTIVE_HANDLE, RegionPicture, xy
from lpviz.drawing.shapes import Point, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table
from lpviz.drawing.window import Window
from lpviz.engines.cones.cone import Cone, Membership, planar_shape
from lpviz.engines.cones.local import ConeAt, RecessionCone, normal_cone, tight_at
from lpviz.engines.solve import solve
from lpviz.figures.cones.rose import CONE, DIAL, PARTNER, REACH, Rose, cone_links
from lpviz.figures.cones.sticking import boundary_stops, stuck
from lpviz.figures.cones.tables import cone_table, row_labels
from lpviz.figures.controls import Slider, Toggle
from lpviz.figures.layers import POINT_HANDLE, movable
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, Lattice, Sliders, Track, View
from lpviz.geometry.generators import negated
from lpviz.geometry.plane import XY
from lpviz.model.inequalities import Inequality, as_inequalities, source_name
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, dot, show_point
from lpviz.model.options import switch
from lpviz.model.problem import Problem

C_HANDLE, DIAL_HANDLE = "c", "dial"
_C_ON_REGION, _C_ON_DIAL, _NORMAL_ON_DIAL = 52, 62, 88
_MOST_NORMALS = 8
_ROOM = REACH + 8  # pixels round each vertex, for its cones and the label of c
_ESCAPE = Link("escape", "", ("d",))
_EMPTY = "The region is empty, so it has no cones."


@dataclass(frozen=True)
class Pull:
    """The one of c and −c that must lie in the normal cone for a point to be optimal."""

    vector: Vector
    name: str
    inward: bool

    @staticmethod
    def of(problem: Problem, inward: bool) -> "Pull":
        if (problem.sense == "max") != inward:
            return Pull(problem.c, "c", inward)
        return Pull(negated(problem.c), "−c", inward)

    @property
    def facing(self) -> str:
        return "inward" if self.inward else "outward"


def _escape(found: Membership, pull: Pull) -> Vector | None:
    """The improving direction that proves a pull to be outside a normal cone."""
    return found.y and (found.y if pull.inward else negated(found.y))


def normal_name(row: Inequality, pull: Pull) -> str:
    """a2 for the left side of row 2, e1 for a bound on the first variable."""
    kind, k = row.source
    sign = "−" if (row.sign < 0) != pull.inward else ""
    return f"{sign}{'a' if kind == 'row' else 'e'}{k + 1}"


def normal_links(rows: Sequence[Inequality], pull: Pull) -> Links:
    """A row's normal is one more word for the row."""
    names = ((source_link(row.source), normal_name(row, pull).lstrip("−")) for row in rows)
    return Link(OBJECTIVE, "purple", ("c",)), *(Link(link, "", (name,)) for link, name in names)


def normal_arrows(
    rose: Rose, rows: Sequence[Inequality], pull: Pull, length: float, named: bool = True
) -> Iterator[Shape]:
    for row in rows if len(rows) <= _MOST_NORMALS else ():
        normal, name = negated(row.a) if pull.inward else row.a, normal_name(row, pull) * named
        yield from rose.arrow(normal, length, "normal", name, pull.vector, source_link(row.source))


def _links_of(rows: Sequence[Inequality]) -> list[str]:
    return [source_link(row.source) for row in rows]


def _direction_dial(
    allowed: Cone,
    found: Membership,
    pull: Pull,
    rows: Sequence[Inequality],
    names: tuple[str, str],
) -> Scene:
    """The cones from the origin, and c either made up of the normals or beaten by a direction."""
    way = _escape(found, pull)
    return DIAL.dial(
        DIAL.pair(allowed, found.cone, links=_links_of(rows)),
        DIAL.parallelogram([[w * x for x in g] for w, g in found.terms()], _C_ON_DIAL),
        normal_arrows(DIAL, rows, pull, _NORMAL_ON_DIAL),
        DIAL.arrow(way, _C_ON_DIAL - 10, "path", "d", pull.vector, _ESCAPE.name) if way else (),
        DIAL.pointer(pull.vector, _C_ON_DIAL, pull.name, DIAL_HANDLE),
        [Point((0, 0), role="vertex")],
        [DIAL.name(allowed, names[0], CONE), DIAL.name(found.cone, names[1], PARTNER)],
        title="The cones, from the origin",
    )


def _weights_table(
    problem: Problem, rows: Sequence[Inequality], found: Membership, pull: Pull
) -> Table:
    lines: list[Row] = [
        [
            Cell(source_name(problem, row.source), link=source_link(row.source)),
            f"{normal_name(row, pull)} = {brief_point(g)}",
            Cell(brief(found.weights[k]) if found.weights else "", link=source_link(row.source)),
        ]
        for k, (row, g) in enumerate(zip(rows, found.cone.generators, strict=True))
    ] or [[Cell("none", "muted")]]
    verdict = Cell("inside", "strong") if found else Cell("outside", "bad")
    c = Cell(f"{pull.name} = {brief_point(pull.vector)}", "objective")
    lines.append([Cell("", link=OBJECTIVE), c, verdict])
    header = ["tight", f"{pull.facing} normal", "weight"]
    return Table(lines, header, align="lr", rules=[len(lines) - 1])


class PullView(DataView):
    """Equal axes, an objective that turns, and a choice of which way the normals point."""

    usual_sliders = "c"
    dial = DIAL

    def __init__(self, problem: Problem, sliders: Sliders, inward: Any) -> None:
        self.inward = self.add(Toggle("inward normals", switch(inward, "inward"), group="more"))
        self.point: Vector = ()
        super().__init__(problem.relax(), sliders)

    @property
    def pull(self) -> Pull:
        return Pull.of(self.problem, self.inward.value)

    def flat(self, **looks: Any) -> RegionPicture:
        self.hold("region", self._fit)
        return self.data.picture(draggable=False, **looks)

    def _fit(self) -> Window:
        include = [xy(self.point)] if self.point else []
        usual = self.data.picture(include, equal=True)
        factors = (
            abs(share - 0.5) / (0.5 - _ROOM / pixels)
            for apex in filter(usual.window.contains, [*usual.region.vertices, *include])
            for share, pixels in zip(usual.window.unit(apex), usual.size, strict=True)
        )
        return usual.window.zoomed(Fraction(ceil(20 * max([1.3, *factors])), 20))

    def track(self, name: str) -> Track | None:
        """Both arrows run through the usual objectives, each about its own foot."""
        if name not in (C_HANDLE, DIAL_HANDLE):
            return super().track(name)
        picture = self.flat()
        if not (track := super().track(OBJECTIVE_HANDLE)):
            return None
        is_on_region = name == C_HANDLE and self.point
        rose = Rose(xy(self.point), picture.window, picture.size) if is_on_region else self.dial
        pulls = track.values if self.pull.name == "c" else map(negated, track.values)
        return replace(track, places=[*map(rose.place_of, pulls)])

    def move(self, name: str, value: Any) -> None:
        super().move(OBJECTIVE_HANDLE if name in (C_HANDLE, DIAL_HANDLE) else name, value)

    def empty(self) -> Figure:
        if self.problem.n != 2:
            return Figure([Note("Infeasible", "strong")], _EMPTY, _EMPTY)
        picture = self.flat()
        panels = [picture.scene(picture.base()), self.dial.dial(title="No directions")]
        return Figure(panels, _EMPTY, _EMPTY)


class _PointView(PullView):
    """A point that stays in the region. It starts at `at`, or else at an optimum."""

    shared = ("problem", "point")

    def __init__(
        self, problem: Problem, sliders: Sliders, *, at: Any = None, inward: Any = False
    ) -> None:
        super().__init__(problem, sliders, inward)
        self.placed = () if at is None else ConeAt(problem, at, "tangent").point
        self.problem_changed()

    def problem_changed(self) -> None:
        """A row that moves pushes the point along, and lets it back to where it was placed."""
        self.point = self.placed
        if self.point and not self.problem.violations(self.point):
            return
        if self.point and self.problem.n == 2 and not self.data.region.is_empty:
            self.point = stuck(self.flat(), xy(self.point))
        else:
            self.point = solve(self.problem).x or ()
            self.placed = self.placed or self.point

    def lattice(self, event: Drag) -> Lattice | None:
        """A key that pushes the point against an edge slides it, and so off any grid."""
        return None if event.keys else super().lattice(event)

    def drag(self, event: Drag) -> None:
        if event.handle == POINT_HANDLE and self.point:
            self.point = self.placed = stuck(self.flat(), event.free, magnetic=not event.keys)

    def scene(self, picture: RegionPicture, cones: Sequence[Shape], role: str) -> Scene:
        point = movable(xy(self.point), brief_point(self.point), role)
        return picture.scene(picture.base(), cones, point)

    def links(self, rows: Sequence[Inequality], cone: str, *partner: str) -> Links:
        """Where there is no picture, the rows still have their colours."""
        main = (row.source[1] for row in rows if row.source[0] == "row")
        own = () if self.problem.n == 2 else row_links(self.problem, main)
        named = normal_links(rows[: 3 * _MOST_NORMALS], self.pull)
        return *own, *named, *cone_links([cone], partner), _ESCAPE

    def proof(self, found: Membership, names: list[str]) -> str:
        """The sum that puts the pull in the cone, or the direction that shows it is not."""
        pull = self.pull
        if way := _escape(found, pull):
            gain = dot(self.problem.c, way)
            return f"d = {brief_point(way)} has c·d = {brief(gain)} {'>' if gain > 0 else '<'} 0"
        terms = zip(found.weights or (), names, strict=True)
        parts = [f"{brief(w)}·{f'({name})' if name[0] == '−' else name}" for w, name in terms if w]
        return f"{pull.name} = {' + '.join(parts) or 0}"


@shows(Problem, "cones")
class TangentView(_PointView):
    walk: Slider | None = None

    def __init__(
        self, problem: Problem, sliders: Sliders, *, at: Any = None, inward: Any = False
    ) -> None:
        super().__init__(problem, sliders, at=at, inward=inward)
        if problem.n == 2 and len(stops := self._stops()) > 1:
            values = tuple(map(Fraction, range(len(stops))))
            self.walk = Slider("round the boundary", values, ZERO, on_change=self._walked)
            self.walk.write = lambda k: f"{100 * k // len(values)}%"
            self.controls.insert(1, self.walk)
            self._follow()

    def _stops(self) -> list[XY]:
        """A row that starts to bite adds stops but no notches, so points of edges give way."""
        stops = list(dict.fromkeys(boundary_stops(self.flat())))
        vertices = set(self.data.region.vertices)
        spare = [stop for stop in stops if stop not in vertices]
        excess = min(len(stops) - len(self.walk.values), len(spare)) if self.walk else 0
        dropped = {spare[k * len(spare) // excess] for k in range(excess)}
        return [stop for stop in stops if stop not in dropped]

    def _walked(self) -> None:
        if self.walk and (stops := self._stops()):
            k = int(self.walk.value) * len(stops) // len(self.walk.values)
            self.point = self.placed = stops[k]

    def _follow(self) -> None:
        """Put the slider at the stop nearest the point, so that it goes on from there."""
        if self.walk and self.point and (stops := self._stops()):
            gaps = [abs(x - self.point[0]) + abs(y - self.point[1]) for x, y in stops]
            self.walk.value = Fraction(gaps.index(min(gaps)) * len(self.walk.values) // len(stops))

    def drag(self, event: Drag) -> None:
        super().drag(event)
        if event.handle == POINT_HANDLE:
            self._follow()

    def figure(self) -> Figure:
        if not self.point:
            return self.empty()
        problem, pull, at = self.problem, self.pull, self.point
        rows, normal = tight_at(problem, at), normal_cone(problem, at, inward=pull.inward)
        tangent = normal.dual() if pull.inward else normal.polar()
        found = normal.membership(pull.vector)
        names = [normal_name(row, pull) for row in rows]
        table = _weights_table(problem, rows, found, pull)
        cone_name = f"{pull.facing} normal cone"
        proof = self.proof(found, names)
        verdict = (
            f"{proof} is in the {cone_name}, so the point is optimal."
            if found
            else f"{pull.name} is not in the {cone_name}: the tangent direction {proof}, "
            "so the point is not optimal."
        )
        links = self.links(rows, "tangent cone", cone_name)
        told = verdict.replace("the tangent direction", "in the tangent cone,")
        if problem.n != 2:
            panels: list[Panel] = [cone_table(tangent, "The tangent cone", _links_of(rows)), table]
            summary = f"at {show_point(at)}: {verdict}"
            return Figure(panels, summary, f"At {brief_point(at)}, {told}", links)
        picture = self.flat(
            roles={row.source: "constraint" for row in rows}, labels=row_labels(problem)
        )
        rose = Rose(xy(at), picture.window, picture.size)
        shapes = [
            *rose.area(tangent, "cone-area", CONE, REACH),
            *rose.area(normal, "dual-cone-area", PARTNER, REACH),
            *normal_arrows(rose, rows, pull, REACH, named=False),
        ]
        if way := _escape(found, pull):
            shapes += rose.arrow(way, _C_ON_REGION - 8, "path", "d", pull.vector, _ESCAPE.name)
        shapes += rose.pointer(pull.vector, _C_ON_REGION, pull.name, C_HANDLE)
        scene = self.scene(picture, shapes, "optimum" if found else "path")
        side = _direction_dial(tangent, found, pull, rows, ("tangent", "normal"))
        place = "At this vertex" if not tangent.lines else "On this edge" if rows else "Inside"
        summary = (
            f"at {show_point(at)} the tangent cone is {planar_shape(tangent)} and the normal cone "
            f"is {planar_shape(normal)}. Here {verdict}"
        )
        return Figure([scene, Stack([side, table])], summary, f"{place}, {told}", links)


@shows(Problem, "recession")
class RecessionView(_PointView):
    def figure(self) -> Figure:
        if not self.point:
            return self.empty()
        problem, pull = self.problem, self.pull
        endless: Cone = RecessionCone(problem)
        bounded = endless.dual() if pull.inward else endless.polar()
        found = bounded.membership(pull.vector)
        partner = "dual" if pull.inward else "polar"
        rows = [*as_inequalities(problem)]
        names = [normal_name(row, pull) for row in rows]
        verdict = (
            f"{self.proof(found, names)} is in its {partner}, so there is an optimum."
            if found
            else f"{pull.name} is outside its {partner}: the endless direction "
            f"{self.proof(found, names)}, so the problem is unbounded."
        )
        table = cone_table(endless, "The recession cone", _links_of(rows))
        links = self.links(rows, "recession cone", partner)
        if problem.n != 2:
            return Figure([table], f"{endless!r}; {verdict}", verdict, links)
        picture = self.flat()
        rose = Rose(xy(self.point), picture.window, picture.size)
        scene = self.scene(picture, rose.cone(endless, CONE, links=_links_of(rows)), "path")
        side = _direction_dial(endless, found, pull, rows, ("recession", partner))
        sentence = f"The recession cone is {planar_shape(endless)}. Here {verdict}"
        return Figure([scene, Stack([side, table])], sentence, sentence, links)


@shows(ConeAt, when=lambda cone: isinstance(cone.problem, Problem))
def _cone_at(cone: ConeAt, sliders: Sliders) -> View:
    assert isinstance(cone.problem, Problem)
    return TangentView(cone.problem, sliders, at=cone.point, inward=cone.inward)


@shows(RecessionCone)
def _recession_cone(cone: RecessionCone, sliders: Sliders) -> View:
    return RecessionView(cone.problem, sliders)
