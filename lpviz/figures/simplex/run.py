"""A run of pivots: the path on the region, beside the dictionary."""

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace, note
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView
from lpviz.figures.simplex.notation import NotationSwitch
from lpviz.figures.simplex.path import PathView
from lpviz.figures.turntable import turnable
from lpviz.figures.view import Sliders


@shows(SimplexTrace)
@turnable
class SimplexView(RunView[SimplexStep], PathView):
    usual_sliders = "cba"

    def __init__(
        self,
        trace: SimplexTrace,
        sliders: Sliders,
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

    def caption(self) -> str:
        return super().caption().replace(self.step.text, self.notation.caption(self.step))


@shows(SimplexStep)
class OneStepView(PathView):
    def __init__(
        self, step: SimplexStep, *, notation: str = "dictionary", sense: str | None = None
    ) -> None:
        super().__init__(step.dictionary.problem, {})
        self.notation = NotationSwitch(self, notation, sense or self.problem.sense)
        self.step = step

    def figure(self) -> Figure:
        step = self.step
        scenes = self.path_scenes([note("start", "", step.before), step], 1)
        tables = Stack(self.notation.parts(step))
        return Figure([*scenes, tables], repr(step), self.notation.caption(step))
