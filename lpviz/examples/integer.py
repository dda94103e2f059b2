"""Integer problems that show what makes a model easy or hard."""

from collections.abc import Hashable, Iterable
from fractions import Fraction
from itertools import combinations
from random import Random
from typing import Any

from lpviz.examples.classic import R
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import MatrixLike, VectorLike, count, listed, quoted, vector
from lpviz.model.options import whole_number
from lpviz.model.problem import Problem

MAX_SIZE = 60

R_integer = R.replace(integer=[0, 1])


def _size(n: Any, name: str = "n", least: int = 1) -> int:
    if (size := whole_number(n, name, least)) > MAX_SIZE:
        raise LimitError(f"{name} is {size}; the limit is {MAX_SIZE}")
    return size


def _binary(c: Any, A: Any, b: Any, **parts: Any) -> Problem:
    return Problem(c, A, b, bounds=(0, 1), integer=range(len(c)), **parts)


def jeroslow(n: int) -> Problem:
    """For odd n the answer is plainly 1, yet branching needs an exponential tree to prove it.

    >>> jeroslow(3)
    min y
        2x1 + 2x2 + 2x3 + y = 3
        0 <= x1, x2, x3, y <= 1
        x1, x2, x3, y integer
    """
    n = _size(n)
    names = [*(f"x{j + 1}" for j in range(n)), "y"]
    return _binary([0] * n + [1], [[2] * n + [1]], [n], sense="min", relations="=", names=names)


def pairs(n: int) -> Problem:
    """Choose as many of n things as possible when no two go together."""
    n = _size(n, least=2)
    rows = [[int(j in pair) for j in range(n)] for pair in combinations(range(n), 2)]
    return _binary([1] * n, rows, [1] * len(rows), sense="max")


def random_knapsack(n: int, *, rows: int = 2, seed: int = 0) -> Problem:
    """Choose among n items, with room for half of their total in each row."""
    n, draw = _size(n), Random(whole_number(seed, "seed")).random
    A = [[5 + int(25 * draw()) for _ in range(n)] for _ in range(_size(rows, "rows"))]
    c = [sum(column) // len(A) + int(10 * draw()) for column in zip(*A, strict=True)]
    return _binary(c, A, [sum(row) // 2 for row in A], sense="max")


def facility_location(opening: VectorLike, serving: MatrixLike, *, summed: bool = False) -> Problem:
    """Opening site i (y_i) costs `opening[i]`, and serving customer j from it `serving[i][j]`.

    The rows x_ij ≤ y_i keep closed sites idle; `summed` adds them up to one row for each site.
    """
    fixed, table = vector(opening, "opening"), listed(serving, "serving")
    if not table or len(table) != len(fixed):
        raise LpvizError(f"serving needs a list of costs for each of {count(len(fixed), 'site')}")
    customers = range(_size(len(listed(table[0], "serving[0]")), "the number of customers"))
    costs = [vector(row, f"serving[{i}]", len(customers)) for i, row in enumerate(table)]
    sites = range(_size(len(fixed), "the number of sites"))
    gap = "_" * (max(len(sites), len(customers)) > 9)
    y = [f"y{i + 1}" for i in sites]
    x = [[f"x{i + 1}{gap}{j + 1}" for j in customers] for i in sites]
    rows = [{x[i][j]: 1 for i in sites} for j in customers]
    for i in sites:
        groups = [x[i]] if summed else [[name] for name in x[i]]
        rows += [dict.fromkeys(group, 1) | {y[i]: -len(group)} for group in groups]
    names, links = [*y, *(name for row in x for name in row)], len(rows) - len(customers)
    return Problem(
        [*fixed, *(cost for row in costs for cost in row)],
        [[Fraction(row.get(name, 0)) for name in names] for row in rows],
        [1] * len(customers) + [0] * links,
        sense="min",
        relations=["="] * len(customers) + ["<="] * links,
        bounds=[(0, 1 if name in y else None) for name in names],
        integer=sites,
        names=names,
    )


def three_dimensional_matching(triples: Iterable[Iterable[Hashable]]) -> Problem:
    """Choose as many triples as possible, no two of which agree in any place."""
    given = [t if isinstance(t, str) else listed(t, "a triple") for t in listed(triples, "triples")]
    if not given or any(len(triple) != 3 for triple in given):
        raise LpvizError(f"triples is {quoted(triples)}; list some triples, such as ('a', 1, 'x')")
    members = list(dict.fromkeys((k, str(triple[k])) for k in range(3) for triple in given))
    rows = [[int(str(triple[k]) == member) for triple in given] for k, member in members]
    labels = [member for _, member in members]
    return _binary([1] * len(given), rows, [1] * len(rows), sense="max", labels=labels)
