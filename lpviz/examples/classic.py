"""The problems that recur throughout the course."""

from lpviz.model.errors import LimitError
from lpviz.model.options import positive_count
from lpviz.model.problem import Problem

MAX_CUBE = 200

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
