"""The dual problem, complementary slackness and strictly complementary solutions."""

from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpviz as lv
from tests.support.oracle import assert_agrees
from tests.support.shared import hard_cases, problem_of
from tests.support.strategies import lists_of, numbers, problems

MIXED = "max x2; x1 + x2 <= 3; 4x1 + x2 >= 4; x1 + 2x2 <= 4; x >= 0"
FOUR = "max x1 + 2x2 + x3 + x4; x1 + 2x2 + x3 <= 2; x2 + x4 <= 1; x1 + 2x3 <= 1; x >= 0"
POSSIBLE = {
    "optimal": {"optimal"},
    "unbounded": {"infeasible"},
    "infeasible": {"infeasible", "unbounded"},
}


@pytest.mark.parametrize(
    ("problem", "optimum", "y"),
    [
        (lv.examples.R, F(332, 11), (F(3, 11), F(16, 11), 0)),
        (lv.examples.P, 1900, (0, 5, 1)),
        (lv.examples.T, 28, (0, F(1, 6), F(2, 3))),
        (lv.parse(MIXED), F(12, 7), (0, F(-1, 7), F(4, 7))),
        (lv.parse(FOUR), F(5, 2), (F(1, 2), 1, F(1, 2))),
    ],
)
def test_syllabus_values(problem, optimum, y):
    best = lv.solve(lv.dual(problem))
    assert (best.objective, best.x) == (optimum, y)
    assert lv.dual(lv.dual(problem)) == problem


def test_both_can_be_infeasible():
    problem = lv.parse("max x1 + x2; x1 - x2 <= -1; -x1 + x2 <= -1; x >= 0")
    assert lv.solve(problem).status == lv.solve(lv.dual(problem)).status == "infeasible"


def assert_strong_duality(problem):
    other = lv.dual(problem)
    ours, theirs, back = lv.solve(problem), lv.solve(other), lv.solve(lv.dual(other))
    assert theirs.status in POSSIBLE[ours.status]
    assert ours.objective == theirs.objective == back.objective
    assert back.status == ours.status
    assert not set(other.names) & set(problem.names)
    if ours.status == "optimal":
        y = theirs.x[: problem.m]
        assert lv.Result(problem, "optimal", ours.objective, ours.x, y).verify()
    return theirs


@given(problems())
def test_strong_duality(problem):
    assert_agrees(assert_strong_duality(problem), lv.dual(problem))


@pytest.mark.parametrize("case", hard_cases())
def test_strong_duality_on_hard_cases(case):
    assert_strong_duality(problem_of(case).relax())


def test_names_avoid_every_name_of_the_problem():
    problem = lv.parse("max x1 + y1 + v1 + w1; x1 + y1 + v1 + w1 <= 1")
    assert lv.dual(problem).names == ("y1′",)


def test_the_dual_keeps_the_parameters_and_reads_back():
    other = lv.dual(lv.parse("max 3x + y; wood: x + y <= stock; 1 <= x <= 2", stock=4))
    assert other.with_parameters(stock=9).c == (9, 1, 2)
    assert lv.parse(str(other)) == other


@pytest.mark.parametrize("function", [lv.dual, lv.sensitivity, lv.strictly_complementary])
def test_integer_problems_are_refused(function):
    with pytest.raises(lv.LpvizError, match="relax"):
        function(lv.examples.R.replace(integer=[0]))


@pytest.mark.parametrize(
    ("x", "y", "fault"),
    [
        ((200, 200), (0, 5, 1), "row 2 has both slack 100 and price 5"),
        ((200, 200), None, "row 1 has the price -5, of the wrong sign"),
        ((0, 300), None, "x1 = 0 has reduced cost 1 and room to rise"),
        ((100, 300), (0, 6, 1), "x2 = 300 has reduced cost -1 and room to fall"),
        ((101, 300), (0, 5, 1), "row 3 is broken by 1"),
    ],
)
def test_the_failing_pair_is_named(x, y, fault):
    assert lv.complementary_slackness(lv.examples.P, x, y).failures == [fault]


@given(problems(), st.data())
def test_slackness_holds_exactly_at_the_optima(problem, data):
    best = lv.solve(problem)
    elsewhere = lv.solve(problem.replace(c=data.draw(lists_of(numbers, problem.n)))).x
    for x in filter(None, [best.x, elsewhere, data.draw(lists_of(numbers, problem.n))]):
        test = lv.complementary_slackness(problem, x)
        assert bool(test) == (not problem.violations(x) and problem.value(x) == best.objective)
        if test:
            assert lv.Result(problem, "optimal", best.objective, x, test.y).verify()
            assert lv.complementary_slackness(problem, x, best.duals)


@given(problems())
def test_strict_solutions_have_no_pair_of_zeros(problem):
    if lv.solve(problem).status != "optimal":
        with pytest.raises(lv.LpvizError, match="no optimal"):
            lv.strictly_complementary(problem)
        return
    best = lv.strictly_complementary(problem)
    assert best.verify()
    pairs = lv.complementary_slackness(problem, best.x, best.duals).pairs
    is_inequality = [r != "=" for r in problem.relations] + [a != b for a, b in problem.bounds]
    for pair, counts in zip(pairs, is_inequality, strict=True):
        assert not counts or bool(pair.slack) != bool(pair.price)
