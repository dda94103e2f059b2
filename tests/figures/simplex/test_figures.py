import re
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.drawing.figure import Note
from lpviz.drawing.html import figure_html
from lpviz.drawing.shapes import Arrow
from lpviz.engines.simplex.dual_loop import restore
from lpviz.examples import P, R, T, beale, klee_minty
from lpviz.figures.registry import open_view
from lpviz.figures.simplex.tables import step_tables
from tests.support.figures import control, send, work_everything
from tests.support.strategies import problems

CORNER = lv.parse("max 3x1 + 2x2; x1 <= 2; 2x1 + x2 <= 6; x2 <= 2; x >= 0")


def figure_of(thing, **options):
    return open_view(thing, options).figure()


def lines(table):
    return [" ".join(cell.text for cell in row if cell.text) for row in table.grid()]


def notes(figure):
    parts = (part for column in figure.columns() for part in column)
    return " ".join(part.text for part in parts if isinstance(part, Note))


def test_the_tableau_of_t_after_one_pivot():
    *_, after = figure_of(lv.simplex(T), step=1, notation="tableau").tables()
    assert lines(after)[-2:] == ["x1 1 1/4 1/2 0 0 1/4 9", "z 0 -1/4 -1/2 0 0 3/4 27"]


@pytest.mark.parametrize(("sense", "minus"), [("max", ""), ("min", "-")])
def test_the_revised_form_of_r_ends_with_its_prices(sense, minus):
    data, _ = figure_of(lv.simplex(R), step=-1, notation="revised", sense=sense).tables()
    assert lines(data)[1:3] == [
        f"row 1 -1 2 1 0 0 4 {minus}3/11",
        f"row 2 5 1 0 1 0 20 {minus}16/11",
    ]


def test_the_notation_is_switched_in_the_figure():
    figure = lv.explore(lv.simplex(P))
    control(figure, "sense").value = "min"
    assert lines(next(figure.figure.tables()))[-1] == "−z = 0 − x1 − 6x2"
    control(figure, "notation").value = "tableau"
    assert lines(next(figure.figure.tables()))[-1] == "z -1 -6 0 0 0 0"


def test_a_dual_pivot_shows_the_dual_ratios():
    step = next(restore(lv.dictionary(R, ["x3", "x2", "x5"])))
    assert lines(step_tables(step)[0])[-1] == "ratio 3/11 1"


def test_split_shifted_and_bounded_variables_are_explained():
    said = notes(
        figure_of(lv.simplex(lv.parse("max x + y + v; x + y <= 3; 1 <= y <= 5; -inf <= v <= 2")))
    )
    for meaning in ("x = x⁺ − x⁻", "y′ = y - 1", "u2 = 5 - y", "v′ = 2 - v"):
        assert meaning in said


def test_a_basis_that_a_slider_makes_infeasible_is_named():
    figure = lv.explore(lv.simplex(R, basis=["x3", "x4", "x1"]), b2=(10, 20, 1))
    control(figure, "b₂").value = F(15)
    assert "infeasible: x4 = -5/2" in notes(figure.figure)


def test_phase_one_walks_in_from_outside():
    trace = lv.two_phase(R, artificials="single")
    assert list(next(figure_of(trace, step=1).scenes()).with_role("muted", "outside"))[1].at == (
        0,
        0,
    )
    (way_in,) = next(figure_of(trace, step=-1).scenes()).with_role("path-outside")
    assert way_in.points == [(0, 0), (F(7, 2), 0)]


def test_the_path_on_a_solid_turns_with_it():
    figure = lv.explore(lv.simplex(T), step=-1)
    (before,) = next(figure.figure.scenes()).with_role("path")
    send(figure, type="drag", scene=0, handle="turn", to=[0.5, 0.5], by=[0.1, 0])
    (after,) = next(figure.figure.scenes()).with_role("path")
    assert len(before.points) == len(after.points) == 4
    assert before != after


def test_the_nonbasic_plane_has_the_point_at_its_origin():
    _, plane = figure_of(lv.simplex(P), view="nonbasic", step=1).scenes()
    assert (plane.axes.x, plane.axes.y) == ("x1", "x4")
    corners = {point.at for point in plane.with_role("vertex")}
    assert corners == {(0, 0), (100, 0), (200, 100), (200, 300), (0, 300)}


@pytest.mark.parametrize(("epsilon", "vertices"), [(0, 4), ("1/10", 5)])
def test_epsilon_splits_a_degenerate_vertex(epsilon, vertices):
    figure = figure_of(CORNER, view="epsilon", epsilon=epsilon, step=2)
    assert len(list(next(figure.scenes()).with_role("vertex"))) == vertices
    assert lines(list(figure.tables())[-1])[-2:] == [
        "x5 = 2ε - ε² + ε³ − 2x3 + x4",
        "z = 10 - ε + 2ε² + x3 − 2x4",
    ]


def test_rules_race_on_the_cube():
    figure = figure_of(
        klee_minty(3), view="race", rules=["dantzig", "greatest", lambda d: d.candidates()[0]]
    )
    assert figure.summary == "pivots: dantzig 7 (optimal), greatest 1 (optimal), yours 5 (optimal)"
    assert sum(isinstance(s, Arrow) for s in next(figure.scenes()).with_role("series-1")) == 7


