"""The figures of lectures 2 and 3, worked as a reader works them."""

from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.drawing.html import figure_html
from lpviz.figures.registry import open_view
from lpviz.figures.vertices.fits import _best_line
from tests.support.figures import (
    assert_draws_ahead,
    click,
    clickable,
    control,
    drag,
    work_everything,
)
from tests.support.strategies import problems

LP = lv.parse("max 3x1 + 2x2; x1 + x2 <= 6; 2x1 + x2 <= 10; x2 <= 4; x1, x2 >= 0")
POINTS = [(1, 2), (2, 2), (3, 4), (5, 4), (6, 5), (7, 1), (9, 7)]


@settings(max_examples=40)
@given(problems(rows=(0, 3)))
def test_everything_has_a_figure_in_any_dimension(problem):
    region, found, steps = lv.polyhedron(problem), lv.bases(problem), lv.convert(problem, "slack")
    things = [region, found, *found[:1], steps, steps[1], steps.result]
    for x in region.points[:1]:
        walk = lv.walk_to_vertex(problem, x)
        things += [region.combination(x), walk, walk[-1], walk.result]
    views = [open_view(thing, {}, at_end=True) for thing in things]
    for view in [*views, open_view(problem, {"view": "combination"})]:
        for target in clickable(view.figure())[-1:]:
            view.click(target)
        assert view.figure().caption
        assert figure_html(view.figure())


def test_a_click_on_a_basis_shows_its_point():
    figure = lv.explore(lv.bases(LP))
    click(figure, "basis-0")
    (ring,) = figure.figure.panels[0].with_role("selected")
    assert ring.at == figure.basis.x == (3, 4)
    assert "x3 is negative" in figure.figure.caption
    click(figure, "basis-3")
    assert "linearly dependent" in figure.figure.caption


def test_clicks_on_a_degenerate_vertex_visit_all_its_bases():
    figure, seen = lv.explore(lv.bases(LP)), set()
    drag(figure, "row-3", (1, 2))
    for _ in range(3):
        scene = figure.figure.panels[0]
        click(figure, next(s.click for s in scene.with_role("path") if s.click and s.at == (4, 2)))
        seen.add(figure.basis.basic)
    assert len(seen) == 3
    assert "3 bases share" in figure.figure.caption


def test_a_dragged_point_is_shown_as_a_combination():
    figure = lv.explore(LP, view="combination")
    drag(figure, "point", (3, 3))
    weights = {s.at: s.label for s in next(figure.figure.scenes()).with_role("tight") if s.label}
    assert weights == {(2, 4): "1/2", (4, 2): "1/2"}
    drag(figure, "point", (5, 4))
    assert "not feasible" in figure.figure.caption


def test_the_walk_follows_its_start_and_survives_an_infeasible_one():
    figure = lv.explore(lv.walk_to_vertex(LP, (1, 1)), step=-1)
    drag(figure, "point", (5, 4))
    assert "needs a feasible start" in figure.figure.caption
    drag(figure, "point", (0, 1))
    assert figure.step.x == figure.trace.result.x == (0, 4)


def test_an_outlier_moves_every_fit_but_the_one_norm():
    figure = lv.explore(lv.models.line_fit(POINTS), view="fit")
    before = dict(figure.view.lines)
    drag(figure, "point-6", (7, 0))
    assert [norm for norm, line in figure.view.lines.items() if line == before[norm]] == ["1-norm"]
    assert before["1-norm"] == (Fraction(3, 5), Fraction(7, 5))
    assert figure.problem == lv.models.line_fit(figure.points)


def test_the_balls_touch_the_line_or_say_that_there_is_none():
    figure = lv.explore(lv.models.least_norm([[1, 2]], [4]), view="balls")
    assert repr(figure) == "1-norm (0, 2); ∞-norm (4/3, 4/3); 2-norm (4/5, 8/5)"
    for name in ("a₁", "a₂"):
        control(figure, name).value = 0
    assert "No point solves" in figure.figure.caption


def test_solids_with_clicks_and_sliders():
    for thing, options in ((lv.bases(lv.examples.T), {}), (lv.examples.T, {"view": "combination"})):
        assert work_everything(lv.explore(thing, b2=(-5, 30), **options)) > 3


def test_a_typed_cost_changes_the_assignment():
    figure = lv.explore(lv.models.assignment([[4, 1, 3], [2, 6, 5]]), view="costs")
    assert "worker 1 does job 2 and worker 2 does job 1" in figure.figure.caption
    control(figure, "c6").value = -12
    assert figure.problem.c[5] == -12
    assert "worker 2 does job 3" in figure.figure.caption
    drawn = {shape.link for shape in next(figure.figure.scenes()).with_role("path")}
    cells = (cell for table in figure.figure.tables() for row in table.grid() for cell in row)
    assert drawn == {cell.link for cell in cells if cell.role == "chosen"} == {"pair-1", "pair-5"}
    assert assert_draws_ahead(figure)


@settings(max_examples=40)
@given(st.lists(st.tuples(*[st.integers(0, 4).map(Fraction)] * 2), min_size=1, max_size=6))
def test_the_quick_fit_is_the_solvers_even_in_a_tie(points):
    for norm in ("1", "inf"):
        assert _best_line(points, norm) == lv.solve(lv.models.line_fit(points, norm=norm)).x[:2]


def test_nonbasic_variables_light_with_their_lines():
    figure = open_view(lv.bases(LP), {"basis": ["x1", "x3", "x5"]}).figure()
    assert {shape.link for shape in next(figure.scenes()).with_role("tight")} == {"low-2", "row-2"}
    owners = {word: link.name for link in figure.all_links() for word in link.words}
    assert (owners["x2"], owners["x4"]) == ("low-2", "row-2")


def test_a_rewritten_row_lights_with_the_row_it_came_from():
    steps = lv.convert(lv.parse("max x + y; x + y = 7; x - 2y <= 4; x, y >= 0"))
    assert len(list(open_view(steps, {}).figure().tables())) == 2
    now = list(open_view(steps, {"step": -1}).figure().tables())[2]
    assert [row[0].link for row in now.grid()[1:4]] == ["row-1", "row-1", "row-2"]


def test_the_level_line_and_the_point_between_follow_their_rings():
    level = lv.explore(LP.replace(constant=5), view="level")
    drag(level, "level", (4, 2))
    assert repr(level).startswith("At z = 21 the line still touches")
    segment = lv.explore(LP, view="segment", p=(0, 0), q=(4, 0))
    drag(segment, "between", (1, 1))
    assert repr(segment) == "(1, 0) has objective 3"
    assert assert_draws_ahead(level) and assert_draws_ahead(segment)


def test_runs_have_one_moving_point_in_a_still_window():
    mixing = lv.simplex(lv.examples.blend_3d, basis=["x1", "x2", "x3"])
    walks = lv.walk_to_vertex(LP, (1, 1)), lv.walk_to_vertex(lv.examples.T, (1, 1, 1))
    for trace, options in ((mixing, {"view": "columns"}), *((walk, {}) for walk in walks)):
        view, windows = open_view(trace, options), set()
        for k in range(len(trace)):
            view.player.go_to(k)
            (scene,) = view.figure().scenes()
            windows.add(scene.window)
            assert [shape.key for shape in scene.shapes].count("current") == 1
        assert len(windows) == 1
