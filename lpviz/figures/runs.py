"""The step player that every run shares."""

from collections.abc import Mapping
from typing import Any, Generic, TypeVar

from lpviz.drawing.figure import Figure, Note, Panel
from lpviz.drawing.table import Cell, Table, tabulate
from lpviz.engines.trace import Step, Trace
from lpviz.figures.controls import Player
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import View
from lpviz.model.problem import Problem

S = TypeVar("S", bound=Step)


@tabulate.register(Trace)
def _steps(trace: Trace[Any, Any]) -> list[Table]:
    rows = [
        [Cell(str(item[0]), "muted"), item[1].kind, item[1].text] if item else ["", "", "…"]
        for item in trace.excerpt()
    ]
    rows.append(["", "result", repr(trace.result)])
    return [Table(rows, align="rl", rules=[len(rows) - 1], wrap=True)]


@shows(Trace)
class StepView(View, Generic[S]):
    """Subclasses implement `panels`, and call `load` when a control calls for a new run."""

    shared: tuple[str, ...] = ("problem", "trace", "step")
    max_steps = 10_000

    def __init__(self, trace: Trace[S, Any]) -> None:
        super().__init__()
        self.player = self.add(Player("step", 1))
        self.load(trace)

    def load(self, trace: Trace[S, Any]) -> None:
        """Show another run, at the same step."""
        steps = trace[: self.max_steps + 1]
        self.trace, self.steps = trace, steps[: self.max_steps]
        self.is_whole = len(steps) <= self.max_steps
        self.player.count = len(self.steps)

    @property
    def problem(self) -> Any:
        return self.trace.problem

    @property
    def index(self) -> int:
        return self.player.index

    @property
    def step(self) -> S:
        return self.steps[self.index]

    def panels(self) -> list[Panel]:
        return [Note(self.step.kind.capitalize(), "strong")]

    def figure(self) -> Figure:
        last = len(self.steps) - 1
        ending = f"ends {self.trace.result!r}" if self.is_whole else "goes on past the steps shown"
        caption = self.step.text
        if self.index == last and not self.is_whole:
            caption += f" The run goes on; a figure shows the first {self.max_steps:,} steps."
        summary = f"step {self.index} of {last}: {self.step.text} The run {ending}"
        return Figure(self.panels(), summary, caption)


class RunView(DataView, StepView[S]):
    """A run on a Problem, which starts again whenever the reader changes the data."""

    shared = StepView.shared

    def __init__(
        self, trace: Trace[S, Any], sliders: Mapping[str, Any], parts: str = "cba"
    ) -> None:
        super().__init__(trace)
        problem: Problem = trace.problem
        self.use(problem, sliders, parts)

    def problem_changed(self) -> None:
        self.load(self.trace.rerun(self.problem))
