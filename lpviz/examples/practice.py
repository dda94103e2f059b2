"""Seeded practice problems with small numbers and a chosen property.

A random problem is changed one number at a time, keeping each change that leaves its run of the
simplex method no further from what was asked for.
"""

import numbers
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import Any

from lpviz.engines.simplex.primal import simplex
from lpviz.engines.simplex.steps import SimplexStep
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import count, quoted, whole
from lpviz.model.problem import Problem

MAX_VARIABLES, MAX_ROWS, MAX_PIVOTS = 6, 8, 10
_ENTRIES = (-3, -2, -1, -1, 0, 0, 1, 1, 1, 1, 2, 2, 3, 4)
_COSTS = (-2, -1, 1, 2, 3, 4, 5, 6, 7, 8, 9)
_LARGEST_LIMIT = 24
_FRIENDLY = 5  # the largest denominator that is pleasant by hand
_POLISH, _TRIES = 600, 8000  # changes after which any fitting problem will do, and in all
_STUCK = 300  # changes without progress before starting afresh
_MISS = 4  # blemishes that are as bad as one miss

Numbers = list[list[int]]  # each row with its right side, and last the costs


@dataclass(frozen=True)
class _Wish:
    status: str
    pivots: range
    degenerate: bool
    phase_one: bool

    def misses(self, steps: list[SimplexStep]) -> int:
        moves = [(a.x, b.x) for a, b in pairwise(steps) if b.kind == "pivot"]
        has_zero = any(0 in step.dictionary.values.values() for step in steps)
        stalls = any(before == after for before, after in moves)
        return (
            max(self.pivots.start - len(moves), len(moves) - self.pivots[-1], 0)
            + 2 * (steps[-1].kind != self.status)
            + 2 * ((steps[0].phase == 1) != self.phase_one)
            + (not stalls if self.degenerate else has_zero)
        )


def _blemishes(problem: Problem, steps: list[SimplexStep]) -> int:
    """What makes a problem tiresome or silly to work by hand."""
    shapes = {whole(row) for row in problem.A}
    rows = zip(problem.A, problem.b, strict=True)
    obvious = sum(max(row) <= 0 <= b or b <= 0 <= min(row) for row, b in rows)
    unused = sum(not any(column) for column in zip(*problem.A, strict=True))
    awkward = ties = 0
    for dictionary in (step.dictionary for step in steps):
        awkward += any(row[0] > _FRIENDLY for row in (*dictionary.rows, dictionary.goals[-1]))
        gains = list(dictionary.gains().values())
        ties += gains.count(max(gains, default=0)) > 1
    untidy = any(value.denominator > 1 or value > _LARGEST_LIMIT for value in steps[-1].x)
    return problem.m - len(shapes) + 2 * (obvious + unused) + awkward + ties + untidy


def _number(random: Random, wish: _Wish, is_cost: bool, is_limit: bool) -> int:
    if not is_limit:
        return random.choice(_COSTS if is_cost else _ENTRIES)
    if wish.phase_one and random.random() < 0.35:
        return -random.randint(1, _LARGEST_LIMIT // 3)
    return random.randint(1, _LARGEST_LIMIT) * (not wish.degenerate or random.random() > 0.1)


def _changed(random: Random, wish: _Wish, table: Numbers, everything: bool) -> Numbers:
    m, n = len(table) - 1, len(table[-1])
    places = [(i, j) for i, row in enumerate(table) for j in range(len(row))]
    new = [row.copy() for row in table]
    for i, j in places if everything else random.sample(places, random.randint(1, 2)):
        new[i][j] = _number(random, wish, i == m, j == n)
    return new


def _search(random: Random, wish: _Wish, n: int, m: int) -> Problem | None:
    table = [[0] * (n + 1) for _ in range(m)] + [[0] * n]
    best: tuple[int, Problem] | None = None
    score, stuck = 0, _STUCK
    for tries in range(_TRIES):
        is_fresh = stuck >= _STUCK
        *rows, costs = trial = _changed(random, wish, table, is_fresh)
        problem = Problem(costs, [row[:n] for row in rows], [row[n] for row in rows], sense="max")
        steps = list(simplex(problem))
        misses, blemishes = wish.misses(steps), _blemishes(problem, steps)
        if not misses and (not best or blemishes < best[0]):
            best = blemishes, problem
        if best and (not best[0] or tries >= _POLISH):
            break
        new_score = _MISS * misses + blemishes
        stuck = 0 if is_fresh or new_score < score else stuck + 1
        if is_fresh or new_score <= score:
            table, score = trial, new_score
    return best[1] if best else None


def _whole_number(value: Any, name: str, low: int, high: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < low:
        raise LpvizError(f"{name} is {quoted(value)}; give a whole number, {low} or more")
    if int(value) > high:
        raise LimitError(f"{name} is {value}; the limit for a practice problem is {high}")
    return int(value)


def random_problem(
    seed: int | str,
    *,
    n: int | None = None,
    m: int | None = None,
    status: str = "optimal",
    pivots: int | None = None,
    degenerate: bool = False,
    phase_one: bool | None = None,
) -> Problem:
    """A problem max c·x, Ax ≤ b, x ≥ 0 that is always the same for a seed: a number or a name.

    Under `simplex` it ends with `status` after so many `pivots`, in both phases together. It has
    a pivot that does not move if `degenerate`, and otherwise no basic variable is ever 0.

    >>> trace = simplex(random_problem("week 4", pivots=3))
    >>> sum(step.kind == "pivot" for step in trace), trace.result.status
    (3, 'optimal')
    """
    if not isinstance(seed, numbers.Integral | str):
        raise LpvizError(f"seed is {quoted(seed)}; give a whole number or a name")
    if status not in ("optimal", "unbounded", "infeasible"):
        raise LpvizError(
            f"status is {quoted(status)}; choose 'optimal', 'unbounded' or 'infeasible'"
        )
    if status == "infeasible" and phase_one is False:
        raise LpvizError("an infeasible problem always needs phase one; leave phase_one out")
    if pivots is not None:
        pivots = _whole_number(pivots, "pivots", 0, MAX_PIVOTS)
    if n is None:  # small numbers seldom make a long walk in few dimensions
        n = max(2, ((pivots or 0) + 4) // 3)
    n = _whole_number(n, "n", 1, MAX_VARIABLES)
    m = _whole_number(min(max(3, pivots or 0), MAX_ROWS) if m is None else m, "m", 1, MAX_ROWS)
    if pivots == 0 and (degenerate or (phase_one and status != "infeasible")):
        raise LpvizError(
            f"{'degenerate' if degenerate else 'phase_one'}=True takes a pivot; pivots is 0"
        )
    fewest = min(n, m, 2) - (status != "optimal")
    counts = range(fewest, MAX_PIVOTS + 1) if pivots is None else range(pivots, pivots + 1)
    wish = _Wish(status, counts, bool(degenerate), bool(phase_one) or status == "infeasible")
    if problem := _search(Random(str(seed)), wish, n, m):
        return problem
    raise LimitError(
        f"{_TRIES} tries found no such problem with {count(n, 'variable')} and {count(m, 'row')}; "
        "ask for fewer pivots, or for more variables or rows"
    )
