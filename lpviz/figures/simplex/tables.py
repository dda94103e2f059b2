"""A dictionary or a step as tables, in any notation, with a pivot's row and column marked."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from lpviz.drawing.figure import Note
from lpviz.drawing.problem_table import MAX_ROWS, row_label, signed_terms
from lpviz.drawing.table import Cell, Row, Table, sentences, tabulate
from lpviz.engines.simplex.advice import faults, standing
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.revised import revised
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.figures.simplex.marks import Marked, Style, ratio_test_of
from lpviz.figures.simplex.slacks import variable_links
from lpviz.model.notation import leading_constant, linear, term
from lpviz.model.numbers import ZERO, brief

_ROOM_FOR_TWO = 6  # rows; taller dictionaries are shown only after the pivot
_MOST_MEANINGS = 8
_PLAIN = Style()


def _equations(marked: Marked) -> list[Table]:
    d, columns = marked.dictionary, marked.columns

    def terms(rates: list[Fraction]) -> Iterator[tuple[str, str]]:
        for text, column in zip(signed_terms(rates, columns), columns, strict=True):
            yield text or f"+ {term(ZERO, column)}" * marked.clickable, column

    def line(basic: str) -> list[Cell]:
        name, rates = marked.name(basic), [d.coefficient(basic, v) for v in columns]
        entries = (marked.entry(text, basic, column) for text, column in terms(rates))
        return [name, Cell("=", name.role), marked.value(basic), *entries, marked.limit(basic)]

    sign, blank = marked.sign, Cell("", "aside")
    rows: list[Row] = [line(basic) for basic in marked.basis]
    costs = (marked.cost(*pair) for pair in terms([sign * d.reduced_cost(v) for v in columns]))
    rows.append([marked.goal(sign), marked.of_goal("="), marked.goal_value(sign), *costs, blank])
    if limits := marked.dual_limits(columns):
        rows.append(["", "", Cell("ratio", "muted"), *limits, blank])
    return [Table(rows, title=marked.heading, rules=[len(marked.basis)], tight=True)]


def _tableau(marked: Marked) -> list[Table]:
    """Every variable on the left. A negative entry in the last row improves, for max and min."""
    d, names = marked.dictionary, marked.variables

    def entry(basic: str, column: str) -> Cell:
        value = Fraction(basic == column) if column in d.basis else -d.coefficient(basic, column)
        return marked.entry(brief(value), basic, column)

    rows: list[Row] = [
        [marked.name(v), *(entry(v, column) for column in names), marked.value(v), marked.limit(v)]
        for v in marked.basis
    ]
    sign = d.shown_sign
    costs = (marked.cost(brief(-sign * d.reduced_cost(column)), column) for column in names)
    rows.append([marked.goal(sign), *costs, marked.goal_value(sign), Cell("", "aside")])
    if limits := marked.dual_limits(names):
        rows.append([Cell("ratio", "muted"), *limits, "", Cell("", "aside")])
    header: list[Cell | str] = ["", *(marked.cost(name, name, True) for name in names), "value"]
    return [Table(rows, header, marked.heading, "r", [len(marked.basis)], [1, len(names) + 1])]


def _revised_form(marked: Marked) -> list[Table]:
    """The data with the basic columns marked and priced by y; then x_B and its rates u."""
    d, names, sign = marked.dictionary, marked.variables, marked.sign
    data = revised(d)

    def datum(value: Fraction, name: str) -> Cell:
        role = "strong" if name in d.basis else "entering" if name == marked.entering else ""
        return Cell(brief(value), role)

    def label(i: int) -> str:
        return row_label(d.problem, i) if i < d.problem.m else "bound"

    rows: list[Row] = [
        [label(i), *(datum(data.columns[v][i], v) for v in names), brief(b), brief(sign * y)]
        for i, (b, y) in enumerate(zip(data.b[:MAX_ROWS], data.y, strict=False))
    ]
    rules = [len(rows), len(rows) + 1]
    rows.append(["c", *(datum(sign * data.costs[v], v) for v in names)])
    rows.append(["c − y A", *(marked.cost(brief(sign * d.reduced_cost(v)), v) for v in names)])
    if limits := marked.dual_limits(names):
        rows.append([Cell("ratio", "muted"), *limits])
    header: list[Cell | str] = ["A", *(marked.cost(name, name, True) for name in names), "b", "y"]
    bars = [1, len(names) + 1, len(names) + 2]
    return [Table(rows, header, marked.heading, "r", rules, bars, tight=True), _direction(marked)]


def _direction(marked: Marked) -> Table:
    d, entering = marked.dictionary, marked.entering

    def rate(basic: str) -> Cell:
        if not entering:
            return Cell("")
        return marked.entry(brief(-d.coefficient(basic, entering)), basic, entering)

    rows: list[Row] = [
        [marked.name(v), marked.value(v), rate(v), marked.limit(v)] for v in marked.basis
    ]
    rows.append([marked.goal(marked.sign), marked.goal_value(marked.sign), "", Cell("", "aside")])
    title = "The basic columns are bold" + f"; u of them make that of {entering}" * bool(entering)
    return Table(rows, ["basis", "value", "u" * bool(entering)], title, "r", [len(marked.basis)])


NOTATIONS = {"dictionary": _equations, "tableau": _tableau, "revised": _revised_form}


def written(marked: Marked) -> list[Table]:
    """In the notation of its style."""
    return [replace(t, links=marked.links) for t in NOTATIONS[marked.style.notation](marked)]


def dictionary_table(dictionary: Dictionary, title: str = "") -> Table:
    return written(Marked(dictionary, title=title))[0]


def chosen_in(step: SimplexStep, style: Style = _PLAIN) -> list[Table]:
    """For a pivot, the dictionary before it, marked. For any other step, its own."""
    entering, leaving = step.entering, step.leaving
    if step.kind != "pivot" or not entering or not leaving:
        return written(Marked(step.dictionary, entering, leaving, style=style).with_aim())
    start, title = step.before, f"Before the pivot: {entering} enters, {leaving} leaves"
    # A phase one that pivots on stand-in data has ratios that this dictionary does not show.
    test = ratio_test_of(start, entering, leaving) if step.phase == start.phase else ""
    return written(Marked(start, entering, leaving, title, test, style))


def has_outcome(step: SimplexStep, style: Style) -> bool:
    """The revised form never writes out the next dictionary."""
    is_pivot = step.kind == "pivot" and bool(step.entering and step.leaving)
    return is_pivot and style.notation != "revised"


def outcome(step: SimplexStep, style: Style, title: str = "After the pivot") -> list[Table]:
    """The dictionary that a pivot leaves."""
    if not has_outcome(step, style):
        return []
    links = variable_links(step.dictionary, step.entering, step.leaving)
    tables = written(Marked(step.dictionary, title=title, style=style))
    return [replace(table, links=links) for table in tables]


def step_tables(step: SimplexStep, style: Style = _PLAIN) -> list[Table]:
    """For a pivot, the dictionary before it, marked, and the one after it."""
    if len(step.basis) > _ROOM_FOR_TWO and has_outcome(step, style):
        title = f"After {step.entering} enters, {step.leaving} leaves"
        return written(Marked(step.dictionary, step.leaving, step.entering, title, style=style))
    return [*chosen_in(step, style), *outcome(step, style)]


def _meanings(dictionary: Dictionary) -> list[str]:
    """What each variable stands for that is neither the user's own nor the slack of a row."""
    form, names = dictionary.form, dictionary.problem.names
    lines = []
    for j, name in enumerate(names):
        parts = [column.name for column in form.columns if column.variable == j]
        if len(parts) == 2:
            lines.append(f"{name} = {parts[0]} − {parts[1]} is free")
        for part in [*parts, *filter(None, [form.ceilings.get(j)])]:
            if part != name and (meaning := form.meaning(part)):
                a, k = meaning
                if k and a[j] < 0:  # measured down from a bound
                    lines.append(f"{part} = {leading_constant(k, a, names, brief)}")
                else:
                    lines.append(f"{part} = {linear(a, names, k, brief)}")
    return lines


