"""Exact answers that start from what HiGHS suggests."""

from collections.abc import Generator
from fractions import Fraction
from math import isfinite
from typing import TypeVar

from lpviz.engines.progress import watched
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.warm import at_basis
from lpviz.engines.sparse import highs
from lpviz.engines.sparse.highs import Highs
from lpviz.engines.sparse.revised import Revised
from lpviz.model.numbers import Vector
from lpviz.model.problem import Bound, Problem
from lpviz.model.result import Result

T = TypeVar("T")
_SMALL = 1600  # entries of a dictionary, up to which the lecture's simplex is as quick
_WITHOUT_HIGHS = 25  # times as many, up to which it beats sparse pivots from the slacks


def is_small(problem: Problem, times: int = 1) -> bool:
    """Problems in two or three variables have their own short cut, however many rows they have."""
    entries = max(problem._dictionary_rows(), 1) * problem.n
    if problem.n <= 3 or entries <= times * _SMALL:
        return True
    return entries <= _WITHOUT_HIGHS * _SMALL and not highs.library()


def _run(work: Generator[str, None, T]) -> T:
    return finish(watched(work, lambda _, text: text))


class Solver:
    """Solves a problem's relaxation, and again within other bounds."""

    def __init__(self, problem: Problem) -> None:
        self._exact = Revised(problem)
        self._highs = Highs.of(self._exact)

    def solve(self, bounds: tuple[Bound, ...] | None = None) -> Result:
        changed = self._exact.set_bounds(bounds) if bounds else []
        if self._highs:
            self._highs.follow_bounds(changed)
        return _run(self._work())

    def _work(self) -> Generator[str, None, Result]:
        start = (yield from self._highs.basis()) if self._highs else self._exact.basis()
        return (yield from self._exact.optimise(start))

    def dictionary(self) -> Dictionary:
        """The lecture's dictionary at the basis that `solve` ends with."""
        problem = self._exact.problem
        slacks = Dictionary.of(problem)
        x, form = self.solve().x or (), slacks.form
        basic, upper, _ = self._exact.basis()
        names = [name for i, (name, _) in enumerate(form.logicals) if problem.n + i in basic]
        names += [name for j, name in form.ceilings.items() if j not in upper]
        for name, j, sign in form.columns:
            is_other_half = problem.bounds[j] == (None, None) and (sign > 0) == bool(x and x[j] < 0)
            if (j in basic and not is_other_half) or (j in upper and j in form.ceilings):
                names.append(name)
        return at_basis(slacks, names)


def suggested_point(problem: Problem, seconds: float) -> tuple[Vector | None, bool]:
    """HiGHS's integer point if it is exactly feasible, and whether HiGHS thinks it the best.

    Its whole numbers are rounded and fixed, and the other variables are solved for exactly.
    """
    adviser = Highs.of(Revised(problem), problem.integer)
    floats, seems_best = _run(adviser.point(seconds)) if adviser else ([], False)
    if len(floats) != problem.n or not all(map(isfinite, floats)):
        return None, False
    bounds = list(problem.bounds)
    for j in problem.integer:
        bounds[j] = (Fraction(round(floats[j])),) * 2
    x = Solver(problem._with(bounds=tuple(bounds))).solve().x
    return (x, seems_best) if x and not problem.violations(x) else (None, False)
