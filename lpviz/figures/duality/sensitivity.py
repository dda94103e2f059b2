"""The sensitivity report beside its region, and the region that two entries may move in."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Dial, Link, merged, row_link, row_links
from lpviz.drawing.problem_table import MAX_ROWS, number_name, problem_parts, row_label
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Path
from lpviz.drawing.table import Cell, Row, Table, sentences, tabulate
from lpviz.drawing.verdicts import result_sentence, value_link
from lpviz.drawing.window import Window
from lpviz.engines.duality.parametric import Range
from lpviz.engines.duality.sensitivity import NoOptimumError, Sensitivity, sensitivity
from lpviz.engines.duality.slackness import row_slacks
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.solve import solve
from lpviz.figures.duality.pane import SIDE_SIZE, Pane, bound_links
from lpviz.figures.entries import Entry, edited
from lpviz.figures.layers import probe, relinked, solved_scene
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.simplex.slacks import slack_names
from lpviz.figures.view import Drag, Sliders, View
from lpviz.geometry.plane import XY, Region
from lpviz.model.errors import LpvizError
from lpviz.model.notation import Writer
from lpviz.model.numbers import (
    ONE,
    ZERO,
    approximate,
    brief,
    brief_point,
    joined,
    listed,
    show,
    show_point,
)
from lpviz.model.problem import Problem
from lpviz.model.sparse import plain

_MOST_UNUSED, _MOST_LINES = 8, 100


def _span(name: str, now: Fraction, ends: Range, link: str, write: Writer) -> list[Cell]:
    """A number to drag, and its range."""
    low, high = ends
    texts = "−∞" if low is None else write(low), "∞" if high is None else write(high)
    return [Cell(write(now), dial=Dial(name, show(now))), *(Cell(t, link=link) for t in texts)]


def _writer(report: Sensitivity) -> Writer:
    """A larger problem's fractions are too long to compare."""
    return approximate if report.problem._goes_by_name else brief


def _report_tables(report: Sensitivity, most: int) -> list[Table]:
    """A line for each row and each variable, or for the first `most` of each."""
    problem, write, order = report.problem, _writer(report), report._order()
    rows: list[Row] = []
    lefts = problem._left_sides(report.x)
    for i in order[0][:most]:
        facts = write(plain(lefts[i])), write(report.slacks[i])
        price = Cell(write(report.duals[i]), "strong", link=row_link(i))
        span = _span(number_name("b", i), problem.b[i], report.rhs[i], row_link(i), write)
        rows.append([Cell(row_label(problem, i), link=row_link(i)), *facts, price, *span])
    variables: list[Row] = []
    for j in order[1][:most]:
        value, reduced = Cell(write(report.x[j]), "strong"), write(report.reduced_costs[j])
        span = _span(number_name("c", j), problem.c[j], report.cost[j], "", write)
        variables.append([problem.names[j], value, reduced, *span])
    priced = (i for i, price in enumerate(report.duals) if price)
    links = *row_links(problem, priced), *bound_links(problem)
    tables = [
        *_table(rows, ["value", "slack", "price", "b"], "row", problem.m),
        *_table(variables, ["value", "reduced cost", "c"], "variable", problem.n),
        *_kinks(report, order[0][:most]),
    ]
    return [replace(table, links=links) for table in tables]


def _table(rows: list[Row], header: list[str], title: str, size: int) -> list[Table]:
    part = f"Showing {len(rows)} of {size}" * (len(rows) < size)
    table = Table(rows, [title, *header, "from", "to"], part, "lr", bars=[len(header)])
    return [table] if rows else []


def _kinks(report: Sensitivity, shown: list[int]) -> list[Table]:
    """At a degenerate vertex, the rows whose price holds on one side at most."""
    rows = [
        [row_label(report.problem, i)]
        + ["infeasible" if price is None else _writer(report)(price) for price in prices]
        for i, prices in zip(shown, map(report.slopes, shown), strict=True)
        if prices != (report.duals[i],) * 2
    ]
    header = ["One-sided prices", "as b falls", "as b rises"]
    return [Table(rows, header, align="lr")] if rows else []


def _report_sentence(report: Sensitivity) -> str:
    where = f" at {brief_point(report.x)}" if not report.problem._goes_by_name else ""
    best = _writer(report)(report.result.objective or ZERO)
    return (
        f"The optimum is {best}{where}. The basis stays optimal "
        "while any one b or c stays between its ‘from’ and ‘to’."
    )


@tabulate.register(Sensitivity)
def _report_alone(report: Sensitivity) -> list[Table]:
    # Of a large problem, all that is in use and a few of the rest; print() has every line.
    most = max(sum(map(bool, report.x)) + _MOST_UNUSED, min(report.problem.m, MAX_ROWS))
    return [*_report_tables(report, min(most, _MOST_LINES)), sentences(_report_sentence(report))]


