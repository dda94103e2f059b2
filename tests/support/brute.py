"""Small random integer problems, and their answers by listing every case."""

from fractions import Fraction
from itertools import product
from math import ceil, floor
from random import Random

import lpviz as lv

NUMBERS = [0, 1, 1, 2, 2, 3, 4, 5, 7, -1, -2, -3, -5, Fraction(1, 2), Fraction(-7, 3)]
BOUNDS = [(0, None)] * 4 + [(None, None), (None, 2), (-2, None), ("-3/2", "7/2"), (0, 1), (0, 3)]
REACH = 4


def random_problem(seed, *, n=None, mixed=False, boxed=True):
    """With `boxed`, rows keep each variable within ±REACH, whatever bounds it has."""
    draw = Random(seed)
    n, m = n or draw.randint(1, 3), draw.randint(1, 3)
    problem = lv.Problem(
        draw.choices(NUMBERS, k=n),
        [draw.choices(NUMBERS, k=n) for _ in range(m)],
        [draw.choice(NUMBERS) + draw.randint(0, 6) for _ in range(m)],
        sense=draw.choice(["max", "min"]),
        relations=draw.choices(["<="] * 6 + [">=", ">=", "="], k=m),
        bounds=draw.choices(BOUNDS, k=n),
        integer=draw.sample(range(n), max(n - mixed, 1)),
        constant=draw.choice(NUMBERS),
    )
    for j, (low, high) in enumerate(problem.bounds if boxed else ()):
        unit = [2 * (k == j) for k in range(n)]
        if low is None:
            problem = problem.with_row(unit, ">=", -2 * REACH - 1)
        if high is None:
            problem = problem.with_row(unit, "<=", 2 * REACH + 1)
    return problem


def feasible_points(problem):
    """Every integer point; with one continuous variable, the ends of every feasible segment."""
    choices = []
    for j, (low, high) in enumerate(problem.bounds):
        first, last = -REACH if low is None else ceil(low), REACH if high is None else floor(high)
        choices.append(range(first, last + 1) if j in problem.integer else [0])
    loose = [j for j in range(problem.n) if j not in problem.integer]
    for x in product(*choices):
        candidates = _ends(problem, x, loose[0]) if loose else [x]
        yield from (point for point in candidates if not problem.violations(point))


def _ends(problem, x, j):
    values = {limit for limit in problem.bounds[j] if limit is not None}
    rows = zip(problem.A, problem.b, strict=True)
    values |= {(b - dot(a, x)) / a[j] for a, b in rows if a[j]}
    return [(*x[:j], value, *x[j + 1 :]) for value in values]


def dot(a, x):
    return sum(p * q for p, q in zip(a, x, strict=True))


def assert_best(result, problem, points):
    best = (max if problem.sense == "max" else min)(map(problem.value, points), default=None)
    assert (result.status, result.objective) == ("infeasible" if best is None else "optimal", best)
    assert result.verify()
