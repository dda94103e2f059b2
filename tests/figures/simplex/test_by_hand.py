from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.drawing.html import figure_html
from lpviz.examples import P, R, T, beale
from lpviz.figures.controls import Button
from lpviz.figures.registry import open_view
from tests.support.figures import click, clickable, control, work_everything
from tests.support.strategies import problems


def press(view, label):
    next(c for c in view.controls if isinstance(c, Button) and c.label == label).changed()


def cells(figure, role):
    return [c.text for t in figure.tables() for row in t.grid() for c in row if c.role == role]


@pytest.mark.parametrize("notation", ["dictionary", "tableau"])
def test_a_click_on_an_entry_pivots(notation):
    figure = lv.explore(T, view="pivot", notation=notation)
    assert "pivot\tx1\tx6" in clickable(figure.figure)
    click(figure, "pivot\tx1\tx6")
    assert figure.dictionary.objective == 27
    assert "as the ratio test asks" in figure.figure.caption


def test_in_the_revised_form_the_direction_is_clicked():
    figure = lv.explore(T, view="pivot", notation="revised")
    click(figure, "enter\tx1")
    assert cells(figure.figure, "aside")[:3] == ["allows 30", "allows 12", "allows 9"]
    assert "pivot\tx1\tx6" in clickable(figure.figure)
    click(figure, "leave\tx6")
    assert figure.dictionary.objective == 27


def test_the_neighbouring_vertices_can_be_clicked():
    figure = lv.explore(P, view="pivot")
    rings = {p.at: p.click for p in next(figure.figure.scenes()).with_role("candidate")}
    assert set(rings) == {(200, 0), (0, 300)}
    click(figure, rings[0, 300])
    assert figure.dictionary.x == (0, 300)


def test_a_bad_pivot_leaves_the_region_and_can_be_undone():
    figure = lv.explore(P, view="pivot")
    click(figure, "pivot\tx1\tx5")
    assert "x3 reaches 0 at x1 = 200, before x5 does at 400" in figure.figure.caption
    assert cells(figure.figure, "negative") == ["-200"]
    assert [p.at for p in next(figure.figure.scenes()).with_role("outside")] == [(400, 0)]
    assert next(figure.figure.scenes()).window.contains((400, 0))
    control(figure, "take back").click()
    assert figure.dictionary.x == (0, 0)
    assert control(figure, "take back").disabled


@pytest.mark.parametrize(
    ("basis", "target", "words"),
    [
        (["x3", "x4", "x1"], "pivot\tx5\tx1", "had to go backwards"),
        (["x1", "x2", "x5"], "pivot\tx3\tx2", "gets worse, from 332/11 to 28"),
        (None, "pivot\tx1\tx5", "makes the dictionary feasible"),
    ],
)
def test_each_kind_of_pivot_is_explained(basis, target, words):
    figure = lv.explore(R, view="pivot", basis=basis)
    click(figure, target)
    assert words in figure.figure.caption


def test_a_zero_pivot_is_refused_with_the_reason():
    figure = lv.explore(P, view="pivot")
    click(figure, "pivot\tx2\tx3")
    assert "x2 is not in the row of x3" in figure.figure.caption
    assert figure.dictionary.basis == ("x3", "x4", "x5")


def test_finish_is_undone_in_one_press():
    figure = lv.explore(R, view="pivot")
    control(figure, "finish for me").click()
    assert figure.dictionary.objective == F(332, 11)
    control(figure, "take back").click()
    assert figure.dictionary.x == (0, 0)


def test_the_pivots_are_replayed_when_the_data_move():
    figure = lv.explore(P, view="pivot", b2=(0, 500, 50))
    click(figure, "pivot\tx2\tx4")
    control(figure, "b₂").value = F(450)
    assert figure.dictionary.x == (0, 450)
    assert "goes too far" in figure.figure.caption


def follow_hints(view):
    for _ in range(200):
        press(view, "hint")
        if view.entering and view.leaving:
            view.click(f"pivot\t{view.entering}\t{view.leaving}")
        elif "enter." not in view.message:
            return view.message
    raise AssertionError("the hints go round in circles")


def test_hints_get_out_of_a_cycle():
    view = open_view(beale, {"view": "pivot"})
    assert "optimal" in follow_hints(view)
    assert view.dictionary.objective == F(-1, 20)


@settings(max_examples=150)
@given(problems())
def test_following_the_hints_gives_the_right_verdict(problem):
    view, result = open_view(problem, {"view": "pivot"}), lv.solve(problem)
    assert result.status in follow_hints(view)
    assert result.objective in (None, view.dictionary.objective)


@settings(max_examples=120)
@given(problems(), st.sampled_from(["each", "single", None]), st.data())
def test_finish_is_right_after_any_clicks(problem, artificials, data):
    start = lv.two_phase(problem, artificials=artificials)[0].dictionary if artificials else problem
    notation = data.draw(st.sampled_from(["dictionary", "tableau", "revised"]))
    view = open_view(start, {"view": "pivot", "notation": notation})
    for _ in range(4):
        if targets := clickable(view.figure()):
            view.click(data.draw(st.sampled_from(targets)))
    press(view, "hint")
    assert figure_html(view.figure())
    press(view, "finish for me")
    result = lv.solve(problem)
    assert view.steps[-1].kind == result.status
    assert result.objective in (None, view.dictionary.objective)
    assert figure_html(view.figure())


@pytest.mark.parametrize("problem", [P, R, T, beale])
def test_every_control_works(problem):
    assert work_everything(lv.explore(problem, view="pivot", b1=(-5, 5))) > 20
