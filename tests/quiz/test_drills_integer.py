"""The drills of branch and bound, cuts and subtours, against brute force and named slips."""

from itertools import pairwise, permutations, product
from math import dist
from random import Random

import numpy as np
import pytest

import lpviz as lv
from lpviz.quiz.drills import branch_and_bound, gomory, subtours
from lpviz.quiz.feedback import judged
from lpviz.quiz.sheets import Worked

FLEET = lv.parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer")
ROOT = ("root", "165/4", "9/4, 15/4", "split x")
FOUND = ("x >= 3", 39, (3, 3), "incumbent")
SIX = (("A", 0, 0), ("B", 0, 40), ("C", 30, 20), ("D", 70, 20), ("E", 100, 40), ("F", 100, 0))


def told(drill, data, *steps):
    return judged(list(steps), Worked(drill.sheet, data))


def best_value(problem):
    A, b = np.array(problem.A, int), np.array(problem.b, int)
    points = (x for x in product(range(25), repeat=2) if all(np.dot(A, x) <= b))
    return max(map(problem.value, points))


@pytest.mark.parametrize(("drill", "seed"), [*product([branch_and_bound, gomory], range(6))])
def test_a_run_ends_at_the_best_lattice_point(drill, seed):
    problem = drill.make(Random(seed))
    feedback = told(drill, problem, *Worked(drill.sheet, problem).solution())
    assert feedback.correct
    assert feedback.text.endswith(f" {best_value(problem)}.")


def test_any_order_and_any_split_is_followed():
    steps = [
        ("root", 41.25, (2.25, 3.75), "split y"),
        ("y >= 4", 41, "9/5, 4", "split x"),
        ("y >= 4 and x >= 2", "empty"),
        ("x <= 1; y >= 4", "365/9", (1, 40 / 9), "split y"),
        ("y >= 4, x <= 1, y >= 5", 40, (0, 5), "incumbent"),
        ("x <= 1, y = 4", "beaten"),  # unsolved, since 365/9 rounds down to 40
        ("y <= 3", 39, (3, 3), "beaten"),
        "optimal",
    ]
    assert told(branch_and_bound, FLEET, *steps).correct


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ([("root", 41, "9/4, 15/4", "split x")], "do not round"),
        ([("root", "165/4", "9/4, 15/4", "incumbent")], "is fractional"),
        ([ROOT, ("x <= 3", "empty")], "no open node"),
        ([ROOT, ("x <= 2", "empty")], "not empty"),
        ([ROOT, ("x >= 3", "165/4", (3, 3), "incumbent")], "the parent's"),
        ([ROOT, ("x <= 2", "370/9", "2, 35/9", "split x")], "x is whole already"),
        ([ROOT, FOUND, ("x <= 2", "370/9", "2, 35/9", "beaten")], "may still win"),
        ([ROOT, FOUND, ("x <= 2", "beaten")], "Solve this node first"),
        ([ROOT, FOUND, "optimal"], "still open"),
    ],
)
def test_a_slip_in_the_tree_is_named(steps, reason):
    assert reason in told(branch_and_bound, FLEET, *steps).text


def test_a_mixed_tree_splits_only_on_whole_variables():
    hire = FLEET.replace(integer=["y"])
    assert "x need not be whole" in told(branch_and_bound, hire, ROOT).text
    steps = Worked(branch_and_bound.sheet, hire).solution()
    assert told(branch_and_bound, hire, *steps).text.endswith("(9/5, 4), worth 41.")


@pytest.mark.parametrize(
    "cut", ["5/11 x3 + 1/11 x4 >= 7/11", "5x3 + x4 ≥ 7", "x2 <= 3", "2x2 <= 7", "3x3 + 5x4 >= 2"]
)
def test_a_cut_may_come_from_any_row_in_any_variables(cut):
    assert told(gomory, lv.examples.R_integer, cut).is_partial


def test_the_slack_is_that_of_the_cut_as_typed():
    rows = "x2 = 3 - {0}x6; x5 = 29/5 - 2/5 x4 - {1} x6; x1 = 17/5 - 1/5 x4 + {2} x6; "
    rows += "x3 = 7/5 - 1/5 x4 + {3} x6; z = 149/5 - 7/5 x4 - {4} x6"
    plain = rows.format("", "8/5", "1/5", "11/5", "3/5")
    scaled = rows.format("1/11 ", "8/55", "1/55", "1/5", "3/55")
    assert told(gomory, lv.examples.R_integer, "x2 <= 3", plain).is_partial
    assert told(gomory, lv.examples.R_integer, "5x3 + x4 >= 7", scaled).is_partial
    assert not told(gomory, lv.examples.R_integer, "5x3 + x4 >= 7", plain).is_partial


@pytest.mark.parametrize(
    ("cut", "reason"),
    [
        ("6/11 x3 + 10/11 x4 >= 7/11", "the dictionary's signs"),
        ("-1/11 x3 + 2/11 x4 >= 3/11", "removes the integer point (4, 0). A fractional part is"),
        ("1/11 x3 + 2/11 x4 >= 3/11", "cannot just be dropped"),
        ("5/11 x3 + 1/11 x4 <= 7/11", "the wrong way"),
        ("5/11 x3 + 1/11 x4 >= 4/11", "down, not up"),
        ("x2 <= 7/2", "divided"),
    ],
)
def test_a_slip_in_a_cut_is_named(cut, reason):
    assert reason in told(gomory, lv.examples.R_integer, cut).text


@pytest.mark.parametrize("seed", [2, 35, 53])
def test_the_last_tour_is_the_shortest(seed):
    cities = subtours.named_map(8, seed)
    places = {name: place for name, *place in cities}

    def length(trip):
        return sum(round(dist(places[a], places[b])) for a, b in pairwise([*trip, trip[0]]))

    *cuts, tour = Worked(subtours.sheet, cities).solution()
    assert cuts
    assert length(tour) == min(length(("A", *rest)) for rest in permutations("BCDEFGH"))
    assert told(subtours, cities, *cuts, tour[::-1] + tour[-1]).correct


def test_either_side_of_a_cut_will_do_and_the_next_point_is_shown():
    for group in ("ABC", "f, e, d", ["D", "E", "F"]):
        assert "length 292, which has 1 on AB" in told(subtours, SIX, (group, 0)).text
    assert "meets that row" in told(subtours, SIX, ("AB", 0)).text
    assert "from C to D" in told(subtours, SIX, "ABCDEF").text


def test_a_fractional_point_that_breaks_no_row_ends_in_a_branch():
    xs, ys = (-1, 19, 39, 14, 20, 26, 1, 21, 41), (3, 4, 4, 34, 33, 32, 70, 64, 64)
    nine = tuple(zip("ABCDEFGHI", xs, ys, strict=True))
    steps = Worked(subtours.sheet, nine).solution()
    assert steps[-1] == "branch"
    assert "the bound is 451/2" in told(subtours, nine, *steps).text
