"""A node's linear program, carried from parent to child without starting again."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from lpviz.engines.progress import check_time
from lpviz.engines.simplex import rows as arithmetic
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.form import StandardForm
from lpviz.engines.simplex.tall import optimise_quickly
from lpviz.engines.simplex.warm import with_row
from lpviz.model.cuts import Cut
from lpviz.model.numbers import ONE, ZERO, Vector
from lpviz.model.problem import Problem
from lpviz.model.tree import narrowed, with_cuts


def without_objective(problem: Problem) -> Problem:
    return problem.replace(c=[ZERO] * problem.n, constant=ZERO)


class _MovedForm(StandardForm):
    """The same names, for a problem whose finite bounds or right-hand sides have moved."""

    def __init__(self, form: StandardForm, problem: Problem) -> None:
        vars(self).update(vars(form), problem=problem)
        self.offsets = tuple(
            [low if low is not None else top or ZERO for low, top in problem.bounds]
        )
        self._shifted = [j for j, offset in enumerate(self.offsets) if offset]


def _raised(dictionary: Dictionary, name: str, by: Fraction, problem: Problem) -> Dictionary:
    """The dictionary once `name` is measured from `by` in place of 0. Only constants change."""
    top, bottom = by.as_integer_ratio()

    def moved(row: arithmetic.Row, rate: int) -> arithmetic.Row:
        new = row.copy() if bottom == 1 else [entry * bottom for entry in row]
        new[1] += rate * top
        return new if bottom == 1 else arithmetic.reduced(new)

    rows = [*dictionary.rows, *dictionary.goals]
    if name in dictionary.basis:
        i = dictionary.basis.index(name)
        rows[i] = moved(rows[i], -rows[i][0])
    else:
        k = dictionary.position(name)
        rows = [moved(row, row[k]) if row[k] else row for row in rows]
    form = _MovedForm(dictionary.form, problem)
    return Dictionary(form, dictionary.basis, dictionary.nonbasic, tuple(rows[:-1]), (rows[-1],))


@dataclass
class Solved:
    """`status` is optimal, infeasible, unbounded, or "cutoff" for a run that was stopped early."""

    status: str
    relaxation: Relaxation
    pivots: int
    farkas: Vector | None = None
    ray: Vector | None = None

    @cached_property
    def bound(self) -> Fraction:
        return self.relaxation.objective

    @cached_property
    def x(self) -> Vector:
        return self.relaxation.x


@dataclass(frozen=True)
class Relaxation:
    """A dictionary for the problem with a node's bounds and `cuts`.

    A branch moves a bound that is there. Only a side that had no bound needs a row, once:
    `bound_rows` maps (variable, is upper) to it. So depth does not make a dictionary grow.
    """

    dictionary: Dictionary
    bound_rows: Mapping[tuple[int, bool], int]
    cuts: tuple[Cut, ...] = ()

    @staticmethod
    def solve(problem: Problem, cuts: tuple[Cut, ...] = ()) -> Solved:
        """From scratch, by both phases of the simplex method."""
        run, pivots = optimise_quickly(Dictionary.of(with_cuts(problem, cuts))), 0
        while True:
            check_time()
            try:
                pivots += next(run).kind == "pivot"
            except StopIteration as end:
                last = end.value
                relaxation = Relaxation(last.dictionary, {}, cuts)
                return Solved(last.status, relaxation, pivots, last.farkas, last.ray)

    def repaired(self, hopeless: Callable[[Fraction], bool] | None = None) -> Solved:
        """By dual simplex pivots. Each gives a valid bound, so a `hopeless` one ends the run."""
        run, pivots, latest = restore(self.dictionary), 0, None
        while True:
            try:
                step = next(run)
            except StopIteration as end:
                last = end.value
                farkas = None if last.farkas is None else self.without_bound_rows(last.farkas)
                return Solved(last.status, self.at(last.dictionary), pivots, farkas)
            if step.kind == "pivot":
                if latest and hopeless and hopeless(latest.objective):
                    return Solved("cutoff", self.at(latest.dictionary), pivots)
                pivots, latest = pivots + 1, step

    def at(self, dictionary: Dictionary) -> Relaxation:
        return Relaxation(dictionary, self.bound_rows, self.cuts)

    def with_cut(self, cut: Cut) -> Relaxation:
        dictionary = with_row(self.dictionary, cut.a, "<=", cut.b)
        return Relaxation(dictionary, self.bound_rows, (*self.cuts, cut))

    def with_bound(self, j: int, upper: bool, limit: Fraction) -> Relaxation:
        """With x_j ≤ limit or x_j ≥ limit, which must be tighter than the bound so far."""
        dictionary = self.dictionary
        form, problem = dictionary.form, dictionary.problem
        if (old := problem.bounds[j][upper]) is not None:
            is_ceiling = upper and j in form.ceilings
            column = (name for name, variable, _ in form.columns if variable == j)
            name = form.ceilings[j] if is_ceiling else next(column)
            problem = problem._with(bounds=narrowed(problem.bounds, j, upper, limit))
        elif (i := self.bound_rows.get((j, upper))) is not None:
            name, old = form.logicals[i].name, problem.b[i]
            problem = problem._with(b=(*problem.b[:i], limit, *problem.b[i + 1 :]))
        else:
            unit = [ONE if k == j else ZERO for k in range(problem.n)]
            return replace(
                self,
                dictionary=with_row(dictionary, unit, "<=" if upper else ">=", limit),
                bound_rows={**self.bound_rows, (j, upper): problem.m},
            )
        return self.at(_raised(dictionary, name, abs(limit - old), problem))

    def without_bound_rows(self, multipliers: Vector) -> Vector:
        """One multiplier for each row and cut; a certificate finds those of the bounds itself."""
        if not (hidden := set(self.bound_rows.values())):
            return multipliers
        return tuple(y for i, y in enumerate(multipliers) if i not in hidden)

    def row_multipliers(self, weights: Mapping[str, Fraction]) -> dict[int, Fraction]:
        """The multiples of b − a·x, by row or cut, in a weighted sum of slacks."""
        hidden = set(self.bound_rows.values())
        rows = [row for i, row in enumerate(self.dictionary.form.logicals) if i not in hidden]
        return {i: sign * weights[name] for i, (name, sign) in enumerate(rows) if name in weights}

    @property
    def x(self) -> Vector:
        return self.dictionary.x

    @property
    def objective(self) -> Fraction:
        return self.dictionary.objective

    @property
    def duals(self) -> Vector:
        return self.without_bound_rows(self.dictionary.duals)
