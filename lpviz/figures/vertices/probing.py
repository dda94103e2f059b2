"""First looks at a region: try a point, push a level line, join two points."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Figure, Stack
from lpviz.drawing.problem_table import problem_parts
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Path, Point, Shape
from lpviz.drawing.table import Cell, Table
from lpviz.engines.solve import solve
from lpviz.figures.controls import Slider, notches
from lpviz.figures.problem import DataView, is_planar
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag
from lpviz.geometry.plane import XY, Edge, HalfPlane, edge_on
from lpviz.model.notation import SIGNS, linear
from lpviz.model.numbers import brief, brief_point, dot, joined, show, show_point, vector
from lpviz.model.problem import Problem


def movable_point(picture: RegionPicture, at: XY, handle: str, name: str = "") -> Iterator[Shape]:
    """A handle that shows a cross when it is outside the region."""
    label = f"{name} = {brief_point(at)}" if name else brief_point(at)
    tip = f"Drag, or use the arrow keys, to move {name or 'the point'}"
    yield Point(at, role="selected", handle=handle, label=label, tip=tip)
    yield Point(at, role="path" if picture.region.contains(at) else "outside")


def row_checks(problem: Problem, at: XY) -> Table:
    """Both sides of each row at a point."""
    rows: list[list[Cell | str]] = []
    for i, relation in enumerate(problem.relations):
        left = dot(problem.A[i], at)
        room = (problem.b[i] - left) * (-1 if relation == ">=" else 1)
        if room < 0 or (room and relation == "="):
            state = Cell(f"broken by {brief(abs(room))}", "bad")
        else:
            state = Cell(f"slack {brief(room)}") if room else Cell("tight", "strong")
        name = problem.labels[i] or linear(problem.A[i], problem.names, write=brief)
        rows.append([name, brief(left), f"{SIGNS[relation]} {brief(problem.b[i])}", state])
    rows.append([Cell("objective", "objective"), Cell(brief(problem.value(at)), "objective")])
    return Table(rows, ["row", "here", "limit", ""], align="lrl", rules=[problem.m])


class _Probe(DataView):
    def __init__(self, problem: Problem, sliders: Mapping[str, Any], **given: Any) -> None:
        super().__init__()
        self.use(problem, sliders, parts="")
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
    def __init__(self, problem: Problem, sliders: Mapping[str, Any], *, at: Any = None) -> None:
        super().__init__(problem, sliders, at=at)

    def figure(self) -> Figure:
        at, picture = self.points["at"], self.data.picture(draggable=False)
        scene = picture.scene(picture.base(), movable_point(picture, at, "at"))
        if broken := self.problem.violations(at):
            state = f"is not feasible: it breaks {joined(broken)}"
        else:
            state = f"is feasible, with objective {brief(self.problem.value(at))}"
        panels = (scene, row_checks(self.problem, at))
        return Figure(panels, f"{show_point(at)} {state}", f"{brief_point(at)} {state}.")


@shows(Problem, "segment", when=is_planar)
class SegmentView(_Probe):
    def __init__(
        self, problem: Problem, sliders: Mapping[str, Any], *, p: Any = None, q: Any = None
    ) -> None:
        super().__init__(problem, sliders, p=p, q=q)
        self.share = self.add(Slider("t", notches(0, 1, "1/20"), Fraction(1, 2)))

    def figure(self) -> Figure:
        p, q, t = self.points["p"], self.points["q"], self.share.value
        between: XY = (1 - t) * p[0] + t * q[0], (1 - t) * p[1] + t * q[1]
        picture = self.data.picture(draggable=False)
        inside = picture.region.contains
        scene = picture.scene(
            picture.base(),
            picture.objective(),
            [
                Path([p, q], role="path"),
                Point(between, role="good" if inside(between) else "outside"),
            ],
            movable_point(picture, p, "p", "p"),
            movable_point(picture, q, "q", "q"),
        )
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

    def __init__(self, problem: Problem, sliders: Mapping[str, Any]) -> None:
        super().__init__()
        self.use(problem, sliders, parts="")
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
            if segment := picture.window.segment(line, *picture.region.lines):
                marks.append(Path(segment, role="optimum-edge" if is_best else "chosen"))
            if met.is_point:
                at = met.some_point
                marks.append(
                    Point(at, role="optimum" if is_best else "chosen", label=brief_point(at))
                )
            state = (
                "the line still touches the region, and no better one does; this is the optimum"
                if is_best
                else "the marked points are feasible, and a better line meets the region too"
            )
        scene = picture.scene(picture.base(), picture.level(z), marks, picture.objective())
        sentence = f"At z = {brief(z)} {state}"
        return Figure([scene, Stack(problem_parts(problem))], sentence, sentence + ".")
