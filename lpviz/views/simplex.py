"""A run of pivots: the path on the region, beside the dictionary."""

from collections.abc import Mapping
from typing import Any

from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace, note
from lpviz.scenes.dictionary import step_tables
from lpviz.scenes.figure import Figure, Panel, Stack
from lpviz.scenes.region import xy
from lpviz.scenes.simplex import line_labels, line_roles, path_scene
from lpviz.views.problem import DataView
from lpviz.views.registry import shows
from lpviz.views.steps import RunView


def _panels(view: DataView, steps: list[SimplexStep], index: int, live: bool) -> list[Panel]:
    step = steps[index]
    tables = Stack(step_tables(step))
    if view.problem.n != 2:
        return [tables]
    picture = view.data.picture(
        (xy(other.x) for other in steps),
        draggable=live,
        labels=line_labels(step.dictionary.form),
        roles=line_roles(step),
    )
    return [path_scene(picture, steps, index), tables]


@shows(SimplexTrace)
class SimplexView(RunView[SimplexStep]):
    def __init__(self, trace: SimplexTrace, sliders: Mapping[str, Any]) -> None:
        super().__init__(trace, sliders)

    def panels(self) -> list[Panel]:
        return _panels(self, self.steps, self.index, live=True)


@shows(SimplexStep)
class OneStepView(DataView):
    def __init__(self, step: SimplexStep) -> None:
        super().__init__()
        self.use(step.dictionary.problem, {}, parts="")
        self.steps = [note("start", "", step.before), step]

    def figure(self) -> Figure:
        return Figure(
            _panels(self, self.steps, 1, live=False), repr(self.steps[1]), self.steps[1].text
        )
