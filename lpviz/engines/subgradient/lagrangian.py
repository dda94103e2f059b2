"""Lagrangian relaxation: some rows leave the problem and are charged for in the objective."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import inf

from lpviz.engines.decomposition.blocks import Block, easy_problem, indices, priced_costs, split
from lpviz.engines.decomposition.dantzig_wolfe import generate
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.solve import solve
from lpviz.engines.subgradient.dual_function import Chart, Pricing, planar
from lpviz.geometry.piecewise import PiecewiseLinear, as_vector, cells
from lpviz.geometry.plane import XY, clipped
from lpviz.model.errors import LpvizError
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import ONE, ZERO, Key, Keys, Number, Vector, VectorLike, brief, dot, joined
from lpviz.model.problem import Problem, ProblemLike, require_problem
from lpviz.model.result import Result


def lagrangian(problem: ProblemLike, rows: Key | Keys) -> "Lagrangian":
    """The dual function L(y): the optimum of c·x + y·(b − Ax) once `rows` are priced at y.

    `rows` lists 0-based indices or labels. Multipliers have the signs of `Result.duals`. The
    subproblem keeps integrality; pass `problem.relax()` to drop it.

    >>> L = lagrangian(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"), [0])
    >>> L(0), L.best()
    (Fraction(12, 1), bound 10 at y = 1, from x = (3, 0))
    """
    problem = require_problem(problem, "lagrangian")
    chosen = indices(rows, problem.labels, "rows", "row")
    if not chosen:
        raise LpvizError("rows is empty; choose at least one row to price")
    return Lagrangian(problem, chosen)


@dataclass(frozen=True, repr=False)
class Lagrangian:
    """Call it for the bound at some multipliers; `subgradient` looks for the best ones."""

    problem: Problem
    rows: tuple[int, ...]

    @property
    def n(self) -> int:
        """The number of multipliers."""
        return len(self.rows)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(f"y{i + 1}" for i in self.rows)

    @property
    def sense(self) -> str:
        """The tightest bound on a max problem is the "min" of L, and the other way round."""
        return "min" if self.problem.sense == "max" else "max"

    @cached_property
    def signs(self) -> Problem:
        """The multipliers that give a bound, as the region of a problem."""
        positive = "<=" if self.problem.sense == "max" else ">="
        bounds = [
            (None, None) if relation == "=" else (0, None) if relation == positive else (None, 0)
            for relation in (self.problem.relations[i] for i in self.rows)
        ]
        return Problem([0] * self.n, [], [], sense="max", bounds=bounds, names=self.names)

    @cached_property
    def _blocks(self) -> tuple[Block, ...]:
        return split(self.problem, self.rows)

    @cached_property
    def charts(self) -> list[Chart]:
        """The last part of the function that was worked out exactly, if any."""
        return []

    def _multipliers(self, y: Number | VectorLike) -> Vector:
        prices = as_vector(y, "y", self.n)
        for i, price, (low, high) in zip(self.rows, prices, self.signs.bounds, strict=True):
            if (price < 0 and low is not None) or (price > 0 and high is not None):
                raise LpvizError(
                    f"the multiplier of {self.problem.row_name(i)} is {brief(price)}, but a "
                    f"{SIGNS[self.problem.relations[i]]} row of a {self.problem.sense} problem "
                    f"gives a bound only for y {'≥' if price < 0 else '≤'} 0"
                )
        return prices

    def subproblem(self, y: Number | VectorLike) -> Problem:
        """The problem without the priced rows, whose optimum is L(y)."""
        problem, prices = self.problem, self._multipliers(y)
        return easy_problem(problem, self.rows).replace(
            c=priced_costs(problem, problem.c, self.rows, prices),
            constant=problem.constant + dot(prices, (problem.b[i] for i in self.rows)),
        )

    def at(self, y: Number | VectorLike) -> Pricing:
        """Solve the subproblem, one block at a time."""
        problem, prices = self.problem, self._multipliers(y)
        costs = priced_costs(problem, problem.c, self.rows, prices)
        useless = inf if problem.sense == "max" else -inf
        x, ray = [ZERO] * problem.n, None
        for block in self._blocks:
            if (part := block.best(costs)).x is None:
                return Pricing("infeasible", prices, -useless)
            for j, value in zip(block.variables, part.x, strict=True):
                x[j] = value
            if part.ray is not None:
                ray = block.spread(part.ray, problem.n)
        if ray is not None:
            return Pricing("unbounded", prices, useless, tuple(x), ray=ray)
        slack = tuple(problem.b[i] - dot(problem.A[i], x) for i in self.rows)
        return Pricing("optimal", prices, problem.value(x) + dot(prices, slack), tuple(x), slack)

    def __call__(self, y: Number | VectorLike) -> Fraction | float:
        """The bound, which is an infinite float if the subproblem has no optimum."""
        return self.at(y).value

    def fenced(self, region: Problem, ray: Vector) -> Problem:
        """The multipliers of `region` at which a ray of the subproblem does not pay."""
        problem = self.problem
        uses = [dot(problem.A[i], ray) for i in self.rows]
        return region.with_row(uses, ">=" if problem.sense == "max" else "<=", dot(problem.c, ray))

    @cached_property
    def over_hull(self) -> Result:
        """The priced rows imposed on the hull of the subproblem's points, by column generation."""
        return finish(generate(self.problem, self.rows, self._blocks))

    def best(self) -> Pricing:
        """The tightest bound and its multipliers, exactly."""
        if (duals := self.over_hull.duals) is not None:
            return self.at([duals[i] for i in self.rows])
        if self.over_hull.ray is not None:
            raise LpvizError("there is no bound: the subproblem is unbounded at every multiplier")
        raise LpvizError("there is no best bound: the problem is infeasible")

    def breakpoints(self) -> list[tuple[Fraction, Fraction]]:
        """For one multiplier, each (y, L(y)) at which L bends or its domain ends."""
        if self.n != 1:
            raise LpvizError(f"breakpoints needs one multiplier, but {self.n} rows are priced")
        return _breakpoints(self)

    def chart(self, corners: Sequence[XY]) -> Chart:
        """The exact function on a segment or convex polygon of multipliers."""
        self.charts[:] = [_chart(self, corners)]
        return self.charts[0]

    def __repr__(self) -> str:
        rows = joined(map(self.problem.row_name, self.rows))
        kept = ", keeping integrality" if self.problem.integer else ""
        return f"the dual function that prices {rows}{kept}"


def _chart(L: Lagrangian, corners: Sequence[XY]) -> Chart:
    """Each solution gives a piece that L never passes, and each ray a fence.

    L is convex or concave, so once the pieces match it at every corner of their cells they match
    it everywhere.
    """
    domain = L.signs
    found: dict[tuple[Vector, Fraction], Vector] = {}
    checked: set[XY] = set()
    while True:
        for half in planar(domain).halves:
            corners = clipped(corners, half)
        pieces = None
        if found:
            slopes, offsets = zip(*found, strict=True)
            pieces = PiecewiseLinear(slopes, offsets, L.problem.sense)
        places = [at for cell in cells(pieces, corners) for at in cell] if pieces else corners
        if not (waiting := [at for at in dict.fromkeys(places) if at not in checked]):
            return Chart(corners, pieces, tuple(found.values()), planar(domain).is_empty)
        for at in waiting:
            pricing = L.at(at[: L.n])
            if pricing.x is None:
                return Chart((), is_hopeless=True)
            if pricing.ray is not None:
                domain = L.fenced(domain, pricing.ray)
            elif pricing.subgradient is not None:
                checked.add(at)
                found.setdefault((pricing.subgradient, L.problem.value(pricing.x)), pricing.x)


def _breakpoints(L: Lagrangian) -> list[tuple[Fraction, Fraction]]:
    """Chart a wider and wider interval, until nothing more can happen beyond either end."""
    (low, high), row = L.signs.bounds[0], L.problem.A[L.rows[0]]
    # Far out, only the priced row's left side matters to the subproblem.
    last_slopes = {}
    for way in [-1] * (low is None) + [1] * (high is None):
        far = solve(L.subproblem(0).replace(c=[-way * a for a in row]))
        if far.status == "optimal":
            last_slopes[way] = L.problem.b[L.rows[0]] - dot(row, far.x or ())
    reach = ONE
    while True:
        found = _chart(L, [(-reach, ZERO), (reach, ZERO)])
        if (f := found.pieces) and all(
            (way * reach, ZERO) not in found.corners
            or f.subdifferential(way * reach) == ((last_slopes.get(way),),)
            for way in (-1, 1)
        ):
            places = {y for cell in cells(f, found.corners) for y, _ in cell if abs(y) < reach}
            return [(y, f(y)) for y in sorted(places)]
        if found.is_hopeless:
            return []
        reach *= 16