def notes(dictionary: Dictionary, style: Style = _PLAIN) -> list[Note]:
    """What a reader needs to be told to read the tables."""
    lines = _meanings(dictionary)
    shown = [*lines[:_MOST_MEANINGS], *["…"] * (len(lines) > _MOST_MEANINGS)]
    texts = [f"So that every variable is at least 0: {'; '.join(shown)}."] if lines else []
    if (marked := Marked(dictionary, style=style)).sign < 0:
        own = Marked(dictionary).aim.lower()
        effect = (
            "the tableau is the same" if style.notation == "tableau" else "the costs change sign"
        )
        texts.append(f"To {own} is to {marked.aim.lower()}; {effect}.")
    return [Note(text, "muted") for text in texts]


@tabulate.register(Dictionary)
def _dictionary_alone(dictionary: Dictionary) -> list[Table]:
    remarks = [note.text for note in notes(dictionary)]
    remarks += [standing(dictionary)] if faults(dictionary) else []
    return [dictionary_table(dictionary), *([sentences(*remarks)] if remarks else [])]


@tabulate.register(SimplexStep)
def _step_alone(step: SimplexStep) -> list[Table]:
    remarks = [note.text for note in notes(step.dictionary)]
    return [*step_tables(step), sentences(*remarks, step.text)]
