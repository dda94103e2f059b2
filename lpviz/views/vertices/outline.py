"""A region by its vertices and rays, a point as their combination, and the walk to a vertex."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from lpviz.engines.vertices.outline import Combination, Outline, polyhedron
from lpviz.engines.vertices.walk import WalkStep, WalkTrace, walk_to_vertex
from lpviz.model.numbers import ONE, ZERO, Vector, brief_point, count, joined, show_point, vector
from lpviz.model.problem import Problem
from lpviz.scenes.figure import Figure, Note, Panel
from lpviz.scenes.probing import movable_point
from lpviz.scenes.region import RegionPicture, xy
from lpviz.scenes.shapes import Point, Shape
from lpviz.scenes.vertices import outline as drawn
from lpviz.scenes.vertices.layers import Picture, seen
from lpviz.views.base import Drag
from lpviz.views.controls import Slider, notches
from lpviz.views.registry import shows
from lpviz.views.space import AZIMUTH, ELEVATION, Turntable
from lpviz.views.steps import RunView
from lpviz.views.vertices.region import OnRegion


@shows(Outline)
class OutlineView(OnRegion):
    """Click a vertex to see its neighbours."""

    def __init__(
        self,
        outline: Outline,
        sliders: Mapping[str, Any],
        *,
        azimuth: Any = AZIMUTH,
        elevation: Any = ELEVATION,
    ) -> None:
        super().__init__()
        self.turntable, self.outline = Turntable(self, azimuth, elevation), outline
        self.use(outline.problem, sliders, parts="")
        self.index = -1

    def problem_changed(self) -> None:
        self.outline = polyhedron(self.problem)

    def click(self, target: str) -> None:
        self.index = int(target.removeprefix("vertex-"))

    def figure(self) -> Figure:
        outline, corners = self.outline, self.outline.vertices
        chosen = corners[min(self.index, len(corners) - 1)] if corners else None
        panels: list[Panel] = [drawn.outline_table(outline, chosen)]
        if picture := self.picture(draggable=True):
            grips = picture.grips() if isinstance(picture, RegionPicture) else ()
            shapes = drawn.outline_shapes(picture, outline, chosen)
            panels.insert(0, picture.scene(picture.base(), grips, shapes))
        caption = "The region is empty."
        if chosen:
            near = count(len(outline.neighbours(chosen)), "neighbour")
            caption = f"{drawn.counts(outline)}; {brief_point(chosen)} has {near}."
        elif outline.lines:
            way = brief_point(outline.lines[0])
            caption = f"The region holds a line along {way}, so it has no vertex."
        return Figure(panels, repr(outline), caption)


def _outside(problem: Problem, x: Vector) -> str:
    broken = problem.relax().violations(x)
    return f"is not feasible: it breaks {joined(broken[:3])}" if broken else ""


def _marker(picture: Picture, x: Vector, is_feasible: bool) -> list[Shape]:
    if isinstance(picture, RegionPicture):
        return list(movable_point(picture, xy(x), "point"))
    role = "current" if is_feasible else "outside"
    return [Point(seen(picture, x), role=role, label=brief_point(x))]


@shows(Problem, "combination")
class CombinationView(OnRegion):
    """In the plane the point is dragged; otherwise each coordinate has a slider."""

    def __init__(self, problem: Problem, sliders: Mapping[str, Any], *, at: Any = None) -> None:
        super().__init__()
        self.turntable, self.outline = Turntable(self), polyhedron(problem)
        self.use(problem, sliders, parts="")
        self.at = _inner_point(self.outline) if at is None else vector(at, "at", problem.n)
        self.coordinates = []
        for j, name in enumerate(problem.names if problem.n != 2 else ()):
            values = [x[j] for x in (*self.outline.points, self.at)]
            room = (
                0 if not (self.outline.rays or self.outline.lines) and len(set(values)) > 1 else 4
            )
            steps = notches(min(values) - room, max(values) + room)
            self.coordinates.append(self.add(Slider(name, steps, self.at[j], on_change=self._slid)))

    def _slid(self) -> None:
        self.at = tuple(slider.value for slider in self.coordinates)

    def problem_changed(self) -> None:
        self.outline = polyhedron(self.problem)

    def drag(self, event: Drag) -> None:
        if not self.turntable.drag(event):
            self.at = event.at

    def figure(self) -> Figure:
        fault = _outside(self.problem, self.at)
        made = None if fault else self.outline.combination(self.at)
        panels: list[Panel] = [drawn.combination_table(made) if made else Note("No combination.")]
        if picture := self.picture([self.at]):
            shapes = drawn.combination_shapes(picture, made) if made else ()
            panels.insert(
                0, picture.scene(picture.base(), shapes, _marker(picture, self.at, not fault))
            )
        if not made:
            return Figure(
                panels, f"{show_point(self.at)} {fault}", f"{brief_point(self.at)} {fault}."
            )
        nouns = ("point", "points") if self.outline.lines else ("vertex", "vertices")
        kinds = ((made.points, nouns), (made.rays, ("ray",)), (made.lines, ("line",)))
        used = joined(count(len(terms), *words) for terms, words in kinds if terms)
        return Figure(panels, repr(made), f"{brief_point(self.at)} is made of {used}.")


def _inner_point(outline: Outline) -> Vector:
    terms = [(x, Fraction(1, len(outline.points))) for x in outline.points]
    terms += [(way, ONE) for way in outline.rays]
    return tuple(sum((w * v[j] for v, w in terms), ZERO) for j in range(outline.problem.n))


@shows(Combination)
def _one_combination(made: Combination, sliders: Mapping[str, Any]) -> CombinationView:
    return CombinationView(made.problem, sliders, at=made.x)


@shows(WalkTrace)
class WalkView(OnRegion, RunView[WalkStep]):
    """In the plane, the start and the objective can be dragged."""

    shared = RunView.shared

    def __init__(self, trace: WalkTrace, sliders: Mapping[str, Any]) -> None:
        super().__init__(trace, sliders, parts="")
        self.turntable, self.start, self.fault = Turntable(self), trace[0].x, ""

    def problem_changed(self) -> None:
        self.fault = _outside(self.problem, self.start)
        if not self.fault:
            was_at_end = self.index == len(self.steps) - 1
            self.load(walk_to_vertex(self.problem, self.start))
            if was_at_end:
                self.player.wanted = len(self.steps) - 1

    def drag(self, event: Drag) -> None:
        if event.handle == "point":
            self.start = event.at
            self.problem_changed()
        else:
            super().drag(event)

    def panels(self) -> list[Panel]:
        steps = [] if self.fault else self.steps[: self.index + 1]
        table = drawn.walk_table(steps)
        if not (picture := self.picture([self.start, *(step.x for step in self.steps)])):
            return [table]
        arrow = (
            picture.objective(True) if isinstance(picture, RegionPicture) else picture.objective()
        )
        moves = drawn.walk_shapes(picture, steps) if steps else ()
        start = _marker(picture, self.start, not self.fault)
        return [picture.scene(picture.base(), arrow, moves, start), table]

    def figure(self) -> Figure:
        if not self.fault:
            return RunView.figure(self)
        sentence = f"{brief_point(self.start)} {self.fault}"
        return Figure(self.panels(), sentence, f"{sentence}. The walk needs a feasible start.")
