"""Systems on which elimination makes many rows."""

from random import Random

from lpviz.model.errors import LimitError
from lpviz.model.options import positive_count
from lpviz.model.problem import Problem

MAX_SIZE = 200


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
