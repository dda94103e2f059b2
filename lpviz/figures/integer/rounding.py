"""Make your own Chvátal–Gomory cut, by dragging each row's multiplier."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.links import Dial, Link, row_link, row_links
from lpviz.drawing.problem_table import MAX_COLUMNS, row_label, signed_terms
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Point
from lpviz.drawing.table import Cell, Table, cells
from lpviz.engines.integer.rounding import chvatal_gomory
from lpviz.engines.solve import solve
from lpviz.figures.controls import Button, Slider
from lpviz.figures.integer.layers import cut_layers, cut_links, lattice
from lpviz.figures.layers import line_in
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import Sliders, Track
from lpviz.geometry.lattice import integer_hull
from lpviz.geometry.plane import HalfPlane
from lpviz.model.certificates import summed_row
from lpviz.model.cuts import Cut
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.notation import SIGNS, linear
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, dot, show, vector
from lpviz.model.problem import Problem
from lpviz.model.tree import with_cuts

MAX_ROWS = 24
_SUM = Link("sum", "ink", ("the sum",))
_LONGEST_LINE = 220  # characters
_SHARES = sorted({Fraction(p, q) for q in range(1, 13) for p in range(q + 1)})
_NOTCHES = {
    "<=": tuple(_SHARES),
    ">=": tuple(-share for share in reversed(_SHARES)),
    "=": tuple(sorted({sign * share for share in _SHARES for sign in (1, -1)})),
}


def sum_text(coefficients: Iterable[Fraction | int], names: Iterable[str]) -> str:
    return shortened(linear(map(Fraction, coefficients), names, write=brief))


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LINE else text[:_LONGEST_LINE].rpartition(" ")[0] + " …"


def _rounding_table(problem: Problem, y: Vector, cut: Cut | None, link: str) -> Table:
    """The rows with their multipliers, their sum, and the sum rounded."""

    def terms(a: Vector, sign: str, b: Fraction) -> list[str]:
        if problem.n > MAX_COLUMNS:
            return [sum_text(a, problem.names), sign, brief(b)]
        return [*signed_terms(a, problem.names, lead=True), sign, brief(b)]

    rows = []
    for i, times in enumerate(y):
        name = Cell(row_label(problem, i), link=row_link(i))
        dial = Cell(f"{brief(times)} ×", link=row_link(i), dial=Dial(f"y{i + 1}", show(times)))
        given = terms(problem.A[i], SIGNS[problem.relations[i]], problem.b[i])
        rows.append(cells([name, dial, *given]))
    rows.append(cells(["the sum", "", *terms(summed_row(problem, y), "≤", dot(y, problem.b))]))
    if cut:
        rounded = cells(["", *terms(cut.a, "≤", cut.b)], "leaving")
        rows.append([Cell("rounded", "leaving", link=link), *rounded])
    return Table(rows, ["", Cell("y", "muted")], align="lr", rules=[problem.m], tight=True)


@shows(Problem, "cut", when=lambda problem: problem.integer)
class RoundingView(DataView):
    shared = ("problem", "cut", "cuts")

    def __init__(self, problem: Problem, sliders: Sliders, *, y: Any = None) -> None:
        if problem.m > MAX_ROWS:
            raise LimitError(f"the problem has {problem.m} rows; the limit is {MAX_ROWS} sliders")
        if y is not None:
            chvatal_gomory(problem, y)
        start = (ZERO,) * problem.m if y is None else vector(y, "y")
        self.multipliers = {
            f"y{i + 1}": self.add(Slider(f"y{i + 1}", _NOTCHES[relation], start[i], group="more"))
            for i, relation in enumerate(problem.relations)
        }
        self.keep = self.add(Button("keep this cut", on_change=self._keep))
        super().__init__(problem, sliders)
        self.problem_changed()

    def problem_changed(self) -> None:
        problem = self.problem
        self.cuts: tuple[Cut, ...] = ()
        self._relaxed = solve(problem.relax())
        self._hull = integer_hull(self.data.region, problem.integer) if problem.n == 2 else None

    @property
    def y(self) -> Vector:
        return tuple(slider.value for slider in self.multipliers.values())

    def track(self, name: str) -> Track | None:
        if slider := self.multipliers.get(name):
            return Track(slider.values, slider.index)
        return super().track(name)

    def move(self, name: str, value: Any) -> None:
        if slider := self.multipliers.get(name):
            slider.show(Fraction(value))
        else:
            super().move(name, value)

    @property
    def cut(self) -> Cut | None:
        return self._attempt()[0]

    def _attempt(self) -> tuple[Cut | None, str]:
        try:
            cut = chvatal_gomory(self.problem, self.y)
        except LpvizError as error:
            return None, f"There is no cut: {error}."
        if not any(cut.a):
            return cut, f"{cut.label} " + (
                "proves that there is no integer point." if cut.b < 0 else "says nothing."
            )
        x = self._relaxed.x if self._relaxed.status == "optimal" else None
        if x and dot(cut.a, x) > cut.b:
            return cut, f"{cut.label} is valid, and it cuts off the optimum {brief_point(x)}."
        spared = f", but the optimum {brief_point(x)} meets it" if x else ""
        return cut, f"{cut.label} is valid{spared}."

    def _place_of(self, cut: Cut) -> int:
        """Among those kept, or else after them."""
        same = (k for k, old in enumerate(self.cuts) if (cut.a, cut.b) == (old.a, old.b))
        return next(same, len(self.cuts))

    def _keep(self) -> None:
        if (cut := self.cut) and self._place_of(cut) == len(self.cuts):
            self.cuts += (cut,)
            self._relaxed = solve(with_cuts(self.problem.relax(), self.cuts))

    def figure(self) -> Figure:
        problem, (cut, sentence), relaxed = self.problem, self._attempt(), self._relaxed
        place = self._place_of(cut) if cut else 0
        is_new = self.keep.enabled = cut is not None and place == len(self.cuts)
        cuts = [*self.cuts, cut] if cut and is_new else self.cuts
        table = _rounding_table(problem, self.y, cut, row_link(problem.m + place))
        panels: list[Panel] = [Stack([table, Note("Drag or type an underlined number.", "hint")])]
        value = relaxed.status if relaxed.objective is None else brief(relaxed.objective)
        caption = sentence + f" With the cuts kept, the relaxation gives {value}." * bool(self.cuts)
        if problem.n == 2:
            picture = self.data.picture(draggable=False)
            summed = HalfPlane.of(summed_row(problem, self.y), dot(self.y, problem.b))
            line = line_in(picture.window, summed, "level", "the sum")
            dots, marks = lattice(picture), [replace(shape, link=_SUM.name) for shape in line]
            if relaxed.x and relaxed.status == "optimal":
                marks.append(Point(xy(relaxed.x), role="current", label=brief_point(relaxed.x)))
            ground = cut_layers(picture, self._hull, cuts, is_fresh=is_new)
            panels = [picture.scene(ground, dots.shapes, marks), *panels]
            caption += dots.remark
        links = *cut_links(problem.m, cuts), *row_links(problem), _SUM
        return Figure(panels, sentence, caption, links)
