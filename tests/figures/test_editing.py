"""Changing a problem in its figure: numbers, lines, the arrow, whole rows, and the empty plane."""

from fractions import Fraction as F
from math import hypot

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.drawing.html import figure_html
from lpviz.figures.controls import Slider
from lpviz.figures.registry import open_view
from lpviz.figures.still import without_grips
from lpviz.figures.twin import twin
from tests.support.figures import clickable
from tests.support.strategies import problems

TEXT = """max 3x1 + 2x2
    wood: 2x1 + x2 <= 10
    labour: x1 + x2 <= hours
    paint: -x1 + 2x2 <= 6
    x1, x2 >= 0"""
SHOP = lv.parse(TEXT.replace("hours", "6"))


def plane(view):
    return next(view.live().scenes())


def cells_of(figure):
    return [cell for table in figure.tables() for row in table.grid() for cell in row]


def dials(figure):
    return {cell.dial.name: cell.dial.value for cell in cells_of(figure) if cell.dial}


def lines(figure):
    """The rows of the first table, with a meter as its share."""
    grid = next(figure.tables()).grid()
    words = ((cell.text if cell.meter is None else f"{cell.meter:.0%}" for cell in r) for r in grid)
    return [" ".join(filter(None, row)) for row in words]


def pull(view, handle, *points):
    """A gesture through points in data coordinates; with no handle, on the background."""
    for point in points:
        scene = plane(view)
        view.pointer_moved(scene, handle or scene.handle, scene.window.unit(point), (0, 0))
    view.release(handle or scene.handle)


def use(view, text):
    view.click(next(cell.click for cell in cells_of(view.live()) if text in cell.text))


def slider(view, label):
    return next(c for c in view.controls if c.label == label and c.enabled)


def slide(control, value):
    control.show(F(value))
    control.changed()


def test_the_table_gives_each_row_its_use_and_price():
    assert lines(open_view(SHOP, {}).figure()) == [
        "maximise 3x1 + 2x2 used price",
        "wood 2x1 + x2 ≤ 10 100% 1",
        "labour x1 + x2 ≤ 6 100% 1",
        "paint −x1 + 2x2 ≤ 6 0% 0",
        "x1, x2 ≥ 0",
    ]
    clashing = open_view(lv.parse("min x - 2; x + y >= 5; x + y <= 1; 1 <= x <= 3"), {})
    assert lines(clashing.figure()) == [
        "minimise x − 2",
        "row 1 x + y ≥ 5 clashes",
        "row 2 x + y ≤ 1 clashes",
        "x ≥ 1",
        "x ≤ 3",
        "free y",
    ]


def test_every_number_is_a_dial_and_a_bound_stays_one_at_zero():
    view = open_view(lv.parse("max x; x - 2y <= 4; 0 <= x <= 3; y >= 0"), {})
    numbers = {"c1": "1", "c2": "0", "constant": "0", "a11": "1", "a12": "-2", "b1": "4"}
    assert dials(view.live()) == numbers | {"high1": "3"}
    for k, name in enumerate([*numbers, "high1"]):
        view.move(name, F(6 - k, 7))
    text = "max 6/7 x + 5/7 y + 4/7; 3/7 x + 2/7 y <= 1/7; 0 <= x <= 0; y >= 0"
    assert view.problem == lv.parse(text)
    assert dials(view.live())["high1"] == "0"
    assert all(control.group for control in view.controls if isinstance(control, Slider))


@pytest.mark.parametrize(("right", "value", "hours"), [("hours", 7, 7), ("hours*hours/6", 24, 12)])
def test_a_number_that_a_parameter_sets_moves_its_slider(right, value, hours):
    view = open_view(lv.parse(TEXT.replace("hours", right), hours=6), {"hours": (0, 12, 1)})
    assert len(view.track("b2").values) == 13
    assert value in view.track("b2").values
    view.move("b2", F(value))
    assert (view.problem.b[1], slider(view, "hours").value) == (value, hours)


def test_a_line_runs_across_the_window_under_the_pointer():
    view = open_view(SHOP, {})
    track, scene = view.track("row-1"), plane(view)
    assert track.values[track.index] == 10
    assert max(b.denominator for b in track.values) <= 4
    for b, place in zip(track.values, track.places, strict=True):
        x, y = scene.window.at(*place)
        assert 2 * x + y == pytest.approx(b)
    ends = [2 * x + y for x, y in scene.window.zoomed(F(9, 10)).corners]
    assert track.values[0] < min(ends) < max(ends) < track.values[-1]


@pytest.mark.parametrize("sense", ["max", "min"])
def test_the_objective_turns_about_its_foot_and_makes_each_side_optimal(sense):
    view = open_view(SHOP.replace(sense=sense), {})
    track, scene = view.track("objective"), plane(view)
    (arrow,) = scene.with_role("objective")
    u, v = scene.window.unit(arrow.start)
    wide, high = scene.size
    assert len({round(hypot((x - u) * wide, (y - v) * high)) for x, y in track.places}) == 1
    edges = 0
    for value in track.values:
        view.move("objective", value)
        edges += "whole edge" in view.figure().caption
    assert edges == 5


def test_a_row_turns_about_its_ring():
    view = open_view(SHOP, {})
    (ring,) = (s.at for s in plane(view).with_role("handle") if s.handle == "row-2")
    pull(view, "turn-2", (ring[0] - 2, ring[1] + 1))
    (p, q), b = view.problem.A[1], view.problem.b[1]
    assert (p, q) == (1, 2)
    assert p * ring[0] + q * ring[1] == pytest.approx(b, abs=0.2)
    view.keys_pressed(plane(view), "turn-2", (0, 1))
    assert view.problem.A[1] == (2, 5)


