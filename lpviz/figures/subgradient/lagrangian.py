"""A dual function with a slider for each multiplier, beside the subproblem that it prices."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Part, Stack
from lpviz.drawing.links import OBJECTIVE, Link, Links, row_link, row_links
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Path, Point, Scene, Shape
from lpviz.drawing.window import Window, round_step
from lpviz.engines.solve import solve
from lpviz.engines.subgradient.dual_function import Pricing
from lpviz.engines.subgradient.lagrangian import Lagrangian
from lpviz.figures.controls import Button, Slider, Toggle, notches
from lpviz.figures.layers import grip
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.subgradient.pricing import (
    CHOICE,
    PRICED,
    bound_text,
    eased,
    priced_text,
    pricing_sentence,
    pricing_table,
    subproblem_scene,
)
from lpviz.figures.subgradient.terrain import (
    MAP_SIZE,
    Terrain,
    across,
    attracted,
    fit_function,
    pointer,
    survey,
)
from lpviz.figures.view import Drag, FixedView, Sliders, Track, View
from lpviz.geometry.plane import Region
from lpviz.model.numbers import ONE, ZERO, Vector, brief, brief_point
from lpviz.model.problem import Problem

_REGION_SIZE = (390, 360)
_GRAPH_SIZE = (380, 232)
_MOST_OPEN = 3
_MOST_SLIDERS = 24


class _Facts:
    """What the figure knows of a dual function, whatever the multipliers."""

    def __init__(self, L: Lagrangian, original: Problem) -> None:
        self.L, self._original = L, original
        self.best = None if L.over_hull.duals is None else L.best()
        self.easy = eased(L.problem, L.rows)

    @cached_property
    def region(self) -> Region:
        return Region.of(self.easy)

    @cached_property
    def optimum(self) -> Fraction | None:
        result = solve(self._original)
        return result.objective if result.status == "optimal" else None

    @cached_property
    def relaxed(self) -> Fraction | None:
        return solve(self._original.relax()).objective if self._original.integer else None


@shows(Lagrangian)
class DualFunctionView(DataView):
    shared = ("problem", "y")

    def __init__(self, L: Lagrangian, sliders: Sliders, *, at: Any = None) -> None:
        self.rows, self._facts = L.rows, {True: _Facts(L, L.problem)}
        self.keep = Toggle("keep integrality", True, group="more" * (L.n > 1))
        best, start = self.facts.best, (ZERO,) * L.n if at is None else L.at(at).y
        self.prices = [
            Slider(name, self._notches(k, start[k]), start[k]) for k, name in enumerate(L.names)
        ]
        for slider in self.prices[:_MOST_SLIDERS]:
            slider.group = "more" * (L.n > _MOST_OPEN)
            self.add(slider)
        if L.problem.integer:
            self.add(self.keep)
        self._jump = Button("go to the best bound", on_change=self._to_best)
        if best:
            self.add(self._jump)
        super().__init__(L.problem, sliders)

    def live(self) -> Figure:
        best = self.facts.best
        self._jump.enabled = best is not None and best.y != self.y
        return super().live()

    def _notches(self, k: int, start: Fraction) -> tuple[Fraction, ...]:
        """Well past the best multiplier, on whichever sides of 0 give a bound."""
        L, best = self.facts.L, self.facts.best
        sizes = [max(map(abs, L.problem.A[i])) or ONE for i in L.rows]
        prices = best.y if best else (ZERO,) * L.n
        # A multiplier whose best is 0 may change the objective as much as the others do.
        pull = max(abs(y) * size for y, size in zip(prices, sizes, strict=True))
        wanted = 2 * abs(prices[k]) or (2 * pull or max(map(abs, L.problem.c)) or ONE) / sizes[k]
        if L.n == 1:
            bends = sorted(abs(y) for y, _ in L.breakpoints() if abs(y) > wanted / 2)
            if bends and bends[0] <= 3 * wanted:  # the next bend is near enough to show
                wanted = max(wanted, bends[0] * Fraction(5, 4))
        step = round_step(max(wanted, abs(start)), 8)
        reach = -(-max(wanted, abs(start)) // step) * step
        low, high = L.signs.bounds[k]
        values = notches(-reach if low is None else 0, reach if high is None else 0)
        return tuple(sorted({*values, *([best.y[k]] if best else [])}))

    def problem_changed(self) -> None:
        self._facts = {}

    @property
    def facts(self) -> _Facts:
        if (keep := self.keep.value) not in self._facts:
            L = Lagrangian(self.problem if keep else self.problem.relax(), self.rows)
            self._facts[keep] = _Facts(L, self.problem)
        return self._facts[keep]

    @property
    def y(self) -> Vector:
        return tuple(slider.value for slider in self.prices)

    def _to_best(self) -> None:
        if best := self.facts.best:
            for slider, price in zip(self.prices, best.y, strict=True):
                slider.show(price)

    def _price_named(self, name: str) -> Slider | None:
        return next((slider for slider in self.prices if slider.label == name), None)

    def track(self, name: str) -> Track | None:
        if name == "y" and len(self.rows) == 1:
            return across(self._terrain(), self.y[0], self.prices[0].values)
        slider = self._price_named(name)
        return Track(slider.values, slider.index) if slider else super().track(name)

    def move(self, name: str, value: Any) -> None:
        if slider := self.prices[0] if name == "y" else self._price_named(name):
            slider.show(value)
        else:
            super().move(name, value)

    def drag(self, event: Drag) -> None:
        y = attracted(self._terrain(), event)
        for slider, price in zip(self.prices, y, strict=True):
            slider.show(min(max(price, slider.values[0]), slider.values[-1]))

    def _fit(self) -> Window:
        ends = [[slider.values[k] for slider in self.prices] for k in (0, -1)]
        window = fit_function(self.facts.L, ends, 0.06)
        if len(self.rows) == 2:
            return window
        levels = [v for v in (self.facts.optimum, self.facts.relaxed) if v is not None]
        room = window.height / 8
        bottom = min([window.bottom, *(level - room for level in levels)])
        top = max([window.top, *(level + room for level in levels)])
        return Window(window.left, window.right, bottom, top)

    def _terrain(self) -> Terrain:
        name = f"terrain {self.keep.value}"  # both are kept, so that the box is quick to tick
        return self.kept(name, survey, self.facts.L, self.hold("map", self._fit))

    def _graph_marks(self, terrain: Terrain, pricing: Pricing) -> Iterator[Shape]:
        """Every solution's line, the levels to compare with, and the line in force."""
        facts, ends = self.facts, (terrain.window.left, terrain.window.right)
        if f := terrain.f:
            for i in range(len(f.slopes)):
                yield Path([(y, f.values(y)[i]) for y in ends], role="guide")
        levels = [(facts.optimum, "level", "optimum"), (facts.relaxed, "kink", "LP")]
        for level, role, name in levels:
            if level is not None:
                yield Path([(y, level) for y in ends], role=role, label=f"{name} {brief(level)}")
        if pricing.subgradient and pricing.x:
            rate, base = pricing.subgradient[0], facts.L.problem.value(pricing.x)
            yield Path([(y, base + rate * y) for y in ends], role="trail", link=CHOICE)

    def _function_scene(self, pricing: Pricing, size: tuple[int, int]) -> Scene:
        terrain, best, y = self._terrain(), self.facts.best, pricing.y
        window, marks = terrain.window, list[Shape]()
        if len(y) == 1:
            marks += self._graph_marks(terrain, pricing)
            edge = window.at(0, Fraction(15 if pricing.value > 0 else 1, 16))
            at = y[0], pricing.value if isinstance(pricing.value, Fraction) else edge[1]
            marks.append(
                Path([(y[0], window.bottom), at], role="kink", link=row_link(self.rows[0]))
            )
        else:
            at = y[0], y[1]
            if slack := pricing.subgradient:
                sign = 1 if self.facts.L.sense == "max" else -1
                marks.append(pointer(window, at, (sign * slack[0], sign * slack[1])))
        if best:
            place = best.y[0], best.y[1] if len(y) == 2 else best.value
            marks.append(Point(place, role="optimum", tip=f"The best {best!r}"))
        marks.append(grip(at, "y", "y", "selected", f"L = {bound_text(pricing)}"))
        return terrain.scene(marks, size=size)

    def _links(self, pricing: Pricing) -> Links:
        symbols = dict(zip(self.rows, self.facts.L.names, strict=True))
        point = (brief_point(pricing.x),) if pricing.x and 1 < len(pricing.x) <= 12 else ()
        own = Link(OBJECTIVE, "purple", ("bound",)), Link(CHOICE, "", point)
        return *row_links(self.problem, self.rows, symbols), *own

    def figure(self) -> Figure:
        facts, problem = self.facts, self.problem
        pricing, subproblem = facts.L.at(self.y), facts.L.subproblem(self.y)
        panels: list[Panel] = []
        parts: list[Part] = [pricing_table(facts.L, pricing)]
        if problem.n == 2:
            roles = {("row", i): PRICED for i in self.rows}
            whole = self.data.picture(
                facts.region.vertices, size=_REGION_SIZE, draggable=False, roles=roles
            )
            priced = facts.easy.replace(c=subproblem.c, constant=subproblem.constant)
            foot = xy(pricing.x) if pricing.x else None
            easy = replace(whole, problem=priced, region=facts.region, roles={}, foot=foot)
            panels.append(subproblem_scene(whole, easy, pricing))
        elif problem.n <= 12:
            parts += [Note("The subproblem:", "muted"), Note(priced_text(subproblem))]
        if len(self.rows) == 1 and panels:
            parts.insert(0, self._function_scene(pricing, _GRAPH_SIZE))
        elif len(self.rows) <= 2:
            panels.append(self._function_scene(pricing, MAP_SIZE))
        panels += [Stack(parts)] * (len(panels) < 2)
        is_best = facts.best is not None and facts.best.value == pricing.value
        caption = pricing_sentence(facts.L, pricing, subproblem, is_best)
        return Figure(panels, repr(pricing), caption, self._links(pricing))


@shows(Pricing)
def _pricing(pricing: Pricing) -> View:
    notes = [Note(repr(pricing), "strong")]
    if slack := pricing.subgradient:
        notes.append(Note(f"b − Ax = {brief_point(slack)}"))
    return FixedView([Stack(notes)], repr(pricing))
