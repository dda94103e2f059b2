"""An integer problem: lattice, hull, and the optimum with and without integrality."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from lpviz.engines.solve import solve, solve_integer
from lpviz.geometry.lattice import Hull, integer_hull
from lpviz.geometry.plane import XY
from lpviz.model.cuts import Cut
from lpviz.model.problem import Problem
from lpviz.model.result import Result
from lpviz.scenes.figure import Figure, Stack
from lpviz.scenes.integer import problem as parts
from lpviz.scenes.integer.lattice import lattice
from lpviz.scenes.problem import problem_parts
from lpviz.scenes.region import xy
from lpviz.views.base import View
from lpviz.views.controls import Button, Toggle
from lpviz.views.problem import DataView
from lpviz.views.registry import open_view, shows

_FIRST_NODES = 5000
_SLIDER_NODES = 40  # about as many as fit in one frame
_SLIDER_WORK = 600  # nodes times variables: a small problem is worth a late frame
_PLANE_NODES = 12  # in two variables the hull settles the rest


@shows(Problem, when=lambda problem: problem.integer)
class IntegerProblemView(DataView):
    """A slider's search is cut short to keep the figure instant; a button takes it further."""

    shared = ("problem", "hull")

    def __init__(
        self,
        problem: Problem,
        sliders: Mapping[str, Any],
        *,
        hull: bool = True,
        rounded: bool = False,
    ) -> None:
        super().__init__()
        self.show_hull, self.show_rounded = Toggle("hull", hull), Toggle("rounded", rounded)
        if problem.n == 2:
            self.controls += [self.show_hull, self.show_rounded]
        self.further = self.add(Button("search further", on_change=self._search_further))
        self.use(problem, sliders)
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
        summary, caption = (
            f"{whole!r}; the relaxation is {relaxed!r}",
            parts.verdict(relaxed, whole),
        )
        rounded = (
            parts.roundings(problem, relaxed) if problem.n == 2 and self.show_rounded.value else []
        )
        table = parts.comparison(relaxed, whole, rounded)
        if problem.n > parts.MAX_BARS:
            return Figure([Stack([*problem_parts(problem), table])], summary, caption)
        if problem.n != 2:
            window = self.hold("bars", lambda: parts.bars_window(relaxed, whole))
            left = Stack([parts.bars(relaxed, whole, window), table])
            return Figure([left, Stack(problem_parts(problem))], summary, caption)
        picture = self.data.picture([xy(r.x) for r in (relaxed, whole) if r.x])
        dots, hull = lattice(picture), self._hull if self.show_hull.value else None
        scene = picture.scene(
            parts.integer_layers(picture, hull, list(dots.shapes), rounded),
            parts.optima(picture, relaxed, whole),
            picture.objective(True),
            picture.grips(),
        )
        legend = [("feasible", "relaxation"), ("integer", "feasible")]
        legend += [("hull", "integer hull")] if hull else []
        caption += dots.remark + " The hull is too large to find." * (self._hull is None)
        panels = replace(scene, legend=legend), Stack([*problem_parts(problem), table])
        return Figure(panels, summary, caption)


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
