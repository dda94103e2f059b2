"""Dual pivots by hand, and runs of the upper-bounded methods."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from lpviz.engines.duality import advice
from lpviz.engines.duality.bounded_simplex import BoundedTrace
from lpviz.engines.duality.dual_simplex import DualTrace, dual_optimise
from lpviz.engines.simplex.advice import Hint
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.restore import dual_ratios
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.scenes.duality.bounded import bounded_parts, gauges
from lpviz.scenes.figure import Panel, Stack
from lpviz.scenes.shapes import Scene
from lpviz.views.hand import HandView
from lpviz.views.registry import shows
from lpviz.views.simplex import PathView, SimplexView
from lpviz.views.steps import RunView


class _BoundingRowView(PathView):
    """Draws the artificial bounding row for as long as a run has one."""

    def path_scenes(self, steps: Sequence[SimplexStep], index: int, **options: Any) -> list[Scene]:
        if (own := steps[index].dictionary.problem).m > self.problem.m:
            options |= {"instead": own, "draggable": False}
        return super().path_scenes(steps, index, **options)


@shows(DualTrace)
class DualView(_BoundingRowView, SimplexView):
    pass


@shows(DualTrace, "pivot")
class DualHandView(HandView):
    """The reader takes over at the run's first dual feasible basis."""

    invitation = "Click a negative variable to see its ratio test, then the entry to pivot on."

    def __init__(
        self,
        trace: DualTrace,
        sliders: Mapping[str, Any],
        *,
        notation: str = "dictionary",
        sense: str | None = None,
    ) -> None:
        # Only the last bounding row is sure to be large enough, and only for the present data.
        begin = max((k for k, step in enumerate(trace) if step.kind == "bound"), default=0)
        is_safe = not sliders and trace.result.status != "unbounded"
        usable = (
            d
            for d in (step.dictionary for step in trace[begin:])
            if d.phase == 2 and (is_safe or d.problem.m == trace.problem.m)
        )
        start = next((d for d in usable if not d.gains()), trace[0].dictionary)
        super().__init__(start, sliders, notation=notation, sense=sense)

    def standing(self, dictionary: Dictionary) -> str:
        return advice.standing(dictionary)

    def explain(self, before: Dictionary, entering: str, leaving: str) -> str:
        return advice.judge(before, entering, leaving)

    def hint(self, dictionary: Dictionary) -> Hint:
        if not dictionary.gains():
            bases = [frozenset(s.basis) for s in self.steps if s.kind in ("start", "pivot")]
            return advice.suggest(dictionary, self.leaving, bland=len(set(bases)) < len(bases))
        if self.steps[0].dictionary.gains():
            return super().hint(dictionary)
        return Hint("Undo until no variable improves the objective; then follow the ratio test.")

    def rest(self, dictionary: Dictionary) -> Iterable[SimplexStep]:
        return dual_optimise(dictionary)

    def offers(self, dictionary: Dictionary) -> list[tuple[str, str]]:
        rows = [self.leaving] if self.leaving in dictionary.broken() else []
        return [(entering, v) for v in rows if v for entering in dual_ratios(dictionary, v)]

    def select(self, dictionary: Dictionary, name: str) -> Hint:
        if name in dictionary.nonbasic:
            return Hint("The dual method chooses who leaves first: click a negative variable.")
        return Hint(advice.ratio_test(dictionary, name), None, name)


@shows(BoundedTrace)
class BoundedView(_BoundingRowView, RunView[SimplexStep]):
    shared = RunView.shared

    def __init__(self, trace: BoundedTrace, sliders: Mapping[str, Any]) -> None:
        super().__init__(trace, sliders)
        self._is_primal = trace.method == "primal"

    def panels(self) -> list[Panel]:
        # The flips of a dual ratio test serve the row that the next pivot repairs.
        ahead = next((s for s in self.steps[self.index :] if s.kind != "flip"), self.step)
        repairing = ahead.leaving if ahead.leaving in self.step.before.broken() else None
        scenes = self.path_scenes(self.steps, self.index, draggable=True)
        if not scenes and self.step.dictionary.form.ceilings:
            scenes = [gauges(self.step)]
        return [*scenes, Stack(bounded_parts(self.step, repairing, self._is_primal))]
