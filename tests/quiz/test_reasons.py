"""Particular answers to the course's exercises, and what they are told."""

import sys
from itertools import product

import numpy as np
import pytest

import lpviz as lv
from lpviz.quiz import check
from tests.quiz.truths.shared import COSTS, PLAN, ROADS, TEAM

PRIMAL = lv.parse("max 3x1 + x2; x1 + 2x2 = 4; x1 - x2 >= 1; x1 >= 0")
DRILL = lv.parse("max 2x1 + 5x2; x1 + 2x2 <= 10; -x1 + x2 <= 2; x1 - x2 <= 1; x >= 0")
SMALL = lv.parse("max x1; x1 + 2x2 <= 8; 3x1 + x2 <= 9; x >= 0")
LINE = lv.sets.Disc((0, 0), 5).separate((4, 4))
MATCHING = lv.max_matching([tuple(edge) for edge in TEAM])

ACCEPTED = [
    ("01-best-plan", {"y": 7, "x": 3}),
    ("01-best-plan", "x = 3, y = 7"),
    ("01-best-plan", np.array([[3], [7]])),
    ("01-which-outcome", lv.solve(SMALL)),
    ("02-inequality-form", lv.convert(lv.parse("min 2x + y; x + y >= 3; x - y = 1; x, y >= 0"))),
    ("02-cheapest-assignment", lv.min_cost_matching([[1, 2, 8], [2, 8, 9], [7, 6, 4]])),
    ("02-way-back", np.array([2, 0, 0.5], dtype=np.float32)),
    ("03-name-the-basis", lv.dictionary(SMALL, ["x1", "x3"])),
    ("03-name-the-basis", lv.bases(SMALL).find(["x1", "x3"])),
    ("04-first-pivot", next(step for step in lv.simplex(DRILL) if step.leaving)),
    ("04-first-pivot", {"leaving": "x4", "entering": "x2"}),
    ("04-multipliers", lv.solve(DRILL)),
    ("06-write-the-dual", lv.dual(PRIMAL)),
    ("06-write-the-dual", "min y2 + 4y1; -2y2 >= 0; 2 = 4y1 - 2y2; -y1 - y2 <= -3"),
    ("06-write-the-dual", "min 4y1 - y2; y1 - y2 >= 3; 2y1 + y2 = 1; y2 >= 0"),
    ("07-other-shadow", "1 <= x2 <= 5"),
    ("07-refuse-the-order", {"potash": 3, "nitrogen": -1}),
    ("07-refuse-the-order", (1, -3)),
    ("07-blame", "rows 1, 3 and 5"),
    ("08-dual-cone", {(0, 1), (2, -1)}),
    ("08-dual-cone", "[(0, 1), (2, -1)]"),
    ("08-dual-cone", lv.Cone([(1, 0), (1, 2)]).dual()),
    ("08-stay-optimal", {6, -3}),
    (
        "09-certificate",
        lv.solve(lv.Problem([1, 6], *PLAN, sense="max", relations=["<=", "<=", "<=", ">="])),
    ),
    ("12-gap", "12.5%"),
    ("12-which-split", 1.0),
    ("12-which-split", np.int64(1)),
    ("13-round-a-row", "y + x <= 5"),
    (
        "13-round-a-row",
        lv.chvatal_gomory(lv.parse("max x; 3x + 5y <= 17; x, y >= 0; x, y integer"), ["1/3"]),
    ),
    ("13-fractional-cut", "1/4 x3 + 3/4 x4 >= 1/4"),
    ("14-next-iterate", (3.00000001, 0.8)),
    ("14-safe-rule", "(b)"),
    ("15-best-price", lv.lagrangian(lv.examples.P, [2]).best()),
    ("15-which-sign", "non-negative"),
    ("15-which-sign", ">= 0"),
    ("15-which-sign", "y ≥ 0"),
    ("17-first-prices", lv.cutting_stock(20, (9, 7, 4), (10, 20, 30))[0]),
    ("17-best-pattern", {4: 1, 7: 2, 9: 0}),
    ("18-hall-set", MATCHING),
    ("18-cover", MATCHING.result),
    ("18-cover", (("b", "e"), ("p", "q"))),
    ("18-potentials", ((5, 6, 5), (-3, 0, 0))),
    ("18-potentials", "v = (-3, 0, 0), u = (5, 6, 5)"),
    ("18-potentials", lv.min_cost_matching(COSTS)),
    ("19-minimum-cut", lv.max_flow([(*arc, most) for arc, most in ROADS.items()], "s", "t")),
    ("19-minimum-cut", "S = {s, p}"),
    ("20-separate", LINE),
    ("20-separate", (*LINE.a, LINE.b)),
    ("20-separate", (2**-0.5, 2**-0.5, 5)),
    ("20-separate", "3x1 + 4x2 ≤ 25"),
    ("20-split", (lv.sets.Disc((0, 0), 5) & lv.sets.Disc((8, 0), 5)).maximise((0, 6)).parts[0]),
    ("21-be-the-oracle", lv.sets.Disc((0, 0), 1).separate((3, 4))),
    ("21-on-the-path", lv.central_path(lv.parse("max x; 0 <= x <= 3")).at(2)),
]

