from dataclasses import replace
from fractions import Fraction as F
from random import Random

import pytest

import lpviz as lv
from lpviz.model.cuts import check_cut
from tests.support.brute import assert_best, dot, feasible_points, random_problem

R = lv.examples.R_integer
SPIKE = lv.parse("max y; y <= 2k x; y <= 2k (1 - x); x, y >= 0; x, y integer", k=1)


def cut_steps(trace):
    return [step for step in trace if step.kind == "cut"]


@pytest.mark.parametrize(
    ("source", "a", "b", "weights"),
    [("fractional", (0, 1), 3, [F(5, 11), F(1, 11)]), ("first", (0, 2), 7, [F(10, 11), F(2, 11)])],
)
def test_the_first_cuts_of_r(source, a, b, weights):
    trace = lv.gomory(R, source=source)
    first = cut_steps(trace)[0]
    assert (first.cut.a, first.cut.b, first.x) == (a, b, (F(36, 11), F(40, 11)))
    assert [term.weight for term in first.derivation.terms] == weights
    assert repr(lv.chvatal_gomory(R, [*weights, 0])) == repr(first.cut)
    assert repr(trace.result) == "optimal 28 at (4, 0)"


@pytest.mark.parametrize("mixed_problem", [False, True])
@pytest.mark.parametrize(
    "options",
    [{}, {"source": "lexicographic"}, {"mixed": True}, {"source": max, "max_cuts": 15}],
    ids=["fractional", "lexicographic", "mixed", "own"],
)
def test_each_cut_removes_the_vertex_and_no_feasible_point(mixed_problem, options):
    cuts = 0
    for seed in range(80):
        problem = random_problem(seed, mixed=mixed_problem)
        points, trace = list(feasible_points(problem)), lv.gomory(problem, **options)
        for step in cut_steps(trace):
            assert dot(step.cut.a, step.x) > step.cut.b
            assert all(dot(step.cut.a, point) <= step.cut.b for point in points)
            cuts += 1
        if "max_cuts" not in options or trace.result.status != "limit":
            assert_best(trace.result, problem, points)
    assert cuts > 20


def test_open_regions_and_free_variables():
    for seed in range(100):
        problem = random_problem(seed, n=3, mixed=seed % 2, boxed=False)
        by_cuts, expected = lv.gomory(problem).result, lv.solve(problem)
        assert (by_cuts.status, by_cuts.objective) == (expected.status, expected.objective)
        assert by_cuts.verify()


def test_a_line_that_no_cut_can_touch_is_left_to_branching():
    trace = lv.gomory(lv.parse("min 0x; 2x + 3y = 1; x, y integer"))
    assert "branch and bound takes over" in trace[-1].text
    assert trace.result.status == "optimal" and trace.result.verify()


def test_the_triangle_needs_ever_more_cuts():
    for k in (1, 2, 5):
        spike = SPIKE.with_parameters(k=k)
        assert lv.gomory(spike, source="lexicographic").result.cuts == 2 * k
        assert lv.gomory(spike, mixed=True).result.cuts == 1


def test_a_long_run_turns_lexicographic_and_keeps_its_dictionary_small():
    trace = lv.gomory(SPIKE.with_parameters(k=30))
    assert [step.kind for step in trace].count("rule") == 1
    assert trace.result.cuts >= 60 and len(trace[-1].dictionary.rows) <= 6
    assert trace.result.objective == 0 and trace.result.verify()


def test_the_cut_limit_gives_a_bound_and_no_verdict():
    result = lv.gomory(R, max_cuts=1).result
    assert (result.status, result.x, result.bound, result.cuts) == ("limit", None, F(149, 5), 1)


def test_a_continuous_variable_gets_the_mixed_integer_cut():
    hire = lv.parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; y integer")
    (step,) = cut_steps(lv.gomory(hire))
    assert step.derivation.is_mixed and repr(step.cut) == "5x + 6y <= 33"


def test_verify_rejects_a_cut_that_goes_too_far():
    cut = cut_steps(lv.gomory(R))[0].cut
    with pytest.raises(lv.CertificateError, match="x2 ≤ 2 is not proved"):
        check_cut(R, replace(cut, b=F(2)))
    with pytest.raises(lv.CertificateError, match="need not be whole"):
        check_cut(R.replace(integer=[0]), cut)


def test_rounded_sums_are_valid_whatever_the_bounds():
    made = 0
    for seed in range(150):
        problem, draw = random_problem(seed, mixed=seed % 3 == 0), Random(seed)
        y = [F(draw.randint(0, 6), 4) * (-1 if r == ">=" else 1) for r in problem.relations]
        try:
            cut = lv.chvatal_gomory(problem, y)
        except lv.LpvizError as error:
            assert "cannot be rounded" in str(error)
            continue
        check_cut(problem, cut)
        assert all(dot(cut.a, point) <= cut.b for point in feasible_points(problem))
        made += 1
    assert made > 80


def test_bad_arguments():
    with pytest.raises(lv.LpvizError, match=r"y\[1\] is -1, the wrong sign for row 2"):
        lv.chvatal_gomory(R, [0, -1, 0])
    with pytest.raises(lv.LpvizError, match="source is 'x1'"):
        lv.gomory(R, source="x1")
    with pytest.raises(lv.LpvizError, match="x1, x2, x5 or z"):
        len(lv.gomory(R, source=lambda values: "x3"))
