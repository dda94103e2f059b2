"""Each model against the question it stands for, answered another way."""

import math
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

import lpviz as lv
from lpviz.model.numbers import dot
from tests.support.oracle import highs
from tests.support.strategies import lists_of, problems

small = st.integers(-6, 9)
tables = st.integers(1, 4).flatmap(lambda n: st.lists(lists_of(small, n), min_size=1, max_size=4))
clouds = st.lists(st.tuples(small, small), min_size=2, max_size=6, unique_by=lambda p: p[0])


def miss(p, q, r):
    """How far r is above the line through p and q."""
    return r[1] - p[1] - Fraction(q[1] - p[1], q[0] - p[0]) * (r[0] - p[0])


@given(clouds)
def test_line_fits_match_brute_force(points):
    total = min(sum(abs(miss(p, q, r)) for r in points) for p, q in combinations(points, 2))
    assert lv.solve(lv.models.line_fit(points)).objective == total
    worst = max((abs(miss(p, r, q)) / 2 for p, q, r in combinations(sorted(points), 3)), default=0)
    assert lv.solve(lv.models.line_fit(points, norm=math.inf)).objective == worst


@given(tables, st.data(), st.sampled_from([1, "inf"]))
def test_a_fit_reports_the_norm_of_its_residual(A, data, norm):
    b = data.draw(lists_of(small, len(A)))
    best = lv.solve(lv.models.fit(np.array(A), b, norm=norm))
    misses = [abs(dot(row, best.x[: len(row)]) - value) for row, value in zip(A, b, strict=True)]
    assert best.verify()
    assert best.objective == (sum if norm == 1 else max)(misses)


def test_the_least_one_norm_solution_is_sparse():
    assert lv.solve(lv.models.least_norm([[1, 2, 4]], [8])).x[:3] == (0, 0, 2)
    evenly = lv.solve(lv.models.least_norm([[1, 2, 4]], [7], norm="inf"))
    assert evenly.x[:3] == (1, 1, 1)


@given(problems(), st.sampled_from([1, "inf"]))
def test_the_least_violation_is_zero_exactly_when_feasible(problem, norm):
    best = lv.solve(lv.models.least_violation(problem, norm=norm))
    assert (best.objective > 0) == (highs(problem)[0] == "infeasible")


@given(tables)
def test_both_players_of_a_game_agree_on_its_value(payoffs):
    rows, columns = (lv.solve(lv.models.game(payoffs, player=who)) for who in ("row", "column"))
    assert rows.objective == columns.objective
    assert min(dot(rows.x[:-1], column) for column in zip(*payoffs, strict=True)) == rows.objective
    assert max(dot(rows.duals[:-1], row) for row in payoffs) == rows.objective


def test_the_game_of_the_course():
    best = lv.solve(lv.models.game([[2, -2], [1, 5]]))
    assert repr(best) == "optimal 3/2 at (1/2, 1/2, 3/2)"
    assert best.duals[:2] == (Fraction(7, 8), Fraction(1, 8))


@given(tables, st.sampled_from(["min", "max"]))
def test_assignments_are_whole_and_match_scipy(costs, sense):
    assume(len(costs) * len(costs[0]) <= 12)
    best = lv.solve(lv.models.assignment(costs, sense=sense))
    assert set(best.x) <= {0, 1}
    assert best.objective == np.array(costs)[linear_sum_assignment(costs, sense == "max")].sum()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: lv.models.fit([[1]], [1], norm=2), "norm is 2"),
        (lambda: lv.models.fit([[1]], [1, 2]), "b has 2 entries"),
        (lambda: lv.models.line_fit([(1, 2, 3)]), r"points\[0\] has 3"),
        (lambda: lv.models.game([[1, 2], [3]]), r"payoffs\[1\] has 1 entry"),
        (lambda: lv.models.game([[1]], player="me"), "player is 'me'"),
        (lambda: lv.models.assignment([]), "costs is empty"),
        (lambda: lv.models.least_violation("max x"), "lv.parse"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(lv.LpvizError, match=words):
        call()
