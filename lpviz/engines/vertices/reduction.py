"""Solving the equations for a basis, one row operation at a time."""

from collections.abc import Generator, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from numbers import Integral
from typing import Any

from lpviz.engines.results import regardless
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.trace import Step, Trace
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.errors import CertificateError, LimitError, LpvizError
from lpviz.model.numbers import (
    ONE,
    ZERO,
    Keys,
    Vector,
    brief,
    count,
    dot,
    joined,
    listed,
    quoted,
    show,
)
from lpviz.model.problem import Problem, ProblemLike, require_problem

MAX_ROWS = 30


@dataclass(frozen=True, repr=False)
class RowStep(Step):
    """The augmented matrix after an operation that changed row `changed` by way of `pivot`."""

    names: tuple[str, ...]
    rows: tuple[Vector, ...]
    pivot: tuple[int, int] | None = None
    changed: int | None = None


@dataclass(frozen=True, repr=False)
class Reduction:
    """`status` is "solved", "singular" or "limit". `equations` is the system Ax = b.

    `values` is the basic solution, or if singular the weights that sum the columns to zero.
    """

    equations: Problem
    status: str
    values: dict[str, Fraction]

    def verify(self) -> bool:
        """Put the values in the equations: True, or raise naming what fails."""
        system = self.equations
        x = [self.values.get(name, ZERO) for name in system.names]
        if self.status != "solved" and not any(x):
            raise CertificateError("no weights show that the columns are dependent")
        for i, row in enumerate(system.A):
            if dot(row, x) != (system.b[i] if self.status == "solved" else 0):
                raise CertificateError(f"the values do not meet row {i + 1}")
        return True

    def __repr__(self) -> str:
        if self.status != "solved":
            return self.status
        return "solved: " + ", ".join(f"{name} = {show(x)}" for name, x in self.values.items())


class ReductionTrace(Trace[RowStep, Reduction]):
    """Gauss–Jordan elimination on chosen columns."""


def equations(form: StandardForm) -> Problem:
    """A problem as Ax = b, x ≥ 0, in the variables that its dictionaries use.

    >>> equations(StandardForm(Problem([3, 2], [[1, 1]], [4], sense="max")))
    max 3x1 + 2x2
        x1 + x2 + x3 = 4
        x1, x2, x3 >= 0
    """
    problem = form.problem
    rows = [
        (a, b, *logical) for a, b, logical in zip(problem.A, problem.b, form.logicals, strict=True)
    ]
    for j, name in form.ceilings.items():
        rows.append((unit_vector(j, problem.n), problem.bounds[j][1] or ZERO, name, 1))
    slacks = [name for _, _, name, _ in rows if name not in form.artificials]
    return Problem(
        [*form.in_columns(problem.c), *[0] * len(slacks)],
        [[*form.in_columns(a), *(sign * (s == own) for s in slacks)] for a, _, own, sign in rows],
        [b - form.at_offsets(a) for a, b, _, _ in rows],
        sense=problem.sense,
        relations="=",
        names=[*(column.name for column in form.columns), *slacks],
        constant=problem.constant + form.at_offsets(problem.c),
    )


def row_reduce(problem: ProblemLike, basis: Keys) -> ReductionTrace:
    """Add slacks, then turn the columns named in `basis` into those of the identity matrix.

    >>> row_reduce(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"), ["x1", "x2"]).result
    solved: x1 = 2, x2 = 2
    """
    problem = require_problem(problem, "row_reduce")
    if problem.m > MAX_ROWS:
        raise LimitError(f"the problem has {problem.m} rows; the limit is {MAX_ROWS}")
    system = equations(StandardForm(problem))
    items = sorted(basis, key=str) if isinstance(basis, Set) else listed(basis, "basis")
    chosen = [
        system.names[int(item)]
        if isinstance(item, Integral) and 0 <= int(item) < system.n
        else item
        for item in items
    ]
    for name in chosen:
        if not isinstance(name, str) or name not in system.names:
            known = joined(system.names)
            raise LpvizError(f"the basis holds {quoted(name)}; the variables are {known}")
    if len(set(chosen)) != system.m or len(chosen) != system.m:
        raise LpvizError(
            f"there {'is' if system.m == 1 else 'are'} {count(system.m, 'row')}; "
            "name one basic variable for each, and none twice"
        )
    return ReductionTrace(
        problem,
        _reduce(system, chosen),
        again=partial(row_reduce, basis=chosen),
        stopped=partial(regardless, Reduction(system, "limit", {})),
    )


def _reduce(system: Problem, basis: list[str]) -> Generator[RowStep, None, Reduction]:
    names, rows = system.names, [(*a, b) for a, b in zip(system.A, system.b, strict=True)]

    def step(kind: str, text: str, *marks: Any) -> RowStep:
        return RowStep(kind, text, names, tuple(rows), *marks)

    yield step("start", f"These are the equations, to be solved for {joined(basis) or 'nothing'}.")
    for r, name in enumerate(basis):
        j = names.index(name)
        usable = next((i for i in range(r, len(rows)) if rows[i][j]), None)
        if usable is None:
            text = f"The column of {name} is 0 from row {r + 1} down, so the choice is singular."
            yield step("singular", text, (r, j))
            weights = {basis[i]: -rows[i][j] for i in range(r)}
            return Reduction(system, "singular", weights | {name: ONE})
        if usable != r:
            rows[r], rows[usable] = rows[usable], rows[r]
            text = f"Swap rows {r + 1} and {usable + 1}, as row {r + 1} had no {name}."
            yield step("swap", text, (r, j), usable)
        if (pivot := rows[r][j]) != 1:
            rows[r] = tuple(entry / pivot for entry in rows[r])
            text = f"Divide row {r + 1} by {brief(pivot)}, so that {name} has the coefficient 1."
            yield step("scale", text, (r, j), r)
        for i, row in enumerate(rows):
            if i != r and (times := row[j]):
                rows[i] = tuple(a - times * b for a, b in zip(row, rows[r], strict=True))
                verb, link = ("Subtract", "from") if times > 0 else ("Add", "to")
                amount = f"{brief(abs(times))} times " * (abs(times) != 1)
                text = f"{verb} {amount}row {r + 1} {link} row {i + 1}, which clears its {name}."
                yield step("eliminate", text, (r, j), i)
    values = {name: row[-1] for name, row in zip(basis, rows, strict=True)}
    found = joined(f"{name} = {brief(value)}" for name, value in values.items()) or "nothing more"
    yield step("solved", f"With the other variables at 0, the last column reads {found}.")
    return Reduction(system, "solved", values)
