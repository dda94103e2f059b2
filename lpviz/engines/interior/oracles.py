"""Separation oracles: given a point, say that it is inside, or on which side the set lies."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import log, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.inequalities import inequalities
from lpviz.model.numbers import brief, dot, quoted, vector, whole
from lpviz.model.problem import Problem

Array = NDArray[np.float64]
Objection = tuple[Array, str]  # a with the set in a·y ≤ a·point, and what the point breaks
Oracle = Callable[[Array], Objection | None]

LARGEST = 1e100


def floats(values: Iterable[Fraction], where: str) -> Array:
    numbers = list(values)
    if any(value and not 1 / LARGEST <= abs(value) <= LARGEST for value in numbers):
        raise LimitError(f"{where} has a number outside 1e-100 to 1e100, the limit for floats here")
    return np.array([float(value) for value in numbers])


def rounded(values: Iterable[float]) -> str:
    return "(" + ", ".join(map(short, values)) + ")"


def short(value: float) -> str:
    """Three decimals and at most ten digits, which every machine agrees on."""
    return f"{round(value, 3) + 0.0:.10g}" if abs(value) < 1e10 else f"{value:.3g}"


def problem_oracle(problem: Problem) -> Oracle:
    """Reports the constraint that the point is furthest outside. 'Inside' is decided exactly."""
    rows = list(inequalities(problem))
    normals = np.array([floats(a, name) for a, _, name in rows]).reshape(len(rows), problem.n)
    limits = floats((b for _, b, _ in rows), "b")
    lengths = np.linalg.norm(normals, axis=1)
    lengths[lengths == 0] = 1

    def oracle(point: Array) -> Objection | None:
        distances = (normals @ point - limits) / lengths
        if not rows or distances.max() < -1e-9 * (1 + np.abs(point).max()):
            return None
        k = int(distances.round(12).argmax())
        if distances[k] <= 1e-9 * (1 + np.abs(point).max()):
            x = vector(point, "the centre")
            broken = (i for i, (a, b, _) in enumerate(rows) if dot(a, x) > b)
            if (k := next(broken, -1)) < 0:
                return None
        return normals[k], f"breaks {rows[k][2]}"

    return oracle


def users_oracle(function: Callable[[Any], Any], n: int) -> Oracle:
    """Accepts None for inside, else a vector a, a pair (a, b), or something with an `a`."""

    def oracle(point: Array) -> Objection | None:
        answer = function(point.copy())
        if answer is None:
            return None
        is_pair = isinstance(answer, tuple) and len(answer) == 2 and hasattr(answer[0], "__len__")
        where = f"the oracle's answer at {rounded(point)}"
        if isinstance(answer, bool):
            raise LpvizError(f"{where} is {answer}; return None inside, and else a normal vector")
        normal = floats(
            vector(answer[0] if is_pair else getattr(answer, "a", answer), where, n), where
        )
        if not normal.any():
            raise LpvizError(f"{where} is {quoted(answer)}; a zero vector separates nothing")
        return normal, "is outside the set, says the oracle"

    return oracle


def cramer_radius(problem: Problem) -> float:
    """A ball this large about the origin holds every vertex well inside it.

    A coordinate of a vertex is a ratio of integer determinants, and by Hadamard's inequality a
    determinant is at most the product of the lengths of its rows.
    """
    squares = sorted(sum(k * k for k in whole((*a, b))) for a, b, _ in inequalities(problem))
    size = sum(log(max(square, 1)) / 2 for square in squares[-problem.n :])
    if size > log(LARGEST):
        raise LimitError(
            f"the bound on this problem's vertices is past {brief(LARGEST)}; give a radius"
        )
    return float(f"{2.2 * sqrt(problem.n) * np.exp(size):.2g}")
