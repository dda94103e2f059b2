"""The problems that recur throughout the course."""

from random import Random

from lpviz.model.errors import LimitError
from lpviz.model.options import positive_count
from lpviz.model.problem import Problem

MAX_CUBE = 200
MAX_SIZE = 200

# From Nemhauser and Wolsey: the origin is infeasible and the optimum is fractional.
R = Problem([7, 2], [[-1, 2], [5, 1], [-2, -2]], [4, 20, -7], sense="max")
# A small production plan.
P = Problem([1, 6], [[1, 0], [0, 1], [1, 1]], [200, 300, 400], sense="max")
# From Cormen, Leiserson, Rivest and Stein: three variables and three pivots.
T = Problem([3, 1, 2], [[1, 1, 3], [2, 2, 5], [4, 1, 2]], [30, 24, 36], sense="max")
# Dantzig's rule returns to the first basis after six pivots.
beale = Problem(
    ["-3/4", 150, "-1/50", 6],
    [["1/4", -60, "-1/25", 9], ["1/2", -90, "-1/50", 3], [0, 0, 1, 0]],
    [0, 0, 1],
    sense="min",
)
# Seven ingredients, each with a strength and a value; the blend must have strength 5.
blend = Problem(
    [1, 5, 7, 3, 8, 7, 2],
    [[1, 2, 4, 6, 7, 9, 10], [1] * 7],
    [5, 1],
    sense="max",
    relations="=",
    labels=["strength", "shares"],
)
# The same with two qualities to match.
blend_3d = Problem(
    [1, 2, 1, 6, 7, 6],
    [[1, 9, 2, 2, 7, 4], [1, 2, 9, 2, 3, 7], [1] * 6],
    [4, 4, 1],
    sense="max",
    relations="=",
    labels=["strength", "colour", "shares"],
)


def klee_minty(n: int) -> Problem:
    """A squashed cube on which Dantzig's rule visits all 2ⁿ vertices.

    >>> klee_minty(2)
    max 2x1 + x2
        x1 <= 5
        4x1 + x2 <= 25
        x1, x2 >= 0
    """
    n = positive_count(n, "n")
    if n > MAX_CUBE:
        raise LimitError(f"n is {n}; the limit is {MAX_CUBE} dimensions")
    rows = [[2 ** (i - j + 1) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    costs = [2 ** (n - 1 - j) for j in range(n)]
    return Problem(costs, rows, [5 ** (i + 1) for i in range(n)], sense="max")


def pebble(n: int, m: int, *, seed: int = 0) -> Problem:
    """m random rows round the origin, in n free variables, with no coefficient 0.

    >>> pebble(4, 10).violations([0, 0, 0, 0])
    []
    """
    n, m = positive_count(n, "n"), positive_count(m, "m")
    if max(n, m) > MAX_SIZE:
        raise LimitError(f"n is {n} and m is {m}; the limit for each is {MAX_SIZE}")
    draw = Random(seed).random  # The one method whose sequence Python promises to keep.
    rows = [[int(1 + 9 * draw()) * (1 if draw() < 0.5 else -1) for _ in range(n)] for _ in range(m)]
    return Problem([0] * n, rows, [10] * m, sense="max", bounds=(None, None))
