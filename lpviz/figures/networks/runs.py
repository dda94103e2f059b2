"""What the figures of runs on graphs and words share."""

from collections.abc import Callable
from typing import Any, TypeVar

from lpviz.drawing.figure import Figure
from lpviz.engines.trace import Step, Trace
from lpviz.figures.registry import open_view
from lpviz.figures.runs import StepView
from lpviz.figures.view import View

S = TypeVar("S", bound=Step)


class RerunView(StepView[S]):
    def rerun(self, data: Any) -> None:
        """Run on other data. A reader who was at the last step stays at the last step."""
        if self.index == self.player.count - 1:
            self.player.wanted = self.max_steps
        self.load(self.trace.rerun(data))


class OneStep(View):
    """One frame of a run's figure."""

    def __init__(self, trace: Trace[Any, Any], step: Step) -> None:
        super().__init__()
        index = next(k for k, other in enumerate(trace) if other == step)
        frame = open_view(trace, {"step": min(index, StepView.max_steps - 1)}).figure()
        self._figure = Figure(frame.panels, repr(step), frame.caption)

    def figure(self) -> Figure:
        return self._figure


def at_end(run: Callable[[Any], Trace[Any, Any]]) -> Callable[[Any], View]:
    """The view of a result: its run, at the last step."""
    return lambda result: open_view(run(result.network), {}, at_end=True)
