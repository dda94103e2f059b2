"""A problem with its answer, and the base of all views whose problem the reader changes."""

from collections.abc import Iterable
from types import NoneType
from typing import Any

from lpviz.drawing.figure import Figure, Stack
from lpviz.drawing.problem_table import problem_parts
from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.verdicts import best_sentence, clash_sentence, value_link, verdict
from lpviz.drawing.window import SIZE
from lpviz.engines.solve import solve
from lpviz.figures.editing import lasting_colours
from lpviz.figures.layers import Picture, solved_scene
from lpviz.figures.problem_data import ProblemData
from lpviz.figures.registry import open_view, shows
from lpviz.figures.sketch import Sketch
from lpviz.figures.turntable import is_spatial, turnable
from lpviz.figures.view import Drag, Sliders, View
from lpviz.model.numbers import Vector
from lpviz.model.problem import Problem
from lpviz.model.result import Result

_EXTENTS = {1: " A whole edge is optimal.", 2: " A whole face is optimal."}


def is_planar(problem: Problem) -> bool:
    return problem.n == 2


def has_picture(problem: Problem) -> bool:
    return is_planar(problem) or is_spatial(problem)


class DataView(View):
    """`__init__` adds the problem's sliders, after any controls that a subclass has added.

    Unless the user names some, the entries in `usual_sliders` get them: "c", "b" and "a". A
    view with any of these offers the problem's table, and with "a" its rows can come and go.
    """

    shared: tuple[str, ...] = ("problem",)
    usual_sliders = ""
    region_size = SIZE

    def __init__(self, problem: Problem, sliders: Sliders) -> None:
        self.data = ProblemData(self, problem, sliders, self.problem_changed, self.usual_sliders)

    @property
    def problem(self) -> Problem:
        return self.data.problem

    def problem_changed(self) -> None:
        """Called after the reader has changed `problem`."""

    def picture(
        self,
        include: Iterable[Vector] = (),
        *,
        draggable: bool = False,
        equal: bool | None = None,
        **looks: Any,
    ) -> Picture | None:
        """The problem flat or solid, if it can be drawn, first fitted to hold `include` too."""
        if is_planar(self.problem):
            return self.data.picture(
                map(xy, include), equal=equal, size=self.region_size, draggable=draggable, **looks
            )
        if is_spatial(self.problem):
            return self.turntable.picture(self.problem, include, **looks)
        return None


@shows(Problem)
class ProblemView(DataView):
    """The region in two or three variables; the rows and the answer in any number."""

    usual_sliders = "cba"

    def figure(self) -> Figure:
        result = self.kept("result", solve, self.problem)
        picture = self.picture([result.x] if result.x else [], draggable=True)
        clash, caption = [], best_sentence(result)
        if isinstance(picture, RegionPicture):
            clash, caption = [h.source for h in picture.region.clash], verdict(picture, result)
        elif picture and result.status == "infeasible":
            clash = [half.source for half in picture.solid.clash]
            caption = clash_sentence(self.problem, clash)
        elif picture and any(self.problem.c):
            caption += _EXTENTS.get(picture.optimal_dimension(result), "")
        roles = {i: "clash" for kind, i in clash if kind == "row"}
        scenes = [solved_scene(picture, result)] if picture else []
        table = Stack(problem_parts(self.problem, result, roles))
        links = *value_link(result), *lasting_colours(self.data.draft)
        return Figure([*scenes, table], repr(result), caption, links)


@shows(NoneType)
class PlaneView(ProblemView):
    """It becomes the figure of a problem once the reader has made a region."""

    data: Sketch

    def __init__(self, _: None, sliders: Sliders) -> None:
        self.data = Sketch(self, sliders, self.problem_changed)

    def lattice(self, event: Drag) -> None:
        """Where the ring has been decides which corner it takes along."""

    def figure(self) -> Figure:
        return self.data.figure() if self.data.is_open else super().figure()


@shows(Problem, when=lambda problem: is_spatial(problem) and not problem.integer)
@turnable
class SpaceView(ProblemView):
    """Only a solid takes the options of a turntable."""


@shows(Result)
def _result_view(result: Result, sliders: Sliders) -> View:
    view = open_view(result.problem, sliders)
    if know := getattr(view, "know", None):
        know(result)
    return view
