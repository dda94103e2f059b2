"""One slider that moves the problem, and a point along the graph of its optimum."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from math import ceil, floor
from typing import Any

from lpviz.drawing.figure import Figure, Note, Part, Stack
from lpviz.drawing.links import OBJECTIVE, Link, row_link
from lpviz.drawing.shapes import Axes, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Table, tabulate
from lpviz.drawing.window import Window, round_step
from lpviz.engines.duality.formulas import Formula
from lpviz.engines.duality.moves import Move
from lpviz.engines.duality.parametric import ValueFunction
from lpviz.engines.solve import solve
from lpviz.figures.controls import Slider, notches, requested_notches
from lpviz.figures.duality.pane import Pane
from lpviz.figures.layers import grip
from lpviz.figures.registry import shows
from lpviz.figures.view import Sliders, Track, View
from lpviz.geometry.plane import XY, Region
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ZERO, brief, joined, show
from lpviz.model.problem import Problem
from lpviz.model.result import Result

_CURVE_POINTS = 32
_GRIP_HEIGHT = 0.045  # of the graph
_REGION_SIZE, _GRAPH_SIZE = (370, 340), (370, 195)


def _pieces_table(function: ValueFunction, at: Fraction | None = None, link: str = "") -> Table:
    """With the pieces that hold `at` marked."""
    rows = []
    for piece, line in zip(function.pieces, function.lines(brief), strict=True):
        is_here = at is not None and piece.reaches(at) and function.status(at) == piece.status
        stretch = Cell(line[0], "chosen", link=link) if is_here else Cell(line[0])
        rows.append([stretch, Cell(line[1], "chosen" * is_here)])
    return Table(rows, align="l")


tabulate.register(ValueFunction, lambda function: [_pieces_table(function)])


def _link_of(move: Move) -> Link:
    """A move of one row has that row's colour, and one of the costs the objective's."""
    rows = [move.cell[0]] if move.cell else [i for i, rate in enumerate(move.b) if rate]
    if len(rows) == 1 and not any(move.c):
        return Link(row_link(rows[0]), "", (move.name,))
    return Link("curve", "", (move.name,)) if rows else Link(OBJECTIVE, "purple", (move.name,))


class _CurveView(View):
    """The slider has a notch at each of the `marks`. Subclasses draw and explain the curve."""

    shared: tuple[str, ...] = ("problem",)

    def __init__(self, move: Move, marks: Iterable[Fraction], sliders: Sliders) -> None:
        if others := [name for name in sliders if name != move.name]:
            raise LpvizError(f"this figure has no {joined(others)}; its one slider is {move.name}")
        marks = {move.start, *marks}
        values = requested_notches(move.name, sliders[move.name]) if sliders else _around(marks)
        values = tuple(sorted({*values, *(t for t in marks if values[0] <= t <= values[-1])}))
        self.change, self.link = move, _link_of(move)
        start = min(max(move.start, values[0]), values[-1])
        self.slider = self.add(Slider(move.name, values, start))
        self.pane = Pane(self, "region", _REGION_SIZE, self._reach)

    def height(self, t: Fraction) -> Fraction | None:
        raise NotImplementedError

    def curve(self, window: Window) -> Iterator[Shape]:
        raise NotImplementedError

    def explained(self, t: Fraction, result: Result) -> tuple[Part, str]:
        """What stands under the graph, and the caption."""
        raise NotImplementedError

    @property
    def problem(self) -> Problem:
        return self.change.at(self.slider.value)

    def _reach(self) -> Iterator[XY]:
        for t in (self.slider.values[0], self.slider.values[-1]):
            yield from Region.of(self.change.at(t)).vertices

    def _fit(self) -> Window:
        values = self.slider.values
        heights = [z for z in map(self.height, values) if z is not None] or [ZERO]
        corners = [(values[0], min(heights)), (values[-1], max(heights))]
        wide, high = (Window.around(corners, equal=False, margin=m) for m in (0.04, 0.16))
        return Window(wide.left, wide.right, high.bottom, high.top)

    def track(self, name: str) -> Track | None:
        window, values = self.hold("graph", self._fit), self.slider.values
        places = [(window.unit((t, window.bottom))[0], _GRIP_HEIGHT) for t in values]
        return Track(values, self.slider.index, places) if name == "value" else None

    def move(self, name: str, value: Any) -> None:
        if name == "value":
            self.slider.show(value)

    def figure(self) -> Figure:
        t, name, result = self.slider.value, self.change.name, solve(self.problem)
        window = self.hold("graph", self._fit)
        curve = self.kept("curve", lambda window: list(self.curve(window)), window)
        shapes = [Path([(t, window.bottom), (t, window.top)], role="guide"), *curve]
        if (z := result.objective) is not None:
            shapes.append(Point((t, z), role="optimum", label=brief(z)))
        ring = grip((t, window.at(0, _GRIP_HEIGHT)[1]), "value", name)
        shapes.append(replace(ring, link=self.link.name))
        graph = Scene(shapes, window, Axes(name, "optimum"), _GRAPH_SIZE, name="graph")
        below, caption = self.explained(t, result)
        panels = [self.pane.solved(result), Stack([graph, below])]
        return Figure(panels, f"at {name} = {show(t)}: {result!r}", caption, (self.link,))


def _around(marks: set[Fraction]) -> tuple[Fraction, ...]:
    """Round notches that go some way past the outermost marks."""
    low, high = min(marks), max(marks)
    margin = (high - low or 2 * abs(high) or Fraction(8)) * Fraction(3, 10)
    step = round_step(margin, 3)
    return notches(floor((low - margin) / step) * step, ceil((high + margin) / step) * step)


@shows(ValueFunction)
class ValueView(_CurveView):
    def __init__(self, function: ValueFunction, sliders: Sliders) -> None:
        super().__init__(function.move, function.breakpoints, sliders)
        self.function = function

    def height(self, t: Fraction) -> Fraction | None:
        return self.function(t)

    def curve(self, window: Window) -> Iterator[Shape]:
        """Each piece with its slope, and a band over each stretch that has no optimum."""
        for piece in self.function.pieces:
            low = window.left if piece.low is None else max(piece.low, window.left)
            high = window.right if piece.high is None else min(piece.high, window.right)
            if low >= high:
                continue
            if piece.status == "optimal":
                ends = [(t, piece.value(t)) for t in (low, high)]
                label = f"slope {brief(piece.slope)}"
                yield Path(ends, role="tight", label=label, link=self.link.name)
            else:
                role = "clash-side" if piece.status == "infeasible" else "muted"
                corners = Window(low, high, window.bottom, window.top).corners
                yield Polygon(corners, role=role, label=piece.status, tip=piece.status)
        for t in self.function.breakpoints:
            if (value := self.function(t)) is not None:
                yield Point((t, value), role="vertex", tip=f"{self.change.name} = {brief(t)}")

    def explained(self, t: Fraction, result: Result) -> tuple[Part, str]:
        left, right = self.function.slopes(t)
        if result.objective is None:
            state = f"the problem is {result.status}"
        elif left is not None and left == right:
            state = f"the optimum is {brief(result.objective)}, and its slope is {brief(left)}"
        else:
            below, above = (
                "no optimum" if s is None else f"slope {brief(s)}" for s in (left, right)
            )
            state = (
                f"the optimum is {brief(result.objective)}. This is a breakpoint, with {below} "
                f"to the left and {above} to the right"
            )
        return _pieces_table(
            self.function, t, self.link.name
        ), f"At {self.change.name} = {brief(t)} {state}."


@shows(Formula)
class FormulaView(_CurveView):
    def __init__(self, formula: Formula, sliders: Sliders) -> None:
        super().__init__(formula.move, (t for t in formula.range if t is not None), sliders)
        expression = str(formula.objective).replace("**2", "²").replace("*", "")
        self.formula, self.note = formula, Note(f"z = {expression}\nfor {formula.stretch(brief)}")

    def height(self, t: Fraction) -> Fraction | None:
        return solve(self.change.at(t)).objective

    def curve(self, window: Window) -> Iterator[Shape]:
        """The curve, solid over its range and dotted where the basis is no longer optimal."""
        formula, pole = self.formula, self.formula.pole
        ends = [end for end in formula.range if end is not None and end != pole]
        grid = {window.left + window.width * k / _CURVE_POINTS for k in range(_CURVE_POINTS + 1)}
        samples = sorted(t for t in grid.union(ends) if t != pole)
        for _, branch in groupby(samples, lambda t: pole is not None and t > pole):
            points = [(t, formula.continued(t)) for t in branch]
            yield Path(points, role="guide")
            held = [point for point in points if formula.holds_at(point[0])]
            yield Path(held, role="tight", link=self.link.name)
        for t in ends:
            tip = f"The range ends at {brief(t)}."
            yield Point((t, formula.continued(t)), role="vertex", tip=tip)

    def explained(self, t: Fraction, result: Result) -> tuple[Part, str]:
        truth = result.status if result.objective is None else brief(result.objective)
        if self.formula.holds_at(t):
            state = f"the basis is still optimal, and the formula gives the optimum, {truth}"
        elif t == self.formula.pole:
            state = f"the basis is singular; solving again gives {truth}"
        else:
            state = (
                "the basis is no longer optimal: the formula gives "
                f"{brief(self.formula.continued(t))}, and solving again gives {truth}"
            )
        return self.note, f"At {self.change.name} = {brief(t)} {state}."
