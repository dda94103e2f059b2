"""Rewriting a problem step by step: into another form and back, or by row operations."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link, colours_for, row_link
from lpviz.drawing.problem_table import MAX_COLUMNS, MAX_ROWS, problem_parts, signed_terms
from lpviz.drawing.table import Cell, Row, Table, cells, tabulate
from lpviz.engines.solve import solve
from lpviz.engines.vertices.conversion import Conversion
from lpviz.engines.vertices.forms import FormStep, FormTrace
from lpviz.engines.vertices.reduction import Reduction, ReductionTrace, RowStep
from lpviz.figures.registry import shows
from lpviz.figures.runs import RunView, StepView
from lpviz.figures.view import FixedView, View
from lpviz.model.notation import linear
from lpviz.model.numbers import Vector, brief
from lpviz.model.problem import Problem


def _row_texts(problem: Problem) -> list[str]:
    return list(map(problem.row_text, range(problem.m)))


def _program(
    now: Conversion, problem: Problem, origins: Sequence[int | None], **looks: Any
) -> list[Table | Note]:
    """Each row has the colour and the link of the given row that it comes from."""
    (table,) = problem_parts(problem, **looks)
    if not isinstance(table, Table):
        return [table]
    rows = list(map(cells, table.rows))
    for row, origin in zip(rows[1:], origins, strict=False):
        row[0] = replace(row[0], link="" if origin is None else row_link(origin))
    # The rows are numbered afresh at each step, so their numbers are no words of theirs.
    links = [Link(row_link(i), colour) for i, colour in colours_for(now.original.m).items()]
    for j, name in enumerate(now.original.names[:MAX_COLUMNS]):
        pairs = zip(now.problem.names, now.columns, strict=True)
        links.append(Link(f"variable-{j + 1}", "", (name, *(v for v, o in pairs if o.of == j))))
    every = Link(OBJECTIVE, "purple"), *links
    return [Table(rows, align=table.align, tight=table.tight, links=every)]


def _form_panels(step: FormStep, best: Vector | None = None, dials: bool = False) -> list[Panel]:
    """`best` is an optimal point of the original, to be shown in both sets of variables."""
    now = step.conversion
    old = set(_row_texts(step.before.problem)) if now.problem.n <= MAX_COLUMNS else set()
    texts = _row_texts(now.problem) if old else []
    changed = {i: "leaving" for i, text in enumerate(texts) if text not in old}
    own = range(now.original.m)
    given = [Note("As given", "strong"), *_program(now, now.original, own, dials=dials)]
    origins = [origin.of for origin in now.rows]
    rewritten = [Note("Now", "strong"), *_program(now, now.problem, origins, roles=changed)]
    if now.problem.n <= MAX_COLUMNS:
        given.append(_way_back(now, best))
        if best:
            rewritten.append(_values(now.problem, now.forward(best)))
    if step.kind == "start":
        return [
            Stack(given),
            Note("The rewritten problem appears here, a repair at a time.", "hint"),
        ]
    return [Stack(given), Stack(rewritten)]


def _way_back(now: Conversion, best: Vector | None) -> Table:
    rows = []
    for j, name in enumerate(now.original.names):
        signs = [Fraction(sign if k == j else 0) for k, sign in now.columns]
        text = linear(signs, now.problem.names, now.offsets[j], brief)
        rows.append([name, f"= {text}" * (text != name), brief(best[j]) if best else ""])
    value = brief(now.original.value(best)) if best else ""
    rows.append(["objective", "= -(new objective)" * (now.sign < 0), value])
    return Table(
        rows, ["", "way back" * any(row[1] for row in rows), "optimum" * bool(best)], align="llr"
    )


def _values(problem: Problem, x: Vector) -> Table:
    values = [*map(brief, x), brief(problem.value(x))]
    return Table([values], [*problem.names, "objective"], "The same optimum")


@shows(FormTrace)
class FormsView(RunView[FormStep]):
    def load(self, trace: Any) -> None:
        super().load(trace)
        problem = trace.problem
        is_quick = problem.n <= MAX_COLUMNS and problem.m <= MAX_ROWS and not problem.integer
        result = solve(problem) if is_quick else None
        self.best = result.x if result and result.status == "optimal" else None

    def panels(self) -> list[Panel]:
        return _form_panels(self.step, self.best, dials=True)

    def figure(self) -> Figure:
        lines = "; ".join(line.strip() for line in repr(self.step.problem).splitlines())
        summary = f"step {self.index} of {len(self.steps) - 1}: {self.step.text} Now {lines}"
        return Figure(self.panels(), summary, self.step.text)


@shows(FormStep)
def _form_step(step: FormStep) -> View:
    return FixedView(_form_panels(step), step.text, step.text)


@shows(Conversion)
def _conversion(done: Conversion) -> View:
    text = "The two problems have the same solutions, by the way back."
    return _form_step(FormStep("done", text, done, done))


def _column_link(name: str) -> str:
    return f"column {name}"


def _matrix_table(step: RowStep, before: RowStep | None = None) -> Table:
    """With the step `before`, a last line is kept for what the changed row was."""

    def cell(i: int, j: int) -> Cell:
        role = "pivot" if (i, j) == step.pivot else "leaving" if i == step.changed else ""
        link = _column_link(step.names[j]) if j < len(step.names) else ""
        return Cell(brief(step.rows[i][j]), role, link=link)

    rows = [
        [Cell(f"row {i + 1}", "muted"), *(cell(i, j) for j in range(len(row)))]
        for i, row in enumerate(step.rows)
    ]
    if before and (i := step.changed) is not None:
        rows.append(cells([f"row {i + 1} was", *map(brief, before.rows[i])], "muted"))
    elif before:
        rows.append([Cell("\u2007" * 9)])  # as wide as those words, so that nothing shifts
    header = ["", *step.names, "b"]
    return Table(rows, header, align="lr", rules=[len(step.rows)], bars=[len(step.names) + 1])


def _equations(step: RowStep) -> Table:
    rows: list[Row] = [
        [
            Cell(f"row {i + 1}", "muted"),
            *cells(
                [*signed_terms(a, step.names, True), "=", brief(b)], "leaving" * (i == step.changed)
            ),
        ]
        for i, (*a, b) in enumerate(step.rows)
    ]
    return Table(rows, title="The same rows as equations", tight=True)


tabulate.register(RowStep, lambda step: [_matrix_table(step), Table([[step.text]], wrap=True)])


@shows(ReductionTrace)
class ReductionView(StepView[RowStep]):
    """The chosen variables have colours, which their columns share."""

    def panels(self) -> list[Panel]:
        step = self.step
        matrix = _matrix_table(step, self.steps[max(self.index - 1, 0)])
        return [matrix, _equations(step)] if len(step.names) <= MAX_COLUMNS // 2 else [matrix]

    def figure(self) -> Figure:
        step, chosen = self.step, list(self.trace.result.values if self.is_whole else ())
        colours = {chosen[k]: colour for k, colour in colours_for(len(chosen)).items()}
        columns = (Link(_column_link(v), colours.get(v, ""), (v,)) for v in step.names)
        rows = (Link(row_link(i), "", (f"row {i + 1}",)) for i in range(len(step.rows)))
        return replace(super().figure(), links=(*columns, *rows))


@shows(RowStep)
def _row_step(step: RowStep) -> View:
    return FixedView([_matrix_table(step)], step.text, step.text)


@shows(Reduction)
def _reduction(done: Reduction) -> View:
    return FixedView([Stack(problem_parts(done.equations))], repr(done), repr(done))
