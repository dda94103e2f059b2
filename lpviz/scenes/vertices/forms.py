"""A step of a conversion: the problem before and after, and the way back."""

from fractions import Fraction

from lpviz.engines.vertices.conversion import Conversion
from lpviz.engines.vertices.forms import FormStep
from lpviz.model.notation import linear
from lpviz.model.numbers import Vector, brief
from lpviz.model.problem import Problem
from lpviz.scenes.figure import Note, Panel, Stack
from lpviz.scenes.problem import MAX_COLUMNS, problem_parts
from lpviz.scenes.table import Table


def _row_texts(problem: Problem) -> list[str]:
    return list(map(problem.row_text, range(problem.m)))


def form_panels(step: FormStep, best: Vector | None = None) -> list[Panel]:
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
