"""Pictures of points that the reader moves over a region."""

from collections.abc import Iterator

from lpviz.geometry.plane import XY
from lpviz.model.notation import SIGNS, linear
from lpviz.model.numbers import brief, brief_point, dot
from lpviz.model.problem import Problem
from lpviz.scenes.region import RegionPicture
from lpviz.scenes.shapes import Point, Shape
from lpviz.scenes.table import Cell, Table


def movable_point(picture: RegionPicture, at: XY, handle: str, name: str = "") -> Iterator[Shape]:
    """A handle that shows a cross when it is outside the region."""
    label = f"{name} = {brief_point(at)}" if name else brief_point(at)
    tip = f"Drag, or use the arrow keys, to move {name or 'the point'}"
    yield Point(at, role="selected", handle=handle, label=label, tip=tip)
    yield Point(at, role="path" if picture.region.contains(at) else "outside")


def row_checks(problem: Problem, at: XY) -> Table:
    """Both sides of each row at a point."""
    rows: list[list[Cell | str]] = []
    for i, relation in enumerate(problem.relations):
        left = dot(problem.A[i], at)
        room = (problem.b[i] - left) * (-1 if relation == ">=" else 1)
        if room < 0 or (room and relation == "="):
            state = Cell(f"broken by {brief(abs(room))}", "bad")
        else:
            state = Cell(f"slack {brief(room)}") if room else Cell("tight", "strong")
        name = problem.labels[i] or linear(problem.A[i], problem.names, write=brief)
        rows.append([name, brief(left), f"{SIGNS[relation]} {brief(problem.b[i])}", state])
    rows.append([Cell("objective", "objective"), Cell(brief(problem.value(at)), "objective")])
    return Table(rows, ["row", "here", "limit", ""], align="lrl", rules=[problem.m])
