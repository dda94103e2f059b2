"""Slips in a pivot by hand. The right rows are worked out in the comments."""

import pytest

import lpviz as lv
from lpviz.quiz.drills import phase_one, simplex
from lpviz.quiz.feedback import judged
from lpviz.quiz.sheets import Worked

# x3 = 8 - 2x1 - x2 and x4 = 18 - 3x1 - 5x2, so x1 = 4 - x2/2 - x3/2 and x4 = 6 - 7/2 x2 + 3/2 x3.
RUN = Worked(simplex.sheet, lv.parse("max 5x1 + 2x2; 2x1 + x2 <= 8; 3x1 + 5x2 <= 18; x >= 0"))
RIGHT = "x1 = 4 - 1/2 x2 - 1/2 x3; x4 = 6 - 7/2 x2 + 3/2 x3; z = 20 - 1/2 x2 - 5/2 x3"
TABLEAU = [[1, "1/2", "1/2", 0, 4], [0, "7/2", "-3/2", 1, 6], [0, "1/2", "5/2", 0, 20]]


@pytest.mark.parametrize(
    "entry",
    [
        RIGHT,
        "z = -2.5x3 - x2/2 + 20\nx_4 = (12 - 7x2 + 3x3)/2\nx1 = 4 − ½x₂ − 0.5x3",
        RIGHT.split(";"),
        lv.dictionary(RUN.data, ["x1", "x4"]),
        TABLEAU,
        [TABLEAU[1], TABLEAU[0], TABLEAU[2]],
        "1 1/2 1/2 0 4; 0 7/2 -3/2 1 6; 0 1/2 5/2 0 20",
    ],
)
def test_any_way_of_writing_it_will_do(entry):
    assert judged([entry, "Optimal."], RUN).correct


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("x1 = 4", "x1 = 8", "row of x1, the constant is not 8. It has not been divided"),
        ("- 1/2 x3;", "+ 1/2 x3;", "row of x1, the entry for x3 is not 1/2. Check its sign"),
        ("x4 = 6", "x4 = 18", "That is the old entry"),
        ("x4 = 6", "x4 = 30", "has the wrong sign"),
        ("x4 = 6", "x4 = 22", "must first be multiplied"),
        ("- 7/2 x2", "+ 3/2 x2", "The old entry must be added"),
        ("z = 20", "z = 40", "before it was divided"),
        ("z = 20", "z = 21", "row of z, the constant is not 21. Take the old entry"),
        ("z = 20", "z = 20 + 5x1", "x1 is basic, so it cannot stand on the right"),
        ("x4 =", "x3 =", "goes too far: x3 reaches 0 at x1 = 4, before x4 does at 6"),
        ("x4 =", "x2 =", "changes 2"),
        ("; z = 20 - 1/2 x2 - 5/2 x3", "", "and one for z"),
        ("x4 =", "x9 =", "x9 is not one of"),
    ],
)
def test_a_slip_is_placed_and_explained(old, new, told):
    feedback = judged([RIGHT.replace(old, new)], RUN)
    assert feedback.correct is False
    assert told in feedback.text


def test_a_tableau_is_answered_in_its_own_signs():
    assert "x3 is not 3/2" in judged([[TABLEAU[0], [0, 3.5, 1.5, 1, 6], TABLEAU[2]]], RUN).text
    assert "x1 is basic" in judged([[TABLEAU[0], [3, 3.5, -1.5, 1, 6], TABLEAU[2]]], RUN).text


def test_another_improving_column_is_followed():
    other = "x3 = 22/5 - 7/5 x1 + 1/5 x4; x2 = 18/5 - 3/5 x1 - 1/5 x4; z = 36/5 + 19/5 x1 - 2/5 x4"
    assert judged([other], RUN).is_partial
    assert "does not show that" in judged([other, "optimal"], RUN).text
    assert "No further pivot" in judged([RIGHT, other], RUN).text


def test_phase_one_ends_as_the_solver_does():
    endings = set()
    for seed in range(8):
        mine = lv.quiz.practice("phase_one", seed)
        assert mine.solution[-1] == lv.solve(mine.problem).status
        endings.add(mine.solution[-1])
    assert endings == {"optimal", "infeasible"}


def test_phase_one_starts_with_the_most_negative_row():
    run = Worked(phase_one.sheet, lv.parse("max -x1; x1 >= 1; 2x1 >= 6; x1 >= 0"))
    assert (
        "most negative"
        in judged(["a0 = 1 - x1 + x2; x3 = -5 + x1 + x2; w = 1 - x1 + x2"], run).text
    )
    assert judged(["x2 = 5 - x1 + x3; a0 = 6 - 2x1 + x3; w = 6 - 2x1 + x3"], run).is_partial


def test_the_first_tableau_copied_out_is_not_taken_for_a_pivot():
    assert "before the pivot" in judged(["2 1 1 0 8; 3 5 0 1 18; -5 -2 0 0 0"], RUN).text


def test_phase_one_reads_w_and_a0_as_one_chain_and_waits_for_z():
    run = Worked(phase_one.sheet, lv.parse("max -x1; x1 >= 1; x1 >= 0"))
    steps = ["w = a0 = 1 - x1 + x2", "x1 = 1 + x2; w = 0"]
    assert judged(steps, run).is_partial
    assert "Only phase one is over" in judged([*steps, "optimal"], run).text
