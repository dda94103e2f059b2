"""A run of pivots: the path on the region, beside the dictionary."""

from collections.abc import Mapping, Sequence
from typing import Any

from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace, note
from lpviz.scenes.figure import Figure, Note, Panel, Stack
from lpviz.scenes.region import xy
from lpviz.scenes.shapes import Scene
from lpviz.scenes.simplex import Mark, line_labels, line_roles, path_scene
from lpviz.views.notation import NotationSwitch
from lpviz.views.problem import DataView
from lpviz.views.registry import shows
from lpviz.views.steps import RunView


class PathView(DataView):
    """The base of the views that draw pivots on the region."""

    def path_scenes(
        self,
        steps: Sequence[SimplexStep],
        index: int,
        *,
        draggable: bool = False,
        marks: Sequence[Mark] = (),
    ) -> list[Scene]:
        """The picture of a run up to a step; none where there are too many variables."""
        if self.problem.n != 2:
            return []
        picture = self.data.picture(
            (xy(step.x) for step in steps),
            draggable=draggable,
            labels=line_labels(steps[index].dictionary.form),
            roles=line_roles(steps[index]),
        )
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
    ) -> None:
        super().__init__(trace, sliders)
        self.notation = NotationSwitch(self, notation, sense or trace.problem.sense)

    def panels(self) -> list[Panel]:
        parts = self.notation.parts(self.step)
        if remark := getattr(self.trace, "remark", ""):
            parts.append(Note(remark, "bad"))
        return [*self.path_scenes(self.steps, self.index, draggable=True), Stack(parts)]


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
        return Figure([*scenes, Stack(self.notation.parts(step))], repr(step), step.text)
