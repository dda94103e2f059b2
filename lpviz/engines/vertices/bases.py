"""Every basis of a problem, feasible or not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from math import comb
from typing import overload

from lpviz.engines.duality.dual_start import equalities_solved
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.warm import BasisError, at_given_basis
from lpviz.model.errors import LimitError
from lpviz.model.hooks import Displayable
from lpviz.model.numbers import Keys, Vector, count, show, show_point
from lpviz.model.problem import Problem, ProblemLike, require_problem

MAX_CHOICES = 5000
MAX_ENTRIES = 2500  # of a dictionary, since one is kept for each basis

Names = tuple[str, ...]


@dataclass(frozen=True, repr=False, eq=False)
class Basis:
    """The `basic` variables, and the basic solution in which all others are 0."""

    basic: Names
    dictionary: Dictionary

    @cached_property
    def x(self) -> Vector:
        return self.dictionary.x

    @property
    def objective(self) -> Fraction:
        return self.dictionary.objective

    @property
    def is_feasible(self) -> bool:
        return self.dictionary.is_feasible

    @cached_property
    def values(self) -> dict[str, Fraction]:
        """The value of each basic variable."""
        form, values = self.dictionary.form, self.dictionary.values
        free = {form.problem.names[j]: self.x[j] for j in _free(form.problem)}
        return {name: free[name] if name in free else values[name] for name in self.basic}

    @property
    def is_degenerate(self) -> bool:
        """Whether a basic variable sits at its bound, so that other bases may share the point."""
        problem = self.dictionary.problem
        free = {problem.names[j] for j in _free(problem)}
        return any(not value and name not in free for name, value in self.values.items())

    @cached_property
    def directions(self) -> dict[str, Vector]:
        """For each nonbasic variable, how x changes per unit of it while the others stay at 0."""
        halves = _halves(self.dictionary)
        return {v: self.dictionary.edge(v) for v in self.dictionary.movable() if v not in halves}

    def __repr__(self) -> str:
        state = "feasible" if self.is_feasible else "infeasible"
        return (
            f"basis ({', '.join(self.basic)}): {state}{', degenerate' * self.is_degenerate}, "
            f"objective {show(self.objective)} at {show_point(self.x)}"
        )


@dataclass(frozen=True, repr=False, eq=False)
class Bases(Displayable, Sequence[Basis]):
    """The bases in order. `choices` maps each set of columns to its basis, or None if singular."""

    problem: Problem
    choices: dict[Names, Basis | None]

    @cached_property
    def _all(self) -> list[Basis]:
        return [basis for basis in self.choices.values() if basis]

    @property
    def feasible(self) -> list[Basis]:
        return [basis for basis in self if basis.is_feasible]

    @property
    def singular(self) -> list[Names]:
        return [names for names, basis in self.choices.items() if not basis]

    def find(self, basic: Keys) -> Basis:
        """The basis with these variables, in any order."""
        if not self._all:
            raise BasisError("this problem has no basis at all")
        names = set(at_given_basis(self._all[0].dictionary, basic).basis)
        for basis in self:
            if names == set(basis.dictionary.basis):
                return basis
        raise BasisError("a free variable has no bound to rest at, so it must be in the basis")

    def neighbours(self, basis: Basis | Keys) -> list[Basis]:
        """The bases that differ from this one in one variable."""
        names = set((basis if isinstance(basis, Basis) else self.find(basis)).basic)
        return [other for other in self if len(names.difference(other.basic)) == 1]

    def __len__(self) -> int:
        return len(self._all)

    def __iter__(self) -> Iterator[Basis]:
        return iter(self._all)

    @overload
    def __getitem__(self, index: int) -> Basis: ...
    @overload
    def __getitem__(self, index: slice) -> list[Basis]: ...
    def __getitem__(self, index: int | slice) -> Basis | list[Basis]:
        return self._all[index]

    def __repr__(self) -> str:
        points = count(len({basis.x for basis in self.feasible}), "vertex", "vertices")
        return (
            f"{count(len(self), 'basis', 'bases')}, {len(self.feasible)} feasible, at {points}; "
            f"{count(len(self.singular), 'singular choice')}"
        )


def bases(problem: ProblemLike) -> Bases:
    """Try every choice of as many columns as there are independent rows.

    A free variable is in every basis. So the feasible bases give exactly the vertices, and a
    region that holds a line has no basis. Integrality is ignored.

    >>> bases(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    6 bases, 4 feasible, at 4 vertices; 0 singular choices
    """
    problem = require_problem(problem, "bases")
    rows = problem.m + sum(None not in pair for pair in problem.bounds)
    if rows * problem.n > MAX_ENTRIES:
        raise LimitError(f"bases is limited to rows × variables ≤ {MAX_ENTRIES:,}")
    dictionary = finish(equalities_solved(Dictionary.of(problem)))
    form, halves = dictionary.form, _halves(dictionary)
    if any(dictionary.value(name) for name in form.artificials):
        return Bases(problem, {})  # The equalities contradict each other.
    free = tuple(problem.names[j] for j in _free(problem))
    others = [name for name in form.order if name not in form.artificials | halves]
    size = len(set(dictionary.basis) - form.artificials) - len(free)
    if size >= 0 and (number := comb(len(others), size)) > MAX_CHOICES:
        raise LimitError(
            f"there are {number:,} ways to choose {size} of {len(others)} columns; "
            f"the limit is {MAX_CHOICES:,}"
        )
    choices: dict[Names, Basis | None] = {}
    for chosen in combinations(others, size) if size >= 0 else ():
        names = (*free, *chosen)
        try:
            # The last basis is mostly one pivot away from the next.
            dictionary = at_given_basis(dictionary, names)
            choices[names] = Basis(names, dictionary)
        except BasisError:
            choices[names] = None
    return Bases(problem, choices)


def _free(problem: Problem) -> list[int]:
    return [j for j, pair in enumerate(problem.bounds) if pair == (None, None)]


def _halves(dictionary: Dictionary) -> set[str]:
    free = _free(dictionary.problem)
    return {name for name, j, _ in dictionary.form.columns if j in free}
