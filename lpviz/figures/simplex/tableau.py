"""A dictionary in the notations that use matrices: the tableau and the revised form."""

from fractions import Fraction

from lpviz.drawing.problem_table import MAX_ROWS
from lpviz.drawing.table import Cell, Row, Table
from lpviz.engines.simplex.revised import revised
from lpviz.figures.simplex.marks import Sheet
from lpviz.model.numbers import brief


def tableau(sheet: Sheet) -> list[Table]:
    """Every variable on the left. A negative entry in the last row improves, for max and min."""
    d, names = sheet.dictionary, sheet.variables

    def entry(basic: str, column: str) -> Cell:
        value = Fraction(basic == column) if column in d.basis else -d.coefficient(basic, column)
        return sheet.entry(brief(value), basic, column)

    rows: list[Row] = [
        [sheet.name(v), *(entry(v, column) for column in names), sheet.value(v), sheet.limit(v)]
        for v in sheet.basis
    ]
    sign = d.shown_sign
    costs = (sheet.cost(brief(-sign * d.reduced_cost(column)), column) for column in names)
    rows.append([sheet.goal(sign), *costs, sheet.goal_value(sign), Cell("", "aside")])
    if limits := sheet.dual_limits(names):
        rows.append([Cell("ratio", "muted"), *limits, "", Cell("", "aside")])
    header: list[Cell | str] = ["", *(sheet.cost(name, name) for name in names), "value"]
    align, bars = "r" * (len(names) + 2) + "l", [1, len(names) + 1]
    return [Table(rows, header, sheet.heading, align, [len(sheet.basis)], bars)]


def revised_form(sheet: Sheet) -> list[Table]:
    """The data with the basic columns marked and priced by y; then x_B and the direction d."""
    d, names, sign = sheet.dictionary, sheet.variables, sheet.sign
    data = revised(d)

    def marked(value: Fraction, name: str) -> Cell:
        role = "chosen" if name in d.basis else "entering" if name == sheet.entering else ""
        return Cell(brief(value), role)

    rows: list[Row] = [
        ["A" * (not i), *(marked(data.columns[v][i], v) for v in names), brief(b), brief(sign * y)]
        for i, (b, y) in enumerate(zip(data.b[:MAX_ROWS], data.y, strict=False))
    ]
    rules = [len(rows), len(rows) + 1]
    rows.append(["c", *(marked(sign * data.costs[v], v) for v in names)])
    rows.append(["c − yA", *(sheet.cost(brief(sign * d.reduced_cost(v)), v) for v in names)])
    if limits := sheet.dual_limits(names):
        rows.append([Cell("ratio", "muted"), *limits])
    header: list[Cell | str] = ["", *(sheet.cost(name, name) for name in names), "b", "y"]
    bars = [1, len(names) + 1, len(names) + 2]
    return [Table(rows, header, sheet.heading, "r", rules, bars, tight=True), _direction(sheet)]


def _direction(sheet: Sheet) -> Table:
    d, entering = sheet.dictionary, sheet.entering

    def rate(basic: str) -> Cell:
        if not entering:
            return Cell("")
        return sheet.entry(brief(-d.coefficient(basic, entering)), basic, entering)

    rows: list[Row] = [
        [sheet.name(v), sheet.value(v), rate(v), sheet.limit(v)] for v in sheet.basis
    ]
    rows.append([sheet.goal(sheet.sign), sheet.goal_value(sheet.sign), "", Cell("", "aside")])
    title = "B is in bold" + (f"; Bd = column of {entering}" if entering else "")
    return Table(rows, ["basis", "value", "d" * bool(entering)], title, "rrrl", [len(sheet.basis)])
