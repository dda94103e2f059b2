"""Separation oracles: given a point, say that it is inside, or on which side the set lies."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import log, sqrt
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.inequalities import inequalities
from lpviz.model.numbers import brief, dot, quoted, rounded_point, vector, whole
from lpviz.model.problem import Problem

Array = NDArray[np.float64]
Objection = tuple[Array, str]  # a with the set in a·y ≤ a·point, and what the point breaks
Oracle = Callable[[Array], Objection | None]
UsersOracle = Callable[[Array], object]  # `ask_user` lists its answers

LARGEST = 1e100


class Separable(Protocol):
    def separate(self, point: Any, /) -> object: ...


def floats(values: Iterable[Fraction], where: str) -> Array:
    numbers = list(values)
    if any(value and not 1 / LARGEST <= abs(value) <= LARGEST for value in numbers):
        raise LimitError(f"{where} has a number outside 1e-100 to 1e100, the limit for floats here")
    return np.array([float(value) for value in numbers])


class ProblemOracle:
    """Reports the constraint that the point is furthest outside. 'Inside' is decided exactly."""

    def __init__(self, problem: Problem) -> None:
        self.rows = rows = list(inequalities(problem))
        self.normals = np.array([floats(a, name) for a, _, name in rows]).reshape(-1, problem.n)
        self.limits = floats((b for _, b, _ in rows), "b")
        self.lengths = np.linalg.norm(self.normals, axis=1)
        self.lengths[self.lengths == 0] = 1

    def __call__(self, point: Array) -> Objection | None:
        distances = (self.normals @ point - self.limits) / self.lengths
        if not self.rows or distances.max() < -1e-9 * (1 + np.abs(point).max()):
            return None
        k = int(distances.round(12).argmax())
        if distances[k] <= 1e-9 * (1 + np.abs(point).max()):
            x = vector(point, "the centre")
            broken = (i for i, (a, b, _) in enumerate(self.rows) if dot(a, x) > b)
            if (k := next(broken, -1)) < 0:
                return None
        return self.normals[k], f"breaks {self.rows[k][2]}"


def ask_user(function: Callable[[Array], Any], point: Array) -> Objection | None:
    """Accepts None for inside, else a vector a, a pair (a, b), or something with an `a`."""
    if (answer := function(point.copy())) is None:
        return None
    is_pair = isinstance(answer, tuple) and len(answer) == 2 and hasattr(answer[0], "__len__")
    where = f"the oracle's answer at {rounded_point(point)}"
    if isinstance(answer, bool):
        raise LpvizError(f"{where} is {answer}; return None inside, and else a normal vector")
    a = vector(answer[0] if is_pair else getattr(answer, "a", answer), where, len(point))
    if not (normal := floats(a, where)).any():
        raise LpvizError(f"{where} is {quoted(answer)}; a zero vector separates nothing")
    return normal, "is outside the set, says the oracle"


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
