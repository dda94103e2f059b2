"""Runs of the subgradient method that start again whenever the start or the step rule changes."""

import sys
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import dist, floor, log10
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.shapes import Dots, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Table
from lpviz.drawing.window import Window, landmarks, snap, snap_step
from lpviz.engines.subgradient.iterates import SubgradientResult, SubgradientStep, iterate_text
from lpviz.engines.subgradient.stepsizes import AIMED_RULES, RULES
from lpviz.engines.subgradient.subgradient import SubgradientTrace
from lpviz.figures.controls import Choice, Slider, Toggle, notches
from lpviz.figures.layers import grip
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, one_step
from lpviz.figures.subgradient.progress import (
    Spot,
    Steps,
    fit_gaps,
    fit_values,
    gap_chart,
    race_chart,
    thinned,
    value_chart,
)
from lpviz.figures.subgradient.terrain import Function, fit_function, pointer, survey
from lpviz.figures.view import Drag, FixedView, View
from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.geometry.plane import Region
from lpviz.model.numbers import brief, brief_point, decimal, exact, joined, rounded

OWN_RULE = "your own"
_FORMULAS = {
    "constant": "θ = size",
    "harmonic": "θ = size / t",
    "geometric": "θ = size · ratioᵗ",
    "polyak": "θ = size · gap / ‖s‖²",
    "target": "θ = size · (gap to target) / ‖s‖², halved when progress stops",
    OWN_RULE: "θ = size · step(t)",
}
_MOST_DOTS = 40
_MANTISSAS = ("1", "1.2", "1.5", "1.8", "2", "2.5", "3", "4", "5", "6", "8")


def _spot(step: SubgradientStep) -> Spot:
    """Where an iterate is drawn: on the map, or for one variable on the graph."""
    return step.x[0], step.x[1] if len(step.x) > 1 else step.value


def _trail(
    steps: Steps, index: int, window: Window, sign: int, goal: Sequence[Shape]
) -> Iterator[Shape]:
    """The iterates up to one of them, with the best so far and the way the next step goes."""
    spots, now = list(map(_spot, steps)), steps[index]
    pixel = float(window.width) / 400, float(window.height) / 340
    if index < len(steps) - 1:
        yield Path(thinned(spots[index:], *pixel), role="guide")
    behind = thinned(spots[: index + 1], *pixel)
    yield Path(behind, role="trail")
    yield Dots(behind[:_MOST_DOTS], role="trail")
    k = next(k for k, step in enumerate(steps) if step.value == now.best)
    yield Point(
        spots[k], role="good", tip=f"The best so far: {rounded(now.best, zeros=True)}, at step {k}"
    )
    if len(now.x) == 2:
        way = sign * now.subgradient[0], sign * now.subgradient[1]
        yield pointer(window, spots[index], way)
    yield from goal
    yield Point(spots[index], role="path", tip=iterate_text(now.x))


def _iterate_table(step: SubgradientStep) -> Table:
    rows = [
        ["x", iterate_text(step.x)],
        ["value", rounded(step.value, zeros=True)],
        ["subgradient", iterate_text(step.subgradient)],
        ["best so far", rounded(step.best, zeros=True)],
    ]
    return Table(rows, align="l")


def _size_notches(size: float) -> tuple[Fraction, ...]:
    """From a hundredth of the size to ten times it, evenly in ratio."""
    power = floor(log10(size))
    return (
        *(exact(f"{m}e{k}") for k in range(power - 2, power + 1) for m in _MANTISSAS),
        exact(f"1e{power + 1}"),
    )


