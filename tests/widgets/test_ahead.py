"""Frames drawn ahead of the reader are the real ones, and drawing them changes nothing."""

import asyncio
from bisect import bisect
from itertools import product

import pytest

import lpviz as lv
from lpviz.widgets import ahead
from lpviz.widgets.frames import STEPS, track_of, tried
from tests.support.figures import assert_draws_ahead, control, drag, post, send

LP = lv.parse("max x/k + y; x + y <= b; 0 <= x, y <= 3", k=1, b=4)


class Page:
    """Holds a lane as the page does."""

    def __init__(self, figure, name, by_keys=False):
        self.figure, self.name, self.frames, self.track = figure, name, {}, None
        figure.canvas.send = self.hear
        self.say(type="open", byKeys=by_keys)

    def say(self, **event):
        self.figure.canvas._handle_custom_msg({"lane": "L", "name": self.name} | event, [])

    def hear(self, reply):
        self.track = reply.get("track", self.track)
        self.frames.update(reply.get("frames", ()))


def test_a_lane_lasts_until_something_else_changes_the_figure():
    figure = lv.explore(LP, k=(1, 3, 1), b=(2, 6, 1))
    before = figure.canvas.frame
    page = Page(figure, "#1")
    assert (page.track["count"], page.track["index"], list(page.frames)) == (5, 2, [3, 1, 4, 0])
    assert page.frames[4]["summary"] == "optimal 6 at (3, 3)"
    assert (figure.problem, control(figure, "b").value, figure.canvas.frame) == (LP, 4, before)
    control(figure, "b").value = 5
    frame = figure.canvas.frame
    assert (frame["lane"], frame["notch"], frame["forget"]) == ("L", 3, [])
    assert frame["html"] == page.frames[3]["html"]
    control(figure, "k").value = 2
    control(figure, "b").value = 6
    assert figure.canvas.frame["lane"] is None


def test_a_frame_that_turns_out_different_has_all_the_others_drawn_again():
    figure = lv.explore(lv.simplex(lv.examples.P))
    page = Page(figure, STEPS)
    before = dict(page.frames)
    figure.view.zoom(2, list(figure.figure.scenes()))  # behind the host's back
    page.say(type="move", notch=1)
    assert sorted(figure.canvas.frame["forget"]) == [0, 1, 2, 3]
    assert page.frames[2]["html"] != before[2]["html"]


def test_a_notch_that_fails_is_not_drawn_and_shows_no_error_until_it_is_reached():
    figure = lv.explore(LP, k=(0, 2, 1))
    assert Page(figure, "#0").frames[0] is None
    assert figure.error is None
    control(figure, "k").value = 0
    assert "divides by zero" in figure.canvas.frame["error"]


def test_a_slow_track_is_not_drawn_ahead(monkeypatch):
    monkeypatch.setattr(ahead, "QUICK_SECONDS", 0)
    figure = lv.explore(LP, b=(2, 6, 1))
    assert len(Page(figure, "#0").frames) == 1
    assert not Page(figure, "#0").frames


def test_in_a_kernel_a_real_move_never_waits_for_the_drawing():
    async def session():
        page = Page(figure := lv.explore(LP, b=(2, 6, 1)), "#0")
        assert page.track and not page.frames
        control(figure, "b").value = 6
        while len(page.frames) < 3:
            await asyncio.sleep(0)
        return list(page.frames)

    assert asyncio.run(session()) == [3, 1, 0]


@pytest.mark.parametrize("thing", [lv.examples.R, lv.gomory(lv.examples.R_integer)])
def test_earlier_drags_and_zooms_are_kept(thing):
    figure = lv.explore(thing)
    drag(figure, "row-1", (2, 2))
    control(figure, "+").click()
    assert assert_draws_ahead(figure) >= 5


