"""Checks that several lectures use, and the exercises that need no more."""

from fractions import Fraction
from itertools import product

import numpy as np

import lpviz as lv
from tests.support.oracle import highs

TEAM = ["ap", "aq", "bq", "br", "bs", "bt", "cq", "dp", "dq", "er", "et"]
ROADS = {"sp": 8, "sq": 3, "pq": 2, "pr": 4, "qr": 1, "qt": 6, "rt": 7}
COSTS = [[2, 5, 7], [3, 8, 9], [4, 6, 5]]
BLAMED = ["x + y <= 3", "x - y <= 4", "x >= 2", "x + 2y <= 10", "y >= 2"]
PLAN = [[1, 0], [0, 1], [1, 1], [1, 3]], [200, 300, 400, 1100]
PATTERNS = [p for p in product(range(6), repeat=3) if np.dot(p, (9, 7, 4)) <= 20]


def along(x, *ways):
    """Is x a positive multiple of one of these?"""
    return any(np.dot(x, w) > 0 and np.dot(x, w) ** 2 == np.dot(x, x) * np.dot(w, w) for w in ways)


def wedge(one, other):
    def inside(x):
        return min(np.linalg.solve(np.transpose([one, other]), np.array(x, float))) > -1e-9

    return lambda xs: (
        all(map(inside, xs)) and all(any(along(x, w) for x in xs) for w in (one, other))
    )


def refutes(A, b, signs, *, free=False):
    """`signs` are those that the multipliers must have."""

    def truth(y):
        left = np.dot(y, A)
        fits = not any(left) if free else min(left) >= 0
        return min(np.multiply(y, signs)) >= 0 and fits and np.dot(y, b) < 0

    return truth


def blame(rows):
    def clash(some):
        text = "; ".join(["max 0x + 0y", *(BLAMED[int(k) - 1] for k in some)])
        return highs(lv.parse(text))[0] == "infeasible"

    rows = set(rows)
    return rows <= {1, 2, 3, 4, 5} and clash(rows) and not any(clash(rows - {k}) for k in rows)


def cuts_off(y):
    a, b = np.dot(y, [[1, 1], [5, 9]]) // 1, np.dot(y, [6, 45]) // 1
    return min(y) >= 0 and np.dot(a, (Fraction(9, 4), Fraction(15, 4))) > b


def best_pattern(pattern):
    return pattern in PATTERNS and np.dot(pattern, (5, 5, 2)) == max(np.dot(PATTERNS, (5, 5, 2)))


def hall_set(nodes):
    edges = TEAM if set(nodes) <= set("abcde") else [edge[::-1] for edge in TEAM]
    neighbours = {v for u, v in edges if u in nodes}
    return set(nodes) <= dict(edges).keys() and len(neighbours) < len({*nodes})


def parity(text):
    rules = [[side.strip() for side in rule.split("->")] for rule in text.split(";")]

    def output(word):
        for _ in range(50):
            if not (fitting := [rule for rule in rules if rule[0] in word]):
                return word
            old, new = fitting[0]
            word = word.replace(old, new.lstrip(". "), 1)
            if new.startswith("."):
                return word

    return all(output("|" * k) == ("even", "odd")[k % 2] for k in range(12))


def same_model(given, solution):
    """The same objective, and the same points of a grid."""
    step = 1 if solution.integer else 0.25
    axes = np.meshgrid(*[np.arange(-8, 16, step)] * solution.n)
    grid = dict(zip(solution.names, axes, strict=True))

    def summary(problem):
        x, inside = np.stack([grid[name].ravel() for name in problem.names]), True
        for a, relation, b in zip(problem.A, problem.relations, problem.b, strict=True):
            excess = np.array(a, float) @ x - float(b)
            inside &= {"<=": excess <= 0, ">=": excess >= 0, "=": excess == 0}[relation]
        for values, (low, high) in zip(x, problem.bounds, strict=True):
            inside &= low is None or values >= float(low)
            inside &= high is None or values <= float(high)
        gain = np.array(problem.c, float) @ x + float(problem.constant)
        return inside, gain * (1 if problem.sense == "max" else -1), len(problem.integer)

    return all(map(np.array_equal, summary(given), summary(solution)))


def inequality_form(given):
    is_in_form = set(given.relations) == {"<="} and set(given.bounds) == {(0, None)}
    meant = lv.parse("min 2x + y; x + y >= 3; x - y = 1; x, y >= 0")
    return is_in_form and given.sense == "max" and same_model(given, meant)


def the_dual(given):
    """Each of the primal's rows may be turned round first, which negates its variable."""
    rows = {
        (*np.divide((*a, b), abs(b) or 1), relation)
        for a, relation, b in zip(given.A, given.relations, given.b, strict=True)
    }
    return any(
        (given.sense, given.c, given.constant, given.integer) == ("min", (4 * s, t), 0, ())
        and rows == {(Fraction(s, 3), Fraction(t, 3), 1, ">="), (2 * s, -t, 1, "=")}
        and given.bounds == ((None, None), (None, 0) if t > 0 else (0, None))
        for s, t in product((1, -1), repeat=2)
    )


TRUTHS = {
    "02-inequality-form": inequality_form,
    "03-extreme-ray": lambda x: along(x, (2, 1), (1, 3)),
    # x1 = t and x3 = s from the dictionary's point, with z growing.
    "04-ray": lambda d: min(d[0], d[1], s := 2 * d[0] - d[1]) >= 0 and d[0] - 2 * s > 0,
    "06-write-the-dual": the_dual,
    "07-certificate": refutes([[1, 2], [-3, 1], [1, -1]], [2, -8, 1], [1, 1, 1], free=True),
    "07-blame": blame,
    "08-dual-cone": wedge((0, 1), (2, -1)),
    "13-round-a-row": lambda row: along(row, (1, 1, 5)),
    "13-fractional-cut": lambda row: along(row, (1, 3, 1)),
    "13-find-multipliers": cuts_off,
    "17-best-pattern": best_pattern,
    "18-hall-set": hall_set,
    "20-separate": lambda row: 5 * np.hypot(*map(float, row[:2])) <= row[2] < 4 * sum(row[:2]),
    "22-parity": parity,
    "22-certificate": refutes([[1, 4], [3, 1], [1, 1]], [9, 5, 4], [1, 1, -1]),
}