class _Steered(StepView[SubgradientStep]):
    """The controls and the map that a single run and a race share. It opens at the end."""

    def __init__(self, trace: SubgradientTrace) -> None:
        super().__init__(trace)
        self.player.wanted = sys.maxsize
        self.first, self.oracle = trace, trace.oracle
        given, best = trace.settings, trace.oracle.optimum
        self.start, self.length = given.start, min(given.iterations, self.max_steps)
        self.optimum = float(best[0]) if best else None
        self.peak = best[1] if best else None
        own = given.step if isinstance(given.step, str) else OWN_RULE
        self.rule = Choice("rule", [*RULES, *[OWN_RULE] * (own == OWN_RULE)], own)
        self.normalise = Toggle("normalise", given.normalize)
        self.size = Slider("size", _size_notches(given.size), exact(given.size), decimal)
        self.ratio = Slider("ratio", notches("0.5", 1, "0.01"), exact(given.ratio), decimal)
        self.target = self._target_slider()
        for control in (self.rule, self.normalise, self.size, self.ratio, self.target):
            control.on_change = self.steer
            self.add(control)

    def _target_slider(self) -> Slider:
        """From the first value to as far beyond the best; it starts a little too hopeful."""
        first, given = Fraction(self.steps[0].value), self.first.settings.target
        best = Fraction(self.steps[-1].best if self.optimum is None else self.optimum)
        reach = abs(best - first) or abs(best) or Fraction(1)
        step = snap_step(2 * reach, 40)
        values = notches(snap(best - reach, step), snap(best + reach, step), step)
        hopeful = snap(best + self.oracle.sign * reach / 8, step)
        return Slider("target", values, hopeful if given is None else exact(given), decimal)

    def uses_target(self, rule: str) -> bool:
        given = self.first.settings
        is_told = self.optimum is None or (given.step == "polyak" and given.target is not None)
        return rule == "target" or (rule == "polyak" and is_told)

    def changes(self, rule: str) -> dict[str, Any]:
        """The settings that the controls give a rule, without those that it ignores."""
        return {
            "start": self.start,
            "step": self.first.settings.step if rule == OWN_RULE else rule,
            "normalize": self.normalise.value,
            "size": float(self.size.value),
            "ratio": float(self.ratio.value) if rule == "geometric" else 1.0,
            "target": float(self.target.value) if self.uses_target(rule) else None,
        }

    def steer(self) -> None:
        raise NotImplementedError

    def drag(self, event: Drag) -> None:
        start = tuple(map(float, event.at[: len(self.start)]))
        if self.oracle.accepts(start):
            self.start = start
            self.steer()

    @property
    def _function(self) -> Function:
        f: Function = self.first.problem if self.oracle.is_exact else self.oracle
        return f

    def _fit_map(self) -> Window:
        """The start, the goal and the iterates that do not stray far from them."""
        start, region = self.steps[0].x, self.oracle.region
        goal = self.peak or self.trace.result.x
        reach = 1.5 * dist(start, goal) or dist(start, self.steps[min(1, len(self.steps) - 1)].x)
        places: list[Sequence[Any]] = [step.x for step in self.steps]
        if region.n == 2 and not (outline := Region.of(region)).rays:
            places += landmarks(outline)
        near = [x for x in places if dist(x, goal) <= reach]
        return fit_function(self._function, [start, goal, *near], 0.22)

    def _limits(self, window: Window) -> Iterator[Shape]:
        """The region that the iterates are kept in."""
        region = self.oracle.region
        if region.n == 2 and (region.m or set(region.bounds) != {(None, None)}):
            rim = Region.of(region).within(window.zoomed(Fraction(9, 8)).corners)
            if isinstance(self._function, PiecewiseLinear):  # other maps end at the rim
                yield Polygon(rim, role="face")
            yield Path([*rim, *rim[:1]], role="series-1")
        for limit in region.bounds[0] if region.n == 1 else ():
            if limit is not None:
                yield Path([(limit, window.bottom), (limit, window.top)], role="bound")

    def map(self, steps: Sequence[SubgradientStep], index: int) -> Scene:
        window = self.hold("map", self._fit_map)
        marks, goal = [*self._limits(window)], []
        if (peak := self.peak) and self.optimum is not None:
            tip = f"The optimum, {rounded(self.optimum, zeros=True)} at {brief_point(peak)}"
            at = peak[0], peak[1] if len(peak) == 2 else self.optimum
            goal.append(Point(at, role="optimum", tip=tip))
        marks += _trail(steps, index, window, self.oracle.sign, goal)
        marks.append(grip(_spot(steps[0]), "start", "the start", label="start"))
        legend = [("optimum", "optimum")] * bool(peak) + [("good", "best so far")]
        legend += [("cone", "next step's way")] * (len(self.start) == 2)
        return self.kept("terrain", survey, self._function, window).scene(marks, legend=legend)

    def values_window(self) -> Window:
        return fit_values(self.steps, self.length, self.optimum, self.oracle.sign)


