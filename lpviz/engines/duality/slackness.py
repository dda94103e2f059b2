"""Complementary slackness: the test of a claimed optimum, and solutions that pass it strictly."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from lpviz.engines.duality.dual_start import equalities_solved
from lpviz.engines.duality.moves import along
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.solve import solve
from lpviz.model.certificates import summed_row
from lpviz.model.dual import dual, price_sign, require_continuous
from lpviz.model.errors import LpvizError
from lpviz.model.hooks import Displayable
from lpviz.model.inequalities import as_inequalities
from lpviz.model.numbers import (
    ONE,
    ZERO,
    Vector,
    VectorLike,
    brief,
    brief_point,
    dot,
    joined,
    show_point,
    vector,
)
from lpviz.model.problem import Problem, ProblemLike
from lpviz.model.result import Result
from lpviz.model.sparse import plain


@dataclass(frozen=True)
class Pair:
    """A row's slack and price, or a variable's distance from its bound and its reduced cost.

    `slack` is None for a free variable. `fault` says why the pair fails, or is empty.
    """

    name: str
    slack: Fraction | None
    price: Fraction
    fault: str = ""


@dataclass(frozen=True, repr=False)
class Slackness(Displayable):
    """True if x and y prove each other optimal. `pairs` has the rows, then the variables."""

    problem: Problem
    x: Vector
    y: Vector
    pairs: tuple[Pair, ...]
    y_was_given: bool

    @property
    def failures(self) -> list[str]:
        return [pair.fault for pair in self.pairs if pair.fault]

    def __bool__(self) -> bool:
        return not self.failures

    def verdict(self, write: Callable[[Vector], str] = brief_point) -> str:
        x, y, failures = write(self.x), write(self.y), "; ".join(self.failures)
        if self:
            return f"{x} is optimal: with the prices {y} every pair holds"
        if broken := self.problem.violations(self.x):
            return f"{x} is not feasible: it breaks {joined(broken)}"
        if self.y_was_given:
            return f"{x} is not proved optimal by the prices {y}: {failures}"
        return f"{x} is not optimal: no prices fit it. With {y}, {failures}"

    def __repr__(self) -> str:
        return self.verdict(show_point)


def complementary_slackness(
    problem: ProblemLike, x: VectorLike, y: VectorLike | None = None
) -> Slackness:
    """Test a claimed optimum: no row may have both slack and a price, and likewise no bound.

    Without `y`, the prices are worked out from x, and the test passes exactly if x is optimal.

    >>> lp = Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max")
    >>> complementary_slackness(lp, (2, 2))
    (2, 2) is optimal: with the prices (1, 1) every pair holds
    >>> complementary_slackness(lp, (3, 0), (1, 1)).failures
    ['row 1 has both slack 1 and price 1']
    """
    problem = require_continuous(problem, "complementary_slackness")
    point = vector(x, "x", problem.n)
    prices = _prices_for(problem, point) if y is None else vector(y, "y", problem.m)
    pairs = (*_row_pairs(problem, point, prices), *_variable_pairs(problem, point, prices))
    return Slackness(problem, point, prices, pairs, y is not None)


def row_slacks(problem: Problem, x: Vector) -> Vector:
    """The room left in each row."""
    rows = zip(problem._left_sides(x), problem.relations, problem.b, strict=True)
    return tuple((b - plain(left)) * (-1 if relation == ">=" else 1) for left, relation, b in rows)


def reduced_costs(problem: Problem, y: Vector) -> Vector:
    """c − y·A: what each variable earns beyond the price of what it uses."""
    return along(problem.c, summed_row(problem, y), -ONE)


def _row_pairs(problem: Problem, x: Vector, y: Vector) -> Iterator[Pair]:
    for i, slack in enumerate(row_slacks(problem, x)):
        name, fault = problem.row_name(i), ""
        if slack < 0 or (slack and problem.relations[i] == "="):
            fault = f"{name} is broken by {brief(abs(slack))}"
        elif price_sign(problem, i) * y[i] < 0:
            fault = f"{name} has the price {brief(y[i])}, of the wrong sign"
        elif slack and y[i]:
            fault = f"{name} has both slack {brief(slack)} and price {brief(y[i])}"
        yield Pair(name, slack, y[i], fault)


def _variable_pairs(problem: Problem, x: Vector, y: Vector) -> Iterator[Pair]:
    sense = 1 if problem.sense == "max" else -1
    for j, cost in enumerate(reduced_costs(problem, y)):
        name, (low, high), fault = problem.names[j], problem.bounds[j], ""
        below, above = None if low is None else x[j] - low, None if high is None else high - x[j]
        nearest = min((room for room in (below, above) if room is not None), default=None)
        # A reduced cost pushes its variable one way, and only a bound on that side can hold it.
        room = above if sense * cost > 0 else below
        if nearest is not None and nearest < 0:
            room, fault = nearest, f"{name} breaks its bound by {brief(-nearest)}"
        elif cost and room != 0:
            fault = (
                f"{name} = {brief(x[j])} has reduced cost {brief(cost)} "
                f"and room to {'rise' if sense * cost > 0 else 'fall'}"
            )
        yield Pair(name, room if cost and room is not None else nearest, cost, fault)


def _prices_for(problem: Problem, x: Vector) -> Vector:
    """Prices that pass the test if any do; else ones that meet as many of its equations as can."""
    if not problem.m:
        return ()
    sense = 1 if problem.sense == "max" else -1
    loose = [bool(slack) for slack in row_slacks(problem, x)]
    columns = [
        ([ZERO if loose[i] else problem.A[i][j] for i in range(problem.m)], problem.c[j], side)
        for j, (low, high) in enumerate(problem.bounds)
        if (side := sense * ((x[j] == low) - (x[j] == high))) or x[j] != low
    ]

    def system(rows: list[tuple[list[Fraction], Fraction, int]], bounds: Any) -> Problem:
        A, b = [row[0] for row in rows], [row[1] for row in rows]
        relations = [("=", ">=", "<=")[row[2]] for row in rows]
        return Problem([0] * problem.m, A, b, sense="max", relations=relations, bounds=bounds)

    signs = [price_sign(problem, i) for i in range(problem.m)]
    bounds = [(0 if sign > 0 else None, 0 if sign < 0 else None) for sign in signs]
    if (found := solve(system(columns, bounds)).x) is not None:
        return found
    equations = system([row for row in columns if not row[2]], (None, None))
    return finish(equalities_solved(Dictionary.of(equations))).x


def strictly_complementary(problem: ProblemLike) -> Result:
    """An optimum at which every inequality has slack or a price, but never both or neither.

    Points inside the face of optimal x and the face of optimal y have this property (Goldman and
    Tucker). A vertex may not.

    >>> best = strictly_complementary(Problem([1, 1], [[1, 1]], [4], sense="max"))
    >>> best
    optimal 4 at (2, 2)
    >>> best.duals
    (Fraction(1, 1),)
    """
    problem = require_continuous(problem, "strictly_complementary")
    best = solve(problem)
    if best.objective is None:
        raise LpvizError(f"the problem is {best.status}, so it has no optimal solutions to pair")
    x, y = (_inside_optimal_face(side, best.objective) for side in (problem, dual(problem)))
    return Result(problem, "optimal", best.objective, x, y[: problem.m])


def _inside_optimal_face(problem: Problem, optimum: Fraction) -> Vector:
    """The mean of optimal points that between them loosen every inequality that can be loose."""
    face = problem.with_row(problem.c, "=", optimum - problem.constant)
    tight = [(row.a, row.b) for row in as_inequalities(problem)]
    points: list[Vector] = []
    while True:
        total = [sum((a[j] for a, _ in tight), ZERO) for j in range(problem.n)]
        best = solve(face.replace(c=total, sense="min"))
        point = best.x or ()
        point = along(point, best.ray, ONE) if best.ray else point
        still = [(a, b) for a, b in tight if dot(a, point) == b]
        if points and len(still) == len(tight):
            return tuple(sum(values, ZERO) / len(points) for values in zip(*points, strict=True))
        points.append(point)
        tight = still
