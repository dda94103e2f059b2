import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpviz as lv
from lpviz import quiz
from lpviz.examples import R
from tests.support.strategies import lists_of, problems

MODEL = lv.parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0")


@pytest.mark.parametrize(
    ("answer", "correct", "text"),
    [
        (..., None, "in place of the dots"),
        ((..., ...), None, "in place of the dots"),
        ((36 / 11, 40 / 11), True, "332/11"),
        ("(36/11, 40/11)", True, "332/11"),
        ((4, 3), False, "breaks row 2 by 3"),
        ((3, 2), False, "feasible, but moving along (1, 0) still improves it"),
        ((4, 0), False, "moving along (-1, 5)"),
        ((1, 2, 3), False, "give 2 numbers"),
    ],
)
def test_optimum(answer, correct, text):
    feedback = quiz.optimum(R, answer)
    assert feedback.correct is correct
    assert text in feedback.text


@given(problems(variables=(2, 2)), lists_of(st.integers(-1, 2), 2))
def test_only_optimal_points_are_accepted(problem, point):
    best = lv.solve(problem).objective
    is_optimal = not problem.violations(point) and problem.value(point) == best
    assert bool(quiz.optimum(problem, point)) == is_optimal


@pytest.mark.parametrize(
    ("answer", "correct", "text"),
    [
        ("min -3y - 2x; 6 >= x + 3y; 2x + 2y <= 8; x <= 9; x, y >= 0", True, "same"),
        ("min 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0", False, "maximised"),
        ("max 2x + y; x + y <= 4; x + 3y <= 6; x, y >= 0", False, "y should not count 1"),
        ("max 2x + 3y; x + y <= 4; x, y >= 0", False, "allows x = 0, y = 4"),
        ("max 2x + 3y; x + y <= 3; x + 3y <= 6; x, y >= 0", False, "should be allowed"),
        ("max 2a + 3b", False, "Use the variables x and y"),
        ("max 2x + 3y; x < 4", False, "write <="),
    ],
)
def test_model(answer, correct, text):
    feedback = quiz.model(MODEL, answer)
    assert feedback.correct is correct
    assert text in feedback.text


def test_number_status_and_choice():
    assert quiz.number("7/3", 7 / 3)
    assert "exact value" in quiz.number("7/3", 2.333).text
    assert "sign" in quiz.number(2, -2).text
    assert "meets every constraint" in quiz.status(R, "Infeasible").text
    assert quiz.choice("x2", "X_2", {"x1": "no", "x2": "yes"})


def test_an_answer_stays_text():
    assert "<img" not in quiz.model(MODEL, "max <img src=x>")._repr_html_()
