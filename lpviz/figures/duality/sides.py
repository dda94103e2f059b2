"""A problem and its dual in one figure. Each row goes with its variable on the other side.

The links named row-1, row-2, ... always stand for the primal's rows, and so for the dual's
variables. The dual's rows and the primal's variables are variable-1, variable-2, ...
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from lpviz.drawing.figure import Note, Panel, Part, Stack
from lpviz.drawing.links import Link, Links, row_links
from lpviz.drawing.problem_table import MAX_COLUMNS, problem_parts, row_label
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Point, Scene, Shape
from lpviz.drawing.table import Table
from lpviz.drawing.theme import LINK_COLOURS
from lpviz.figures.duality.pane import Pane
from lpviz.figures.layers import is_inside, relinked, trail
from lpviz.figures.view import View
from lpviz.model.dual import price_names
from lpviz.model.inequalities import Source
from lpviz.model.numbers import Vector, brief_point
from lpviz.model.problem import Problem
from lpviz.model.result import Result

_NAMED_IN_FULL = 12  # coordinates


def pair_links(primal: Problem) -> Links:
    """The rows take their usual colours, and the variables those that are left."""
    rows = row_links(primal, range(primal.m), dict(enumerate(price_names(primal))))
    spare = LINK_COLOURS[primal.m :] if primal.m + primal.n <= len(LINK_COLOURS) else ()
    variables = (
        Link(f"variable-{j + 1}", spare[j] if spare else "", (name,))
        for j, name in enumerate(primal.names[:MAX_COLUMNS])
    )
    return *rows, *variables


def _link_in_primal(primal: Problem, link: str) -> str:
    kind, _, number = link.partition("-")
    is_sign = kind in ("low", "high") and primal.bounds[int(number) - 1][kind == "high"] == 0
    return f"variable-{number}" if is_sign else link


def _link_in_dual(primal: Problem, link: str) -> str:
    kind, _, number = link.partition("-")
    if kind in ("low", "high"):  # past the rows come the prices of the primal's bounds
        return f"row-{number}" if int(number) <= primal.m else f"price-{number}"
    return f"variable-{number}" if kind == "row" else link


class Side(Pane):
    """The primal's picture or the dual's, or its table where no picture is possible."""

    def __init__(self, view: View, is_dual: bool, size: tuple[int, int]) -> None:
        self.title, self._is_dual = "Dual" if is_dual else "Primal", is_dual
        super().__init__(view, self.title, size)

    def looks(self, problem: Problem) -> dict[str, Any]:
        """An axis is drawn as a line like any other, since it has a partner too."""
        signs: list[Source] = [
            (end, j)
            for j, pair in enumerate(problem.bounds)
            for end, limit in zip(("low", "high"), pair, strict=True)
            if limit == 0
        ]
        labels = dict.fromkeys(signs, "")
        if not self._is_dual:
            prices = enumerate(price_names(problem))
            labels |= {("row", i): f"{row_label(problem, i)} ({y})" for i, y in prices}
        return {"roles": dict.fromkeys(signs, "constraint"), "labels": labels}

    def paired(self, panel: Panel, primal: Problem) -> Panel:
        """One of this side's panels, with the links of `pair_links` for its own."""
        rename = partial(_link_in_dual if self._is_dual else _link_in_primal, primal)

        def part(old: Part) -> Part:
            if isinstance(old, Table) and self._is_dual:
                rows = [[replace(c, link=rename(c.link)) for c in row] for row in old.grid()]
                return Table(rows, align=old.align, tight=old.tight)
            return relinked(old, rename) if isinstance(old, Scene) else old

        return Stack(list(map(part, panel.parts))) if isinstance(panel, Stack) else part(panel)

    def walked(
        self, problem: Problem, points: Sequence[Vector], reached: int, end: Result | None
    ) -> Panel:
        """The first `reached` points of a path; `end` is the verdict, once there is one."""
        title = self.title + (f": {end.status}" if end else "")
        here = points[reached - 1] if points else ()
        if problem.n != 2 or len(here) not in (0, 2):
            at = [Note(f"at {brief_point(here)}")] * (0 < len(here) <= _NAMED_IN_FULL)
            return Stack([Note(title, "strong"), *problem_parts(problem), *at])
        picture = self.picture(problem, map(xy, points))
        picture = replace(picture, foot=xy(here)) if here else picture
        ray = picture.answer(end) if end and end.ray else ()
        is_optimal = end is not None and end.status == "optimal"
        walk = self._walk(picture, points[:reached], is_optimal)
        return self.scene(picture, picture.objective(), walk, ray, title=title)

    def _walk(
        self, picture: RegionPicture, points: Sequence[Vector], is_optimal: bool
    ) -> Iterator[Shape]:
        for last in points[-1:]:
            yield from picture.level(picture.problem.value(last), name="value")
            yield from trail(picture, points)
            role = "optimum" if is_optimal else "current" if is_inside(picture, last) else "outside"
            key = "prices" if self._is_dual else "current"
            yield Point(xy(last), role=role, label=brief_point(last), key=key)


def both_sides(view: View, size: tuple[int, int]) -> tuple[Side, Side]:
    return Side(view, False, size), Side(view, True, size)