REFUSED = [
    ("01-best-plan", np.ma.array([3, 7], mask=[0, 1]), "None is not a number"),
    ("00-any-point", (0, 0), "row 3 (2x1 + 2x2 ≥ 7) by 7"),
    ("00-type-it", "max 2x + 3y + 100; x + y <= 4; x + 3y <= 6; x, y >= 0", "constant"),
    (
        "02-inequality-form",
        "max -2x - y; -x - y <= -3; x - y <= 1; -x + y <= 1; x, y >= 0",
        "which breaks x - y = 1.",
    ),
    ("04-multipliers", (2.3333333333, 0.3333333333, 0), "That is close"),
    ("06-write-the-dual", "min 4y1 + y2; y1 >= 1; y1 <= 0", "row 1 (y1 ≥ 1) should not be there"),
    ("06-write-the-dual", "min 4y1 + y2; y1 + 2y2 >= 3; y1 - y2 = 1; y2 <= 0", "y1 + 2y2 ≥ 3"),
    ("06-write-the-dual", "min 4y1 + y2; y1 + y2 >= 3; 2y1 - y2 = 1", "a bound on y2 is missing"),
    ("06-write-the-dual", "max 4y1 + y2; y1 + y2 >= 3; 2y1 - y2 = 1; y2 <= 0", "minimised"),
    (
        "06-write-the-dual",
        "min 4y1 - y2; y1 - y2 >= 3; 2y1 + y2 = 1; y2 <= 0",
        "row 2 (x1 - x2 ≥ 1)",
    ),
    ("07-certificate", (-2, -3, -7), "by -2 gives a ≥ row"),
    ("08-dual-cone", (0, 1), "only part of it"),
    ("09-who-enters", "x3", "It lowers z least"),
    ("09-certificate", (0, 2, 1, 1), "row 4 (x1 + 3x2 ≥ 1100) by 1 gives a ≥ row"),
    ("09-certificate", (0, 3, 1, -1), "The rows sum to x2 ≤ 200"),
    ("11-hull-vertices", [(0, 0), (3, 0), (1, 1.5), (0, 2)], "(1, 3/2) is not whole"),
    ("11-projects", "max 4a + 3b + 2c; a + b = 1; c <= b; a, b, c binary", "Doing nothing should"),
    ("12-which-split", 2.5, "is not one of 1, 2, 3 and 4"),
    ("12-own-rule", lambda values: 1 / 0, "ZeroDivisionError"),
    ("12-own-rule", lambda values: sys.exit(), "SystemExit"),
    ("12-own-rule", lambda values: exec("while True: pass"), "with no answer"),
    ("12-own-rule", lambda values: 10**5000, "far too long"),
    ("13-round-a-row", "x + y >= 5", "Start from"),
    ("15-best-price", -1, "need not give a bound"),
    ("16-next-column", (0, 4), "row 2 (-x1 + x2 ≤ 3) by 1"),
    ("16-weights", (0.1613, 0.2903, 0.5484), "That is close"),
    ("18-hall-set", ["s"], "1 node and 1 neighbour,"),
    ("20-nearest", (-2, -2), "furthest"),
    ("20-nearest", (1, 2), "another point of the disc is nearer"),
    ("20-separate", (0.7071, 0.7072, 5), "more than 5"),
    ("21-be-the-oracle", (1, -1), "cuts the disc"),
]


@pytest.mark.parametrize(("key", "answer"), ACCEPTED, ids=[case[0] for case in ACCEPTED])
def test_accepted(key, answer):
    assert (feedback := check(key, answer)).correct, feedback


@pytest.mark.parametrize(("key", "answer", "reason"), REFUSED, ids=[case[0] for case in REFUSED])
def test_refused(key, answer, reason):
    feedback = check(key, answer)
    assert feedback.correct is False
    assert reason in feedback.text


def test_one_choice_of_signs_gives_the_dual():
    text = "min 4y1 + y2; y1 + y2 {} 3; 2y1 - y2 {} 1; y1 {}; y2 {}"
    relations, signs = ["<=", ">=", "="], ["<= 0", ">= 0", "free"]
    choices = product(relations, relations, signs, signs)
    passed = [choice for choice in choices if check("06-write-the-dual", text.format(*choice))]
    assert passed == [(">=", "=", "free", "<= 0")]


def test_a_result_may_hold_the_answer_in_any_of_its_parts():
    primal = lv.parse("max 5x1 + 4x2; x1 + x2 <= 6; 2x1 + x2 <= 8; x >= 0")
    assert lv.quiz.check("06-best-bound", lv.solve(primal))
    assert lv.quiz.check("06-best-bound", lv.simplex(lv.dual(primal)))
    assert not lv.quiz.check("06-best-bound", lv.solve(primal.replace(c=[5, 3])))
    assert lv.quiz.check(
        "07-refuse-the-order", lv.Cone([(3, 1), (2, 2), (1, 3)]).membership((7, 2))
    )
    system = lv.parse("max 0; x + y <= 3; x - y <= 4; x >= 2; x + 2y <= 10; y >= 2")
    assert lv.quiz.check("07-blame", lv.infeasible_subsystem(system))


def test_an_answer_is_not_taken_for_another():
    assert (
        "not the arcs" in lv.quiz.check("19-minimum-cut", [("s", "q"), ("p", "q"), ("p", "r")]).text
    )
    assert [bool(lv.quiz.number(3, f"{left} = 3")) for left in ("z", "2x", "-z", "x/2")] == [
        1,
        0,
        0,
        0,
    ]
    assert lv.quiz.number(40000, "40,000")
    assert lv.quiz.number(92, 92.4, hint="Count.").text == "It is not 462/5. Count."
