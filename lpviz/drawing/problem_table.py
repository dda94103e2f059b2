"""A problem as a table, with its terms in columns."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from lpviz.drawing.figure import Note
from lpviz.drawing.table import Row, Table, cells
from lpviz.model.notation import SIGNS, declarations, term
from lpviz.model.numbers import brief, count, dot
from lpviz.model.problem import Problem
from lpviz.model.result import Result

MAX_ROWS = 30
MAX_COLUMNS = 16


def row_label(problem: Problem, i: int) -> str:
    """What a table or an axis calls a row: its own name, or else its number."""
    return problem.labels[i] or f"row {i + 1}"


def signed_terms(row: Iterable[Fraction], names: Iterable[str], lead: bool = False) -> list[str]:
    """One cell for each variable; with `lead` the first term goes without its plus."""
    texts: list[str] = []
    for a, name in zip(row, names, strict=True):
        sign = ("−" if a < 0 else "") if lead and not any(texts) else "− " if a < 0 else "+ "
        texts.append(sign + term(abs(a), name, brief) if a else "")
    return texts if any(texts) or not lead else [*texts[:-1], "0"]


def problem_parts(
    problem: Problem, result: Result | None = None, roles: Mapping[int, str] | None = None
) -> list[Table | Note]:
    """The problem with its terms in columns; given a result, the tight rows are marked."""
    if problem.m > MAX_ROWS or problem.n > MAX_COLUMNS:
        size = f"{count(problem.m, 'row')} and {count(problem.n, 'variable')}"
        return [Note(f"A {problem.sense} problem with {size}.")]
    constant = problem.constant
    offset = f"{'+' if constant > 0 else '−'} {brief(abs(constant))}" if constant else ""
    objective = [problem.sense, *signed_terms(problem.c, problem.names, lead=True), offset]
    rows: list[Row] = [cells(objective, "objective")]
    x = result.x if result and result.status == "optimal" else None
    for i, a in enumerate(problem.A):
        right = f"{SIGNS[problem.relations[i]]} {brief(problem.b[i])}"
        texts = [*signed_terms(a, problem.names, lead=True), right]
        is_tight = x is not None and dot(a, x) == problem.b[i]
        role = (roles or {}).get(i, "")
        remark = "clashes" if role == "clash" else "tight" if is_tight else ""
        rows.append(cells([row_label(problem, i), *cells(texts, role), remark], "muted"))
    bounds = ";  ".join(declarations(problem, SIGNS, brief))
    return [Table(rows, align="l" + "r" * problem.n + "l", tight=True), Note(bounds)]
