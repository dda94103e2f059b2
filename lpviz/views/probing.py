"""First looks at a region: try a point, push a level line, join two points."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from lpviz.engines.solve import solve
from lpviz.geometry.plane import XY, Edge, HalfPlane, edge_on
from lpviz.model.numbers import brief, brief_point, joined, show, show_point, vector
from lpviz.model.problem import Problem
from lpviz.scenes.figure import Figure, Stack
from lpviz.scenes.probing import movable_point, row_checks
from lpviz.scenes.problem import problem_parts
from lpviz.scenes.region import xy
from lpviz.scenes.shapes import Path, Point, Shape
from lpviz.scenes.table import Table
from lpviz.views.base import Drag
from lpviz.views.controls import Slider, notches
from lpviz.views.problem import DataView, is_planar
from lpviz.views.registry import shows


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
