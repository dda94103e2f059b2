"""First looks at a region: try a point, push a level line, join two points."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import dist
from typing import Any

from lpviz.drawing.figure import Figure, Stack
from lpviz.drawing.links import OBJECTIVE, Dial, Link, Links, row_link, source_link
from lpviz.drawing.problem_table import number_name, problem_parts, row_label
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Path, Point, Shape
from lpviz.drawing.table import Cell, Row, Table, cells
from lpviz.drawing.window import Place
from lpviz.engines.solve import solve
from lpviz.figures.controls import Slider, notches
from lpviz.figures.layers import POINT_HANDLE, Picture, grip, is_inside, line_in, probe, seen
from lpviz.figures.plane_tracks import shift_track
from lpviz.figures.problem import DataView, is_planar
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, Sliders, Track
from lpviz.geometry.plane import XY, Edge, HalfPlane, edge_on
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import Vector, brief, brief_point, dot, joined, show, show_point, vector
from lpviz.model.problem import Problem

_BETWEEN, _LEVEL = "between", "level"


def tight_names(problem: Problem, x: Vector) -> list[str]:
    """The rows that hold with equality, and the bounds, each written as an equation."""
    rows = [row_label(problem, i) for i, a in enumerate(problem.A) if dot(a, x) == problem.b[i]]
    variables = zip(problem.names, x, problem.bounds, strict=True)
    return rows + [f"{name} = {brief(value)}" for name, value, ends in variables if value in ends]


def bound_links(problem: Problem) -> Links:
    """So that a bound in `tight_names` lights with its line or face."""
    return tuple(
        Link(source_link((end, j)), "", (f"{name} = {brief(value)}",))
        for j, name in enumerate(problem.names)
        for end, value in zip(("low", "high"), problem.bounds[j], strict=True)
        if value is not None
    )


def linked(link: str, shapes: Iterable[Shape]) -> Iterator[Shape]:
    return (replace(shape, link=link) for shape in shapes)


def breach(problem: Problem, x: Vector) -> str:
    broken = problem.relax().violations(x)
    return f"is not feasible: it breaks {joined(broken[:3])}" if broken else ""


def marker(picture: Picture, x: Vector) -> list[Shape]:
    """The reader's point, which can be dragged in the plane."""
    if isinstance(picture, RegionPicture):
        return [*probe(picture, xy(x), POINT_HANDLE)]
    role = "path" if is_inside(picture, x) else "outside"
    return [Point(seen(picture, x), role=role, label=brief_point(x))]


def _row_checks(picture: RegionPicture, at: XY) -> Table:
    """Both sides of each row at a point. A meter is full at the most slack that is in view."""
    problem = picture.problem
    rows: list[Row] = []
    for i, (a, relation, b) in enumerate(zip(problem.A, problem.relations, problem.b, strict=True)):
        sign = -1 if relation == ">=" else 1
        room, *others = (sign * (b - dot(a, point)) for point in (at, *picture.visible))
        is_broken = room < 0 or (room and relation == "=")
        state = Cell(f"slack {brief(room)}") if room else Cell("tight", "strong")
        state = Cell(f"broken by {brief(abs(room))}", "bad") if is_broken else state
        meter = Cell("", meter=float(room / max([room, *others])) if room and not is_broken else 0)
        limit = Cell(brief(b), dial=Dial(number_name("b", i), show(b)))
        name = Cell(row_label(problem, i), link=row_link(i))
        rows.append([name, brief(dot(a, at)), SIGNS[relation], limit, meter, state])
    rows.append(cells(["objective", brief(problem.value(at))], "objective"))
    header = ["", "here", "", "limit"]
    return Table(rows, header, align="lrcrl", rules=[problem.m], tight=True)


class _Probe(DataView):
    def __init__(self, problem: Problem, sliders: Sliders, **given: Any) -> None:
        super().__init__(problem, sliders)
        chosen = {k: xy(vector(v, k, 2)) for k, v in given.items() if v is not None}
        picture = self.data.picture(chosen.values())
        self.points = {
            name: chosen.get(name) or picture.window.snapped(picture.window.at(0.4 + k / 8, 0.4))
            for k, name in enumerate(given)
        }

    def drag(self, event: Drag) -> None:
        self.points[event.handle] = event.at


@shows(Problem, "point", when=is_planar)
class PointView(_Probe):
    def __init__(self, problem: Problem, sliders: Sliders, *, at: Any = None) -> None:
        super().__init__(problem, sliders, at=at)

    def figure(self) -> Figure:
        at = self.points["at"]
        picture = self.data.picture(draggable=False, foot=at)
        scene = picture.scene(picture.base(), probe(picture, at, "at"))
        if broken := self.problem.violations(at):
            state = f"is not feasible: it breaks {joined(broken)}"
        else:
            state = f"is feasible, with objective {brief(self.problem.value(at))}"
        panels = (scene, _row_checks(picture, at))
        return Figure(panels, f"{show_point(at)} {state}", f"{brief_point(at)} {state}.")


