"""The steps of a conversion, and still figures of single steps and results."""

from collections.abc import Mapping
from typing import Any

from lpviz.engines.solve import solve
from lpviz.engines.vertices.conversion import Conversion
from lpviz.engines.vertices.forms import FormStep, FormTrace
from lpviz.engines.vertices.reduction import Reduction, RowStep
from lpviz.engines.vertices.walk import Arrival, WalkStep, walk_to_vertex
from lpviz.scenes.figure import Figure, Panel, Stack
from lpviz.scenes.problem import MAX_COLUMNS, MAX_ROWS, problem_parts
from lpviz.scenes.vertices.bases import matrix_table
from lpviz.scenes.vertices.forms import form_panels
from lpviz.views.base import View
from lpviz.views.registry import open_view, shows
from lpviz.views.steps import RunView


@shows(FormTrace)
class FormsView(RunView[FormStep]):
    def __init__(self, trace: FormTrace, sliders: Mapping[str, Any]) -> None:
        super().__init__(trace, sliders, parts="")

    def load(self, trace: Any) -> None:
        super().load(trace)
        problem = trace.problem
        is_quick = problem.n <= MAX_COLUMNS and problem.m <= MAX_ROWS and not problem.integer
        result = solve(problem) if is_quick else None
        self.best = result.x if result and result.status == "optimal" else None

    def panels(self) -> list[Panel]:
        return form_panels(self.step, self.best)

    def figure(self) -> Figure:
        lines = "; ".join(line.strip() for line in repr(self.step.problem).splitlines())
        summary = f"step {self.index} of {len(self.steps) - 1}: {self.step.text} Now {lines}"
        return Figure(self.panels(), summary, self.step.text)


class _Still(View):
    def __init__(self, panels: list[Panel], text: str) -> None:
        super().__init__()
        self._figure = Figure(panels, text, text)

    def figure(self) -> Figure:
        return self._figure


@shows(FormStep)
def _form_step(step: FormStep) -> View:
    return _Still(form_panels(step), step.text)


@shows(Conversion)
def _conversion(done: Conversion) -> View:
    text = "The two problems have the same solutions, by the way back."
    return _form_step(FormStep("done", text, done, done))


@shows(RowStep)
def _row_step(step: RowStep) -> View:
    return _Still([matrix_table(step)], step.text)


@shows(Reduction)
def _reduction(done: Reduction) -> View:
    return _Still([Stack(problem_parts(done.equations))], repr(done))


@shows(WalkStep)
def _walk_step(step: WalkStep) -> View:
    return _Still(
        list(open_view(walk_to_vertex(step.problem, step.x), {}).figure().panels), step.text
    )


@shows(Arrival)
def _arrival(end: Arrival) -> View:
    return open_view(walk_to_vertex(end.problem, end.start), {}, at_end=True)
