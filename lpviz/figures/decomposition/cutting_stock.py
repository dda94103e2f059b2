"""Cutting stock by column generation: the rolls, their prices, and the bounds that close in."""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.shapes import Axes, Scene
from lpviz.drawing.window import round_step
from lpviz.engines.decomposition.cutting_stock import CuttingStep, CuttingTrace
from lpviz.engines.decomposition.orders import CuttingResult, Order, length
from lpviz.figures.controls import MAX_SLIDERS, Slider, notches, requested_notches
from lpviz.figures.decomposition.rolls import amount_text, order_table, rolls_scene, size_links
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, one_step
from lpviz.figures.squeeze import by_step, fit_squeeze, squeeze_chart
from lpviz.figures.view import FixedView, Sliders, Track, View
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, decimal


def _rolls_of(step: CuttingStep) -> Scene:
    offer = step.pattern if step.kind == "pattern" else None
    return rolls_scene(step.order, step.cuts, offer, step.prices)


@shows(CuttingTrace)
class CuttingView(StepView[CuttingStep]):
    """The numbers d1, d2, … are the demands. Those that are named get a slider in the open."""

    def __init__(self, trace: CuttingTrace, sliders: Sliders) -> None:
        super().__init__(trace)
        order: Order = trace.problem
        self._places = {f"d{i + 1}": i for i in range(order.m)}
        if unknown := [name for name in sliders if name not in self._places]:
            raise LpvizError(
                f"this figure has no option {unknown[0]}; its sliders are the demands, "
                f"d1 to d{order.m}"
            )
        step = max(round_step(2 * max(order.demands), 80), ONE)
        self._usual = notches(0, max(2 * max(order.demands) // step, 10) * step, step)
        self._demands: dict[str, Slider] = {}
        for name, i in self._places.items():
            if name in sliders or (not sliders and order.m <= MAX_SLIDERS):
                values = requested_notches(name, sliders[name]) if sliders else self._usual
                if values[0] < 0:
                    raise LpvizError(f"{name} starts below 0; a demand cannot be negative")
                label = f"pieces of {length(order.sizes[i])}"
                slider = Slider(label, values, order.demands[i], length)
                slider.on_change, slider.group = partial(self._slid, name), "more" * (not sliders)
                self._demands[name] = self.add(slider)

    def _slid(self, name: str) -> None:
        self.move(name, self._demands[name].value)

    def track(self, name: str) -> Track | None:
        if name not in self._places:
            return None
        values = self._demands[name].values if name in self._demands else self._usual
        return Track.through(values, self.problem.demands[self._places[name]])

    def move(self, name: str, value: Any) -> None:
        demands = list(self.problem.demands)
        demands[self._places[name]] = Fraction(value)
        if value < 0:
            raise LpvizError(f"{name} is {length(value)}; a demand cannot be negative")
        self.load(self.trace.rerun(replace(self.problem, demands=tuple(demands))))
        if name in self._demands:
            self._demands[name].show(Fraction(value))

    def mark(self, step: CuttingStep) -> str:
        rolls = decimal(step.objective, 4) if step.objective % 1 else amount_text(step.objective)
        names = {"optimal": "optimal, ", "round": "rounded, ", "integer": "in integers, "}
        return names.get(step.kind, "") + rolls

    def panels(self) -> list[Panel]:
        step, steps = self.step, self.steps
        # In shares of the last bound, the chart keeps its place while the demands move.
        unit = steps[-1].bound / 100 or ONE
        found = by_step(one.objective / unit for one in steps)
        bounds = by_step(one.bound / unit for one in steps)
        values = [value for _, value in (*found, *bounds)]
        window = self.hold("bounds", lambda: fit_squeeze(values, len(steps) + 1, 0.3))
        axes = Axes("", "% of LP", whole=(True, False))
        chart = squeeze_chart(found, bounds, self.index, window, axes, (290, 130), key="current")
        table = order_table(step.order, step.cuts, step.prices, dials=True)
        return [_rolls_of(step), Stack([table, chart])]

    def figure(self) -> Figure:
        step = self.step
        return replace(super().figure(), links=size_links(step.order, step.pattern, step.text))


@shows(CuttingStep)
def _one_step(step: CuttingStep) -> View:
    links = size_links(step.order, step.pattern, step.text)
    table = replace(order_table(step.order, step.cuts, step.prices), links=links)
    return one_step(step, _rolls_of(step), table)


@shows(CuttingResult)
def _plan(result: CuttingResult) -> View:
    order, plan = result.problem, result.plan
    links = size_links(order, (0,) * order.m, "")
    table = replace(order_table(order, plan, result.duals), links=links)
    return FixedView(
        [rolls_scene(order, plan), table], repr(result), repr(result).capitalize() + "."
    )
