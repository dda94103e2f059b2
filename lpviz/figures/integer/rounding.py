"""Make your own Chvátal–Gomory cut, with a slider on each row's multiplier."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.problem_table import MAX_COLUMNS, signed_terms
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Point
from lpviz.drawing.table import Cell, Table, cells
from lpviz.engines.integer.rounding import chvatal_gomory
from lpviz.engines.solve import solve
from lpviz.figures.controls import Button, Slider
from lpviz.figures.integer.layers import cut_layers, lattice
from lpviz.figures.layers import line_in
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import Sliders
from lpviz.geometry.lattice import integer_hull
from lpviz.geometry.plane import HalfPlane
from lpviz.model.certificates import summed_row
from lpviz.model.cuts import Cut
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.notation import SIGNS, linear
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, dot, vector
from lpviz.model.problem import Problem
from lpviz.model.tree import with_cuts

MAX_ROWS = 24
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


def _rounding_table(problem: Problem, y: Vector, cut: Cut | None) -> Table:
    """The rows with their multipliers, their sum, and the sum rounded."""

    def line(name: str, a: Vector, sign: str, b: Fraction, role: str = "") -> list[Cell]:
        is_narrow = problem.n <= MAX_COLUMNS
        terms = (
            signed_terms(a, problem.names, lead=True) if is_narrow else [sum_text(a, problem.names)]
        )
        return cells([Cell(name, "muted"), *terms, f"{sign} {brief(b)}"], role)

    given = zip(y, problem.A, problem.relations, problem.b, strict=True)
    rows = [line(f"{brief(times)} ×", a, SIGNS[relation], b) for times, a, relation, b in given]
    rows.append(line("the sum", summed_row(problem, y), "≤", dot(y, problem.b), "objective"))
    rows += [line("rounded", cut.a, "≤", cut.b, "leaving")] if cut else []
    return Table(rows, align="r" * (len(rows[0]) - 1) + "l", rules=[problem.m], tight=True)


@shows(Problem, "cut", when=lambda problem: problem.integer)
class RoundingView(DataView):
    shared = ("problem", "cut", "cuts")

    def __init__(self, problem: Problem, sliders: Sliders, *, y: Any = None) -> None:
        if problem.m > MAX_ROWS:
            raise LimitError(f"the problem has {problem.m} rows; the limit is {MAX_ROWS} sliders")
        if y is not None:
            chvatal_gomory(problem, y)
        start = (ZERO,) * problem.m if y is None else vector(y, "y")
        self.multipliers = [
            self.add(Slider(f"y{i + 1}", _NOTCHES[relation], start[i]))
            for i, relation in enumerate(problem.relations)
        ]
        self.add(Button("keep this cut", on_change=self._keep))
        super().__init__(problem, sliders)
        self.problem_changed()

    def problem_changed(self) -> None:
        problem = self.problem
        self.cuts: tuple[Cut, ...] = ()
        self._relaxed = solve(problem.relax())
        self._hull = integer_hull(self.data.region, problem.integer) if problem.n == 2 else None

    @property
    def y(self) -> Vector:
        return tuple(slider.value for slider in self.multipliers)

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

    def _keep(self) -> None:
        if (cut := self.cut) and all((cut.a, cut.b) != (old.a, old.b) for old in self.cuts):
            self.cuts += (cut,)
            self._relaxed = solve(with_cuts(self.problem.relax(), self.cuts))

    def figure(self) -> Figure:
        problem, (cut, sentence), relaxed = self.problem, self._attempt(), self._relaxed
        panels: list[Panel] = [_rounding_table(problem, self.y, cut)]
        value = relaxed.status if relaxed.objective is None else brief(relaxed.objective)
        caption = sentence + f" With the cuts kept, the relaxation gives {value}." * bool(self.cuts)
        if problem.n == 2:
            picture = self.data.picture(draggable=False)
            summed = HalfPlane.of(summed_row(problem, self.y), dot(self.y, problem.b))
            dots, marks = lattice(picture), [*line_in(picture.window, summed, "level", "the sum")]
            if relaxed.x and relaxed.status == "optimal":
                marks.append(Point(xy(relaxed.x), role="current", label=brief_point(relaxed.x)))
            scene = picture.scene(
                cut_layers(picture, self._hull, self.cuts, cut), dots.shapes, marks
            )
            panels, caption = [scene, *panels], caption + dots.remark
        return Figure(panels, sentence, caption)
