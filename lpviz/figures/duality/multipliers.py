"""Bounds from multiplying rows, and the complementary slackness test at a point that moves."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import dist
from typing import Any

from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Dial, row_link, row_links
from lpviz.drawing.problem_table import MAX_COLUMNS, MAX_ROWS, row_label, signed_terms
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Path, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table, cells, sentences, tabulate
from lpviz.drawing.window import round_step
from lpviz.engines.duality.slackness import Slackness, complementary_slackness, reduced_costs
from lpviz.engines.solve import solve
from lpviz.figures.controls import Button, Slider, notches
from lpviz.figures.duality.pane import Pane, bound_links
from lpviz.figures.layers import probe
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, Sliders, Track
from lpviz.geometry.plane import XY, HalfPlane
from lpviz.model.certificates import dual_bound, summed_row
from lpviz.model.dual import price_names, price_sign
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import ONE, ZERO, Vector, brief, dot, joined, show, show_point, vector
from lpviz.model.problem import Problem

_OPEN_SLIDERS = 3
_LONGEST_VERDICT = 170  # characters
_MAGNET = 0.035  # of the window; a dragged point this near a vertex lands on it


def _weighted_sum(problem: Problem, y: Vector, uncovered: Sequence[int]) -> Table:
    """Each row times its multiplier, their sum, and the objective that the sum should cover."""
    names, prices = problem.names, price_names(problem)
    sign = "≤" if problem.sense == "max" else "≥"

    def line(title: Cell, a: Sequence[Fraction], right: str, role: str) -> list[Cell]:
        return cells([title, *signed_terms(a, names, lead=True), right], role)

    rows = [
        line(
            Cell(
                f"{brief(weight)} × {row_label(problem, i)}",
                link=row_link(i),
                dial=Dial(prices[i], show(weight)),
            ),
            [weight * a for a in problem.A[i]],
            f"{SIGNS['='] if problem.relations[i] == '=' else sign} {brief(weight * problem.b[i])}",
            "" if weight else "muted",
        )
        for i, weight in enumerate(y)
    ]
    right = f"{sign} {brief(dot(y, problem.b))}"
    rows.append(line(Cell("sum", "strong", link="sum"), summed_row(problem, y), right, "strong"))
    rows.append(line(Cell("objective", "objective", link=OBJECTIVE), problem.c, "", "objective"))
    marks = [
        Cell("no", "bad") if j in uncovered else Cell("yes", "muted") for j in range(problem.n)
    ]
    rows.append([Cell("covered", "muted"), *marks])
    links = row_links(problem, (i for i, weight in enumerate(y) if weight), dict(enumerate(prices)))
    return Table(
        rows, align="l" + "r" * problem.n + "l", rules=[problem.m], tight=True, links=links
    )


def _pair_tables(test: Slackness) -> list[Table]:
    """The rows' pairs and the variables'; of a long list, those that fail come first."""
    failing = (i for i, pair in enumerate(test.pairs[: test.problem.m]) if pair.fault)
    tables, links = [], (*row_links(test.problem, failing), *bound_links(test.problem))
    for pairs, header in (
        (test.pairs[: test.problem.m], ["row", "slack", "price", ""]),
        (test.pairs[test.problem.m :], ["variable", "from bound", "reduced cost", ""]),
    ):
        shown = sorted(pairs, key=lambda p: len(pairs) > MAX_ROWS and not p.fault)[:MAX_ROWS]
        rows: list[Row] = [
            [
                pair.name,
                "free" if pair.slack is None else brief(pair.slack),
                brief(pair.price),
                Cell("fails", "bad", pair.fault) if pair.fault else Cell("holds", "muted"),
            ]
            for pair in shown
        ]
        title = f"Showing {len(shown)} of {len(pairs)}" * (len(shown) < len(pairs))
        tables += [Table(rows, header, title, "lrrl", links=links)] * bool(rows)
    return tables


@tabulate.register(Slackness)
def _pairs_alone(test: Slackness) -> list[Table]:
    return [*_pair_tables(test), sentences(test.verdict() + ".")]


@shows(Problem, "multipliers")
class MultiplierView(DataView):
    """A slider for each row's multiplier, with a notch at its optimal value."""

    shared: tuple[str, ...] = ("problem", "y")

    def __init__(self, problem: Problem, sliders: Sliders, *, y: Any = None) -> None:
        if problem.m > MAX_ROWS or problem.n > MAX_COLUMNS:
            raise LimitError(
                f"this figure takes {MAX_ROWS} rows and {MAX_COLUMNS} variables at most"
            )
        start = (ZERO,) * problem.m if y is None else vector(y, "y", problem.m)
        self.best = solve(problem.relax())
        self.weights: list[Slider] = []
        for i, name in enumerate(price_names(problem)):
            if price_sign(problem, i) * start[i] < 0:
                raise LpvizError(f"y[{i}] has the wrong sign for {problem.row_name(i)}")
            group = "more" * (problem.m > _OPEN_SLIDERS)
            slider = Slider(name, self._notches(problem, i), start[i], group=group)
            self.weights.append(self.add(slider))
        self._button = self.add(Button("best multipliers", on_change=self._take_best))
        self.pane = Pane(self, "region", prefer=self._on_the_bound)
        super().__init__(problem, sliders)

    def _notches(self, problem: Problem, i: int) -> tuple[Fraction, ...]:
        """Far enough for the row alone to cover any one cost."""
        price = self.best.duals[i] if self.best.duals else ZERO
        alone = [abs(c / a) for c, a in zip(problem.c, problem.A[i], strict=True) if a]
        reach, sign = round_step(max([2 * abs(price), *alone]) or ONE, 1), price_sign(problem, i)
        return tuple(sorted({*notches(-reach * (sign <= 0), reach * (sign >= 0)), price}))

    def _on_the_bound(self) -> Iterator[XY]:
        """A point that keeps the bound's level line in view."""
        if self.best.x and any(self.problem.c) and not self._uncovered():
            level = dual_bound(self.problem, self.y) - self.problem.constant
            yield HalfPlane.of(self.problem.c, level).foot(xy(self.best.x))

    def _uncovered(self) -> list[int]:
        """The variables whose reduced cost pushes them a way in which no bound stops them."""
        sense = 1 if self.problem.sense == "max" else -1
        costs = enumerate(reduced_costs(self.problem, self.y))
        return [j for j, cost in costs if cost and self.problem.bounds[j][sense * cost > 0] is None]

    def track(self, name: str) -> Track | None:
        slider = next((slider for slider in self.weights if slider.label == name), None)
        return Track(slider.values, slider.index) if slider else super().track(name)

    def move(self, name: str, value: Any) -> None:
        for i, slider in enumerate(self.weights):
            if slider.label == name:
                if (sign := price_sign(self.problem, i)) * value < 0:
                    row, limit = row_label(self.problem, i), "least" if sign > 0 else "most"
                    raise LpvizError(f"{name} must be at {limit} 0, or {row} would turn round")
                return slider.show(value)
        return super().move(name, value)

    def _take_best(self) -> None:
        for slider, price in zip(self.weights, self.best.duals or (), strict=False):
            slider.show(price)

    def problem_changed(self) -> None:
        self.best = solve(self.problem.relax())

    @property
    def y(self) -> Vector:
        return tuple(slider.value for slider in self.weights)

    def figure(self) -> Figure:
        problem, y, uncovered = self.problem, self.y, self._uncovered()
        self._button.enabled = bool(self.best.duals) and self.best.duals != y
        bound = None if uncovered else dual_bound(problem, y)
        panels: list[Panel] = [self._scene(bound)] if problem.n == 2 else []
        panels.append(_weighted_sum(problem, y, uncovered))
        if bound is None:
            names = joined(problem.names[j] for j in uncovered)
            caption = f"No bound yet: the sum does not cover the objective's {names}."
            return Figure(panels, f"y = {show_point(y)} proves no bound", caption)
        sign = "≤" if problem.sense == "max" else "≥"
        if self.best.objective is None:
            remark = "In fact there is no feasible point, and the bound can be pushed for ever."
        elif bound == self.best.objective:
            remark = "A feasible point reaches this bound, so both are optimal."
        else:
            remark = "No feasible point reaches it, so there is a tighter bound."
        caption = f"Every feasible point has objective {sign} {brief(bound)}. {remark}"
        return Figure(panels, f"y = {show_point(y)} proves z {sign} {show(bound)}", caption)

    def _scene(self, bound: Fraction | None) -> Scene:
        problem, y = self.problem, self.y
        picture = self.pane.picture(problem)
        line = HalfPlane.of(summed_row(problem, y), dot(y, problem.b))
        ends = picture.window.segment(line)
        marks: list[Shape] = [Path(ends, role="tight", label="sum", link="sum")] if ends else []
        if bound is not None:
            is_best = bound == self.best.objective
            marks += picture.answer(self.best) if is_best else picture.level(bound)
        return picture.scene(picture.base(), marks, picture.objective())


