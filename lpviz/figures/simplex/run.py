"""A run of pivots: the path on the region, beside the dictionary."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Scene
from lpviz.drawing.window import SIZE
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace, note
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView
from lpviz.figures.simplex.notation import NotationSwitch
from lpviz.figures.simplex.path import Mark, line_labels, line_roles, path_scene, space_path_scene
from lpviz.figures.turntable import AZIMUTH, ELEVATION, Turntable, is_spatial
from lpviz.figures.view import Drag
from lpviz.geometry.plane import Region
from lpviz.model.problem import Problem


class PathView(DataView):
    """The base of the views that draw pivots on a region of two or three variables."""

    region_size = SIZE

    @cached_property
    def turntable(self) -> Turntable:
        return Turntable(self)

    def drag(self, event: Drag) -> None:
        if not self.turntable.drag(event):
            super().drag(event)

    def path_scenes(
        self,
        steps: Sequence[SimplexStep],
        index: int,
        *,
        draggable: bool = False,
        marks: Sequence[Mark] = (),
        instead: Problem | None = None,
    ) -> list[Scene]:
        """The picture of a run up to a step, if there is one; `instead` is drawn as the region."""
        step, problem = steps[index], instead or self.problem
        points = (other.x for other in steps)
        if problem.n != 2 and not is_spatial(problem):
            return []
        labels, roles = line_labels(step.dictionary.form), line_roles(step)
        if problem.n == 3:
            solid = self.turntable.picture(problem, points, labels=labels, roles=roles)
            return [space_path_scene(solid, steps, index, marks)]
        picture = self.data.picture(
            map(xy, points), size=self.region_size, draggable=draggable, labels=labels, roles=roles
        )
        if instead:
            picture = replace(picture, problem=instead, region=Region.of(instead))
        return [path_scene(picture, steps, index, marks)]


@shows(SimplexTrace)
class SimplexView(PathView, RunView[SimplexStep]):
    shared = RunView.shared

    def __init__(
        self,
        trace: SimplexTrace,
        sliders: Mapping[str, Any],
        *,
        notation: str = "dictionary",
        sense: str | None = None,
        azimuth: Any = AZIMUTH,
        elevation: Any = ELEVATION,
    ) -> None:
        super().__init__(trace, sliders)
        self.turntable = Turntable(self, azimuth, elevation)
        self.notation = NotationSwitch(self, notation, sense or trace.problem.sense)

    def panels(self) -> list[Panel]:
        parts = self.notation.parts(self.step)
        if remark := getattr(self.trace, "remark", ""):
            parts.append(Note(remark, "bad"))
        return [*self.path_scenes(self.steps, self.index, draggable=True), Stack(parts)]

    def figure(self) -> Figure:
        return self.notation.retold(super().figure(), self.step)


@shows(SimplexStep)
class OneStepView(PathView):
    def __init__(
        self, step: SimplexStep, *, notation: str = "dictionary", sense: str | None = None
    ) -> None:
        super().__init__()
        self.use(step.dictionary.problem, {}, parts="")
        self.notation = NotationSwitch(self, notation, sense or self.problem.sense)
        self.step = step

    def figure(self) -> Figure:
        step = self.step
        scenes = self.path_scenes([note("start", "", step.before), step], 1)
        panels: list[Panel] = [*scenes, Stack(self.notation.parts(step))]
        return Figure(panels, repr(step), self.notation.caption(step))
