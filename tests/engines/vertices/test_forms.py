"""Every step of a conversion is the same problem, and certificates find their way back."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpviz as lv
from lpviz.figures.registry import open_view
from tests.support.oracle import assert_agrees
from tests.support.strategies import problems

AWKWARD = lv.parse("min -2x1 + 3x2; x1 + x2 = 7; x1 - 2x2 <= 4; x1 >= 0")
SECOND = lv.parse("max 3x1 - x2 + x3; 2x1 + 2x2 = 4; x1 - 2x2 + 2x3 <= 3; x1, x2 >= 0")
FORMS = ["inequality", "equality", "slack"]


@given(problems(), st.sampled_from(FORMS), st.sampled_from(["max", "min"]))
def test_every_step_is_equivalent(problem, form, sense):
    trace, known = lv.convert(problem, form, sense=sense), lv.solve(problem)
    for step in trace:
        assert step.conversion.verify()
        mapped = step.conversion.back(lv.solve(step.problem))
        assert mapped.problem == problem
        assert mapped.verify()
        if known.x:
            there = step.conversion.forward(known.x)
            assert not step.problem.violations(there)
            assert step.conversion.back(there) == known.x
    assert_agrees(mapped, problem)
    new = trace.result.problem
    assert new.sense == sense
    assert set(new.bounds) == {(0, None)}
    assert set(new.relations) <= {"<=" if form == "inequality" else "="}


@pytest.mark.parametrize("form", FORMS)
def test_the_values_of_the_course(form):
    for problem, expected in ((AWKWARD, "-9 at (6, 1)"), (SECOND, "13/2 at (2, 0, 1/2)")):
        done = lv.convert(problem, form).result
        assert repr(done.back(lv.solve(done.problem))) == f"optimal {expected}"


def test_the_moves_come_one_at_a_time():
    kinds = [step.kind for step in lv.convert(AWKWARD, "slack")]
    assert kinds == ["start", "negate", "split", "pair", "flip", "slack", "slack", "slack", "done"]


def test_a_large_problem_takes_one_step_for_each_kind_of_move():
    trace = lv.convert(lv.models.fit([[k, 1] for k in range(30)], range(30)), "slack")
    assert [step.kind for step in trace] == ["start", "negate", "split", "flip", "slack", "done"]
    assert "59 more changes" in trace[-2].text
    assert trace.result.verify()


def test_integer_variables_stay_integer_under_a_fractional_bound():
    problem = lv.Problem([1], [[2]], [9], sense="min", bounds=("1/2", None), integer=[0])
    done = lv.convert(problem).result
    assert done.verify()
    assert done.back(lv.solve(done.problem)).x == (1,)


def test_a_tampered_conversion_is_rejected():
    done = lv.convert(AWKWARD).result
    for changes in ({"b": [7, -7, 5]}, {"c": [2, -3, 2]}, {"constant": 1}, {"integer": [0]}):
        with pytest.raises(lv.CertificateError):
            replace(done, problem=done.problem.replace(**changes)).verify()
    with pytest.raises(lv.CertificateError):
        replace(done, offsets=(Fraction(1), Fraction(0))).verify()


def test_bad_input_is_named():
    with pytest.raises(lv.LpvizError, match="form is 'standard'"):
        lv.convert(AWKWARD, "standard")
    with pytest.raises(lv.LpvizError, match="another problem"):
        lv.convert(AWKWARD).result.back(lv.solve(SECOND))


def test_the_figure_marks_the_row_that_changed():
    figure = open_view(lv.convert(AWKWARD), {"step": 4}).figure()
    now = figure.columns()[1][1]
    assert [any(cell.role == "leaving" for cell in row) for row in now.grid()] == [0, 0, 1, 0, 0]
