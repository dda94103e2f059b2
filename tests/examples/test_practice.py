from itertools import pairwise

import pytest

import lpviz as lv
from lpviz.examples import random_problem
from tests.support.oracle import highs


@pytest.mark.parametrize("seed", [0, 1, "a name"])
@pytest.mark.parametrize(
    "wish",
    [
        {},
        {"pivots": 0},
        {"pivots": 1},
        {"pivots": 4},
        {"n": 1},
        {"n": 3, "m": 4, "pivots": 5},
        {"degenerate": True},
        {"phase_one": True},
        {"status": "unbounded"},
        {"status": "infeasible"},
        {"status": "unbounded", "phase_one": True, "degenerate": True, "pivots": 3},
    ],
    ids=str,
)
def test_a_problem_has_the_property_asked_for(seed, wish):
    problem = random_problem(seed, **wish)
    status, steps = wish.get("status", "optimal"), list(lv.simplex(problem))
    moves = [(a.x, b.x) for a, b in pairwise(steps) if b.kind == "pivot"]
    assert highs(problem)[0] == status
    assert problem.n == wish.get("n", 2)
    assert len(moves) == wish.get("pivots", len(moves))
    assert any(a == b for a, b in moves) == wish.get("degenerate", False)
    assert (min(problem.b) < 0) == wish.get("phase_one", status == "infeasible")
    entries = [*problem.c, *problem.b, *(a for row in problem.A for a in row)]
    assert all(entry.denominator == 1 and abs(entry) <= 24 for entry in entries)


def test_each_seed_has_its_own_problem_every_time():
    assert len({random_problem(seed) for seed in range(40)}) == 40
    assert random_problem("x", pivots=3) == random_problem("x", pivots=3)


@pytest.mark.parametrize(
    ("wish", "message"),
    [
        ({"status": "hard"}, "status is 'hard'"),
        ({"status": "infeasible", "phase_one": False}, "always needs phase one"),
        ({"pivots": 0, "degenerate": True}, "takes a pivot"),
        ({"pivots": -1}, "0 or more"),
        ({"n": 50}, "the limit"),
        ({"n": 1, "m": 1, "pivots": 5}, "found no such problem"),
    ],
)
def test_an_impossible_wish_is_refused(wish, message):
    with pytest.raises(lv.LpvizError, match=message):
        random_problem(1, **wish)
