"""An integer problem: lattice, hull, and the optimum with and without integrality."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import ceil, floor

from lpviz.drawing.figure import Figure, Stack
from lpviz.drawing.links import OBJECTIVE, Link
from lpviz.drawing.problem_table import is_plan, problem_parts
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Axes, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.verdicts import result_sentence, value_link
from lpviz.drawing.window import Window
from lpviz.engines.solve import solve, solve_integer
from lpviz.figures.controls import Button, Toggle
from lpviz.figures.integer.layers import hull_outline, lattice
from lpviz.figures.layers import patch
from lpviz.figures.problem import DataView
from lpviz.figures.registry import open_view, shows
from lpviz.figures.view import Sliders, View
from lpviz.geometry.lattice import Hull, integer_hull
from lpviz.geometry.plane import XY
from lpviz.model.cuts import Cut
from lpviz.model.numbers import ONE, ZERO, Vector, brief, brief_point, joined, show_point
from lpviz.model.problem import Problem
from lpviz.model.result import Result
from lpviz.model.tree import IntegerResult

MAX_BARS = 16
_MAX_CORNERS = 24
_LONGEST_POINT = 6  # entries
_FIRST_NODES = 5000
_SLIDER_NODES = 40  # about as many as fit in one frame
_SLIDER_WORK = 600  # nodes times variables: a small problem is worth a late frame
_PLANE_NODES = 12  # in two variables the hull settles the rest
_RELAXED = Link("relaxed", "", ("relaxation",))


def short_point(x: Vector) -> str:
    text = brief_point(x[:_LONGEST_POINT])
    return text if len(x) <= _LONGEST_POINT else text[:-1] + ", …)"


def _roundings(problem: Problem, relaxed: Result) -> list[Vector]:
    """The relaxation's optimum with each integer variable rounded down or up."""
    if relaxed.x is None or relaxed.status != "optimal":
        return []
    choices = [
        sorted({Fraction(floor(v)), Fraction(ceil(v))}) if j in problem.integer else [v]
        for j, v in enumerate(relaxed.x)
    ]
    return [point for point in product(*choices) if point != relaxed.x]


def _optima(picture: RegionPicture, relaxed: Result, whole: Result) -> Iterator[Shape]:
    if relaxed.x and relaxed.status == "optimal" and relaxed.x != whole.x:
        at, label = xy(relaxed.x), f"relaxed {brief_point(relaxed.x)}"
        yield Point(at, role="current", label=label, tip=picture.vertex_tip(at), link=_RELAXED.name)
    if whole.x and whole.ray:
        yield from picture.ray(xy(whole.x), xy(whole.ray))
    elif whole.x and whole.objective is not None:
        yield from picture.level(whole.objective)
        role = "optimum" if whole.status == "optimal" else "good"
        at, label = xy(whole.x), brief_point(whole.x)
        yield Point(at, role=role, label=label, tip=picture.vertex_tip(at), link=OBJECTIVE)


def _hull_corners(picture: RegionPicture, hull: Hull | None) -> Iterator[Shape]:
    for corner in hull.vertices[:_MAX_CORNERS] if hull else ():
        value = brief(picture.problem.value(corner))
        tip = f"{show_point(corner)}, a vertex of the integer hull\nobjective {value}"
        yield Point(corner, role="hull", tip=tip)


def _rounded_marks(problem: Problem, rounded: list[Vector]) -> Iterator[Shape]:
    for k, point in enumerate(rounded):
        broken = problem.violations(point)
        tip = f"{brief_point(point)} " + (f"breaks {joined(broken)}" if broken else "is feasible")
        yield Point(xy(point), role="outside" if broken else "good", tip=tip, link=f"rounded-{k}")


def _comparison(relaxed: Result, whole: Result, rounded: list[Vector]) -> Table:
    problem = whole.problem

    def line(name: Cell, result: Result) -> list[Cell | str]:
        if result.x is None or result.objective is None:
            return [name, "", "none yet" if result.status == "limit" else result.status]
        return [name, short_point(result.x), Cell(brief(result.objective), link=name.link)]

    rows = [line(Cell("relaxed", link=_RELAXED.name), relaxed)]
    for k, point in enumerate(rounded):
        broken = problem.violations(point)
        value = Cell("infeasible", "bad") if broken else Cell(brief(problem.value(point)))
        rows.append([Cell("rounded", link=f"rounded-{k}"), short_point(point), value])
    best = Cell("best so far" if whole.status == "limit" else "integer", link=OBJECTIVE)
    return Table([*rows, line(best, whole)], align="l")


def _verdict(relaxed: Result, whole: Result) -> str:
    if isinstance(whole, IntegerResult) and whole.status == "limit":
        best = (
            "no integer point" if whole.objective is None else f"{brief(whole.objective)} at best"
        )
        bound = "" if whole.bound is None else f", and none beats {brief(whole.bound)}"
        return f"Undecided: {whole.nodes:,} nodes of search found {best}{bound}."
    if whole.status == "infeasible" and relaxed.status != "infeasible":
        return "Infeasible: the relaxation has feasible points, but none is whole where it must be."
    if relaxed.objective is None or whole.objective is None:
        return result_sentence(whole)
    if gap := abs(relaxed.objective - whole.objective):
        tail = f"The relaxation promises {brief(relaxed.objective)}, a gap of {brief(gap)}."
    else:
        tail = "The relaxation does no better."
    if whole.x is None or not any(whole.problem.c):
        return f"{result_sentence(whole)} {tail}"
    value, point = brief(whole.objective), short_point(whole.x)
    return f"The best integer point is worth {value}, at {point}. {tail}"


