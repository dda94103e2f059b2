"""A problem with its answer, and the base of all views whose problem the reader changes."""

from collections.abc import Mapping
from typing import Any

from lpviz.drawing.figure import Figure, Stack
from lpviz.drawing.problem_table import problem_parts
from lpviz.drawing.region import xy
from lpviz.drawing.verdicts import result_sentence, verdict
from lpviz.engines.solve import solve
from lpviz.figures.problem_data import ProblemData
from lpviz.figures.registry import open_view, shows
from lpviz.figures.view import Drag, View
from lpviz.model.problem import Problem
from lpviz.model.result import Result


def is_planar(problem: Problem) -> bool:
    return problem.n == 2


class DataView(View):
    """Subclasses add their own controls, then call `use` for the problem's sliders and drags."""

    shared: tuple[str, ...] = ("problem",)
    data: ProblemData

    def use(self, problem: Problem, sliders: Mapping[str, Any], parts: str = "cba") -> None:
        self.data = ProblemData(self, problem, sliders, self.problem_changed, parts)

    @property
    def problem(self) -> Problem:
        return self.data.problem

    def problem_changed(self) -> None:
        """Called after a slider or a drag has changed `problem`."""

    def drag(self, event: Drag) -> None:
        self.data.drag(event)


@shows(Problem)
class ProblemView(DataView):
    """The region in two variables; the rows and the answer in any number."""

    def __init__(self, problem: Problem, sliders: Mapping[str, Any]) -> None:
        super().__init__()
        self.use(problem, sliders)

    def figure(self) -> Figure:
        problem = self.problem
        result = solve(problem)
        if problem.n != 2:
            parts = problem_parts(problem, result)
            return Figure([Stack(parts)], repr(result), result_sentence(result))
        picture = self.data.picture([xy(result.x)] if result.x else [])
        scene = picture.scene(
            picture.base(), picture.answer(result), picture.objective(True), picture.grips()
        )
        clashing = {h.source[1]: "clash" for h in picture.region.clash if h.source[0] == "row"}
        parts = problem_parts(problem, result, clashing)
        return Figure([scene, Stack(parts)], repr(result), verdict(picture, result))


@shows(Result)
def _result_view(result: Result, sliders: Mapping[str, Any]) -> View:
    return open_view(result.problem, sliders)