@shows(Sensitivity)
class ReportView(DataView):
    usual_sliders = "cba"

    def __init__(self, report: Sensitivity, sliders: Sliders) -> None:
        self.report: Sensitivity | None = report
        super().__init__(report.problem, sliders)

    def problem_changed(self) -> None:
        try:
            self.report = sensitivity(self.problem)
        except NoOptimumError:
            self.report = None

    def figure(self) -> Figure:
        report = self.report
        result = report.result if report else solve(self.problem)
        panels: list[Panel] = []
        if self.problem.n == 2:
            picture = self.data.picture([xy(result.x)] if result.x else [], size=(390, 330))
            panels.append(solved_scene(picture, result))
        if not report:
            remark = Note("With no optimum there are no prices or ranges.", "muted")
            panels.append(Stack([*problem_parts(self.problem), remark]))
            return Figure(panels, repr(result), result_sentence(result))
        panels.append(Stack(_report_tables(report, MAX_ROWS)))
        return Figure(panels, repr(result), _report_sentence(report), value_link(result))


@shows(Sensitivity, "region")
class TwoEntriesView(View):
    """A point to drag in the plane of two entries, beside the problem that it stands for."""

    shared: tuple[str, ...] = ("problem",)

    def __init__(self, report: Sensitivity, *, entries: Any = ("b1", "b2")) -> None:
        names = listed(entries, "entries")
        if len(names) != 2:
            raise LpvizError("entries must name two entries, such as ('b1', 'b2')")
        self.report, self.safe = report, report.region(*names)
        self.entries = [Entry(name[0], int(name[1:]) - 1) for name in names]
        self.at = x, y = xy([entry.read(report.problem) for entry in self.entries])
        self.problem = report.problem
        across, up = (self._shown_range(entry) for entry in self.entries)
        self.cuts = [(t, y) for t in across], [(x, t) for t in up]
        self.panes = Pane(self, "entries", SIDE_SIZE), Pane(self, "region", SIDE_SIZE, self._reach)
        slacks = {name: i for i, name in slack_names(StandardForm(self.problem)).items()}
        # A side of the safe region is named after the variable that reaches 0 there.
        zeros = (label.rpartition(" ")[0] for label in self.safe.labels)
        self._sides = {
            row_link(k): row_link(slacks[name]) if name in slacks else f"side-{k + 1}"
            for k, name in enumerate(zeros)
        }
        moved = [entry for entry in self.entries if entry.part == "b"]
        self.links = merged(
            [
                row_links(self.problem, (e.i for e in moved), {i: v for v, i in slacks.items()}),
                tuple(Link(row_link(entry.i), "", (entry.name,)) for entry in moved),
            ]
        )

    def _shown_range(self, entry: Entry) -> tuple[Fraction, Fraction]:
        """One entry's own range, cut off where it has no end."""
        low, high = (self.report.rhs if entry.part == "b" else self.report.cost)[entry.i]
        now = entry.read(self.report.problem)
        reach = max([abs(now), *(abs(end - now) for end in (low, high) if end is not None)]) or ONE
        return now - reach if low is None else low, now + reach if high is None else high

    def _problem_at(self, point: XY) -> Problem:
        return edited(self.report.problem, dict(zip(self.entries, point, strict=True)))

    def _reach(self) -> Iterator[XY]:
        for corner in self.windows["entries"].corners:
            yield from Region.of(self._problem_at(corner)).vertices

    def drag(self, event: Drag) -> None:
        self.at, self.problem = event.at, self._problem_at(event.at)

    def figure(self) -> Figure:
        left, right = self.panes
        ends = [self.at, *self.cuts[0], *self.cuts[1]]
        self.hold("entries", lambda: Window.around(ends, size=SIDE_SIZE, equal=False, margin=0.6))
        picture = left.picture(self.safe)
        safe = relinked(
            left.scene(picture, title="Where the basis stays optimal"), self._sides.__getitem__
        )
        cuts = (
            Path(cut, role="path-outside", link=row_link(e.i) if e.part == "b" else OBJECTIVE)
            for cut, e in zip(self.cuts, self.entries, strict=True)
        )
        safe = replace(safe, shapes=[*safe.shapes, *cuts, *probe(picture, self.at, "entries")])
        result, predicted = solve(self.problem), brief(self.safe.value(self.at))
        panels = [safe, right.solved(result, "The problem there")]
        if broken := [i for i, room in enumerate(row_slacks(self.safe, self.at)) if room < 0]:
            truth = result.status if result.objective is None else brief(result.objective)
            caption = (
                f"Outside: {joined(self.safe.labels[i] for i in broken)}. The old basis predicts "
                f"{predicted}; solving again gives {truth}."
            )
        else:
            caption = (
                f"Inside: the basis is still optimal, and its prediction {predicted} is exact."
            )
        return Figure(panels, f"at {show_point(self.at)}: {result!r}", caption, self.links)