def _bars_window(relaxed: Result, whole: Result) -> Window:
    values = [ZERO, ONE, *(relaxed.x or ()), *(whole.x or ())]
    low, high = min(values), max(values)
    return Window.of(-0.6, whole.problem.n - 0.4, low - (high - low) / 12, high + (high - low) / 8)


def _bars(relaxed: Result, whole: Result, window: Window) -> Scene:
    """Each variable's value in the relaxation, as a bar, and in the integer problem."""
    names, shapes = whole.problem.names, list[Shape]()
    for j, value in enumerate(relaxed.x or ()):
        corners = [(j - 0.35, ZERO), (j + 0.35, ZERO), (j + 0.35, value), (j - 0.35, value)]
        tip = f"relaxed: {names[j]} = {brief(value)}"
        shapes.append(Polygon(corners, role="fill-6", tip=tip, link=_RELAXED.name))
    for j, value in enumerate(whole.x or ()):
        tip = f"integer: {names[j]} = {brief(value)}"
        shapes.append(Point((j, value), role="series-4", tip=tip, link=OBJECTIVE))
    room = 52 // len(names)
    ticks = [
        (j, name if len(name) <= room else name[: room - 1] + "…") for j, name in enumerate(names)
    ]
    legend = [("fill-6", "relaxed"), ("series-4", "integer")]
    return Scene(shapes, window, Axes("", "value", ticks), (380, 170), name="bars", legend=legend)


@shows(Problem, when=lambda problem: problem.integer and not is_plan(problem))
class IntegerProblemView(DataView):
    """A slider's search is cut short to keep the figure instant; a button takes it further."""

    shared = ("problem", "hull")
    usual_sliders = "cba"

    def __init__(
        self, problem: Problem, sliders: Sliders, *, hull: bool = True, rounded: bool = False
    ) -> None:
        self.show_hull, self.show_rounded = Toggle("hull", hull), Toggle("rounded", rounded)
        if problem.n == 2:
            self.controls += [self.show_hull, self.show_rounded]
        self.further = self.add(Button("search further", on_change=self._search_further))
        super().__init__(problem, sliders)
        self._solve(_FIRST_NODES)

    @property
    def hull(self) -> tuple[XY, ...] | None:
        """The vertices of the integer hull, where it is drawn."""
        return self._hull.vertices if self._hull else None

    def problem_changed(self) -> None:
        self._solve(max(_SLIDER_NODES, _SLIDER_WORK // self.problem.n))

    def _search_further(self) -> None:
        self._solve(max(10 * self._budget, _FIRST_NODES))

    def _solve(self, budget: int) -> None:
        problem, self._budget = self.problem, budget
        self._hull = integer_hull(self.data.region, problem.integer) if problem.n == 2 else None
        self.relaxed = solve(problem.relax())
        self.whole: Result = solve_integer(problem, _PLANE_NODES if self._hull else budget)
        if self._hull and self.whole.status == "limit":
            self.whole = _read_off(problem, self._hull, self.relaxed)
        self.further.enabled = self.whole.status == "limit"

    def figure(self) -> Figure:
        problem, relaxed, whole = self.problem, self.relaxed, self.whole
        summary, caption = f"{whole!r}; the relaxation is {relaxed!r}", _verdict(relaxed, whole)
        rounded = _roundings(problem, relaxed) if problem.n == 2 and self.show_rounded.value else []
        table = _comparison(relaxed, whole, rounded)
        inks = (
            Link(f"rounded-{k}", "ink") for k, x in enumerate(rounded) if not problem.violations(x)
        )
        links = _RELAXED, Link(OBJECTIVE, "purple"), *value_link(whole), *inks
        if problem.n > MAX_BARS:
            return Figure([Stack([table, *problem_parts(problem)])], summary, caption, links)
        if problem.n != 2:
            window = self.hold("bars", lambda: _bars_window(relaxed, whole))
            left = Stack([_bars(relaxed, whole, window), table])
            return Figure([left, Stack(problem_parts(problem))], summary, caption, links)
        # The arrow starts at the integer optimum, and all handles keep clear of the arrow.
        optima = [xy(result.x) for result in (whole, relaxed) if result.x]
        picture = self.data.picture(optima, foot=optima[0] if optima else None)
        dots, hull = lattice(picture), self._hull if self.show_hull.value else None
        scene = picture.scene(
            picture.area(),
            patch(hull_outline(picture, hull), "hull"),
            picture.lines(),
            dots.shapes,
            _hull_corners(picture, hull),
            _rounded_marks(problem, rounded),
            picture.objective(True),
            picture.grips(),
            _optima(picture, relaxed, whole),
        )
        legend = [("feasible", "relaxation"), ("integer", "feasible")]
        legend += [("hull", "integer hull")] if hull else []
        caption += dots.remark + " The hull is too large to find." * (self._hull is None)
        panels = replace(scene, legend=legend), Stack([table, *problem_parts(problem)])
        return Figure(panels, summary, caption, links)


def _read_off(problem: Problem, hull: Hull, relaxed: Result) -> Result:
    """The integer problem is the linear program over its hull."""
    if not hull.points:
        return Result(problem, "infeasible")
    best = (max if problem.sense == "max" else min)(hull.points, key=problem.value)
    if relaxed.ray:
        return Result(problem, "unbounded", x=best, ray=relaxed.ray)
    return Result(problem, "optimal", problem.value(best), best)


@shows(Cut)
def _cut_view(cut: Cut) -> View:
    """The half-space that a cut allows."""
    allowed = Problem(cut.a, [cut.a], [cut.b], sense="max", bounds=(None, None), names=cut.names)
    return open_view(allowed, {})
