"""The drills of lectures 18 to 22, against brute force, HiGHS and the engines."""

from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest

import lpviz as lv
from lpviz.quiz import check, practice
from tests.support.oracle import highs

each_seed = pytest.mark.parametrize("seed", range(8))


@each_seed
def test_the_cover_is_as_large_as_a_largest_matching(seed):
    mine = practice("matching", seed)
    *paths, cover = mine.solution
    best = highs(lv.Graph(mine.problem.edges).matching_problem())[1]
    assert len(mine.problem.mates) + len(paths) == len(cover.split()) - 1 == pytest.approx(best)


@each_seed
def test_the_last_potentials_meet_the_cheapest_assignment(seed):
    mine = practice("assignment", seed)
    *_, (u, v), columns = mine.solution
    costs = np.array(mine.problem)
    best = min(costs[range(4), order].sum() for order in permutations(range(4)))
    assert sum(u + v) == costs[range(4), np.subtract(columns, 1)].sum() == best


@each_seed
def test_the_paths_add_up_to_a_maximum_flow(seed):
    mine = practice("max_flow", seed)
    value = mine.problem.value + sum(amount for _, amount in mine.solution[:-1])
    assert value == pytest.approx(highs(mine.problem.network.problem)[1])


@each_seed
def test_the_paths_add_up_to_a_cheapest_flow(seed):
    mine = practice("min_cost_flow", seed)
    total = sum(amount * each for _, amount, each in mine.solution[:-1])
    assert total == pytest.approx(highs(mine.problem.network.problem)[1])
    assert mine.check([*mine.solution[:-1], tuple(y + 7 for y in mine.solution[-1])])


@each_seed
def test_the_split_proves_the_maximum_over_both_discs(seed):
    mine = practice("splitting", seed)
    centres, point, c = mine.problem
    first, second = (lv.sets.Disc(at, np.hypot(*np.subtract(point, at))) for at in centres)
    assert sum(mine.solution[-1]) == pytest.approx((first & second).maximise(c).objective)


@each_seed
def test_the_ellipse_is_the_least_that_the_referee_passes(seed):
    mine = practice("ellipsoid", seed)
    (problem, first), (middle, second, end, _) = mine.problem, mine.solution
    shapes = [((0, 0), (first[:2], first[2:])), (middle, second)]
    assert lv.follow(problem, lambda _: shapes, "ellipsoid")[1].kind == "cut"
    before, after = (np.linalg.det(np.array(Q, float)) for _, Q in shapes)
    assert after / before == pytest.approx(16 / 27)
    assert not problem.violations([*map(Fraction, end)])


@each_seed
def test_the_words_are_those_of_the_engine(seed):
    mine = practice("rewriting", seed)
    run = lv.complexity.rewrite(*mine.problem)
    assert mine.solution == [step.word for step in run if step.kind == "rewrite"] + ["halt"]


START, CHEAP = ((1, 2, 3, 2), (0, 0, 0, 0)), [("s a b t", 3, 5), ("s a c t", 3, 6)]
NORMALS = ((4, 3), (-3, -4))


@pytest.mark.parametrize(
    ("key", "steps"),
    [
        ("18-augment", ["u-d-s-e", ("f", "q", "b", "r"), "cover: b, d, p, q, s"]),
        ("19-paths", [("s→b→c→a→d→t", 3), (["s", "b", "c", "t"], 3), "cut c b s"]),
        ("19-cheapest", [*CHEAP, ("s b a c t", 1, 10), {"s": 0, "a": 6, "b": 7, "c": 9, "t": 20}]),
        ("20-corner", [((0.8, 0.6), (-6, -8)), ((12, 9), (-3, -4)), (102, -36)]),
    ],
)
def test_other_legal_choices_are_followed(key, steps):
    assert check(key, steps)


def test_any_hall_set_may_be_raised():
    steps = [START, ((3, 4, 3, 2), (-2, 0, 0, 0)), ((4, 5, 4, 3), (-3, 0, -1, -1))]
    assert check("18-primal-dual", [*steps, (1, 2, 4, 3)])


@pytest.mark.parametrize(
    ("key", "steps", "told"),
    [
        ("18-augment", ["c p"], "p is matched by now"),
        ("18-augment", ["c p f q b r"], "p–f is not"),
        ("18-augment", ["cover b d e p q"], "does not prove a matching of 3"),
        ("18-primal-dual", [START, ((3, 4, 3, 2), (0, 0, 0, 0))], "but you lower nothing"),
        ("18-primal-dual", [START, ((4, 5, 3, 2), (-3, 0, 0, 0))], "r1–c3 a negative"),
        ("18-primal-dual", [START, ((2, 3, 3, 2), (-1, 0, 0, 0))], "No new edge"),
        ("18-primal-dual", [START, ((1, 2, 4, 2), (0, 0, 0, -1))], "no Hall set"),
        ("19-paths", [("s b c d t", 2)], "no flow to take back"),
        ("19-paths", [("s b c a d t", 4)], "a→c does not carry 4"),
        ("19-paths", [("s b c t", 2)], "Use all its room"),
        ("19-paths", [("s b c t", 3), "cut s b c"], "a→c enters your cut"),
        ("19-cheapest", [("s a c t", 4, 6)], "a cheaper path"),
        ("19-cheapest", [*CHEAP, ("s b a c t", 1, 12)], "refunds"),
        ("20-corner", [((4, 3), (3, 4))], "toward the centre"),
        ("20-corner", [NORMALS, ((12, 9), (-3, -4)), (75, 25)], "alone"),
        ("21-two-cuts", [(2, -1)], "thrown away"),
        ("21-two-cuts", [("-2/9", "1/9")], "square root"),
        ("21-two-cuts", [(-2, 1), ((48, 30), (30, 39))], "is missing"),
        ("22-run", ["acbcb"], "an earlier rule"),
        ("22-run", ["aabab", "aabc"], "further to the left"),
    ],
)
def test_a_slip_is_named(key, steps, told):
    feedback = check(key, steps)
    assert (feedback.correct, feedback.is_partial) == (False, False)
    assert told in feedback.text
