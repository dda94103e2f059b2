"""A dual function with a slider for each multiplier, beside the subproblem that it prices."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import ceil, floor
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.problem_table import row_label
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Dots, Path, Point, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table, cells
from lpviz.drawing.window import Window, round_step
from lpviz.engines.decomposition.blocks import easy_problem
from lpviz.engines.solve import solve
from lpviz.engines.subgradient.dual_function import Pricing
from lpviz.engines.subgradient.lagrangian import Lagrangian
from lpviz.figures.controls import Button, Slider, Toggle, notches
from lpviz.figures.decomposition.dantzig_wolfe import easy_picture, linking_roles, priced_objective
from lpviz.figures.layers import grip
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.subgradient.terrain import Terrain, attracted, fit_function, pointer, survey
from lpviz.figures.view import Drag, FixedView, Sliders, View
from lpviz.geometry.plane import XY, Region
from lpviz.model.notation import linear
from lpviz.model.numbers import ONE, ZERO, Vector, brief, brief_point
from lpviz.model.problem import Problem

_REGION_SIZE = (360, 340)
_MOST_SLIDERS = 24
_MOST_ROWS = 9
_MOST_DOTS = 900


def _whole_points(picture: RegionPicture) -> Iterator[Shape]:
    window = picture.window
    if len(picture.problem.integer) == 2 and (window.width + 1) * (window.height + 1) < _MOST_DOTS:
        xs = range(ceil(window.left), floor(window.right) + 1)
        ys = range(ceil(window.bottom), floor(window.top) + 1)
        halves = picture.region.halves
        inside = [(x, y) for x in xs for y in ys if all(h.p * x + h.q * y <= h.r for h in halves)]
        yield Dots(inside, role="integer")


def _subproblem_scene(whole: RegionPicture, easy: RegionPicture, pricing: Pricing) -> Scene:
    """The easy region in blue, the priced rows dashed, and the subproblem's choice."""
    marks: list[Shape] = []
    if pricing.x and pricing.ray:
        marks += easy.ray(xy(pricing.x), xy(pricing.ray))
    elif pricing.x and isinstance(pricing.value, Fraction):
        marks += (replace(line, label="") for line in easy.level(pricing.value))
        marks.append(Point(xy(pricing.x), role="current", label=brief_point(pricing.x)))
    return whole.scene(
        easy.area(), whole.lines(), _whole_points(easy), marks, priced_objective(easy)
    )


def _pricing_table(problem: Problem, rows: Sequence[int], pricing: Pricing) -> Table:
    """How the bound is made up: the objective at x, and what each priced row adds."""
    lines: list[Row] = []
    slacks = pricing.subgradient or ()
    for k, (i, y) in enumerate(zip(rows[:_MOST_ROWS], pricing.y, strict=False)):
        line: list[Cell | str] = [row_label(problem, i), brief(y)]
        if slacks:
            is_met = not slacks[k] or problem.relations[i] == ("<=" if slacks[k] > 0 else ">=")
            line += [Cell(brief(slacks[k]), "" if is_met else "bad"), brief(y * slacks[k])]
        lines.append(line)
    if len(rows) > _MOST_ROWS:
        lines.append([f"{len(rows) - _MOST_ROWS} more"])
    value = brief(problem.value(pricing.x)) if pricing.x and slacks else ""
    lines.append(["objective at x", "", "", value])
    lines.append(cells(["bound", "", "", _bound_text(pricing)], "objective"))
    return Table(lines, ["", "y", "b − a·x", "adds"], align="lr", rules=[len(lines) - 1])


def _bound_text(pricing: Pricing) -> str:
    if isinstance(pricing.value, Fraction):
        return brief(pricing.value)
    return "∞" if pricing.value > 0 else "−∞"


def _priced_text(subproblem: Problem) -> str:
    return (
        f"{subproblem.sense} {linear(subproblem.c, subproblem.names, subproblem.constant, brief)}"
    )


