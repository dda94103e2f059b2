"""The knapsack recursion that proposes a pattern: its staircase, and how each stair is found."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Figure, Stack
from lpviz.drawing.shapes import Axes, Path, Point, Scene, Shape
from lpviz.drawing.table import Cell, Table, around, cells
from lpviz.drawing.window import Window, round_step
from lpviz.engines.decomposition.cutting_stock import CuttingStep, CuttingTrace, described
from lpviz.engines.decomposition.knapsack import Entry
from lpviz.engines.decomposition.orders import length
from lpviz.figures.controls import Slider, notches
from lpviz.figures.decomposition.rolls import price_text, size_link, size_links
from lpviz.figures.layers import grip
from lpviz.figures.registry import shows
from lpviz.figures.runs import StepView
from lpviz.figures.view import Track
from lpviz.model.numbers import ONE, ZERO, brief

_MOST_LINES = 11  # of the two tables, without their headers
_MOST_STAIRS = 300


def _stair(table: Sequence[Entry], w: Fraction) -> int:
    return bisect_right(table, w, key=lambda entry: entry.width) - 1


def _staircase(step: CuttingStep, w: Fraction, window: Window) -> Scene:
    """v, the best worth within each width, with the places that v(w) looks back to."""
    table, order = step.table, step.order
    stairs = [(e.width, e.value) for e in table[:: 1 + len(table) // _MOST_STAIRS]]
    stairs += [(table[-1].width, step.worth), (order.width, step.worth)]
    here = w, table[_stair(table, w)].value
    marks: list[Shape] = []
    for i, (size, price) in enumerate(zip(order.sizes, step.prices, strict=True)):
        if size <= w:
            back, link = (w - size, table[_stair(table, w - size)].value), size_link(i)
            role = "good" if back[1] + price == here[1] else "guide"
            reach = Path([back, (w, back[1] + price)], role=role, link=link, key=f"reach {link}")
            marks += [reach, Point(back, role=role, label=length(size), link=link, key=link)]
    marks.append(
        grip(here, "w", "the width", "selected", f"v({length(w)}) = {price_text(here[1])}")
    )
    marks.append(Point(here, role="current", key="current"))
    series = [
        Series([(window.left, 1), (window.right, 1)], "level", "one roll", marked=False),
        Series(stairs, "tight", "v(w)", stairs=True, marked=False),
    ]
    return chart(series, window, Axes("width w", "worth"), more=marks, size=(400, 296))


def _recursion_table(step: CuttingStep, w: Fraction) -> Table:
    """The choices of a last piece within width w."""
    table, rows = step.table, []
    best = table[_stair(table, w)].value
    for i, (size, price) in enumerate(zip(step.order.sizes, step.prices, strict=True)):
        texts, role = [length(size), price_text(price), "too wide", ""], "muted"
        if size <= w:
            rest = table[_stair(table, w - size)].value
            texts[2:] = f"v({length(w - size)}) = {price_text(rest)}", price_text(rest + price)
            role = "chosen" if rest + price == best else ""
        own = (Cell(text, role, link=size_link(i)) for text in texts[:2])
        rows.append(cells([*own, *texts[2:]], role))
    return Table(rows, ["last piece", "price", "the rest", "sum"])


def _knapsack_table(step: CuttingStep, w: Fraction) -> Table:
    """The widths at which v rises, as many as fit around w."""
    here, rows = _stair(step.table, w), []
    for k in around(len(step.table), here, max(_MOST_LINES - step.order.m, 3)):
        entry = step.table[k]
        texts = length(entry.width), price_text(entry.value), described(step.order, entry.pattern)
        rows.append(cells(texts, "chosen" * (k == here)))
    return Table(rows, ["from width", "v", "pieces"], align="rrl")


@shows(CuttingTrace, "knapsack")
class KnapsackView(StepView[CuttingStep]):
    """The pricing problem of each step, with a slider on the width."""

    def __init__(self, trace: CuttingTrace) -> None:
        super().__init__(trace)
        width = trace.problem.width
        self.width = self.add(Slider("w", notches(0, width, round_step(width, 100)), width, length))

    def mark(self, step: CuttingStep) -> str:
        return f"worth {price_text(step.worth)}"

    def track(self, name: str) -> Track | None:
        if name != "w" or not (window := self.windows.get("stairs")):
            return None
        places = [(window.unit((w, ZERO))[0], 0.5) for w in self.width.values]
        return Track(self.width.values, self.width.index, places)

    def move(self, name: str, value: Any) -> None:
        self.width.show(value)

    def figure(self) -> Figure:
        step, w = self.step, self.width.value
        highest = max(ONE, *(s.worth for s in self.steps))
        corners = [(ZERO, ZERO), (step.order.width, highest * 9 / 8)]  # with room for a label
        window = self.hold("stairs", lambda: Window.around(corners, equal=False, margin=0.06))
        tables = Stack([_recursion_table(step, w), _knapsack_table(step, w)])
        best = next(entry for entry in reversed(step.table) if entry.width <= w)
        sentence = (
            f"Within width {length(w)} the best choice is {described(step.order, best.pattern)}, "
            f"worth {brief(best.value)}."
        )
        links = size_links(step.order, best.pattern, sentence)
        return Figure([_staircase(step, w, window), tables], sentence, sentence, links)
