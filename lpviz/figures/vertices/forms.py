"""Rewriting a problem step by step: into another form and back, or by row operations."""

from fractions import Fraction
from typing import Any

from lpviz.drawing.figure import Figure, Note, Panel, Stack
from lpviz.drawing.problem_table import MAX_COLUMNS, MAX_ROWS, problem_parts
from lpviz.drawing.table import Cell, Table, tabulate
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


def _form_panels(step: FormStep, best: Vector | None = None) -> list[Panel]:
    """`best` is an optimal point of the original, to be shown in both sets of variables."""
    now = step.conversion
    old = set(_row_texts(step.before.problem)) if now.problem.n <= MAX_COLUMNS else set()
    texts = _row_texts(now.problem) if old else []
    changed = {i: "entering" for i, text in enumerate(texts) if text not in old}
    given = [Note("As given", "strong"), *problem_parts(now.original)]
    rewritten = [Note("Now", "strong"), *problem_parts(now.problem, roles=changed)]
    if now.problem.n <= MAX_COLUMNS:
        given.append(_way_back(now, best))
        if best:
            rewritten.append(_values(now.problem, now.forward(best)))
    return [Stack(given), Stack(rewritten)]


def _way_back(now: Conversion, best: Vector | None) -> Table:
    rows = []
    for j, name in enumerate(now.original.names):
        signs = [Fraction(sign if k == j else 0) for k, sign in now.columns]
        text = linear(signs, now.problem.names, now.offsets[j], brief)
        rows.append([name, f"= {text}" * (text != name), brief(best[j]) if best else ""])
    value = brief(now.original.value(best)) if best else ""
    rows.append(["objective", "= -(new objective)" * (now.sign < 0), value])
    return Table(rows, ["", "way back", "optimum" * bool(best)], align="llr")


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
        return _form_panels(self.step, self.best)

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


def _matrix_table(step: RowStep, title: str = "") -> Table:
    def role(i: int, j: int) -> str:
        return "pivot" if (i, j) == step.pivot else "leaving" if i == step.changed else ""

    rows = [
        [Cell(f"row {i + 1}", "muted"), *(Cell(brief(a), role(i, j)) for j, a in enumerate(row))]
        for i, row in enumerate(step.rows)
    ]
    return Table(rows, ["", *step.names, "b"], title, bars=[len(step.names) + 1])


tabulate.register(RowStep, lambda step: [_matrix_table(step), Table([[step.text]], wrap=True)])


@shows(ReductionTrace)
class ReductionView(StepView[RowStep]):
    def panels(self) -> list[Panel]:
        return [_matrix_table(self.steps[0], "At the start"), _matrix_table(self.step, "Now")]


@shows(RowStep)
def _row_step(step: RowStep) -> View:
    return FixedView([_matrix_table(step)], step.text, step.text)


@shows(Reduction)
def _reduction(done: Reduction) -> View:
    return FixedView([Stack(problem_parts(done.equations))], repr(done), repr(done))
