import subprocess
import sys
import warnings

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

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
        ((4, 3), False, "breaks row 2 (5x1 + x2 ≤ 20) by 3"),
        ((3, 2), False, "feasible, but moving along (1, 0) still improves it"),
        ((4, 0), False, "moving along (-1, 5)"),
        ((1, 2, 3), False, "give 2 numbers"),
        ({"x1": ..., "x2": 3}, None, "in place of the dots"),
        ("(..., 3)", None, "in place of the dots"),
        ({"x2": 40 / 11, "x1": 36 / 11}, True, "332/11"),
        ("x₂ = 40 / 11; X_1 = 36/11", True, "332/11"),
        ("(x2, x1) = (40/11, 36/11)", True, "332/11"),
        ([dict(zip(sympy.symbols("x1 x2"), ["36/11", "40/11"], strict=True))], True, "332/11"),
        (sparse.csr_array([[36 / 11, 40 / 11]]), True, "332/11"),
        (lv.simplex(R), True, "332/11"),
        (lv.simplex(R)[-1].dictionary, True, "332/11"),
        ((4.0, 2.220446049250313e-16), False, "(4, 0) is feasible"),
        ((3.27, 3.64), False, "That is close"),
        ((3.11, 3.11), False, "is feasible, but"),
        ({"x1": 4}, False, "each of x1 and x2"),
        ({"x2": 4, "x3": 0}, False, "each of x1 and x2"),
        ("x1 = 1, x2 = 2, x1 = 3", False, "each name one value"),
        ({4, 0}, False, "no order"),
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
        ("max 2x + 3y + 100; x + y <= 4; x + 3y <= 6; x, y >= 0", False, "constant"),
        ("min 2x + y; x + y <= 4; x + 3y <= 6; x, y >= 0", False, "maximised"),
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


@pytest.mark.parametrize(
    ("answer", "correct", "text"),
    [
        ("min -x - 1; 2y + 2x >= 6; -x - y >= -1", True, "same constraints"),
        ("max x + y - y + 1; x >= 1; x <= 0", False, "row 1 (x ≥ 1) should not be there"),
        ("max x + 1; x + y <= 1; x + y = 3", False, "row 2 (x + y = 3) has the right numbers"),
        ("max x + 1; x + y <= 1", False, "a row is missing"),
    ],
)
def test_infeasible_models_are_compared_row_by_row(answer, correct, text):
    feedback = quiz.model(lv.parse("max x + 1; x + y <= 1; x + y >= 3"), answer)
    assert feedback.correct is correct
    assert text in feedback.text


def test_a_point_on_which_integer_models_differ_is_whole():
    ours = lv.parse("max x; 2x - 3y = 0; 0 <= x <= 4; x, y integer")
    assert "allows x = 6, y = 4" in quiz.model(ours, "max x; 2x = 3y; x >= 0; x, y integer").text


def test_a_doubt_of_the_parser_joins_the_feedback(monkeypatch, recwarn):
    def doubtful(text):
        warnings.warn("is 'both' a variable?", stacklevel=2)
        return lv.parse(text)

    monkeypatch.setattr("lpviz.quiz.answers.parse", doubtful)
    for _ in range(2):
        assert quiz.model(MODEL, str(MODEL)).text.endswith("Note: is 'both' a variable?")
    assert not recwarn.list


def test_per_cent():
    assert quiz.number("1/8", "12.5 %")
    assert not quiz.number("1/2", "0.5%")
    assert quiz.number(12.5, "12.5 per cent", per_cent=True)
    assert quiz.number(12.5, 12.5, per_cent=True)


@pytest.mark.parametrize(
    "options",
    [("a", "A"), ("1", "-1"), ("x <= 0", "y <= 0"), ("(0, 1)", "[0, 1]"), ("b", "(b)"), (1, 2)],
)
def test_options_that_look_alike_stay_apart(options):
    for expected in options:
        for answer in options:
            feedback = quiz.choice(expected, answer, {key: f"<{key}>" for key in options})
            assert (feedback.correct, feedback.text) == (answer == expected, f"<{answer}>")


def test_yes_and_no():
    options = {"yes": "", "no": ""}
    assert quiz.choice("yes", lv.solve(R).objective > 0, options)
    assert quiz.choice("yes", False, options).correct is False
    with pytest.raises(lv.LpvizError, match="not among the options"):
        quiz.choice("perhaps", "yes", options)


def test_a_table_is_read_by_its_headings():
    class Row(dict):
        index = property(list)
        to_dict = dict.copy

    class Table(list):
        def iterrows(self):
            return enumerate(self)

        def squeeze(self):
            return self[0] if len(self) == 1 else self

    assert quiz.optimum(MODEL, Table([Row(y=1, x=3)]))
    hull = Table(Row(y=y, x=x) for x, y in [(0, 0), (3, 0), (2, 1), (0, 2)])
    assert quiz.check("11-hull-vertices", hull)


def test_only_public_names_are_listed():
    assert dir(quiz) == [
        "check",
        "choice",
        "feasible",
        "model",
        "number",
        "optimum",
        "practice",
        "status",
        "student_id",
    ]


def test_an_exercise_loads_only_its_topic():
    script = (
        "import sys, lpviz as lv; assert lv.quiz.check('01-best-plan', 'x = 3, y = 7');"
        "print(*(m for m in sys.modules if m == 'numpy' or 'quiz.exercises.' in m))"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert loaded.split() == ["lpviz.quiz.exercises.lecture_01"]
