"""Dual pivots by hand, and runs of the upper-bounded methods."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Note, Panel, Part, Stack
from lpviz.drawing.links import source_link
from lpviz.drawing.shapes import Axes, Label, Path, Point, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.engines.duality import advice
from lpviz.engines.duality.bounded import Bounded
from lpviz.engines.duality.bounded_simplex import BoundedTrace
from lpviz.engines.duality.dual_simplex import DualTrace, dual_optimise
from lpviz.engines.simplex.advice import Hint
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.figures.registry import shows
from lpviz.figures.simplex.by_hand import HandView
from lpviz.figures.simplex.marks import Marked
from lpviz.figures.simplex.path import PathView
from lpviz.figures.simplex.run import PivotRun, SimplexView
from lpviz.figures.simplex.tables import notes, step_tables, written
from lpviz.figures.view import Sliders
from lpviz.model.numbers import ONE, ZERO, brief

MAX_GAUGES = 16
_REACH = Fraction(2, 5)  # how far past a bound a gauge goes, as a share of its length


def _bounded_parts(step: SimplexStep, repairing: str | None, is_primal: bool) -> list[Part]:
    """The dictionary without its bounds' rows. `repairing` is the row of a dual ratio test."""
    if step.phase == 1:
        return [*step_tables(step), *notes(step.dictionary)]
    entering, leaving, is_flip = step.entering, step.leaving, step.kind == "flip"
    after = Bounded.of(step.dictionary, keep=repairing).short
    if not (entering and leaving):
        marked = Marked(after, entering, leaving).with_aim()
        return [*written(marked), *notes(step.dictionary)]
    start = Bounded.of(step.before, keep=repairing or leaving)
    title = f"Before the {step.kind}: {entering} " + (
        "flips" if is_flip else f"enters, {leaving} leaves"
    )
    row = repairing if is_flip else leaving
    parts: list[Part] = [
        *written(Marked(start.short, entering, row, title, "dual" if repairing else ""))
    ]
    if is_primal:
        limits = sorted(start.limits(entering).items(), key=lambda item: item[1])[:4]
        stops = ", ".join(f"{name} at {brief(limit)}" for name, limit in limits)
        parts.append(Note(f"As {entering} grows, these reach 0: {stops}.", "muted"))
    parts += written(Marked(after, title=f"After the {step.kind}"))
    return [*parts, *notes(step.dictionary)]


def _gauges(step: SimplexStep) -> Scene:
    """Each variable with two bounds, as a marker on the stretch between them."""
    problem, x = step.dictionary.problem, step.x
    boxed = [
        (j, low, high)
        for j, (low, high) in enumerate(problem.bounds)
        if low is not None and high is not None
    ][:MAX_GAUGES]
    shapes: list[Shape] = []
    for k, (j, low, high) in enumerate(boxed):
        share = min(max((x[j] - low) / (abs(high - low) or ONE), -_REACH), 1 + _REACH)
        role, link = "current" if low <= x[j] <= high else "outside", source_link(("low", j))
        shapes.append(Path([(ZERO, -k), (ONE, -k)], role="feasible-line", link=link))
        shapes.append(
            Point((share, -k), role=role, link=link, key=f"gauge {j}" if k else "current")
        )
        shapes.append(Label((share, -k), brief(x[j]), offset=(0, 19), role="text", key=link))
    names = [(Fraction(-k), problem.names[j]) for k, (j, _, _) in enumerate(boxed)]
    axes = Axes(x_ticks=[(ZERO, "lower bound"), (ONE, "upper bound")], y_ticks=names)
    window = Window.of(-0.6, 1.6, 0.3 - max(len(boxed), 1), 0.7)
    return Scene(shapes, window, axes, (300, min(30 + 52 * len(boxed), 360)))


class _BoundingRowView(PathView):
    """Draws the artificial bounding row for as long as a run has one."""

    def path_scenes(self, steps: Sequence[SimplexStep], index: int, **options: Any) -> list[Scene]:
        if (own := steps[index].dictionary.problem).m > self.problem.m:
            options |= {"instead": own, "draggable": False}
        return super().path_scenes(steps, index, **options)


@shows(DualTrace)
class DualView(_BoundingRowView, SimplexView):
    """A run of dual pivots is shown as any other, but for its bounding row."""


@shows(DualTrace, "pivot")
class DualHandView(HandView):
    """The reader takes over at the run's first dual feasible basis."""

    invitation = "Click a negative variable to see its ratio test, then the entry to pivot on."

    def __init__(
        self,
        trace: DualTrace,
        sliders: Sliders,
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
            return advice.suggest(dictionary, self.leaving, bland=self.has_cycled)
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
class BoundedView(PivotRun, _BoundingRowView):
    usual_sliders = "cba"

    def __init__(self, trace: BoundedTrace, sliders: Sliders) -> None:
        super().__init__(trace, sliders)
        self._is_primal = trace.method == "primal"

    def panels(self) -> list[Panel]:
        # The flips of a dual ratio test serve the row that the next pivot repairs.
        ahead = next((s for s in self.steps[self.index :] if s.kind != "flip"), self.step)
        repairing = ahead.leaving if ahead.leaving in self.step.before.broken() else None
        scenes = self.path_scenes(self.steps, self.index, draggable=True)
        if not scenes and self.step.dictionary.form.ceilings:
            scenes = [_gauges(self.step)]
        return [*scenes, Stack(_bounded_parts(self.step, repairing, self._is_primal))]