@shows(SubgradientTrace)
class AscentView(_Steered):
    def __init__(self, trace: SubgradientTrace) -> None:
        super().__init__(trace)
        self._enable()

    def _enable(self) -> None:
        self.ratio.enabled = self.rule.value == "geometric"
        self.target.enabled = self.uses_target(self.rule.value)

    def steer(self) -> None:
        self._enable()
        self.load(self.first.varied(**self.changes(self.rule.value)))

    def panels(self) -> list[Panel]:
        steps, optimum = self.so_far, self.optimum
        window = self.hold("values", self.values_window)
        charts = [value_chart(steps, window, optimum, alone=optimum is None)]
        if optimum is not None and self.peak:
            gaps = self.hold("gaps", lambda: fit_gaps([self.steps], self.length, optimum))
            charts.append(gap_chart(steps, gaps, optimum, dist(steps[0].x, self.peak)))
        if len(self.start) > 2:
            return [Stack(charts), _iterate_table(self.step)]
        return [self.map(self.steps, self.index), Stack(charts)]

    def caption(self) -> str:
        step, caption = self.step, f"{_FORMULAS[self.rule.value]}. {super().caption()}"
        if self.optimum is not None and self.peak and self.index:
            gap, bound = abs(step.best - self.optimum), step.bound(dist(self.steps[0].x, self.peak))
            caption += f" The gap is {gap:.2g} and the theorem's bound is {bound:.2g}."
        return caption


@shows(SubgradientTrace, "race")
class RaceView(_Steered):
    """Every rule from the same start. `size` leaves alone the rules that aim at a value."""

    def __init__(self, trace: SubgradientTrace) -> None:
        super().__init__(trace)
        self.rule.label = "path of"
        self._runs: dict[str, tuple[dict[str, Any], SubgradientTrace]] = {}
        self.steer()

    def steer(self) -> None:
        for rule in self.rule.options:
            changes = self.changes(rule) | ({"size": 1.0} if rule in AIMED_RULES else {})
            if rule not in self._runs or self._runs[rule][0] != changes:
                self._runs[rule] = changes, self.first.varied(**changes)
        self.load(self._runs[self.rule.value][1])
        self.player.count = max(len(run[: self.max_steps]) for _, run in self._runs.values())

    @property
    def step(self) -> SubgradientStep:
        return self.steps[min(self.index, len(self.steps) - 1)]

    def _fit(self) -> Window:
        if self.optimum is None:
            return self.values_window()
        runs = [run[: self.max_steps] for _, run in self._runs.values()]
        return fit_gaps(runs, self.length, self.optimum)

    def figure(self) -> Figure:
        runs = {rule: run[: self.index + 1] for rule, (_, run) in self._runs.items()}
        panels: list[Panel] = [race_chart(runs, self.hold("race", self._fit), self.optimum)]
        if len(self.start) <= 2:
            panels.insert(0, self.map(self.steps, min(self.index, len(self.steps) - 1)))
        order = sorted(runs, key=lambda rule: -self.oracle.sign * round(runs[rule][-1].best, 3))
        places = joined(f"{rule} {rounded(runs[rule][-1].best, zeros=True)}" for rule in order)
        known = f"; the optimum is {brief(best[0])}" if (best := self.oracle.optimum) else ""
        sentence = f"Best values by step {self.index}: {places}{known}."
        return Figure(panels, sentence, sentence)


@shows(SubgradientStep)
def _iterate(step: SubgradientStep) -> View:
    return one_step(step, _iterate_table(step))


@shows(SubgradientResult)
def _best_iterate(result: SubgradientResult) -> View:
    return FixedView([Note(repr(result), "strong")], repr(result))
