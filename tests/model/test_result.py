import pickle

import pytest

import lpviz as lv

DIET = "min 2x + 3y; x + y >= 4"


def test_a_forgotten_sign_is_pointed_out_wherever_the_result_shows():
    problem = lv.parse(DIET)
    note = "x, y are free, so may be negative; with x, y >= 0 the optimum is 8"
    assert lv.solve(problem).status == "unbounded"
    assert note in repr(lv.solve(problem))
    assert note in repr(lv.simplex(problem))
    assert note in repr(pickle.loads(pickle.dumps(lv.solve(problem))))
    assert note in lv.explore(problem).figure.caption
    assert "is 10" in repr(lv.solve(problem.replace(b=[5])))


def test_the_optimum_named_keeps_integrality_and_the_other_bounds():
    result = lv.solve(lv.parse("max x - y; 2x <= b; x >= 0; x integer", b=5))
    assert repr(result).endswith("(y is free, so may be negative; with y >= 0 the optimum is 2)")


@pytest.mark.parametrize(
    "problem",
    [
        lv.parse(DIET + "; x, y free"),
        lv.parse("max 2x + 3y; x + y >= 4"),  # unbounded either way
        lv.parse("min 2x + 3y; x + y <= -4"),  # infeasible with signs
        lv.Problem([2, 3], [[1, 1]], [4], sense="min", relations=">=", bounds=(None, None)),
    ],
)
def test_nothing_is_said_where_signs_were_chosen_or_would_not_help(problem):
    assert lv.solve(problem).status == "unbounded"
    assert "free" not in repr(lv.solve(problem))