def test_a_free_point_is_drawn_ahead_on_its_grid_as_a_plain_drag_would_draw_it():
    figure, plain = (lv.explore(LP, view="point", at=("1/3", "1/3")) for _ in range(2))
    page = Page(figure, "at")
    (columns, _), (column, row) = page.track["grid"]["size"], page.track["grid"]["home"]
    us, vs = page.track["grid"]["shares"]
    assert page.track["index"] == page.track["count"] and len(page.frames) == 25
    for right, up in (0, 0), (1, 0), (2, 1), (9, -3), (1, 0):
        notch = (row + up) * columns + column + right
        early = page.frames.get(notch)
        page.say(type="move", notch=notch, gesture="one")
        send(plain, type="drag", handle="at", to=[us[column + right], vs[row + up]], by=[0, 0])
        assert figure.canvas.frame["html"] == plain.canvas.frame["html"]
        assert early is None if right == 9 else early["html"] == plain.canvas.frame["html"]
    control(figure, "undo").click()
    assert "(1/3, 1/3)" in repr(figure)


def test_a_point_sticks_to_a_corner_under_the_pointer_and_leaves_it_by_key():
    f = lv.PiecewiseLinear([(1, 0), (0, 1), (-1, -1)], [0, 0, 1])
    corner = repr(lv.explore(f, at=("1/3", "1/3")))
    for by_keys in (False, True):
        figure = lv.explore(f, at=("1/3", "1/3"))
        page = Page(figure, "x", by_keys)
        (columns, _), (column, row) = page.track["grid"]["size"], page.track["grid"]["home"]
        page.say(type="move", notch=row * columns + column + 4)
        assert repr(figure) != corner
        page.say(type="move", notch=row * columns + column)
        assert (repr(figure) == corner) != by_keys


def test_the_pointer_reaches_a_corner_from_all_four_places_around_it():
    f = lv.PiecewiseLinear([(1, -2), (-5, -1), (2, 2), (1, 0), (0, 1)], [4, 20, -7, 0, 0])
    figure = lv.explore(f, at=(1, "5/2"))
    grid, peak = track_of(figure.view, "x", figure.figure.scenes()).grid, figure.view.peak
    column, row = (bisect(line, at) for line, at in zip((grid.xs, grid.ys), peak, strict=True))
    for i, j in product((column - 1, column), (row - 1, row)):
        assert tried(figure.view, "x", grid[grid.notch(i, j)]).view.x == peak


def test_a_move_on_a_grid_takes_over_the_run_that_was_made_for_it(monkeypatch):
    figure = lv.explore(lv.shortest_tour({"a": (0, 0), "b": (1, 0), "c": (40, 0), "d": (9, 30)}))
    page = Page(figure, "city-1")
    start = page.track["index"]
    above = start + page.track["grid"]["size"][0]
    assert page.frames[start + 1] is None  # b is there
    page.say(type="move", notch=start + 1)
    assert (figure.canvas.frame["notch"], figure.cities["a"]) == (start, (0, 0))
    monkeypatch.setattr(type(figure.view), "rerun", None)
    page.say(type="move", notch=above)
    assert (figure.error, figure.cities["a"]) == (None, (0, 1))
    assert figure.canvas.frame["html"] == page.frames[above]["html"]


def test_a_solid_is_drawn_ahead_as_the_keys_turn_it():
    figure, plain = (lv.explore(lv.examples.T, azimuth=30, elevation=15) for _ in range(2))
    assert Page(figure, "turn").track is None
    page = Page(figure, "turn", by_keys=True)
    notch = page.track["index"] + 2 - page.track["grid"]["size"][0]
    for by in [1, 0], [0, -1], [1, 0]:
        send(plain, type="keys", handle="turn", by=by)
    assert page.frames[notch]["html"] == plain.canvas.frame["html"] != figure.canvas.frame["html"]


def test_a_figure_draws_nothing_ahead_while_another_is_in_use(monkeypatch):
    monkeypatch.setattr("lpviz.widgets.ahead.perf_counter", lambda: clock)
    clock, (left, used) = 0, (lv.explore(lv.examples.P) for _ in range(2))
    for figure in (left, used):
        post(figure, type="open", lane="one", name="b1")
        figure._ahead.resume = lambda _: None

    def frames_after_a_turn(figure):
        figure._ahead._work()
        return len(figure._ahead.lanes["b1"].prints)

    assert (frames_after_a_turn(left), frames_after_a_turn(used)) == (1, 2)
    clock = 2
    assert frames_after_a_turn(left) == 2
