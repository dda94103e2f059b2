"""A problem and its dual side by side: two runs that meet, or one run seen from both sides."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import zip_longest
from typing import Any

from lpviz.drawing.chart import Series, chart, fit_chart
from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.problem_table import problem_parts
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Axes, Path, Point, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.primal import optimise, simplex
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace
from lpviz.engines.solve import solve
from lpviz.figures.controls import Player, Slider
from lpviz.figures.duality.pane import SIDE_SIZE, Pane
from lpviz.figures.layers import is_inside, moves
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView
from lpviz.figures.view import Sliders, View
from lpviz.model.dual import dual
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, brief, brief_point
from lpviz.model.problem import Problem
from lpviz.model.result import Result

GAP_SIZE = (560, 115)
Values = Sequence[Fraction | None]
_NAMED_IN_FULL = 12  # coordinates


def _trail(picture: RegionPicture, points: Sequence[Vector], is_optimal: bool) -> Iterator[Shape]:
    """The points visited, and the level line through the last."""
    yield from moves(picture, points)
    for last in points[-1:]:
        yield from picture.level(picture.problem.value(last), name="value")
        role = "optimum" if is_optimal else "current" if is_inside(picture, last) else "outside"
        yield Point(xy(last), role=role, label=brief_point(last))


def _gap_series(primal: Values, dual: Values) -> list[Series]:
    """The value of each side after every step at which it has a feasible point."""
    return [
        Series([(k, v) for k, v in enumerate(values) if v is not None], role, name)
        for values, role, name in ((primal, "series-1", "primal"), (dual, "series-2", "dual"))
    ]


def _gap_chart(primal: Values, dual: Values, window: Window) -> Scene:
    now, ours, theirs = len(primal) - 1, primal[-1], dual[-1]
    more: list[Shape] = []
    if ours is not None and theirs is not None:
        more.append(Path([(now, ours), (now, theirs)], role="ray"))
        label = f"gap {brief(abs(ours - theirs))}"
        more.append(Point((now, (ours + theirs) / 2), role="lattice", label=label))
    axes = Axes("step", "value", whole=(True, False))
    return chart(_gap_series(primal, dual), window, axes, more=more, size=GAP_SIZE, name="gap")


class _Side(Pane):
    def panel(
        self, problem: Problem, points: Sequence[Vector], reached: int, end: Result | None
    ) -> Panel:
        """The first `reached` points of a path; `end` is the verdict, once there is one."""
        title = self._name + (f": {end.status}" if end else "")
        if problem.n != 2 or any(len(point) != 2 for point in points[:1]):
            here = [p for p in points[reached - 1 : reached] if len(p) <= _NAMED_IN_FULL]
            at = [Note(f"at {brief_point(point)}") for point in here]
            return Stack([Note(title, "strong"), *problem_parts(problem), *at])
        picture = self.picture(problem, map(xy, points))
        is_optimal = end is not None and end.status == "optimal"
        marks = list(_trail(picture, points[:reached], is_optimal))
        marks += picture.answer(end) if end and end.ray else ()
        return self.scene(picture, marks, picture.objective(), title=title)


def _sides(view: View) -> tuple[_Side, _Side]:
    return _Side(view, "Primal", SIDE_SIZE), _Side(view, "Dual", SIDE_SIZE)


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
        self.sides = _sides(self)
        super().__init__(problem, sliders)

    def figure(self) -> Figure:
        ours, theirs = solve(self.problem.relax()), solve(dual(self.problem.relax()))
        panels = [
            self.sides[0].solved(ours, f"Primal: {ours.status}"),
            self.sides[1].solved(theirs, f"Dual: {theirs.status}"),
        ]
        return Figure(panels, f"primal {ours!r}; dual {theirs!r}", _verdicts(ours, theirs))


@shows(Problem, "dual")
class GapView(DataView):
    """The simplex method on both problems, pivoting in turn."""

    def __init__(self, problem: Problem, sliders: Sliders) -> None:
        self.player = self.add(Player("step", 1))
        self.sides = _sides(self)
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

    def figure(self) -> Figure:
        index = self.player.index
        sides = zip(self.sides, self.runs, self.reached[index], self.reached[-1], strict=True)
        panels = [
            side.panel(run.problem, run.points, k + 1, run.result if k == last else None)
            for side, run, k, last in sides
        ]
        ours, theirs = (
            [run.values[pair[side]] for pair in self.reached] for side, run in enumerate(self.runs)
        )
        window = self.hold("gap", lambda: self._fit(ours, theirs))
        panels.append(_gap_chart(ours[: index + 1], theirs[: index + 1], window))
        first, second = (run.result for run in self.runs)
        summary = f"step {index} of {len(self.reached) - 1}; primal {first!r}; dual {second!r}"
        return Figure(panels, summary, self._caption(ours[index], theirs[index]))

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
class MirrorView(RunView[SimplexStep]):
    """Each basis gives a point x and prices y; the run ends when both are feasible."""

    def __init__(self, trace: SimplexTrace, sliders: Sliders) -> None:
        super().__init__(trace, sliders)
        self.sides = _sides(self)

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
            side.panel(problem, path, self.index + 1, end) for side, problem, path, end in sides
        ]
