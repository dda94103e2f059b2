"""The deletion filter at work, ending with the clash highlighted."""

from collections.abc import Mapping
from typing import Any

from lpviz.engines.cones.subsystem import Conflict, FilterStep, FilterTrace, infeasible_subsystem
from lpviz.scenes.cones import subsystem as draw
from lpviz.scenes.figure import Panel
from lpviz.scenes.region import xy
from lpviz.views.base import Drag, View
from lpviz.views.registry import shows
from lpviz.views.space import Turntable, is_spatial
from lpviz.views.steps import RunView


@shows(FilterTrace)
class FilterView(RunView[FilterStep]):
    def __init__(self, trace: FilterTrace, sliders: Mapping[str, Any]) -> None:
        super().__init__(trace, sliders, "b")
        self.turntable = Turntable(self)

    def drag(self, event: Drag) -> None:
        if not self.turntable.drag(event):
            super().drag(event)

    def panels(self) -> list[Panel]:
        problem, step = self.problem, self.step
        fate = draw.fates(self.steps[: self.index + 1])
        farkas = self.trace.result.farkas if step.kind == "minimal" else None
        table = draw.fate_table(problem, fate, step, farkas)
        witnesses = [other.witness for other in self.steps if other.witness]
        if problem.n == 2:
            flat = self.data.picture(map(xy, witnesses), roles=draw.line_roles(fate, step))
            return [flat.scene(draw.plane_marks(flat, fate, step), flat.grips()), table]
        if not is_spatial(problem):
            return [table]
        solid = self.turntable.picture(problem, witnesses)
        return [solid.scene(draw.space_marks(solid, fate, step)), table]


@shows(Conflict)
def _conflict(result: Conflict, sliders: Mapping[str, Any]) -> View:
    view = FilterView(infeasible_subsystem(result.problem), sliders)
    view.player.wanted = view.max_steps
    return view


@shows(FilterStep)
def _one_step(step: FilterStep, sliders: Mapping[str, Any]) -> View:
    view = FilterView(infeasible_subsystem(step.problem), sliders)
    view.player.wanted = view.steps.index(step)
    return view
