"""First looks at a region: try a point, push a level line, join two points."""

from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Figure, Stack
from lpviz.drawing.problem_table import problem_parts
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Path, Point, Shape
from lpviz.drawing.table import Cell, Row, Table, cells
from lpviz.engines.solve import solve
from lpviz.figures.controls import Slider, notches
from lpviz.figures.layers import POINT_HANDLE, Picture, is_inside, line_in, probe, seen
from lpviz.figures.problem import DataView, is_planar
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, Sliders
from lpviz.geometry.plane import XY, Edge, HalfPlane, edge_on
from lpviz.model.notation import SIGNS, linear
from lpviz.model.numbers import Vector, brief, brief_point, dot, joined, show, show_point, vector
from lpviz.model.problem import Problem


def breach(problem: Problem, x: Vector) -> str:
    broken = problem.relax().violations(x)
    return f"is not feasible: it breaks {joined(broken[:3])}" if broken else ""


def marker(picture: Picture, x: Vector) -> list[Shape]:
    """The reader's point, which can be dragged in the plane."""
    if isinstance(picture, RegionPicture):
        return [*probe(picture, xy(x), POINT_HANDLE)]
    role = "current" if is_inside(picture, x) else "outside"
    return [Point(seen(picture, x), role=role, label=brief_point(x))]


def _row_checks(problem: Problem, at: XY) -> Table:
    """Both sides of each row at a point."""
    rows: list[Row] = []
    for i, relation in enumerate(problem.relations):
        left = dot(problem.A[i], at)
        room = (problem.b[i] - left) * (-1 if relation == ">=" else 1)
        if room < 0 or (room and relation == "="):
            state = Cell(f"broken by {brief(abs(room))}", "bad")
        else:
            state = Cell(f"slack {brief(room)}") if room else Cell("tight", "strong")
        name = problem.labels[i] or linear(problem.A[i], problem.names, write=brief)
        rows.append([name, brief(left), f"{SIGNS[relation]} {brief(problem.b[i])}", state])
    rows.append(cells(["objective", brief(problem.value(at))], "objective"))
    return Table(rows, ["row", "here", "limit", ""], align="lrl", rules=[problem.m])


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
        at, picture = self.points["at"], self.data.picture(draggable=False)
        scene = picture.scene(picture.base(), probe(picture, at, "at"))
        if broken := self.problem.violations(at):
            state = f"is not feasible: it breaks {joined(broken)}"
        else:
            state = f"is feasible, with objective {brief(self.problem.value(at))}"
        panels = (scene, _row_checks(self.problem, at))
        return Figure(panels, f"{show_point(at)} {state}", f"{brief_point(at)} {state}.")


@shows(Problem, "segment", when=is_planar)
class SegmentView(_Probe):
    def __init__(self, problem: Problem, sliders: Sliders, *, p: Any = None, q: Any = None) -> None:
        super().__init__(problem, sliders, p=p, q=q)
        self.share = self.add(Slider("t", notches(0, 1, "1/20"), Fraction(1, 2)))

    def figure(self) -> Figure:
        p, q, t = self.points["p"], self.points["q"], self.share.value
        between: XY = (1 - t) * p[0] + t * q[0], (1 - t) * p[1] + t * q[1]
        picture = self.data.picture(draggable=False)
        inside = picture.region.contains
        role = "good" if inside(between) else "outside"
        segment = [Path([p, q], role="path"), Point(between, role=role)]
        ends = probe(picture, p, "p", "p"), probe(picture, q, "q", "q")
        scene = picture.scene(picture.base(), picture.objective(), segment, *ends)
        rows = [
            [name, brief_point(at), brief(self.problem.value(at)), "yes" if inside(at) else "no"]
            for name, at in (("p", p), ("between", between), ("q", q))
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
    """A slider on the objective's value, which has a notch at the optimum."""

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

    def figure(self) -> Figure:
        problem, z = self.problem, self.level.value
        picture = self.data.picture(draggable=False)
        line = HalfPlane.of(problem.c, z - problem.constant)
        met = edge_on(line, picture.region.halves) if line.has_line else ()
        marks: list[Shape] = []
        if not isinstance(met, Edge):
            state = "no feasible point lies on this line"
        else:
            is_best = z == self.best
            role = "optimum-edge" if is_best else "chosen"
            marks += line_in(picture.window, line, role, within=picture.region.lines)
            if met.is_point:
                at, role = met.some_point, "optimum" if is_best else "chosen"
                marks.append(Point(at, role=role, label=brief_point(at)))
            state = (
                "the line still touches the region, and no better one does; this is the optimum"
                if is_best
                else "the marked points are feasible, and a better line meets the region too"
            )
        scene = picture.scene(picture.base(), picture.level(z), marks, picture.objective())
        sentence = f"At z = {brief(z)} {state}"
        return Figure([scene, Stack(problem_parts(problem))], sentence, sentence + ".")
