"""Column generation at work: Dantzig–Wolfe's growing hull, and cutting stock's rolls."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from lpviz.engines.large.blocks import easy_problem, priced_costs
from lpviz.engines.large.cutting import CuttingStep, CuttingTrace, described
from lpviz.engines.large.decomposition import DecompositionStep, DecompositionTrace
from lpviz.engines.large.orders import CuttingResult, Order, length
from lpviz.geometry.plane import XY, Region
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, brief
from lpviz.model.sources import Source
from lpviz.scenes.figure import Figure, Panel, Stack
from lpviz.scenes.large import priced, rolls
from lpviz.scenes.region import xy
from lpviz.scenes.shapes import Scene
from lpviz.scenes.window import Window, round_step
from lpviz.views.base import View
from lpviz.views.controls import Slider, notches, requested_notches
from lpviz.views.data import MAX_OPEN_SLIDERS, MAX_SLIDERS
from lpviz.views.registry import shows
from lpviz.views.steps import RunView, StepView

_MOST_LABELLED = 3  # easy rows


@shows(DecompositionTrace)
class DecompositionView(RunView[DecompositionStep]):
    def __init__(self, trace: DecompositionTrace, sliders: Mapping[str, Any]) -> None:
        super().__init__(trace, sliders, parts="cb")
        self.linking = trace.linking

    def _stops(self) -> Iterator[XY]:
        yield from Region.of(easy_problem(self.problem, self.linking)).vertices
        yield from (xy(step.x) for step in self.steps if step.x)

    def _hull(self) -> Scene:
        problem, step = self.problem, self.step
        whole = self.data.picture(self._stops(), roles=priced.linking_roles(self.linking))
        easy = easy_problem(problem, self.linking)
        # Rings on the easy rows, or the labels of many, would crowd the hull; their tips remain.
        bare = range(problem.m) if easy.m > _MOST_LABELLED else ()
        labels: dict[Source, str] = {("row", i): "" for i in bare if i not in self.linking}
        whole = replace(whole, handles=list(whole.roles), labels=labels)
        if step.prices:
            costs = (ZERO, ZERO) if step.shortfall else problem.c
            easy = easy.replace(c=priced_costs(problem, costs, self.linking, step.prices))
        return priced.hull_scene(whole, priced.easy_picture(whole, easy), step)

    def _chart(self) -> Scene:
        """The two bounds on z, or in phase one the shortfall w."""
        name = "w" if self.step.shortfall else "z"
        found = [s.shortfall if name == "w" else s.objective for s in self.steps]
        bounds = [ZERO if name == "w" else s.bound for s in self.steps]
        # Sliders scale the values, so the window leaves room for them to do so.
        room = [v * k / 3 for v in found + bounds if v is not None for k in (2, 4)]
        window = self.hold(name, lambda: priced.fit_squeeze(room, len(found) + 2, 0.06))
        shown = self.index + 1
        return priced.squeeze_chart(found[:shown], bounds[:shown], window, name)

    def panels(self) -> list[Panel]:
        chart, table = self._chart(), priced.column_table(self.step, self.problem)
        return [self._hull(), Stack([chart, table])] if self.problem.n == 2 else [chart, table]


@shows(DecompositionStep)
class MixtureView(View):
    def __init__(self, step: DecompositionStep) -> None:
        super().__init__()
        self.step = step

    def figure(self) -> Figure:
        return Figure([priced.column_table(self.step)], repr(self.step), self.step.text)


def _rolls_of(step: CuttingStep) -> Scene:
    offer = (step.pattern, step.worth) if step.kind == "pattern" else None
    return rolls.rolls_scene(step.order, step.cuts, offer)


@shows(CuttingTrace)
class CuttingView(StepView[CuttingStep]):
    """The sliders d1, d2, … are the demands; naming some leaves the others out."""

    def __init__(self, trace: CuttingTrace, sliders: Mapping[str, Any]) -> None:
        super().__init__(trace)
        order: Order = trace.problem
        names = [f"d{i + 1}" for i in range(order.m)]
        if unknown := [name for name in sliders if name not in names]:
            raise LpvizError(
                f"this figure has no option {unknown[0]}; its sliders are the demands, "
                f"d1 to d{order.m}"
            )
        step = max(round_step(2 * max(order.demands), 80), ONE)
        usual = notches(0, max(2 * max(order.demands) // step, 10) * step, step)
        self._demands: dict[int, Slider] = {}
        for i, name in enumerate(names):
            if name in sliders or (not sliders and order.m <= MAX_SLIDERS):
                values = requested_notches(name, sliders[name]) if sliders else usual
                if values[0] < 0:
                    raise LpvizError(f"{name} starts below 0; a demand cannot be negative")
                label = f"pieces of {length(order.sizes[i])}"
                slider = Slider(label, values, order.demands[i], length)
                slider.on_change = self._reorder
                slider.group = "demands" if not sliders and order.m > MAX_OPEN_SLIDERS else ""
                self._demands[i] = self.add(slider)

    def _reorder(self) -> None:
        demands = list(self.problem.demands)
        for i, slider in self._demands.items():
            demands[i] = slider.value
        self.load(self.trace.rerun(replace(self.problem, demands=tuple(demands))))

    def panels(self) -> list[Panel]:
        step, shown = self.step, self.index + 1
        # In shares of the last bound, the chart keeps its place while the demands move.
        unit = self.steps[-1].bound / 100 or ONE
        found = [s.objective / unit for s in self.steps]
        bounds = [s.bound / unit for s in self.steps]
        window = self.hold(
            "bounds", lambda: priced.fit_squeeze(found + bounds, len(found) + 2, 0.3)
        )
        chart = priced.squeeze_chart(found[:shown], bounds[:shown], window, "% of LP")
        table = rolls.order_table(step.order, step.cuts, step.prices)
        return [_rolls_of(step), Stack([chart, table])]


@shows(CuttingTrace, "knapsack")
class KnapsackView(StepView[CuttingStep]):
    """The pricing problem of each step, with a slider on the width."""

    def __init__(self, trace: CuttingTrace) -> None:
        super().__init__(trace)
        width = trace.problem.width
        self.width = self.add(Slider("w", notches(0, width, round_step(width, 100)), width, length))

    def figure(self) -> Figure:
        step, w = self.step, self.width.value
        corners = [(ZERO, ZERO), (step.order.width, max(ONE, *(s.worth for s in self.steps)))]
        window = self.hold("stairs", lambda: Window.around(corners, equal=False, margin=0.06))
        tables = Stack([rolls.recursion_table(step, w), rolls.knapsack_table(step, w)])
        best = next(entry for entry in reversed(step.table) if entry.width <= w)
        sentence = (
            f"Within width {length(w)} the best choice is {described(step.order, best.pattern)}, "
            f"worth {brief(best.value)}."
        )
        return Figure([rolls.staircase(step, w, window), tables], sentence, sentence)


@shows(CuttingStep)
@shows(CuttingResult)
class PlanView(View):
    def __init__(self, thing: CuttingStep | CuttingResult) -> None:
        super().__init__()
        self.thing = thing

    def figure(self) -> Figure:
        if isinstance(step := self.thing, CuttingStep):
            table = rolls.order_table(step.order, step.cuts, step.prices)
            return Figure([_rolls_of(step), table], repr(step), step.text)
        order, plan = step.problem, step.plan
        panels = rolls.rolls_scene(order, plan), rolls.order_table(order, plan, step.duals)
        return Figure(panels, repr(step), repr(step).capitalize() + ".")
