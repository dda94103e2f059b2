"""A problem's constraints, all written one way."""

from collections.abc import Iterator
from fractions import Fraction

from lpviz.model.numbers import Vector, brief
from lpviz.model.problem import Problem


def inequalities(problem: Problem) -> Iterator[tuple[Vector, Fraction, str]]:
    """Every bound and row as a·x ≤ b, with its name. An equality gives two."""
    for j, limits in enumerate(problem.bounds):
        for sign, symbol, limit in zip((-1, 1), "≥≤", limits, strict=True):
            if limit is not None:
                a = tuple(Fraction(sign * (k == j)) for k in range(problem.n))
                yield a, sign * limit, f"{problem.names[j]} {symbol} {brief(limit)}"
    for i, relation in enumerate(problem.relations):
        for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]:
            yield tuple(sign * a for a in problem.A[i]), sign * problem.b[i], problem.row_name(i)