@shows(Problem, "segment", when=is_planar)
class SegmentView(_Probe):
    def __init__(self, problem: Problem, sliders: Sliders, *, p: Any = None, q: Any = None) -> None:
        super().__init__(problem, sliders, p=p, q=q)
        self.share = self.add(Slider("t", notches(0, 1, "1/20"), Fraction(1, 2)))

    def _along(self, t: Fraction) -> XY:
        p, q = self.points["p"], self.points["q"]
        return (1 - t) * p[0] + t * q[0], (1 - t) * p[1] + t * q[1]

    def track(self, name: str) -> Track | None:
        if name != _BETWEEN:
            return super().track(name)
        window, values = self.data.picture(draggable=False).window, self.share.values
        return Track(values, self.share.index, [window.unit(self._along(t)) for t in values])

    def move(self, name: str, value: Any) -> None:
        if name == _BETWEEN:
            self.share.show(value)
        else:
            super().move(name, value)

    def figure(self) -> Figure:
        p, q, between = self.points["p"], self.points["q"], self._along(self.share.value)
        picture = self.data.picture(draggable=False, foot=between)
        inside = picture.region.contains
        marks: dict[str, list[Shape]] = {
            _BETWEEN: [
                grip(between, _BETWEEN, "the point between p and q"),
                Point(between, role="vertex" if inside(between) else "outside"),
            ],
            "p": [*probe(picture, p, "p", "p")],
            "q": [*probe(picture, q, "q", "q")],
        }
        points = (linked(name, own) for name, own in marks.items())
        segment = [Path([p, q], role="path")]
        scene = picture.scene(picture.base(), segment, picture.objective(), *points)
        rows: list[Row] = [
            [
                Cell(name, link=name),
                brief_point(at),
                Cell(brief(self.problem.value(at)), "objective"),
                Cell("yes") if inside(at) else Cell("no", "bad"),
            ]
            for name, at in (("p", p), (_BETWEEN, between), ("q", q))
        ]
        table = Table(rows, ["", "point", "objective", "feasible"], align="lr")
        caption = (
            "Both ends are feasible, and so is every point between them."
            if inside(p) and inside(q)
            else "An end is outside the region, so convexity promises nothing about this segment."
        )
        summary = f"{show_point(between)} has objective {show(self.problem.value(between))}"
        return Figure([scene, table], summary, caption)


@shows(Problem, "level", when=lambda problem: is_planar(problem) and any(problem.c))
class LevelView(DataView):
    """The level line follows its ring or its slider, which have a notch at the optimum."""

    def __init__(self, problem: Problem, sliders: Sliders) -> None:
        super().__init__(problem, sliders)
        picture = self.data.picture()
        ends = sorted(problem.value(corner) for corner in picture.window.corners)
        values = notches(ends[0], ends[-1])[1:-1]
        start = values[len(values) // 3 if problem.sense == "max" else -len(values) // 3]
        self.level = self.add(Slider("z", values, start))
        self.problem_changed()

    def problem_changed(self) -> None:
        self.best, now = solve(self.problem.relax()).objective, self.level.value
        self.level.show(now if self.best is None else self.best)
        self.level.value = now

    def track(self, name: str) -> Track | None:
        if name != _LEVEL:
            return super().track(name)
        problem, picture = self.problem, self.data.picture(draggable=False)
        if not any(problem.c):
            return None
        sides = [z - problem.constant for z in self.level.values]
        track = shift_track(picture, xy(problem.c), sides[self.level.index], sides)
        return replace(track, values=self.level.values)

    def move(self, name: str, value: Any) -> None:
        if name == _LEVEL:
            self.level.show(value)
        else:
            super().move(name, value)

    def figure(self) -> Figure:
        problem, z = self.problem, self.level.value
        picture = self.data.picture(draggable=False)
        line = HalfPlane.of(problem.c, z - problem.constant)
        met = edge_on(line, picture.region.halves) if line.has_line else ()
        marks: list[Shape] = []
        if foot := _ring_place(picture, line):
            picture = self.data.picture(draggable=False, foot=foot)
        if not isinstance(met, Edge):
            state = "no feasible point lies on this line"
        else:
            is_best = z == self.best
            role = "optimum-edge" if is_best else "objective"
            marks += line_in(picture.window, line, role, within=picture.region.lines)
            if met.is_point:
                at, role = met.some_point, "optimum" if is_best else "objective"
                marks.append(Point(at, role=role, label=brief_point(at)))
            state = (
                "the line still touches the region, and no better one does; this is the optimum"
                if is_best
                else "the marked points are feasible, and a better line meets the region too"
            )
        level = (replace(shape, handle=_LEVEL) for shape in picture.level(z))
        ring = [grip(foot, _LEVEL, "the level line", "objective-handle")] if foot else []
        scene = picture.scene(picture.base(), level, marks, picture.objective(), ring)
        sentence = f"At z = {brief(z)} {state}"
        links = (Link(OBJECTIVE, "purple", (f"z = {brief(z)}",)),)
        return Figure([scene, Stack(problem_parts(problem))], sentence, sentence + ".", links)


def _ring_place(picture: RegionPicture, line: HalfPlane) -> Place | None:
    """Near the middle of what is seen of a line, but not on a vertex."""
    window = picture.window
    if not line.has_line or not (ends := window.segment(line)):
        return None
    (x0, y0), (x1, y1) = sorted(ends)
    spots = [(x0 + (x1 - x0) * k / 10, y0 + (y1 - y0) * k / 10) for k in (5, 4, 6, 3, 7)]
    corners = list(map(window.unit, picture.visible))
    clear = (s for s in spots if all(dist(window.unit(s), corner) > 0.07 for corner in corners))
    return next(clear, spots[0])
