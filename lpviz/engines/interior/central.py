"""The central path, which interior-point methods follow to the optimum."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import log, sqrt
from typing import Any

import numpy as np

from lpviz.engines.interior.oracles import Array, floats
from lpviz.engines.solve import solve
from lpviz.model.errors import LpvizError
from lpviz.model.inequalities import inequalities
from lpviz.model.numbers import (
    ONE,
    ZERO,
    Number,
    Vector,
    brief,
    exact,
    quoted,
    rounded,
    rounded_point,
)
from lpviz.model.problem import Problem, ProblemLike, require_problem

Rows = list[tuple[Vector, Fraction]]
_NEWTON_STEPS = 500


@dataclass(frozen=True, repr=False, eq=False)
class CentralPoint:
    """The optimum is within `gap` of `objective`. `slacks` follow the path's `normals`."""

    mu: float
    x: Array
    slacks: Array
    objective: float
    gap: float

    def __repr__(self) -> str:
        return (
            f"μ = {self.mu:g}: objective {rounded(self.objective)} at {rounded_point(self.x)}, "
            f"within {self.gap:g} of the optimum"
        )


class CentralPath:
    """`at(mu)` is the point that is best for the objective with μ·Σ log(slack) as a reward."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        walls, equations = _walls_and_equations(problem)
        start = _interior_point(problem, walls, equations)
        _require_a_path(problem, walls, equations)
        self.normals = np.array([floats(a, "A") for a, _ in walls]).reshape(-1, problem.n)
        self.limits = floats((b for _, b in walls), "b")
        self.better = floats(problem.c, "c") * (1 if problem.sense == "max" else -1)
        self._start = floats(start, "the region")
        # Orthonormal directions that keep the equations.
        level = np.array([floats(a, "A") for a, _ in equations]).reshape(-1, problem.n)
        rank = np.linalg.matrix_rank(level) if equations else 0
        self._free = np.linalg.svd(level)[2][rank:].T if rank else np.eye(problem.n)
        self._known: dict[float, Array] = {}

    @cached_property
    def centre(self) -> Array:
        """Where the path is for a large μ, chosen so that the objective hardly pulls."""
        return self._newton(self._start, self.large_mu)

    @cached_property
    def large_mu(self) -> float:
        reach = np.abs(self.limits - self.normals @ self._start) / np.linalg.norm(
            self.normals, axis=1
        )
        return float(10 * np.linalg.norm(self.better) * reach.max(initial=0)) or 1.0

    def at(self, mu: Number) -> CentralPoint:
        if exact(mu, "mu") <= 0:
            raise LpvizError(f"mu is {quoted(mu)}; it must be positive")
        wanted = float(floats([exact(mu)], "mu")[0])
        self._known.setdefault(self.large_mu, self.centre)
        # Newton's method is quick only near the path, so follow it from the nearest known point.
        now = min(self._known, key=lambda known: abs(log(known / wanted)))
        x = self._known[now]
        while now != wanted:
            now = min(max(wanted, now / 5), now * 5)
            x = self._newton(x, now)
        if len(self._known) < 200:
            self._known[wanted] = x
        sign = 1 if self.problem.sense == "max" else -1
        value = sign * float(self.better @ x) + float(self.problem.constant)
        return CentralPoint(
            wanted, x, self.limits - self.normals @ x, value, len(self.limits) * wanted
        )

    def _newton(self, x: Array, mu: float) -> Array:
        """Damped steps, which never leave the region."""
        along, pull = self.normals @ self._free, self.better @ self._free / mu
        for _ in range(_NEWTON_STEPS):
            slacks = self.limits - self.normals @ x
            if (slacks <= 0).any():
                break
            scaled = along / slacks[:, None]
            # The Hessian is scaledᵀ·scaled; going through the pseudoinverse avoids squaring it.
            inverse = np.linalg.pinv(scaled, rcond=1e-15)
            local = inverse.T @ (pull - scaled.sum(axis=0))
            decrement = sqrt(local @ local)
            x = x + self._free @ (inverse @ local) / (1 + decrement if decrement > 0.25 else 1)
            if decrement < 1e-4:
                return np.asarray(x)
        raise LpvizError(f"at mu = {mu:g} the path is nearer the boundary than floats can tell")

    def __repr__(self) -> str:
        return f"central path between {len(self.limits)} inequalities; at(mu) gives its points"


def central_path(problem: ProblemLike) -> CentralPath:
    """The curve of points that balance the objective against the walls of the region.

    >>> central_path(Problem([1], [], [], sense="max", bounds=(0, 3))).at(2)
    μ = 2: objective 2 at (2), within 4 of the optimum
    """
    return CentralPath(require_problem(problem, "central_path").relax())


def _walls_and_equations(problem: Problem) -> tuple[Rows, Rows]:
    """An inequality whose opposite is there too belongs to an equation."""
    rows = [(a, b) for a, b, _ in inequalities(problem)]
    opposites = {(tuple(-entry for entry in a), -b) for a, b in rows}
    equations = [row for row in rows if row in opposites or (not any(row[0]) and row[1] < 0)]
    return [row for row in rows if row not in opposites and any(row[0])], equations


def _system(c: Any, rows: Rows, bounds: Any) -> Problem:
    return Problem(c, [a for a, _ in rows], [b for _, b in rows], sense="max", bounds=bounds)


def _interior_point(problem: Problem, walls: Rows, equations: Rows) -> Vector:
    """A point that keeps a distance from every wall, found exactly."""
    rows = [((*a, sum(map(abs, a), ZERO)), b) for a, b in walls] + [
        ((*a, ZERO), b) for a, b in equations
    ]
    size = max((abs(b) / max(map(abs, a)) for a, b in walls), default=ONE) or ONE
    best = solve(_system([0] * problem.n + [1], rows, [(None, None)] * problem.n + [(0, size)]))
    if best.x is None:
        raise LpvizError("there is no central path: the problem is infeasible")
    if not best.x[-1]:
        raise LpvizError("there is no central path: no point has slack in every inequality")
    return best.x[:-1]


def _require_a_path(problem: Problem, walls: Rows, equations: Rows) -> None:
    """The barrier has a maximum unless some direction gains slack or value at no cost."""
    worse = tuple(-c if problem.sense == "max" else c for c in problem.c)
    rows = [(a, ZERO) for a, _ in (*walls, *equations, (worse, ZERO))]
    gain = [-sum(column, ZERO) for column in zip(*(a for a, _ in rows), strict=True)]
    if ray := solve(_system(gain, rows, (None, None))).ray:
        way = ", ".join(map(brief, ray))
        raise LpvizError(
            f"there is no central path: the region goes on along ({way}) and gets no worse"
        )
