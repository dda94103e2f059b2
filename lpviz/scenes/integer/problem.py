"""An integer problem beside its relaxation."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import ceil, floor

from lpviz.geometry.lattice import Hull
from lpviz.model.numbers import ONE, ZERO, Vector, brief, brief_point, joined
from lpviz.model.problem import Problem
from lpviz.model.result import Result
from lpviz.model.tree import IntegerResult
from lpviz.scenes.integer.lattice import hull_area, hull_corners
from lpviz.scenes.region import RegionPicture, xy
from lpviz.scenes.shapes import Axes, Point, Polygon, Scene, Shape
from lpviz.scenes.table import Cell, Table
from lpviz.scenes.verdicts import result_sentence
from lpviz.scenes.window import Window

MAX_BARS = 16
_LONGEST_POINT = 6  # entries


def short_point(x: Vector) -> str:
    text = brief_point(x[:_LONGEST_POINT])
    return text if len(x) <= _LONGEST_POINT else text[:-1] + ", …)"


def roundings(problem: Problem, relaxed: Result) -> list[Vector]:
    """The relaxation's optimum with each integer variable rounded down or up."""
    if relaxed.x is None or relaxed.status != "optimal":
        return []
    choices = [
        sorted({Fraction(floor(v)), Fraction(ceil(v))}) if j in problem.integer else [v]
        for j, v in enumerate(relaxed.x)
    ]
    return [point for point in product(*choices) if point != relaxed.x]


def optima(picture: RegionPicture, relaxed: Result, whole: Result) -> Iterator[Shape]:
    if relaxed.x and relaxed.status == "optimal" and relaxed.x != whole.x:
        label = f"relaxed {brief_point(relaxed.x)}"
        yield Point(
            xy(relaxed.x), role="current", label=label, tip=picture.vertex_tip(xy(relaxed.x))
        )
    if whole.x and whole.ray:
        yield from picture.ray(xy(whole.x), xy(whole.ray))
    elif whole.x and whole.objective is not None:
        yield from picture.level(whole.objective)
        role = "optimum" if whole.status == "optimal" else "good"
        tip = picture.vertex_tip(xy(whole.x))
        yield Point(xy(whole.x), role=role, label=brief_point(whole.x), tip=tip)


def integer_layers(
    picture: RegionPicture, hull: Hull | None, dots: list[Shape], rounded: list[Vector]
) -> Iterator[Shape]:
    yield from picture.area()
    yield from hull_area(picture, hull)
    yield from picture.lines()
    yield from dots
    yield from hull_corners(picture, hull)
    for point in rounded:
        broken = picture.problem.violations(point)
        tip = f"{brief_point(point)} " + (f"breaks {joined(broken)}" if broken else "is feasible")
        yield Point(xy(point), role="outside" if broken else "good", tip=tip)


def comparison(relaxed: Result, whole: Result, rounded: list[Vector]) -> Table:
    problem = whole.problem

    def line(name: str, result: Result, role: str) -> list[Cell | str]:
        if result.x is None or result.objective is None:
            return [name, Cell("none yet" if result.status == "limit" else result.status, role), ""]
        return [name, Cell(brief(result.objective), role), short_point(result.x)]

    rows = [line("relaxed", relaxed, "")]
    for point in rounded:
        is_bad = problem.violations(point)
        value = Cell("infeasible", "bad") if is_bad else Cell(brief(problem.value(point)))
        rows.append(["rounded", value, short_point(point)])
    rows.append(line("best so far" if whole.status == "limit" else "integer", whole, "strong"))
    return Table(rows, ["", "objective", "point"], align="lrl")


def verdict(relaxed: Result, whole: Result) -> str:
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
    return f"{result_sentence(whole)} {tail}"


def bars_window(relaxed: Result, whole: Result) -> Window:
    values = [ZERO, ONE, *(relaxed.x or ()), *(whole.x or ())]
    low, high = min(values), max(values)
    return Window.of(-0.6, whole.problem.n - 0.4, low - (high - low) / 12, high + (high - low) / 8)


def bars(relaxed: Result, whole: Result, window: Window) -> Scene:
    """Each variable's value in the relaxation, as a bar, and in the integer problem."""
    names, shapes = whole.problem.names, list[Shape]()
    for j, value in enumerate(relaxed.x or ()):
        corners = [(j - 0.35, ZERO), (j + 0.35, ZERO), (j + 0.35, value), (j - 0.35, value)]
        shapes.append(Polygon(corners, role="fill-1", tip=f"relaxed: {names[j]} = {brief(value)}"))
    for j, value in enumerate(whole.x or ()):
        shapes.append(Point((j, value), role="good", tip=f"integer: {names[j]} = {brief(value)}"))
    room = 52 // len(names)
    ticks = [
        (j, name if len(name) <= room else name[: room - 1] + "…") for j, name in enumerate(names)
    ]
    legend = [("fill-1", "relaxed"), ("good", "integer")]
    return Scene(shapes, window, Axes("", "value", ticks), (380, 170), name="bars", legend=legend)
