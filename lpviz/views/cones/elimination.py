"""Fourier–Motzkin elimination, step by step: its shadows, and how its rows multiply."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from lpviz.engines.cones.elimination import EliminationStep, EliminationTrace, fourier_motzkin
from lpviz.engines.cones.feasibility import Feasibility
from lpviz.engines.trace import Trace
from lpviz.model.errors import LimitError
from lpviz.model.numbers import ZERO
from lpviz.scenes.cones import elimination as draw
from lpviz.scenes.figure import Figure, Panel, Stack
from lpviz.scenes.table import Table
from lpviz.views.base import Drag, View
from lpviz.views.controls import Toggle
from lpviz.views.registry import open_view, shows
from lpviz.views.space import AZIMUTH, ELEVATION, Turntable, is_spatial
from lpviz.views.steps import RunView


class _EliminationView(RunView[EliminationStep]):
    """A run that meets the limit on rows is shown as far as it got."""

    def __init__(self, trace: EliminationTrace, sliders: Mapping[str, Any], parts: str) -> None:
        self.order, self.max_rows = trace.order, trace.max_rows
        self._runs = {trace.prune: trace}  # so that the box can be ticked again at no cost
        super().__init__(trace, sliders, parts)
        self.prune = self.add(Toggle("prune", trace.prune, on_change=self.problem_changed))

    def problem_changed(self) -> None:
        order, prune = self.order, self.prune.value
        if prune not in self._runs or self._runs[prune].problem is not self.problem:
            run = fourier_motzkin(self.problem, order=order, prune=prune, max_rows=self.max_rows)
            self._runs[prune] = run
        self.load(self._runs[prune])

    def load(self, trace: Trace[EliminationStep, Any]) -> None:
        self.refusal = ""
        try:
            super().load(trace)
        except LimitError as error:
            self.trace, self.steps, self.is_whole = trace, list(trace.steps_so_far), False
            self.player.count, self.refusal = len(self.steps), str(error)

    def figure(self) -> Figure:
        figure = super().figure()
        if not self.refusal:
            return figure
        return replace(figure, caption=f"{self.step.text} The run stops early: {self.refusal}.")


@shows(EliminationTrace)
class ShadowView(_EliminationView):
    def __init__(
        self,
        trace: EliminationTrace,
        sliders: Mapping[str, Any],
        *,
        azimuth: Any = AZIMUTH,
        elevation: Any = ELEVATION,
    ) -> None:
        super().__init__(trace, sliders, "b")
        self.turntable = Turntable(self, azimuth, elevation, size=(340, 340))

    def drag(self, event: Drag) -> None:
        if not self.turntable.drag(event):
            super().drag(event)

    def _tables(self) -> list[Table]:
        """An elimination shows the system before it too, since its rows refer to that one."""
        step = self.step
        if step.kind != "eliminate":
            return [draw.system_table(step, step.variable if step.x else self.order[0])]
        before = self.steps[self.index - 1]
        return [draw.system_table(before, step.variable), draw.system_table(step, None)]

    def panels(self) -> list[Panel]:
        problem, steps, tables = self.problem, self.steps[: self.index + 1], Stack(self._tables())
        if problem.n == 2:
            flat = self.data.picture(size=(350, 320))
            return [flat.scene(flat.base(), draw.plane_shadow(flat, steps), flat.grips()), tables]
        if not is_spatial(problem):
            return [tables]
        labels = {("row", i): "" for i in range(problem.m)}
        solid = self.turntable.picture(problem, [(ZERO,) * 3], labels=labels)
        return [solid.scene(solid.base(), draw.space_shadows(solid, steps)), tables]


@shows(EliminationTrace, "growth")
class GrowthView(_EliminationView):
    def __init__(self, trace: EliminationTrace, sliders: Mapping[str, Any]) -> None:
        super().__init__(trace, sliders, "")

    def load(self, trace: Trace[EliminationStep, Any]) -> None:
        super().load(trace)
        self.steps = draw.systems(self.steps)
        self.player.count = len(self.steps)

    def panels(self) -> list[Panel]:
        steps = self.steps[: self.index + 1]
        window = self.hold("growth", lambda: draw.fit_growth(self.steps))
        return [draw.growth_chart(steps, window), draw.growth_table(steps)]


@shows(EliminationStep)
class OneSystemView(View):
    def __init__(self, step: EliminationStep) -> None:
        super().__init__()
        self.step = step

    def figure(self) -> Figure:
        step = self.step
        return Figure([draw.system_table(step, step.variable)], repr(step), step.text)


@shows(Feasibility)
def _verdict(result: Feasibility, sliders: Mapping[str, Any]) -> View:
    return open_view(result.problem.relax().replace(c=[0] * result.problem.n), sliders)
