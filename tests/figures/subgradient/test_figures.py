from fractions import Fraction
from math import log

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.drawing.html import figure_html
from lpviz.drawing.layout import lay_out
from lpviz.drawing.shapes import Path
from lpviz.figures.registry import open_view
from tests.engines.subgradient.test_subgradient import HILL, functions
from tests.support.figures import assert_draws_ahead, control, drag, post, type_in, work_everything
from tests.support.strategies import problems

R = lv.examples.R


def main_scene(explorer):
    return next(explorer.figure.scenes())


def test_a_dragged_start_runs_the_method_again():
    figure = lv.explore(lv.subgradient(HILL, (0, 0), "geometric", iterations=25))
    window = main_scene(figure).window
    drag(figure, "start", (4, 1))
    control(figure, "normalise").value = True
    again = lv.subgradient(HILL, (4, 1), "geometric", True, 25)
    assert [step.x for step in figure.trace] == [step.x for step in again]
    trail = next(main_scene(figure).with_role("trail"))
    assert (trail.points[0], trail.points[-1]) == ((4, 1), again[-1].x)
    assert main_scene(figure).window == window


def test_contours_are_level_and_kinks_are_ties():
    scene = main_scene(lv.explore(HILL))
    for kink in scene.with_role("kink"):
        assert all(len(HILL.active(end)) > 1 for end in kink.points)
    labels = list(scene.with_role("contour"))
    assert len(labels) > 2
    assert all(HILL(label.at) == Fraction(label.text) for label in labels)


def test_a_dragged_point_snaps_to_kinks_and_corners():
    figure = lv.explore(HILL)
    drag(figure, "x", (1.02, 2.53))
    assert HILL.active(figure.x) == (0, 2)
    drag(figure, "x", (3.05, 2.37))
    assert figure.x == (Fraction(52, 17), Fraction(40, 17))
    (hull, *_) = list(figure.figure.scenes())[1].with_role("tight")
    assert set(hull.points) == {(1, -2), (-5, -1), (0, 1)}
    assert "is optimal" in figure.figure.caption
    assert not figure.view.controls[-1].enabled
    arrows = main_scene(figure).with_role("tight")
    assert [arrow.link for arrow in arrows] == [f"piece {i}" for i in HILL.active(figure.x)]
    roof = lv.explore(lv.PiecewiseLinear([2, -1], [0, 1]))
    drag(roof, "x", (0.335, 0))
    assert roof.x == (Fraction(1, 3),)


def test_each_step_extends_the_lines_or_moves_their_ends():
    view = open_view(lv.subgradient(HILL, (0, 0), "geometric", iterations=30), {"step": 1})
    before = {}
    for k in range(1, 30):
        view.player.go_to(k)
        marks = [mark for scene in view.figure().scenes() for mark in lay_out(scene).marks]
        assert [mark.shape.at for mark in marks if mark.key == "current"] == [view.step.x]
        scenes = enumerate(view.figure().scenes())
        lines = {
            (n, s.key): s
            for n, scene in scenes
            for s in scene.shapes
            if s.key and isinstance(s, Path)
        }
        for name, old in before.items():
            new, size = lines[name].points, len(old.points)
            assert len(new) == size or new[:size] == old.points, (k, name)
        before = lines
    assert len(before) == 6


def test_the_race_has_every_rule():
    figure = lv.explore(lv.subgradient(HILL, (0, 0), lambda t: t**-0.5), view="race")
    (_, chart), links = figure.figure.scenes(), figure.figure.all_links()
    names = {text.text: text.colour for text in lay_out(chart, links).texts}
    assert set(names) == {"constant", "harmonic", "geometric", "polyak", "target", "your own"}
    assert len(set(names.values())) == 6


def test_the_dual_function_is_drawn_through_its_breakpoint():
    figure = lv.explore(lv.lagrangian(R, [0]))
    (graph,) = list(figure.figure.scenes())[1].with_role("objective")
    assert (Fraction(3, 11), Fraction(332, 11)) in graph.points
    control(figure, "go to the best bound").click()
    assert figure.y == (Fraction(3, 11),)


def test_a_multiplier_is_a_number_in_the_colour_of_its_row():
    figure = lv.explore(lv.lagrangian(R, [1]))
    (link,) = (link for link in figure.figure.all_links() if "y2" in link.words)
    (line,) = main_scene(figure).with_role("series-2")
    assert (link.name, link.colour) == (line.link, "orange")
    assert {side.link for side in main_scene(figure).with_role("boundary")} == {"row-1", "row-3"}
    type_in(figure, "y2", "2")
    assert control(figure, "y₂").value == 2
    assert "meets row 2 with 25/2 to spare. The bound is 37." in figure.figure.caption
    post(figure, type="typed", name="y2", text="-1")
    assert ("only for y ≥ 0" in str(figure.error), figure.y) == (True, (2,))
    assert assert_draws_ahead(figure) >= 3


def logarithm(x):
    return log(x[0]) - x[0], [1 / x[0] - 1]


@pytest.mark.parametrize(
    ("make", "options"),
    [
        (lambda: lv.PiecewiseLinear([2, -1], [0, 3]), {}),
        (lambda: lv.PiecewiseLinear([[0, 0]], [1], "max"), {"view": "step"}),
        (lambda: lv.PiecewiseLinear([[1, 0, 1], [-1, 1, 0]], [1, 0]), {}),
        (lambda: lv.subgradient(logarithm, 0.2, 0.05, iterations=9), {}),
        (lambda: lv.subgradient(lambda x: (-x @ x, -2 * x), (1, 2), 99, iterations=60), {}),
        (lambda: lv.subgradient(lambda x: (-x @ x, -2 * x), (1, 2, 3), 0.1), {"view": "race"}),
        (lambda: lv.subgradient(lv.lagrangian(R, [0, 1]), (0, 0), 0.1, iterations=6), {}),
        (lambda: lv.lagrangian(R, [1]), {"b1": (-20, 9)}),
        (lambda: lv.lagrangian(lv.examples.T, [0, 1, 2]), {}),
    ],
)
def test_odd_figures_survive_every_control(make, options):
    assert work_everything(lv.explore(make(), **options))


def drawn(thing, **options):
    return figure_html(open_view(thing, options, at_end=True).figure())


@settings(max_examples=20)
@given(st.data(), problems(variables=(1, 3), rows=(2, 3)), st.sampled_from([[0], [0, 1]]))
def test_any_problem_or_function_has_its_figures(data, problem, rows):
    f, trace = data.draw(functions(problem.n)), lv.dantzig_wolfe(problem, rows)
    run = lv.subgradient(f, [0] * f.n, "harmonic", iterations=5)
    for thing in (f, run, run[0], run.result, trace, trace[-1], lv.lagrangian(problem, rows)):
        assert "lpviz-panel" in drawn(thing)
    assert "lpviz-panel" in drawn(run, view="race")
    assert "lpviz-panel" in drawn(lv.lagrangian(problem, rows).at([0] * len(rows)))
