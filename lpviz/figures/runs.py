"""The step player that every run shares, and the figures of one step and of a result."""

import sys
from typing import Any, Generic, TypeVar

from lpviz.drawing.figure import Figure, Note, Panel
from lpviz.drawing.links import Link
from lpviz.drawing.table import Cell, Table, tabulate
from lpviz.drawing.typography import pretty
from lpviz.engines.referees.referee import MISTAKE, Followed
from lpviz.engines.trace import Step, Trace
from lpviz.figures.controls import Player
from lpviz.figures.problem import DataView
from lpviz.figures.registry import open_view, shows
from lpviz.figures.view import FixedView, Sliders, View

S = TypeVar("S", bound=Step)
_MOST_MARKS = 24
_MISTAKE = Link(MISTAKE, "red", ("Mistake",))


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
        self.player = self.add(Player("step", 1))
        self.load(trace)
        if isinstance(trace, Followed):  # the verdict is what a student looks for first
            self.player.wanted = sys.maxsize

    def load(self, trace: Trace[S, Any]) -> None:
        """Show another run, at the same step."""
        steps = trace[: self.max_steps + 1]
        self.trace, self.is_whole = trace, len(steps) <= self.max_steps
        self.offer(steps[: self.max_steps])

    def offer(self, steps: list[S]) -> None:
        """Put steps on the player. A figure of only some steps overrides this to choose."""
        self.steps, self.player.count = steps, len(steps)
        marked = steps if len(steps) <= _MOST_MARKS else []
        self.player.marks = tuple(pretty(self.mark(step)) for step in marked)

    def mark(self, step: S) -> str:
        """What the timeline calls a step."""
        return step.kind

    def rerun(self, data: Any) -> None:
        """Run on other data. A reader who was at the last step stays at the last step."""
        if self.index == self.player.count - 1:
            self.player.wanted = self.max_steps
        self.load(self.trace.rerun(data))

    @property
    def problem(self) -> Any:
        return self.trace.problem

    @property
    def index(self) -> int:
        return self.player.index

    @property
    def step(self) -> S:
        return self.steps[self.index]

    @property
    def so_far(self) -> list[S]:
        """The steps up to the one shown."""
        return self.steps[: self.index + 1]

    def panels(self) -> list[Panel]:
        return [Note(self.step.kind.capitalize(), "strong")]

    def caption(self) -> str:
        if self.is_whole or self.index != len(self.steps) - 1:
            return self.step.text
        limit = f"a figure shows the first {self.max_steps:,} steps"
        return f"{self.step.text} The run goes on; {limit}."

    def figure(self) -> Figure:
        return self.framed(self.panels())

    def framed(self, panels: list[Panel]) -> Figure:
        """With the step's sentence and summary."""
        ending = f"ends {self.trace.result!r}" if self.is_whole else "goes on past the steps shown"
        summary = f"step {self.index} of {len(self.steps) - 1}: {self.step.text} The run {ending}"
        if self.step.kind != MISTAKE:
            return Figure(panels, summary, self.caption())
        return Figure(panels, summary, f"Mistake. {self.caption()}", (_MISTAKE,))


class RunView(DataView, StepView[S]):
    """A run on a Problem, which starts again whenever the reader changes the data."""

    shared = StepView.shared

    def __init__(self, trace: Trace[S, Any], sliders: Sliders) -> None:
        StepView.__init__(self, trace)
        super().__init__(trace.problem, sliders)

    def problem_changed(self) -> None:
        self.load(self.trace.rerun(self.problem))


def one_step(step: Step, *panels: Panel) -> View:
    """A step by itself, with its sentence."""
    return FixedView(panels, repr(step), step.text)


def frame_of(trace: Trace[Any, Any], step: Step) -> View:
    """A step by itself, as the figure of its run draws it."""
    index = next(k for k, other in enumerate(trace) if other == step)
    frame = open_view(trace, {"step": min(index, StepView.max_steps - 1)}).figure()
    return FixedView(frame.panels, repr(step), frame.caption)


def at_end(trace: Trace[Any, Any]) -> View:
    """The figure of a result: its run, at the last step."""
    return open_view(trace, {}, at_end=True)
