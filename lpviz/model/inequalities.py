"""A problem's rows and bounds alike, as inequalities a·x ≤ b, and the words for each."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from lpviz.model.numbers import ONE, ZERO, Vector, brief
from lpviz.model.problem import Problem

Source = tuple[str, int]  # ("row", i), ("low", j) or ("high", j)


def source_text(problem: Problem, source: Source) -> str:
    """A row or bound as an inequality."""
    kind, k = source
    if kind == "row":
        return problem.row_text(k)
    limit = problem.bounds[k][kind == "high"]
    return f"{problem.names[k]} {'≤' if kind == 'high' else '≥'} {brief(limit or 0)}"


def source_name(problem: Problem, source: Source) -> str:
    """A row or bound as a sentence refers to it."""
    return problem.row_name(source[1]) if source[0] == "row" else source_text(problem, source)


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
