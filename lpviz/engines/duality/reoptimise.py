"""Warm starts: from the old optimal basis to the optimum of a changed problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from lpviz.engines.duality.dual_simplex import DualTrace, concluded
from lpviz.engines.duality.moves import with_data
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.outcome import Outcome, Pivots, result_of
from lpviz.engines.simplex.phase_one import needs_phase_one
from lpviz.engines.simplex.primal import optimise
from lpviz.engines.simplex.primal_loop import improve
from lpviz.engines.simplex.rules import RULES
from lpviz.engines.simplex.steps import SimplexTrace, cut_short, note
from lpviz.engines.simplex.warm import with_column, with_row
from lpviz.engines.solve import outcome_of
from lpviz.formats.text.parse import parse
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Number, Vector, VectorLike, brief, joined, listed, quoted, vector
from lpviz.model.problem import Problem, ProblemLike, require_problem

_MOST_NAMED = 4  # variables in one sentence

Parts = Sequence[Number | VectorLike]  # of a row or a column, as `reoptimise` lists them


def reoptimise(
    start: ProblemLike | SimplexTrace,
    *,
    row: str | Parts | None = None,
    column: Parts | None = None,
    b: VectorLike | None = None,
    c: VectorLike | None = None,
) -> DualTrace:
    """Change a problem, or that of a finished run, and go on from its optimal basis.

    A new `row` or `b` leaves the reduced costs alone, so dual pivots repair the point. A new
    `column` or `c` leaves the point feasible, so primal pivots improve it. `row` is text or
    (coefficients, relation, limit); `column` is (cost, entries) or (cost, entries, name).

    >>> lp = Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max")
    >>> run = reoptimise(lp, row="x1 <= 1")
    >>> [step.kind for step in run], run.result
    (['start', 'pivot', 'optimal'], optimal 9 at (1, 3))
    """
    if all(change is None for change in (row, column, b, c)):
        raise LpvizError("reoptimise needs a change: give row=, column=, b= or c=")
    if isinstance(start, SimplexTrace):
        old = Outcome(start.result.status, start[-1].dictionary)
    else:
        old = outcome_of(require_problem(start, "reoptimise"))
    before = new = old.dictionary.problem
    if b is not None:
        new = new.replace(b=vector(b, "b", before.m))
    if c is not None:
        new = new.replace(c=vector(c, "c", before.n))
    if column is not None:
        cost, entries, *name = _parts(column, "column", (2, 3), "(cost, entries)")
        if name and not isinstance(name[0], str):
            raise LpvizError(f"the column's name is {quoted(name[0])}; it must be text")
        new = new.with_column(cost, entries, *name or [old.dictionary.form.new_variable_name("x")])
    if isinstance(row, str):
        new = _with_typed_rows(new, row)
    elif row is not None:
        new = new.with_row(*_parts(row, "row", (3,), "(coefficients, relation, limit), or text"))
    return _Change(before, b is not None, c is not None).run(new, old)


def _parts(given: Any, what: str, sizes: tuple[int, ...], form: str) -> list[Any]:
    if not isinstance(given, tuple | list) or len(given) not in sizes:
        raise LpvizError(f"{what} is {quoted(given)}; write {form}")
    return listed(given, what)


def _with_typed_rows(problem: Problem, text: str) -> Problem:
    typed = parse(f"{text}\nmax 0")
    if unknown := [name for name in typed.names if name not in problem.names]:
        raise LpvizError(
            f"the new row has {joined(unknown)}, but the variables are {joined(problem.names)}"
        )
    rows = list(zip(typed.A, typed.relations, typed.b, typed.labels, strict=True))
    for j, bounds in enumerate(typed.bounds):
        limits = zip((">=", "<="), bounds, strict=True)
        rows += [
            (unit_vector(j, typed.n), sign, end, "") for sign, end in limits if end is not None
        ]
    if typed.integer or not rows:
        raise LpvizError(f"row is {quoted(text)}; write an inequality or an equation")
    for a, relation, limit, label in rows:
        weights = dict(zip(typed.names, a, strict=True))
        in_order = [weights.get(name, 0) for name in problem.names]
        problem = problem.with_row(in_order, relation, limit, label)
    return problem


@dataclass(frozen=True)
class _Change:
    """Which part of a problem is new, so that a slider can move the new part or the old."""

    before: Problem
    is_b_new: bool
    is_c_new: bool

    def run(self, new: Problem, old: Outcome | None = None) -> DualTrace:
        pivots = _repair(old or outcome_of(self._undone(new)), new)
        return DualTrace(new, result_of(pivots), again=self.run, stopped=partial(cut_short, new))

    def _undone(self, new: Problem) -> Problem:
        m, n = self.before.m, self.before.n
        return self.before.replace(
            A=[row[:n] for row in new.A[:m]],
            b=self.before.b if self.is_b_new else new.b[:m],
            c=self.before.c if self.is_c_new else new.c[:n],
            bounds=new.bounds[:n],
        )


def _carried_over(dictionary: Dictionary, new: Problem) -> Dictionary:
    m, n = dictionary.problem.m, dictionary.problem.n
    dictionary = with_data(dictionary, new.b[:m], new.c[:n])
    for j in range(n, new.n):
        entries: Vector = tuple(row[j] for row in new.A[:m])
        dictionary = with_column(dictionary, new.c[j], entries, new.names[j])
    for i in range(m, new.m):
        dictionary = with_row(dictionary, new.A[i], new.relations[i], new.b[i], new.labels[i])
    return dictionary


def _repair(old: Outcome, new: Problem) -> Pivots:
    if old.status != "optimal":
        dictionary = Dictionary.of(new)
        text = "The old problem gave no optimal basis to go on from, so this run starts afresh."
        yield note("start", text, dictionary)
        return (yield from optimise(dictionary))
    dictionary = _carried_over(old.dictionary, new)
    broken, improving = dictionary.broken(), dictionary.candidates()
    values = joined(
        [f"{name} = {brief(dictionary.value(name))}" for name in broken], most=_MOST_NAMED
    )
    costs = joined(
        [f"{v} has reduced cost {brief(dictionary.reduced_cost(v))}" for v in improving],
        most=_MOST_NAMED,
    )
    if not improving:
        pivots = concluded(restore(dictionary))
        state = f"is still dual feasible, but has {values}, so dual pivots repair it"
        state = state if broken else "is still feasible and nothing improves it: no pivot is needed"
    elif not needs_phase_one(dictionary):
        pivots = concluded(improve(dictionary, RULES["dantzig"]))
        state = f"is still feasible, but {costs}, so primal pivots go on from it"
    else:
        pivots = optimise(dictionary)
        state = f"needs both phases, since {costs} and " + (values or "an equality could break")
    yield note("start", f"After the change the old basis {state}.", dictionary)
    return (yield from pivots)
