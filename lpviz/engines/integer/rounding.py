"""Chvátal–Gomory cuts: add up multiples of the rows, then round."""

from fractions import Fraction
from math import ceil, floor

from lpviz.model.certificates import summed_row
from lpviz.model.cuts import Cut, Side
from lpviz.model.errors import LpvizError
from lpviz.model.notation import SIGNS
from lpviz.model.numbers import ONE, ZERO, VectorLike, brief, dot, vector
from lpviz.model.problem import Problem, ProblemLike, require_problem


def chvatal_gomory(problem: ProblemLike, y: VectorLike) -> Cut:
    """The cut from y·Ax ≤ y·b, with y ≥ 0 on "<=" rows and y ≤ 0 on ">=" rows.

    Each coefficient is rounded down, which x ≥ 0 allows; other bounds change the right side to
    match, and a continuous variable is replaced by its bound. The left side is then whole at
    every feasible point, so the right side is rounded down too.

    >>> chvatal_gomory(Problem([1, 1], [[2, 3]], [7], sense="max", integer=[0, 1]), ["1/2"])
    x1 + x2 <= 3
    """
    problem = require_problem(problem, "chvatal_gomory")
    y = vector(y, "y", problem.m)
    for i, relation in enumerate(problem.relations):
        if y[i] and relation == (">=" if y[i] > 0 else "<="):
            raise LpvizError(
                f"y[{i}] is {brief(y[i])}, the wrong sign for {problem.row_name(i)}, "
                f"a {SIGNS[relation]} row; every row must end up as ≤"
            )
    rounded = [_rounded(problem, j, entry) for j, entry in enumerate(summed_row(problem, y))]
    a = tuple(entry for entry, _ in rounded)
    right = dot(y, problem.b) - sum(least for _, least in rounded)
    b = Fraction(floor(right))
    # If a·x ≥ b + 1, then enough of the summed row less that one still implies the cut.
    weight = (right - b) / (b + 1 - right)
    rows = {i: (1 + weight) * entry for i, entry in enumerate(y) if entry}
    return Cut(a, b, problem.names, a, b, Side(ONE, {}), Side(weight, rows))


def _rounded(problem: Problem, j: int, entry: Fraction) -> tuple[Fraction, Fraction]:
    """A whole coefficient for x_j, and the least that the part left out can be."""
    (low, high), is_integer = problem.bounds[j], j in problem.integer
    new = Fraction((ceil if low is None else floor)(entry)) if is_integer else ZERO
    if new == entry:
        return new, ZERO
    if (limit := low if entry > new else high) is None:
        name, side = problem.names[j], "lower" if entry > new else "upper"
        needed = "a whole coefficient" if is_integer else "the coefficient 0"
        raise LpvizError(
            f"the summed row has {brief(entry)} {name}, which cannot be rounded: "
            f"{name} has no {side} bound, so it needs {needed}"
        )
    return new, (entry - new) * limit
