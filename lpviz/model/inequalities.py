"""A problem's rows and bounds alike, as inequalities a·x ≤ b."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from lpviz.model.numbers import ONE, ZERO, Vector
from lpviz.model.problem import Problem
from lpviz.model.sources import Source, source_name


class Inequality(NamedTuple):
    """`sign` is -1 where the row or bound was turned round to read ≤."""

    a: Vector
    b: Fraction
    source: Source
    sign: int


def as_inequalities(problem: Problem) -> Iterator[Inequality]:
    """The rows and then the bounds; an equality gives two."""
    for i, relation in enumerate(problem.relations):
        if relation != ">=":
            yield Inequality(problem.A[i], problem.b[i], ("row", i), 1)
        if relation != "<=":
            yield Inequality(tuple(-a for a in problem.A[i]), -problem.b[i], ("row", i), -1)
    for j, (low, high) in enumerate(problem.bounds):
        before, after = (ZERO,) * j, (ZERO,) * (problem.n - j - 1)
        if low is not None:
            yield Inequality((*before, -ONE, *after), -low, ("low", j), -1)
        if high is not None:
            yield Inequality((*before, ONE, *after), high, ("high", j), 1)


def inequalities(problem: Problem) -> Iterator[tuple[Vector, Fraction, str]]:
    """The same as (a, b, name), with the bounds first."""
    for row in sorted(as_inequalities(problem), key=lambda row: row.source[0] == "row"):
        yield row.a, row.b, source_name(problem, row.source)