def test_a_drawn_row_follows_the_pointer_and_keeps_most_of_the_region():
    view = open_view(SHOP, {})
    use(view, "add a row")
    pull(view, "", (4, 0), (1, 1), (3, 3))
    assert view.problem == SHOP.with_row([3, 1], "<=", 12)
    assert not plane(view).handle
    use(view, "add a row")
    pull(view, "", (1, 0))
    pull(view, "", (0, 2))
    assert view.problem.row_text(4) == "2x1 + x2 ≥ 2"
    use(view, "add a row")
    use(view, "place one")
    assert view.problem.m == 6


def test_parameters_sliders_and_colours_outlast_a_removed_row():
    view = open_view(lv.parse(TEXT, hours=6), {"hours": (0, 9), "b1": (0, 20), "b3": (0, 9)})
    colours = {link.words[-1]: link.colour for link in view.live().all_links() if link.words}
    wood = slider(view, "b1")
    use(view, "×")
    slide(wood, 3)
    slide(slider(view, "hours"), 8)
    slide(slider(view, "b2"), 5)
    use(view, "≤")
    use(view, "maximise")
    assert view.problem == lv.parse("min 3x1 + 2x2; x1 + x2 >= 8; -x1 + 2x2 <= 5; x1, x2 >= 0")
    assert view.problem.labels == ("labour", "paint")
    assert not wood.enabled
    rows = [link.colour for link in view.live().all_links() if link.name.startswith("row")]
    assert rows == [colours["labour"], colours["paint"]]


@pytest.mark.parametrize("run", [lv.simplex, lv.branch_and_bound, lv.gomory])
def test_a_run_shows_its_problem_on_request_and_starts_again_when_it_changes(run):
    view = open_view(run(SHOP if run is lv.simplex else SHOP.replace(integer=True)), {})
    assert not dials(view.live())
    slider(view, "the problem").value = True
    view.move("b2", F(dials(view.live())["b2"]) + 1)
    use(view, "×")
    assert view.trace.result.objective == 21


def test_a_still_has_nothing_to_touch():
    view = open_view(SHOP, {})
    for figure in (view.figure(), view.live()):
        html = figure_html(without_grips(figure))
        assert not any(
            word in html for word in ("data-number", "-handle lp", "×", "add a", "Drag a")
        )


def test_corners_clicked_on_the_empty_plane_become_a_problem():
    view = open_view(None, {})
    sentences = [view.live().caption]
    for corner in [(0, 0), (6.1, 0), (3, 0.2), (0, 3.9)]:
        pull(view, "", corner)
        sentences.append(view.live().caption)
    assert len(set(sentences)) == 4  # the third corner is in line with the first two
    pull(view, "", (6, 0), (7, 1), (8, 0))
    view.keys_pressed(plane(view), "cursor", (0, 2))
    use(view, "put a corner at (8, 2)")
    use(view, "done")
    rows = set(map(view.problem.row_text, range(view.problem.m)))
    assert rows == {"x2 ≥ 0", "x1 ≤ 8", "x1 + 4x2 ≤ 16", "x1 ≥ 0"}
    assert view.figure().summary == "optimal 18 at (8, 2)"
    assert "c1" in dials(view.live())


def test_lines_are_drawn_on_the_empty_plane_until_they_close():
    view = open_view(None, {})
    use(view, "draw lines")
    for ends in [((0, 1), (9, 1)), ((1, 0), (1, 8)), ((9, 1), (1, 7))]:
        pull(view, "", *ends)
    assert (view.figure().summary, plane(view).handle) == ("optimal 19 at (9, 1)", "")


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        (str(SHOP), "16 at (4, 2), where wood and labour both run out."),
        ("min x + y; iron: x + 2y >= 4; x, y >= 0", "2 at (0, 2), where iron is tight."),
        ("max x + y; x + 2y <= 4; 2x + y <= 5", "3 at (2, 1), where row 1 and row 2 are tight."),
        ("max x; mix: x + y = 1; x, y >= 0", "1 at (1, 0)."),
        ("max 0x + y; oak: y <= 1; x >= 0", "1 along the whole edge of oak, from (0, 1) on."),
        ("max x;" + "".join(f"x + {k}y <= 1;" for k in range(-3, 4)), "1 at (1, 0), where 7 rows"),
    ],
)
def test_the_sentence_names_the_rows_that_hold_the_optimum(text, sentence):
    assert open_view(lv.parse(text), {}).figure().caption.startswith(f"The best is {sentence}")


@seed(14)
@settings(max_examples=30)
@given(problems(variables=(2, 3), rows=(0, 3)) | st.none(), st.data())
def test_any_edits_leave_a_proved_answer_and_a_problem_that_reads_back(problem, data):
    def pick(options):
        return options[data.draw(st.integers(0, 999)) % len(options)]

    view = open_view(problem, {})
    for _ in range(8):
        figure = view.live()
        scene = next(figure.scenes())
        handles = sorted({shape.handle for shape in scene.shapes} - {""})
        name = pick(pick([names for names in (handles, [*dials(figure)]) if names] or [[""]]))
        if scene.handle and pick([True, True, False]):
            pull(view, "", *(scene.window.at(pick(range(9)) / 8, pick(range(9)) / 8) for _ in "ab"))
        elif pick([True, False]) and (track := view.track(name)):
            value, copy = pick(track.values), twin(view)
            copy.move(name, value)
            assert figure_html(view.live()) == figure_html(figure)
            view.move(name, value)
            assert figure_html(copy.live()) == figure_html(view.live())
        else:
            view.click(pick(clickable(figure)))
        result = lv.solve(view.problem)
        assert result.verify()
        assert lv.parse(str(view.problem)) == view.problem
        assert view.figure().summary == repr(result) or view.data.is_open
