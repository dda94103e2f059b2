"""A region that holds still while the problem in it is replaced."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from lpviz.drawing.figure import Note, Panel, Stack
from lpviz.drawing.links import Link, Links, source_link
from lpviz.drawing.problem_table import MAX_COLUMNS, problem_parts
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.shapes import Scene
from lpviz.drawing.verdicts import result_sentence
from lpviz.drawing.window import SIZE, Window, fit_region
from lpviz.figures.view import View
from lpviz.geometry.plane import XY, Region
from lpviz.model.problem import Problem
from lpviz.model.result import Result

SIDE_SIZE = (370, 310)  # of each of two panes side by side


def bound_links(problem: Problem) -> Links:
    """Each variable's name goes with its lower bound, which is mostly an axis."""
    names = enumerate(problem.names[:MAX_COLUMNS])
    return tuple(Link(source_link(("low", j)), "", (name,)) for j, name in names)


class Pane:
    """For a problem that a view derives, such as the dual; `name` is that of its window.

    `prefer` gives points to keep in view if they are near, and is asked only when fitting.
    """

    def __init__(
        self,
        view: View,
        name: str,
        size: tuple[int, int] = SIZE,
        prefer: Callable[[], Iterable[XY]] = tuple,
    ) -> None:
        self._view, self._name, self._size, self._prefer = view, name, size, prefer
        self._last: RegionPicture | None = None

    def picture(self, problem: Problem, include: Iterable[XY] = ()) -> RegionPicture:
        last = self._last
        region = last.region if last and last.problem is problem else Region.of(problem)
        window = self._view.hold(self._name, lambda: self._fit(region, include))
        if not last or last.window is not window or last.problem is not problem:
            picture = RegionPicture(problem, region, window, self._size, **self.looks(problem))
            spot = last.spot if last and last.window is window else picture.clear_spot()
            last = self._last = replace(picture, spot=spot)
        return last

    def looks(self, problem: Problem) -> dict[str, Any]:
        """Further fields of the picture."""
        return {}

    def _fit(self, region: Region, include: Iterable[XY]) -> Window:
        prefer = list(self._prefer())
        if region.rays and region.vertices:  # A small picture of a thin strip needs some width.
            far = max(abs(value) for vertex in region.vertices for value in vertex)
            prefer.append((far, far))
        return fit_region(region, include=include, prefer=prefer, size=self._size)

    def scene(self, picture: RegionPicture, *layers: Any, title: str = "") -> Scene:
        return replace(picture.scene(picture.base(), *layers, title=title), name=self._name)

    def solved(self, result: Result, title: str = "") -> Panel:
        """The region with the answer on it; the rows where no picture is possible."""
        if result.problem.n != 2:
            heading = [Note(title, "strong")] * bool(title)
            answer = Note(result_sentence(result))
            return Stack([*heading, *problem_parts(result.problem, result), answer])
        picture = self.picture(result.problem, [xy(result.x)] if result.x else [])
        return self.scene(picture, picture.answer(result), picture.objective(), title=title)
