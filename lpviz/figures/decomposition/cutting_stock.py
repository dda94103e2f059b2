"""Rolls drawn as they are cut, and the knapsack recursion that proposes the cuts."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.shapes import Axes, Label, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Table, around, cells
from lpviz.drawing.window import Window, round_step
from lpviz.engines.decomposition.cutting_stock import CuttingStep, CuttingTrace, described
from lpviz.engines.decomposition.knapsack import Entry
from lpviz.engines.decomposition.orders import CuttingResult, Order, Pattern, length
from lpviz.figures.controls import Slider, notches, requested_notches
from lpviz.figures.decomposition.dantzig_wolfe import fit_squeeze, squeeze_chart
from lpviz.figures.problem_data import MAX_OPEN_SLIDERS, MAX_SLIDERS
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView, one_step
from lpviz.figures.view import FixedView, Sliders, View
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, brief, decimal

_MOST_DRAWN = 12  # equal pieces on a roll; more become one block
_MOST_ROWS = 10
_MOST_STAIRS = 300
Cuts = Sequence[tuple[Pattern, Fraction | int]]


def _rolls_of(step: CuttingStep) -> Scene:
    offer = (step.pattern, step.worth) if step.kind == "pattern" else None
    return _rolls_scene(step.order, step.cuts, offer)


@shows(CuttingTrace)
class CuttingView(StepView[CuttingStep]):
    """The sliders d1, d2, … are the demands; naming some leaves the others out."""

    def __init__(self, trace: CuttingTrace, sliders: Sliders) -> None:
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
                slider = Slider(label, values, order.demands[i], length, on_change=self._reorder)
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
        window = self.hold("bounds", lambda: fit_squeeze(found + bounds, len(found) + 2, 0.3))
        chart = squeeze_chart(found[:shown], bounds[:shown], window, "% of LP")
        table = _order_table(step.order, step.cuts, step.prices)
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
        tables = Stack([_recursion_table(step, w), _knapsack_table(step, w)])
        best = next(entry for entry in reversed(step.table) if entry.width <= w)
        sentence = (
            f"Within width {length(w)} the best choice is {described(step.order, best.pattern)}, "
            f"worth {brief(best.value)}."
        )
        return Figure([_staircase(step, w, window), tables], sentence, sentence)


@shows(CuttingStep)
def _one_step(step: CuttingStep) -> View:
    return one_step(step, _rolls_of(step), _order_table(step.order, step.cuts, step.prices))


@shows(CuttingResult)
def _plan(result: CuttingResult) -> View:
    order, plan = result.problem, result.plan
    panels = _rolls_scene(order, plan), _order_table(order, plan, result.duals)
    return FixedView(panels, repr(result), repr(result).capitalize() + ".")


def _amount(value: Fraction | int) -> str:
    """Short enough for a label: a decimal if one is exact, and a long fraction rounded."""
    value = Fraction(value)
    return text if len(text := length(value)) <= 8 else "≈" + decimal(value, 5)


def _bar(left: float, right: float, line: int) -> list[tuple[float, float]]:
    top, bottom = -line - 0.12, -line - 0.88
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _roll(order: Order, pattern: Pattern, line: int) -> Iterator[Shape]:
    """Along x from 0 to 1, widest piece first."""
    left = 0.0
    for i in sorted((i for i, k in enumerate(pattern) if k), key=lambda i: -order.sizes[i]):
        size, times = order.sizes[i], pattern[i]
        share, text = float(size / order.width), length(size)
        if times > _MOST_DRAWN:
            share, text, times = share * times, f"{times} × {text}", 1
        for _ in range(times):
            yield Polygon(_bar(left, left + share, line), text, role=f"fill-{i % 6 + 1}")
            left += share
    if waste := order.width - order.used(pattern):
        yield Polygon(_bar(left, 1, line), role="guide", tip=f"waste {length(waste)}")


def _rolls_scene(order: Order, cuts: Cuts, offer: tuple[Pattern, Fraction] | None = None) -> Scene:
    """One roll for each pattern, with how often it is cut, above the pattern on offer."""
    lines = max(order.m + 2, len(cuts), 5)
    shapes: list[Shape] = []
    for line, (pattern, rolls) in enumerate(cuts):
        shapes += _roll(order, pattern, line)
        shapes.append(Label((1.02, -line - 0.5), f"× {_amount(rolls)}", "start", role="text"))
    if offer:
        heading = f"new pattern, worth {_amount(offer[1])} rolls"
        shapes.append(Label((0, 1.35 - lines), heading, "start", role="entering"))
        shapes += _roll(order, offer[0], lines - 1)
    height = min(40 * max(order.m + 2, 5), max(340, 20 * (order.m + 2)))
    title = f"rolls of width {length(order.width)}"
    return Scene(shapes, Window.of(-0.01, 1.24, -lines, 0), size=(460, height), title=title)


def _order_table(order: Order, cuts: Cuts, prices: Sequence[Fraction] | None) -> Table:
    made = order.made(cuts)
    rows = [
        [length(size), _amount(demand), _amount(made[i]), *([_price(prices[i])] if prices else [])]
        for i, (size, demand) in enumerate(zip(order.sizes, order.demands, strict=True))
    ]
    return Table(rows, ["size", "ordered", "cut", *(["price"] if prices else [])])


def _price(value: Fraction) -> str:
    return text if len(text := brief(value)) <= 9 else _amount(value)


def _stair(table: Sequence[Entry], w: Fraction) -> int:
    return bisect_right(table, w, key=lambda entry: entry.width) - 1


def _staircase(step: CuttingStep, w: Fraction, window: Window) -> Scene:
    """v, the best worth within each width, with the places that v(w) looks back to."""
    table, order = step.table, step.order
    stairs = [(e.width, e.value) for e in table[:: 1 + len(table) // _MOST_STAIRS]]
    stairs += [(table[-1].width, step.worth), (order.width, step.worth)]
    here = w, table[_stair(table, w)].value
    marks: list[Shape] = []
    for size, price in zip(order.sizes, step.prices, strict=True):
        if size <= w:
            back = w - size, table[_stair(table, w - size)].value
            role = "good" if back[1] + price == here[1] else "guide"
            marks += [Path([back, (w, back[1] + price)], role=role), Point(back, role=role)]
    marks.append(Point(here, role="current", label=f"v({length(w)}) = {_price(here[1])}"))
    series = [
        Series([(window.left, 1), (window.right, 1)], "level", "one roll", marked=False),
        Series(stairs, "series-1", "v(w)", stairs=True, marked=False),
    ]
    return chart(series, window, Axes("width w", "worth"), more=marks, size=(400, 320))


def _recursion_table(step: CuttingStep, w: Fraction) -> Table:
    """The choices of a last piece within width w."""
    table, rows = step.table, []
    best = table[_stair(table, w)].value
    for size, price in zip(step.order.sizes, step.prices, strict=True):
        texts, role = [length(size), _price(price), "too wide", ""], "muted"
        if size <= w:
            rest = table[_stair(table, w - size)].value
            texts[2:] = f"v({length(w - size)}) = {_price(rest)}", _price(rest + price)
            role = "good" if rest + price == best else ""
        rows.append(cells(texts, role))
    return Table(rows, ["last piece", "price", "the rest", "sum"])


def _knapsack_table(step: CuttingStep, w: Fraction) -> Table:
    """The widths at which v rises, as many as fit around w."""
    here, rows = _stair(step.table, w), []
    for k in around(len(step.table), here, _MOST_ROWS):
        entry = step.table[k]
        texts = length(entry.width), _price(entry.value), described(step.order, entry.pattern)
        rows.append(cells(texts, "chosen" * (k == here)))
    return Table(rows, ["from width", "v", "pieces"], align="rrl")