class _Facts:
    """What the figure knows of a dual function, whatever the multipliers."""

    def __init__(self, L: Lagrangian, original: Problem) -> None:
        self.L, self._original = L, original
        self.best = L.best() if L.over_hull.status == "optimal" else None
        self.easy = easy_problem(L.problem, L.rows)

    @cached_property
    def corners(self) -> tuple[XY, ...]:
        return Region.of(self.easy).vertices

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
        self.keep = Toggle("keep integrality", True)
        best, start = self.facts.best, (ZERO,) * L.n if at is None else L.at(at).y
        self.prices = [
            Slider(name, self._notches(k, start[k]), start[k]) for k, name in enumerate(L.names)
        ]
        for slider in self.prices[:_MOST_SLIDERS]:
            self.add(slider)
        if L.problem.integer:
            self.add(self.keep)
        if best:
            self.add(Button("go to the best bound", on_change=self._to_best))
        super().__init__(L.problem, sliders)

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

    def drag(self, event: Drag) -> None:
        y = attracted(self._terrain(), event, len(self.rows))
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
        levels = [(facts.optimum, "series-3", "optimum"), (facts.relaxed, "series-6", "LP")]
        for level, role, name in levels:
            if level is not None:
                yield Path([(y, level) for y in ends], role=role, label=f"{name} {brief(level)}")
        if pricing.subgradient and pricing.x:
            rate, base = pricing.subgradient[0], facts.L.problem.value(pricing.x)
            yield Path([(y, base + rate * y) for y in ends], role="trail")

    def _function_scene(self, pricing: Pricing) -> Scene:
        terrain, best, y = self._terrain(), self.facts.best, pricing.y
        window, marks = terrain.window, list[Shape]()
        if len(y) == 1:
            marks += self._graph_marks(terrain, pricing)
            edge = window.at(0, Fraction(31 if pricing.value > 0 else 1, 32))
            at = y[0], pricing.value if isinstance(pricing.value, Fraction) else edge[1]
        else:
            at = y[0], y[1]
            if slack := pricing.subgradient:
                sign = 1 if self.facts.L.sense == "max" else -1
                marks.append(pointer(window, at, (sign * slack[0], sign * slack[1])))
        if best:
            place = best.y[0], best.y[1] if len(y) == 2 else best.value
            marks.append(Point(place, role="optimum", tip=f"The best {best!r}"))
        marks.append(grip(at, "y", "y", "selected", f"L = {_bound_text(pricing)}"))
        return terrain.scene(marks)

    def figure(self) -> Figure:
        facts, problem = self.facts, self.problem
        pricing, subproblem = facts.L.at(self.y), facts.L.subproblem(self.y)
        panels: list[Panel] = []
        if problem.n == 2:
            roles = linking_roles(self.rows)
            whole = self.data.picture(
                facts.corners, size=_REGION_SIZE, draggable=False, roles=roles
            )
            easy = easy_picture(whole, subproblem)
            panels.append(_subproblem_scene(whole, easy, pricing))
        if len(self.rows) <= 2:
            panels.append(self._function_scene(pricing))
        if len(panels) < 2:
            notes = [_priced_text(subproblem)] if problem.n <= 12 else []
            notes += [f"x = {brief_point(pricing.x)}"] if pricing.x and notes else []
            panels.append(Stack([*map(Note, notes), _pricing_table(problem, self.rows, pricing)]))
        return Figure(panels, repr(pricing), self._caption(pricing, subproblem))

    def _caption(self, pricing: Pricing, subproblem: Problem) -> str:
        if pricing.x is None:
            return "The rows that are left cannot all be met, so the problem is infeasible."
        opening = "The subproblem"
        if subproblem.n == 2:
            opening += f", {_priced_text(subproblem)},"
        if pricing.subgradient is None:
            return f"{opening} is unbounded, so these multipliers give no bound."
        slack, best = pricing.subgradient, self.facts.best
        point = brief_point(pricing.x) if subproblem.n <= 12 else "a point"
        left = brief(slack[0]) if len(slack) == 1 else brief_point(slack)
        ending = ", the best there is" if best and best.value == pricing.value else ""
        return (
            f"{opening} picks {point}, where b − Ax = {left}. "
            f"The bound is {_bound_text(pricing)}{ending}."
        )


@shows(Pricing)
def _pricing(pricing: Pricing) -> View:
    notes = [Note(repr(pricing), "strong")]
    if slack := pricing.subgradient:
        notes.append(Note(f"b − Ax = {brief_point(slack)}"))
    return FixedView([Stack(notes)], repr(pricing))
