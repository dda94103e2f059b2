"""Frames drawn ahead of the reader are the real ones, and drawing them changes nothing."""

import pytest

import lpviz as lv
from lpviz.widgets import ahead
from tests.support.figures import assert_draws_ahead, control, drag

LP = lv.parse("max x/k + y; x + y <= b; 0 <= x, y <= 3", k=1, b=4)


def ask(figure, slider, notches):
    replies = []
    figure.canvas.send = replies.append
    figure.canvas._handle_custom_msg({"type": "ahead", "slider": slider, "notches": notches}, [])
    return replies[0]


def test_a_move_names_its_slider_and_a_drag_does_not():
    figure = lv.explore(LP, k=(1, 3, 1), b=(2, 6, 1))
    control(figure, "b").value = 5
    assert (figure.canvas.frame["slider"], figure.canvas.frame["notch"]) == (1, 3)
    drag(figure, "row-1", (1, 1))
    assert figure.canvas.frame["slider"] is None


def test_a_reply_holds_frames_and_leaves_the_figure_alone(monkeypatch):
    monkeypatch.setattr(ahead, "_BATCH_SECONDS", 1000)
    figure = lv.explore(LP, b=(2, 6, 1))
    before = figure.canvas.frame
    frames = dict(ask(figure, 0, [4, 0, 5, -1])["frames"])
    assert frames[4]["summary"] == "optimal 6 at (3, 3)"
    assert frames[0]["summary"].startswith("optimal 2 at")
    assert frames[5] is frames[-1] is None
    assert (figure.problem, control(figure, "b").value, figure.canvas.frame) == (LP, 4, before)


def test_a_notch_that_fails_is_not_drawn_and_shows_no_error_until_it_is_reached():
    figure = lv.explore(LP, k=(0, 2, 1))
    assert ask(figure, 0, [0])["frames"] == [[0, None]]
    assert figure.error is None
    control(figure, "k").value = 0
    assert "divides by zero" in figure.canvas.frame["error"]
    assert figure.canvas.frame["slider"] is None


def test_a_slow_slider_is_not_drawn_ahead(monkeypatch):
    monkeypatch.setattr(ahead, "QUICK_SECONDS", 0)
    monkeypatch.setattr(ahead, "_BATCH_SECONDS", 0)
    figure = lv.explore(LP, b=(2, 6, 1))
    control(figure, "b").value = 5
    assert figure.canvas.frame["slider"] is None
    reply = ask(figure, 0, [0, 1, 2])
    assert (len(reply["frames"]), reply["quick"]) == (1, False)


@pytest.mark.parametrize("thing", [lv.examples.R, lv.gomory(lv.examples.R_integer)])
def test_earlier_drags_and_zooms_are_kept(thing):
    figure = lv.explore(thing)
    drag(figure, "row-1", (2, 2))
    control(figure, "+").click()
    assert assert_draws_ahead(figure) >= 5
