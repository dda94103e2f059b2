"""The nearest point of a polyhedron, in floats or exactly."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import inf
from typing import Any

import numpy as np

from lpviz.engines.solve import solve
from lpviz.model.errors import LpvizError
from lpviz.model.inequalities import as_inequalities
from lpviz.model.numbers import Number, Vector, count, quoted
from lpviz.model.problem import Problem, unwrapped

Floats = tuple[float, ...]
RegionLike = Problem | str | Iterable[Number | Iterable[Number | None] | None] | None
_ROUNDING = 1e-13


def as_region(project: Any, n: int) -> Problem:
    """A user's None, "orthant", bounds or Problem, as a problem with no objective."""
    if isinstance(project := unwrapped(project), Problem):
        if project.n != n:
            raise LpvizError(f"project has {count(project.n, 'variable')} but x0 has {n}")
        return project.relax().replace(c=[0] * n, constant=0)
    if callable(project) or (isinstance(project, str) and project != "orthant"):
        raise LpvizError(
            f"project is {quoted(project)}; write 'orthant', bounds such as (0, 1), or a Problem"
        )
    bounds = (None, None) if project is None else (0, None) if isinstance(project, str) else project
    return Problem([0] * n, [], [], sense="max", bounds=bounds)


def is_empty(region: Problem) -> bool:
    if region.m:
        return solve(region).status == "infeasible"
    return any(low is not None and high is not None and low > high for low, high in region.bounds)


def _inequalities(region: Problem) -> Any:
    """Every row and bound as a·x ≤ b, with b last and the largest entry of a scaled to 1."""
    scaled = ((row, max(map(abs, row.a))) for row in as_inequalities(region))
    rows = [[entry / scale for entry in (*row.a, row.b)] for row, scale in scaled if scale]
    return np.array(rows, dtype=object).reshape(len(rows), region.n + 1)


def _nearest(A: Any, b: Any, x: Any, tolerance: float) -> Any:
    """Goldfarb and Idnani's method: make the worst row tight, releasing rows that stop pushing.

    `push` holds the multipliers of the tight rows and `inverse` their pseudo-inverse. Only the
    four operations are used, so arrays of Fractions give the exact answer with no tolerance.
    """
    tight: list[int] = []
    push, inverse = b[:0], A[:0]
    slack = tolerance * abs(x).max() if tolerance else 0
    while len(b) and (excess := A @ x - b).max() > slack + (tolerance and tolerance * abs(x).max()):
        k, pushed = int(excess.argmax()), 0 * b[0]
        while True:
            shares = inverse @ A[k]
            free = A[k] - shares @ A[tight]
            norm = free @ free
            full = (A[k] @ x - b[k]) / norm if norm > tolerance**1.5 else inf
            releases = [(push[i] / r, i) for i, r in enumerate(shares) if r > tolerance]
            partial, i = min(releases, default=(inf, 0))
            if (move := min(full, partial)) == inf:
                return x  # In a region that is not empty, only rounding leaves such a row broken.
            x, push, pushed = x - move * free, push - move * shares, pushed + move
            if full <= partial:
                break
            gone, inverse = inverse[i], np.delete(inverse, i, axis=0)
            inverse = inverse - np.outer(inverse @ gone, gone / (gone @ gone))
            push = np.delete(push, i)
            del tight[i]
        inverse = np.vstack([inverse - np.outer(shares, free / norm), free / norm])
        push = np.append(push, pushed)
        tight.append(k)
    return x


class Projection:
    """Takes a point to the nearest one of a region that is not empty.

    >>> Projection(Problem([0, 0], [[1, 1]], [1], sense="max"))((2.0, 2.0))
    (0.5, 0.5)
    """

    def __init__(self, region: Problem) -> None:
        self.region = region
        self._is_free = not region.m and set(region.bounds) == {(None, None)}
        self._lows = [-inf if low is None else float(low) for low, _ in region.bounds]
        self._highs = [inf if high is None else float(high) for _, high in region.bounds]
        if region.m:
            self._exact = _inequalities(region)
            self._rows = self._exact.astype(float)

    def __call__(self, x: Floats) -> Floats:
        if self._is_free:
            return x
        if self.region.m:
            x = _nearest(self._rows[:, :-1], self._rows[:, -1], np.array(x), _ROUNDING).tolist()
        return tuple(map(min, map(max, x, self._lows), self._highs))

    def exactly(self, x: Sequence[Fraction]) -> Vector:
        if self.region.m:
            point = np.array(x, dtype=object)
            return tuple(_nearest(self._exact[:, :-1], self._exact[:, -1], point, 0))
        return tuple(
            low if low is not None and v < low else high if high is not None and v > high else v
            for v, (low, high) in zip(x, self.region.bounds, strict=True)
        )


@lru_cache(maxsize=16)
def projection_onto(region: Problem) -> Projection:
    if is_empty(region):
        raise LpvizError("the region to project onto is empty; no point meets all its constraints")
    return Projection(region)
