"""A problem and its dual side by side: two runs that meet, or one run seen from both sides."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import zip_longest
from typing import Any

from lpviz.drawing.chart import Series, chart, fit_chart
from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.links import merged, row_links
from lpviz.drawing.shapes import Axes, Path, Point, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.primal import optimise, simplex
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace
from lpviz.engines.solve import solve
from lpviz.figures.controls import Player, Slider
from lpviz.figures.duality.pane import SIDE_SIZE
from lpviz.figures.duality.sides import both_sides, pair_links
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.simplex.run import PivotRun
from lpviz.figures.simplex.slacks import slack_names
from lpviz.figures.view import Sliders
from lpviz.model.dual import dual
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief
from lpviz.model.problem import Problem
from lpviz.model.result import Result

_THIRD, _GAP_SIZE = (255, 310), (150, 290)  # of each picture, and of the chart beside the two
_MOST_MARKS = 12
Values = Sequence[Fraction | None]


def _gap_series(primal: Values, dual: Values) -> list[Series]:
    """The value of each side after every step at which it has a feasible point."""
    return [
        Series([(k, v) for k, v in enumerate(values) if v is not None], role, name)
        for values, role, name in ((primal, "path", "primal"), (dual, "series-6", "dual"))
    ]


def _gap_words(ours: Fraction | None, theirs: Fraction | None) -> str:
    return "" if ours is None or theirs is None else f"gap {brief(abs(ours - theirs))}"


def _gap_chart(primal: Values, dual: Values, window: Window) -> Scene:
    now, ours, theirs = len(primal) - 1, primal[-1], dual[-1]
    more: list[Shape] = []
    if ours is not None and theirs is not None:
        more.append(Path([(now, ours), (now, theirs)], role="objective", key="gap"))
        label = _gap_words(ours, theirs)
        more.append(Point((now, (ours + theirs) / 2), role="lattice", label=label, key="gap size"))
    axes = Axes("step", "value", whole=(True, False))
    return chart(_gap_series(primal, dual), window, axes, more=more, size=_GAP_SIZE, name="gap")


class _Run:
    """The points that the simplex method visits from a poor vertex, and their values."""

    def __init__(self, problem: Problem) -> None:
        # Phase one often ends at the optimum, which would leave no gap to watch.
        backwards = problem.replace(sense="min" if problem.sense == "max" else "max")
        worst = finish(optimise(Dictionary.of(backwards)))
        self.problem, self.result = problem, Result(problem, "infeasible")
        stops: list[SimplexStep] = []
        if worst.status != "infeasible":
            trace = simplex(problem, basis=worst.dictionary.shown_variables()[0])
            stops = [step for step in trace if step.kind in ("start", "pivot")]
            self.result = trace.result
        self.points = [step.x for step in stops]
        self.values: list[Fraction | None] = [step.objective for step in stops] or [None]


def _verdicts(ours: Result, theirs: Result) -> str:
    if ours.objective is not None:
        return (
            f"Both sides have the value {brief(ours.objective)}, so each proves the other optimal."
        )
    if ours.status == theirs.status:
        return "Neither problem has a feasible point."
    return (
        f"The primal is {ours.status} and the dual is {theirs.status}: a feasible point on one "
        "side would put a bound on the other."
    )


@shows(Problem, "outcomes")
class OutcomesView(DataView):
    usual_sliders = "cb"

    def __init__(self, problem: Problem, sliders: Sliders) -> None:
        self.sides = both_sides(self, SIDE_SIZE)
        super().__init__(problem, sliders)

    def figure(self) -> Figure:
        primal = self.problem.relax()
        ours, theirs = solve(primal), solve(dual(primal))
        panels = [
            side.paired(side.solved(result, f"{side.title}: {result.status}"), primal)
            for side, result in zip(self.sides, (ours, theirs), strict=True)
        ]
        summary = f"primal {ours!r}; dual {theirs!r}"
        return Figure(panels, summary, _verdicts(ours, theirs), pair_links(primal))


@shows(Problem, "dual")
class GapView(DataView):
    """The simplex method on both problems, pivoting in turn."""

    def __init__(self, problem: Problem, sliders: Sliders) -> None:
        self.player = self.add(Player("step", 1))
        self.sides = both_sides(self, _THIRD)
        super().__init__(problem, sliders)
        self.problem_changed()

    def problem_changed(self) -> None:
        relaxed = self.problem.relax()
        self.runs = _Run(relaxed), _Run(dual(relaxed))
        turns = zip_longest(*([side] * (len(run.values) - 1) for side, run in enumerate(self.runs)))
        self.reached = [(0, 0)]
        for side in (side for turn in turns for side in turn if side is not None):
            ours, theirs = self.reached[-1]
            self.reached.append((ours + 1 - side, theirs + side))
        self.player.count = len(self.reached)
        self.values = [
            [run.values[pair[side]] for pair in self.reached] for side, run in enumerate(self.runs)
        ]
        marks = tuple(map(_gap_words, *self.values))
        self.player.marks = marks if len(marks) <= _MOST_MARKS and all(marks) else ()

    def figure(self) -> Figure:
        index, primal, (ours, theirs) = self.player.index, self.runs[0].problem, self.values
        sides = zip(self.sides, self.runs, self.reached[index], self.reached[-1], strict=True)
        panels = []
        for side, run, k, last in sides:
            walked = side.walked(run.problem, run.points, k + 1, run.result if k == last else None)
            panels.append(side.paired(walked, primal))
        window = self.hold("gap", lambda: self._fit(ours, theirs))
        panels.append(_gap_chart(ours[: index + 1], theirs[: index + 1], window))
        first, second = (run.result for run in self.runs)
        summary = f"step {index} of {len(self.reached) - 1}; primal {first!r}; dual {second!r}"
        return Figure(
            panels, summary, self._caption(ours[index], theirs[index]), pair_links(primal)
        )

    def _fit(self, ours: Values, theirs: Values) -> Window:
        """With room for the runs at the ends of the parameters' sliders."""
        others = []
        for slider in self.controls:
            if isinstance(slider, Slider) and slider.label in self.problem.parameters:
                for end in (slider.values[0], slider.values[-1]):
                    with suppress(LpvizError):
                        moved = self.problem.with_parameters(**{slider.label: end}).relax()
                        others += _gap_series(_Run(moved).values, _Run(dual(moved)).values)
        return fit_chart([*_gap_series(ours, theirs), *others])

    def _caption(self, ours: Fraction | None, theirs: Fraction | None) -> str:
        if ours is None or theirs is None or ours == theirs:
            return _verdicts(self.runs[0].result, self.runs[1].result)
        return (
            f"The primal point has the value {brief(ours)} and the dual point {brief(theirs)}, "
            f"so the optimum lies between them. The gap is {brief(abs(ours - theirs))}."
        )


