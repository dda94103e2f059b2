"""What the figures of branching and of cutting share: runs that a slider can make very long."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

from lpviz.drawing.figure import Figure
from lpviz.drawing.region import RegionPicture
from lpviz.drawing.shapes import Shape
from lpviz.engines.trace import Step, Trace
from lpviz.figures.controls import Button, Choice
from lpviz.figures.integer.layers import lattice
from lpviz.figures.runs import RunView
from lpviz.figures.view import Sliders

S = TypeVar("S", bound=Step)
YOURS = "yours"
# The steps that a slider move runs, by the number of variables: any classroom problem's whole
# run, and for larger problems what fits in one frame.
_SLIDER_STEPS = {1: 600, 2: 600, 3: 200, 4: 100, 5: 60}
_FRAME_STEPS = 21


class LongRunView(RunView[S]):
    """After a slider has moved, a long run is cut short until asked for."""

    usual_sliders = "cba"

    def __init__(self, trace: Trace[S, Any], sliders: Sliders) -> None:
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
        return self.trace.rerun(self.problem)

    def rules_changed(self) -> None:
        self.max_steps = self._most
        self.load(self.afresh())

    def problem_changed(self) -> None:
        self.max_steps = self._quick
        self.load(self.afresh())

    def dots(self, picture: RegionPicture) -> Sequence[Shape]:
        """The lattice, if any variable is whole. The caption will say if it is thinned."""
        if not self.problem.integer:
            return ()
        shapes, self._remark = lattice(picture)
        return shapes

    def caption(self) -> str:
        return super().caption() + " Press “go on” for the rest of the run." * (not self.is_whole)

    def figure(self) -> Figure:
        self._remark = ""
        figure = super().figure()
        return replace(figure, caption=figure.caption + self._remark)

    def _go_on(self) -> None:
        self.max_steps = self._most if self.max_steps < self._most else 10 * self.max_steps
        self.load(self.trace)
