"""The sensitivity report as tables, and the optimum as a curve."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby

from lpviz.engines.duality.formulas import Formula
from lpviz.engines.duality.parametric import Range, ValueFunction
from lpviz.engines.duality.sensitivity import Sensitivity
from lpviz.model.numbers import brief, brief_point, dot
from lpviz.scenes.shapes import Path, Point, Polygon, Shape
from lpviz.scenes.table import Cell, Table, tabulate
from lpviz.scenes.window import Window

_CURVE_POINTS = 32
Lines = list[list[Cell | str]]


def _span(ends: Range) -> list[str]:
    low, high = ends
    return ["−∞" if low is None else brief(low), "∞" if high is None else brief(high)]


def report_tables(report: Sensitivity, most: int | None = None) -> list[Table]:
    """A line for each row and each variable, or for the first `most` of each."""
    problem = report.problem
    rows: Lines = [
        [
            problem.labels[i] or f"row {i + 1}",
            brief(dot(problem.A[i], report.x)),
            brief(report.slacks[i]),
            Cell(brief(report.duals[i]), "strong"),
            brief(problem.b[i]),
            *_span(report.rhs[i]),
        ]
        for i in range(problem.m)[:most]
    ]
    variables: Lines = [
        [
            problem.names[j],
            Cell(brief(report.x[j]), "strong"),
            brief(report.reduced_costs[j]),
            brief(problem.c[j]),
            *_span(report.cost[j]),
        ]
        for j in range(problem.n)[:most]
    ]
    return [
        *_table(rows, ["", "value", "slack", "price", "b", "from", "to"], "Rows", problem.m),
        *_table(
            variables, ["", "value", "reduced cost", "c", "from", "to"], "Variables", problem.n
        ),
        *_kinks(report, most),
    ]


def _table(rows: Lines, header: list[str], title: str, size: int) -> list[Table]:
    title += f" (showing {len(rows)} of {size})" * (len(rows) < size)
    return [Table(rows, header, title, "lr", bars=[len(header) - 3])] if rows else []


def _kinks(report: Sensitivity, most: int | None) -> list[Table]:
    """At a degenerate vertex, the rows whose price holds on one side at most."""
    rows = [
        [report.problem.labels[i] or f"row {i + 1}"]
        + ["infeasible" if price is None else brief(price) for price in prices]
        for i, prices in enumerate(report.prices[:most])
        if prices != (report.duals[i],) * 2
    ]
    header = ["", "as b falls", "as b rises"]
    return [Table(rows, header, "One-sided prices", "lr")] if rows else []


def report_sentence(report: Sensitivity) -> str:
    where = f" at {brief_point(report.x)}" if report.problem.n <= 12 else ""
    return (
        f"The optimum is {brief(report.result.objective or 0)}{where}. The basis stays optimal "
        "while any one b or c stays between its ‘from’ and ‘to’."
    )


def pieces_table(function: ValueFunction, at: Fraction | None = None) -> Table:
    """With the pieces that hold `at` marked."""
    rows = []
    for piece, line in zip(function.pieces, function.lines(brief), strict=True):
        is_here = at is not None and piece.reaches(at) and function.status(at) == piece.status
        rows.append([Cell(text, "chosen" * is_here) for text in line])
    return Table(rows, align="l")


def value_graph(function: ValueFunction, window: Window) -> Iterator[Shape]:
    """Each piece with its slope, and a band over each stretch that has no optimum."""
    for piece in function.pieces:
        low = window.left if piece.low is None else max(piece.low, window.left)
        high = window.right if piece.high is None else min(piece.high, window.right)
        if low >= high:
            continue
        if piece.status == "optimal":
            ends = [(t, piece.value(t)) for t in (low, high)]
            yield Path(ends, role="series-1", label=f"slope {brief(piece.slope)}")
        else:
            role = "clash-side" if piece.status == "infeasible" else "muted"
            corners = Window(low, high, window.bottom, window.top).corners
            yield Polygon(corners, role=role, label=piece.status, tip=piece.status)
    for t in function.breakpoints:
        if (value := function(t)) is not None:
            yield Point((t, value), role="vertex", tip=f"{function.move.name} = {brief(t)}")


def formula_graph(formula: Formula, window: Window) -> Iterator[Shape]:
    """The curve, solid over its range and dotted where the basis is no longer optimal."""
    ends = [end for end in formula.range if end is not None and end != formula.pole]
    grid = {window.left + window.width * k / _CURVE_POINTS for k in range(_CURVE_POINTS + 1)}
    pole = formula.pole
    samples = sorted(t for t in grid.union(ends) if t != pole)
    for _, branch in groupby(samples, lambda t: pole is not None and t > pole):
        points = [(t, formula.continued(t)) for t in branch]
        yield Path(points, role="guide")
        yield Path([point for point in points if formula.holds_at(point[0])], role="series-1")
    for t in ends:
        yield Point((t, formula.continued(t)), role="vertex", tip=f"The range ends at {brief(t)}.")


def formula_text(formula: Formula) -> str:
    expression = str(formula.objective).replace("**2", "²").replace("*", "")
    return f"z = {expression}\nfor {formula.stretch(brief)}"


@tabulate.register(Sensitivity)
def _report_alone(report: Sensitivity) -> list[Table]:
    return [*report_tables(report), Table([[report_sentence(report)]], align="l", wrap=True)]


tabulate.register(ValueFunction, lambda function: [pieces_table(function)])