@shows(SimplexTrace, "dual")
class MirrorView(PivotRun):
    """Each basis gives a point x and prices y; the run ends when both are feasible."""

    def __init__(self, trace: SimplexTrace, sliders: Sliders) -> None:
        super().__init__(trace, sliders)
        self.sides = both_sides(self, SIDE_SIZE)

    def load(self, trace: Any) -> None:
        super().load(trace)
        self.pair = trace.problem.relax(), dual(trace.problem.relax())
        m = trace.problem.m  # A bounding row's price belongs to no variable of the dual.
        self.paths = [s.x for s in self.steps], [s.dictionary.duals[:m] for s in self.steps]

    def panels(self) -> list[Panel]:
        ends: list[Result | None] = [None, None]
        if self.is_whole and self.index == len(self.steps) - 1:
            result = self.trace.result
            ends = [result, Result(self.pair[1], "optimal") if result.status == "optimal" else None]
        sides = zip(self.sides, self.pair, self.paths, ends, strict=True)
        return [
            side.paired(side.walked(problem, path, self.index + 1, end), self.pair[0])
            for side, problem, path, end in sides
        ]

    def figure(self) -> Figure:
        primal = self.pair[0]
        slacks = row_links(primal, range(primal.m), slack_names(self.step.dictionary.form))
        return replace(super().figure(), links=merged([pair_links(primal), slacks]))
