from fractions import Fraction as F

import pytest
from hypothesis import given, settings

import lpviz as lv
from lpviz.examples import P, R, T
from tests.support.figures import control, drag, send, work_everything
from tests.support.strategies import problems

LP = lv.parse("max 7x1 + 2x2; -x1 + 2x2 <= 4; 5x1 + x2 <= b; 2x1 + 2x2 >= 7; x >= 0", b=20)


def window(figure):
    return next(figure.figure.scenes()).window


def test_a_slider_changes_the_problem_and_not_the_axes():
    figure = lv.explore(LP, b=(8, 30))
    before = window(figure)
    control(figure, "b").value = 13
    assert figure.problem == LP.with_parameters(b=13)
    assert repr(figure) == "optimal 20 at (2, 3)"
    assert figure.canvas.frame["summary"] == repr(figure)
    assert window(figure) == before
    control(figure, "fit").click()
    control(figure, "+").click()
    assert window(figure).width < before.width
    control(figure, "reset").click()
    assert (figure.problem, control(figure, "b").value, window(figure)) == (LP, 20, before)


def test_with_no_parameters_the_data_get_sliders():
    figure = lv.explore(R)
    for name, value in {"c₂": 1, "b₁": 5, "a₂₁": 4}.items():
        control(figure, name).value = value
    assert figure.problem == R.replace(c=[7, 1], b=[5, 20, -7], A=[R.A[0], [4, 1], R.A[2]])


def test_dragging_a_row_moves_its_parameter_or_its_right_side():
    figure = lv.explore(LP, b=(8, 30))
    drag(figure, "row-2", (4.02, 4.01))
    assert control(figure, "b").value == figure.problem.b[1] == 24
    drag(figure, "row-1", (2.01, 2.02))
    control(figure, "b").value = 22
    assert figure.problem.b == (2, 22, 7)


@pytest.mark.parametrize("handle", ["row-1", "row-2", "row-3", "objective"])
@pytest.mark.parametrize("keys", [[1, 0], [-1, 0], [0, 1], [0, -1]])
def test_every_key_press_moves_every_handle(handle, keys):
    figure = lv.explore(P)
    send(figure, type="keys", scene=0, handle=handle, by=keys)
    assert figure.problem != P


def test_turning_the_objective_can_make_a_whole_edge_optimal():
    figure = lv.explore(P)
    (arrow,) = next(figure.figure.scenes()).with_role("objective")
    drag(figure, "objective", (arrow.start[0] + 20, arrow.start[1] + 21))
    assert figure.problem.c == (6, 6)
    assert "whole edge" in figure.figure.caption


def test_turning_the_objective_takes_the_slider_of_a_cost_along():
    lp = lv.parse("max 2p x + 6y; x <= q; y <= 3; x + y <= 4; x, y >= 0", p=1, q=2)
    figure = lv.explore(lp, p=(0, 2, 1), q=(1, 3))
    for _ in range(6):
        send(figure, type="keys", scene=0, handle="objective", by=[1, 0])
        assert figure.problem.c[0] == 2 * control(figure, "p").value
    turned = figure.problem.c
    assert turned[0] > 4
    control(figure, "q").value = 3
    assert figure.problem.c == turned


def test_turning_the_objective_leaves_a_parameter_that_also_sets_a_row():
    figure = lv.explore(lv.parse("max p x + 6y; x <= p; y <= 3; x, y >= 0", p=2))
    send(figure, type="keys", scene=0, handle="objective", by=[3, 0])
    assert figure.problem.c != (2, 6)
    assert (figure.problem.b, control(figure, "p").value) == ((2, 3), 2)


def test_moving_data_reruns_and_keeps_the_step():
    figure = lv.explore(lv.simplex(P))
    control(figure, "next").click()
    control(figure, "next").click()
    control(figure, "b₃").value = 440
    assert (control(figure, "step").value, figure.step.x) == (2, (140, 300))
    control(figure, "c₂").value = -1
    control(figure, "c₁").value = -1
    assert (control(figure, "step").value, figure.step.kind) == (1, "optimal")
    control(figure, "c₁").value = 1
    control(figure, "c₂").value = 6
    assert control(figure, "step").value == 2


def test_four_variables_step_through_dictionaries():
    figure = lv.explore(lv.simplex(T.with_column(0, [1, 1, 1])))
    control(figure, "last").click()
    assert figure.step.kind == "optimal"
    assert "<table" in figure.canvas.frame["html"]


def test_an_error_in_a_callback_shows_in_the_figure_and_clears():
    figure = lv.explore(lv.parse("max x/k + y; 0 <= x, y <= 1", k=1), k=(0, 2))
    control(figure, "k").value = 0
    assert "divides by zero" in figure.canvas.frame["error"]
    assert isinstance(figure.error, lv.ParseError)
    control(figure, "k").value = F(1, 2)
    assert (figure.error, repr(figure)) == (None, "optimal 3 at (1, 1)")


def test_output_has_a_picture_and_exact_text():
    bundle = lv.explore(R)._repr_mimebundle_()
    assert bundle["text/plain"] == "optimal 332/11 at (36/11, 40/11)"
    assert bundle["image/png"].startswith(b"\x89PNG")
    assert len(bundle["image/png"]) < 30_000


@pytest.mark.parametrize(
    ("thing", "options", "message"),
    [
        (LP, {"q": (0, 1)}, "parameters b"),
        (LP, {"b": 3}, "give its slider a range"),
        (LP, {"b": (3, 1)}, "low < high"),
        (LP, {"b": (0, 10**9, 1)}, "limit"),
        (LP, {"view": "nope"}, "try view="),
        (lv.simplex(LP), {"step": 99}, "steps run from 0"),
        ("max x", {}, "lv.parse"),
    ],
)
def test_bad_requests_are_explained(thing, options, message):
    with pytest.raises(lv.LpvizError, match=message):
        lv.explore(thing, **options)


@settings(max_examples=25)
@given(problems(variables=(1, 3), rows=(0, 3)))
def test_any_problem_survives_all_its_controls(problem):
    for thing in (problem, lv.simplex(problem)):
        figure = lv.explore(thing)
        assert work_everything(figure) > 0
        figure.close()