def test_a_race_reports_a_cycle_and_stops_a_long_run():
    assert "cycled at 6" in lines(next(figure_of(beale, view="race").tables()))[1]
    assert "(stopped)" in figure_of(klee_minty(14), view="race", rules="dantzig").summary


@pytest.mark.parametrize("view", ["race", "epsilon", "nonbasic"])
@pytest.mark.parametrize("problem", [R, T, beale])
def test_every_control_works(problem, view):
    assert work_everything(lv.explore(problem, view=view, b1=(-20, 5)))


@settings(max_examples=60)
@given(problems(), st.sampled_from(["each", "single"]), st.sampled_from(["tableau", "revised"]))
def test_any_run_can_be_drawn_at_every_step(problem, artificials, notation):
    trace = lv.two_phase(problem, artificials=artificials)
    views = [open_view(trace, {"notation": notation}), open_view(trace, {"view": "epsilon"})]
    views.append(open_view(problem, {"view": "race", "rules": ["bland", "greatest"]}))
    if problem.n > 1:
        views.append(open_view(trace, {"view": "nonbasic"}))
    for view in views:
        for k in range(view.player.count):
            view.player.wanted = k
            figure = view.figure()
            assert list(figure.tables())
            assert figure_html(figure)


def test_captions_speak_of_the_objective_that_the_tables_show():
    captions = [figure_of(lv.simplex(P), step=k, sense="min").caption for k in range(4)]
    assert "at −z = 0" in captions[0]
    assert "best rate (-6)" in captions[1]
    assert "−z falls to -1800" in captions[1]
    assert captions[3] == "No variable improves −z = -1900, so this point is optimal."
    assert "positive" not in figure_of(lv.simplex(P), step=-1, notation="tableau").caption
    assert "−z rises" in figure_of(lv.simplex(beale)[-2], sense="max").caption


def test_dual_pivots_are_reworded_too():
    run = lv.dual_simplex(lv.examples.R, basis=["x3", "x2", "x5"])
    start, pivot, end = (figure_of(run, step=k, sense="min").caption for k in range(3))
    assert start.endswith("beats −z = -40.")
    assert pivot.endswith("(3/11 a unit) and enters, so −z = -332/11.")
    assert end.endswith("so −z = -332/11 is optimal.")


def test_pivots_by_hand_are_reworded_when_the_sense_changes():
    figure = lv.explore(P, view="pivot")
    send(figure, type="click", target="pivot\tx2\tx4")
    control(figure, "sense").value = "min"
    assert "−z improves from 0 to -1800" in figure.figure.caption
    assert "x2 for x4 gives -1800" in notes(figure.figure)
    control(figure, "hint").click()
    control(figure, "hint").click()
    for sense in ("max", "min"):
        control(figure, "sense").value = sense
        assert "x5 leaves" in figure.figure.caption
    control(figure, "finish for me").click()
    assert "−z = -1900" in figure.figure.caption
    assert figure.dictionary.objective == 1900


def test_a_bad_rule_or_epsilon_is_refused_at_once():
    with pytest.raises(lv.LpvizError, match="one argument"):
        lv.simplex(P, rule=lambda: "x1")
    with pytest.raises(lv.LpvizError, match="at least 0"):
        lv.explore(P, view="epsilon", epsilon=-1)


SHOP = lv.parse(
    "max 3x1 + 2x2; wood: 2x1 + x2 <= 10; labour: x1 + x2 <= 6; paint: -x1 + 2x2 <= 6; x >= 0"
)


def test_a_pivot_shows_its_ratio_test_and_drains_the_leaving_slack():
    view = open_view(lv.simplex(SHOP), {"step": 2})
    assert view.player.marks == ("start, 0", "pivot 1, 15", "pivot 2, 16", "optimal")
    figure = view.live()
    chosen_in, _, bars = figure.tables()
    assert [row[-1].text for row in chosen_in.grid()[:3]] == [
        "allows 10",
        "allows 2",
        "allows 22/5",
    ]
    assert [row[1].meter for row in bars.grid()] == [0, 0, 6 / 11]
    assert "the slack x4 of labour reaches 0 first" in figure.caption
    assert ("row-2", "orange", ("row 2", "labour", "x4")) in figure.all_links()
    stops = [s.at for s in next(figure.scenes()).with_role("guide") if s.link == "row-3"]
    assert stops == [(F(14, 5), F(22, 5))]
    view.click("after")
    for shown in (view.live(), view.figure(), figure_of(lv.simplex(SHOP)[2])):
        first, *_, last = shown.tables()
        assert (lines(first)[-1], lines(last)[-1]) == (
            "z = 15 + 1/2 x2 − 3/2 x3",
            "z = 16 − x3 − x4",
        )


@pytest.mark.parametrize("problem", [SHOP, T])
def test_the_point_and_the_meters_keep_their_keys_through_a_run(problem):
    view, meters = open_view(lv.simplex(problem), {}), set()
    for k in range(view.player.count):
        view.player.wanted = k
        html = figure_html(view.live())
        assert html.count(" data-current") == 1
        meters.add(tuple(re.findall('data-key="(meter[^"]*)"', html)))
    assert [len(keys) for keys in meters] == [3]


def test_a_line_of_the_nonbasic_plane_is_linked_to_the_same_line_as_given():
    _, plane = figure_of(lv.simplex(P), view="nonbasic", step=1).scenes()
    links = {s.label: s.link for s in plane.with_role("constraint")}
    assert (links["x4 = 0"], links["x2 = 0"]) == ("row-2", "low-2")
