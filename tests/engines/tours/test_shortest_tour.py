import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations
from math import dist
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv

PRISM = [(0, 0), (20, 0), (40, 0), (15, 30), (20, 30), (25, 30), (0, 60), (20, 60), (40, 60)]


def by_trying_all(n, length):
    trips = ((0, *rest, 0) for rest in permutations(range(1, n)))
    return min(sum(map(length, trip, trip[1:])) for trip in trips)


@settings(max_examples=60)
@given(st.integers(3, 7), st.integers(0, 10**6))
def test_any_distances_against_every_tour(n, seed):
    random = Random(seed)
    table = {
        frozenset(pair): random.choice([0, 1, 1, 2, 9, -1]) for pair in combinations(range(n), 2)
    }

    def length(a, b):
        return table[frozenset((a, b))]

    run = lv.shortest_tour([(k, k * k) for k in range(n)], length)
    best = by_trying_all(n, length)
    assert run.result.objective == best and run.result.verify()
    assert all(step.bound <= best for step in run)


def test_two_triangles_leave_a_fractional_point_and_need_a_branch():
    run = lv.shortest_tour(PRISM)
    split = next(step for step in run if step.kind == "branch")
    assert sorted(split.x.values()) == [Fraction(1, 2)] * 6 + [1] * 6
    assert run.result.objective == by_trying_all(9, lambda a, b: round(dist(PRISM[a], PRISM[b])))
    assert pickle.loads(pickle.dumps(run)).result.verify()
    stopped = lv.shortest_tour(PRISM, max_nodes=1).result
    assert (stopped.status, stopped.bound, stopped.proved) == ("limit", split.objective, False)


def test_each_row_added_is_broken_and_a_branch_comes_only_when_none_is():
    kinds = set()
    for seed in range(40):
        cities = lv.examples.cities(10, seed)
        for step in lv.shortest_tour(cities):

            def leaving(group, step=step):
                return sum(v for (a, b), v in step.x.items() if (a in group) != (b in group))

            assert all(leaving(group) < 2 for group in step.groups)
            kinds |= {"thin" if leaving(group) else "loose" for group in step.groups}
            if step.kind in ("branch", "tour"):
                assert min(leaving(g) for k in range(2, 6) for g in combinations(cities, k)) >= 2
    assert kinds == {"thin", "loose"}


def test_a_false_result_does_not_verify():
    result = lv.shortest_tour(lv.examples.cities(12, 1)).result
    a, b, c, *rest = result.tour
    for wrong in (
        replace(result, tour=(a, c, b, *rest)),
        replace(result, groups=(*result.groups, result.tour)),
        replace(result, problem=result.problem.with_row({0: 1}, "<=", 1)),
        replace(result, objective=result.objective - 1),
    ):
        with pytest.raises(lv.CertificateError):
            wrong.verify()


def test_a_small_map_is_measured_finely():
    assert lv.shortest_tour([(0, 0), (1, 0), (0, 1)]).result.objective == Fraction("3.41")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([PRISM[:2]], "at least 3"),
        ([[(k, 0) for k in range(101)]], "limit is 100"),
        ([{"A": (0, 0), "B": (1,), "C": (2, 2)}], "the place of B"),
        ([PRISM, lambda a, b: a], "same distance both ways"),
        ([PRISM, [[1]]], "must be a function"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(lv.LpvizError, match=cause):
        lv.shortest_tour(*arguments)
