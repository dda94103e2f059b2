"""Runs of the subgradient method that start again whenever the start or the step rule changes."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import dist, floor, log10
from typing import Any

from lpviz.drawing.figure import Note, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link
from lpviz.drawing.shapes import Dots, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Table
from lpviz.drawing.window import Window, landmarks, snap, snap_step
from lpviz.engines.subgradient.iterates import SubgradientResult, SubgradientStep, iterate_text
from lpviz.engines.subgradient.oracles import Oracle
from lpviz.engines.subgradient.stepsizes import RULES
from lpviz.engines.subgradient.subgradient import SubgradientTrace
from lpviz.engines.trace import Trace
from lpviz.figures.controls import Choice, Slider, Toggle, notches
from lpviz.figures.layers import grip
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, one_step
from lpviz.figures.subgradient.progress import (
    BEST,
    BOUND,
    VALUE,
    Spot,
    Steps,
    fit_gaps,
    fit_values,
    gap_chart,
    thinned,
    value_chart,
)
from lpviz.figures.subgradient.terrain import (
    Function,
    Terrain,
    across,
    fit_function,
    pointer,
    survey,
)
from lpviz.figures.view import Drag, FixedView, Track, View
from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.geometry.plane import Region
from lpviz.model.numbers import brief_point, decimal, exact, rounded

OWN_RULE = "your own"
_FORMULAS = {
    "constant": "θ = size",
    "harmonic": "θ = size / t",
    "geometric": "θ = size · ratioᵗ",
    "polyak": "θ = size · |optimum − value| / ‖s‖²",
    "target": "θ = size · |target − value| / ‖s‖²",
    OWN_RULE: "θ = size · step(t)",
}
LINKS = (
    Link(VALUE, "", ("value",)),
    Link(BEST, "green", ("best so far", "best", "gap")),
    Link(BOUND, "orange", ("theorem's bound", "theorem")),
    Link(OBJECTIVE, "purple", ("optimum",)),
)
_MOST_DOTS = 40
_MANTISSAS = ("1", "1.2", "1.5", "1.8", "2", "2.5", "3", "4", "5", "6", "8")


def spot(step: SubgradientStep) -> Spot:
    """Where an iterate is drawn: on the map, or for one variable on the graph."""
    return step.x[0], step.x[1] if len(step.x) > 1 else step.value


def _trail(steps: Steps, index: int, window: Window, sign: int, link: str) -> Iterator[Shape]:
    """The iterates up to one of them, with the best so far and the way the next step goes."""
    spots, now = list(map(spot, steps)), steps[index]
    pixel = float(window.width) / 400, float(window.height) / 340
    if index < len(steps) - 1:
        yield Path(thinned(spots[index:], *pixel), role="guide")
    behind = thinned(spots[: index + 1], *pixel)
    yield Path(behind, role="trail", link=link, key="trail", origin=spots[0])
    yield Dots(behind[: min(index, _MOST_DOTS)], role="trail")
    if link == VALUE:
        k = next(k for k, step in enumerate(steps) if step.value == now.best)
        tip = f"The best so far: {rounded(now.best, zeros=True)}, at step {k}"
        yield Point(spots[k], role="good", tip=tip, link=BEST, key=BEST)
    if len(now.x) == 2:
        yield pointer(window, spots[index], (sign * now.subgradient[0], sign * now.subgradient[1]))
    yield Point(spots[index], role="current", tip=iterate_text(now.x), link=link, key="current")


def _survey(f: Function, window: Window, start: Sequence[float]) -> Terrain:
    return replace(survey(f, window), start=(start[0], start[-1]))


def iterate_table(step: SubgradientStep) -> Table:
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


class Mapped(StepView[SubgradientStep]):
    """The map of a function with a run on it. It opens at the end."""

    def __init__(self, trace: Trace[SubgradientStep, Any], oracle: Oracle, length: int) -> None:
        super().__init__(trace)
        self.player.wanted = sys.maxsize
        self.oracle, self.length, best = oracle, min(length, self.max_steps), oracle.optimum
        self.optimum = float(best[0]) if best else None
        self.peak = best[1] if best else None
        self._first_start = self.steps[0].x

    def mark(self, step: SubgradientStep) -> str:
        return rounded(step.value) if step.kind == "step" else step.kind

    def overlay(self, window: Window) -> Iterator[Shape]:
        """What goes on top of the map."""
        return iter(())

    @property
    def _function(self) -> Function:
        f: Function = self.trace.problem if self.oracle.is_exact else self.oracle
        return f

    def _fit_map(self) -> Window:
        """The start, the goal and the iterates that do not stray far from them."""
        start, region = self.steps[0].x, self.oracle.region
        goal = self.peak or self.trace.result.x or self.steps[-1].x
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
                yield Polygon(rim, role="kept-side")
            yield Path([*rim, *rim[:1]], role="edge")
        for limit in region.bounds[0] if region.n == 1 else ():
            if limit is not None:
                yield Path([(limit, window.bottom), (limit, window.top)], role="bound")

    def _terrain(self) -> Terrain:
        window = self.hold("map", self._fit_map)
        return self.kept("terrain", _survey, self._function, window, self._first_start)

    def map(self, steps: Sequence[SubgradientStep], index: int, link: str = VALUE) -> Scene:
        terrain = self._terrain()
        marks = [*self._limits(terrain.window)]
        marks += _trail(steps, index, terrain.window, self.oracle.sign, link)
        if (peak := self.peak) and self.optimum is not None:
            tip = f"The optimum, {rounded(self.optimum, zeros=True)} at {brief_point(peak)}"
            at = peak[0], peak[1] if len(peak) == 2 else self.optimum
            marks.append(Point(at, role="optimum", tip=tip, link=OBJECTIVE))
        marks += self.overlay(terrain.window)
        legend = [("optimum", "optimum")] * bool(peak) + [("good", "best so far")] * (link == VALUE)
        legend += [("tight", "next step's way")] * (len(steps[0].x) == 2)
        return terrain.scene(marks, legend=legend)

    def values_window(self) -> Window:
        return fit_values(self.steps, self.length, self.optimum, self.oracle.sign)


class Steered(Mapped):
    """The controls that a single run and a race share."""

    def __init__(self, trace: SubgradientTrace) -> None:
        given = trace.settings
        super().__init__(trace, trace.oracle, given.iterations)
        self.first, self.start = trace, given.start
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

    def track(self, name: str) -> Track | None:
        if name == "start" and len(self.start) == 1:
            return across(self._terrain(), exact(self.start[0]))
        return None

    def move(self, name: str, value: Fraction) -> None:
        self._start_at((float(value),))

    def drag(self, event: Drag) -> None:
        self._start_at(tuple(map(float, event.at)))

    def _start_at(self, start: tuple[float, ...]) -> None:
        if start != self.start and self.oracle.accepts(start):
            self.start = start
            self.steer()

    def overlay(self, window: Window) -> Iterator[Shape]:
        yield grip(spot(self.steps[0]), "start", "the start", "selected", "start")


@shows(SubgradientTrace)
class AscentView(Steered):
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
        formula = _FORMULAS["target" if self.target.enabled else self.rule.value]
        formula += ", halving" * (self.rule.value == "target")
        values = value_chart(steps, window, optimum, formula)
        charts = [replace(values, links=LINKS)]
        if optimum is not None and self.peak:
            gaps = self.hold("gaps", lambda: fit_gaps([self.steps], self.length, optimum))
            charts.append(gap_chart(steps, gaps, optimum, dist(steps[0].x, self.peak)))
        if len(self.start) > 2:
            return [Stack(charts), iterate_table(self.step)]
        return [self.map(self.steps, self.index), Stack(charts)]

    def caption(self) -> str:
        step, caption = self.step, super().caption().replace("leaves the region and ", "")
        if self.optimum is not None and self.peak and self.index:
            gap, bound = abs(step.best - self.optimum), step.bound(dist(self.steps[0].x, self.peak))
            caption += f" The gap is {gap:.2g}; the theorem allows {bound:.2g}."
        return caption


@shows(SubgradientStep)
def _iterate(step: SubgradientStep) -> View:
    return one_step(step, iterate_table(step))


@shows(SubgradientResult)
def _best_iterate(result: SubgradientResult) -> View:
    return FixedView([Note(repr(result), "strong")], repr(result))
