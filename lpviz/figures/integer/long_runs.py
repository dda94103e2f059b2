"""What the figures of branching and of cutting share: runs that a slider can make very long."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from lpviz.drawing.figure import Figure
from lpviz.engines.trace import Step, Trace
from lpviz.figures.controls import Button, Choice
from lpviz.figures.runs import RunView

S = TypeVar("S", bound=Step)
YOURS = "yours"
# The steps that a slider move runs, by the number of variables: any classroom problem's whole
# run, and for larger problems what fits in one frame.
_SLIDER_STEPS = {1: 600, 2: 600, 3: 200, 4: 100, 5: 60}
_FRAME_STEPS = 21


class LongRunView(RunView[S]):
    """After a slider has moved, a long run is cut short until asked for."""

    def __init__(self, trace: Trace[S, Any], sliders: Mapping[str, Any]) -> None:
        self._most = self.max_steps = max(self.max_steps, len(trace.steps_so_far))
        self.further = Button("go on", on_change=self._go_on)
        super().__init__(trace, sliders)
        self._quick = _SLIDER_STEPS.get(self.problem.n, _FRAME_STEPS)
        self.add(self.further)

    def load(self, trace: Trace[S, Any]) -> None:
        super().load(trace)
        self.further.enabled = not self.is_whole

    def rule_menu(self, label: str, known: Sequence[str], rule: Any) -> Choice:
        """A menu of the named rules, and of the student's own if the run has one."""
        options = [*known, YOURS] if callable(rule) else known
        value = YOURS if callable(rule) else rule
        return self.add(Choice(label, options, value, on_change=self.rules_changed))

    def afresh(self) -> Trace[S, Any]:
        """A run on the current data under the menus' rules, without the reader's picks."""
        raise NotImplementedError

    def rules_changed(self) -> None:
        self.max_steps = self._most
        self.load(self.afresh())

    def problem_changed(self) -> None:
        self.max_steps = self._quick
        self.load(self.afresh())

    def figure(self) -> Figure:
        figure = super().figure()
        if self.is_whole:
            return figure
        return replace(figure, caption=f"{figure.caption} Press “go on” for the rest of the run.")

    def _go_on(self) -> None:
        self.max_steps = self._most if self.max_steps < self._most else 10 * self.max_steps
        self.load(self.trace)