@shows(Slackness)
class SlacknessView(DataView):
    """Prices that were given stay; others are worked out again wherever the point goes."""

    def __init__(self, test: Slackness, sliders: Sliders) -> None:
        self.x, self.y = test.x, test.y if test.y_was_given else None
        super().__init__(test.problem, sliders)

    def drag(self, event: Drag) -> None:
        def distance(vertex: Vector) -> float:
            return dist(event.window.unit(xy(vertex)), event.window.unit(event.free))

        def pulls(vertex: XY) -> bool:
            if event.keys:  # they must be able to leave it again
                return event.window.snapped(vertex) == event.at
            return distance(vertex) < _MAGNET or event.window.adjoins(vertex, event.at)

        near = filter(pulls, self.data.region.vertices)
        self.x = min(near, key=distance, default=event.at)

    def figure(self) -> Figure:
        test = complementary_slackness(self.problem, self.x, self.y)
        panels: list[Panel] = []
        if self.problem.n == 2:
            picture = self.data.picture([xy(self.x)], draggable=False, foot=xy(self.x))
            point = probe(picture, xy(self.x), "x")
            panels.append(picture.scene(picture.base(), picture.objective(), point))
        caption = test.verdict()
        if len(caption) > _LONGEST_VERDICT and len(test.failures) > 1:
            caption = caption.replace(
                "; ".join(test.failures), f"{test.failures[0]}, and more fail"
            )
        return Figure([*panels, Stack(_pair_tables(test))], repr(test), caption + ".")
