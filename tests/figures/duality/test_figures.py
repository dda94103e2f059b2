"""The live figures of duality, worked as a reader would."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings

import lpviz as lv
from lpviz.drawing.html import figure_html
from lpviz.figures.registry import bundle, open_view
from lpviz.figures.simplex.marks import pivot_target
from tests.support.figures import click, control, drag, work_everything
from tests.support.strategies import problems

P, R = lv.examples.P, lv.examples.R
SHOP = lv.parse("max 30x1 + 20x2; 2x1 + x2 <= 16; x1 + x2 <= 10; x >= 0")


def cells(figure):
    return [cell.text for table in figure.tables() for row in table.grid() for cell in row]


def everything_about(problem):
    """Each thing that has a figure, with the options of that figure."""
    yield problem, {"view": "multipliers"}
    yield problem, {"view": "dual"}
    yield problem, {"view": "outcomes"}
    yield lv.complementary_slackness(problem, [1] * problem.n), {}
    yield lv.simplex(problem), {"view": "dual"}
    yield lv.dual_simplex(problem), {"notation": "revised"}
    yield lv.dual_simplex(problem), {"view": "pivot"}
    yield lv.dual_simplex(problem), {"view": "dual"}
    yield lv.reoptimise(problem, row=([1] * problem.n, "<=", 1)), {}
    yield lv.bounded_simplex(problem), {}
    yield lv.bounded_simplex(problem, method="dual"), {}
    yield lv.value_function(problem, "c1"), {}
    yield lv.value_function(problem, b=[1] * problem.m), {}
    if lv.solve(problem).status == "optimal":
        report = lv.sensitivity(problem)
        yield report, {}
        yield report.formula("a11" if problem.m else "c1"), {}
        if problem.n > 1:
            yield report, {"view": "region", "entries": ("c1", "c2")}


@settings(max_examples=15)
@given(problems())
def test_every_step_of_every_figure_can_be_drawn(problem):
    for thing, options in everything_about(problem):
        view = open_view(thing, options)
        for step in range(view.step_player.count if view.step_player else 1):
            if view.step_player:
                view.step_player.wanted = step
            figure = view.figure()
            assert figure.caption
            assert "lpviz-panel" in figure_html(figure)
        assert bundle(thing)["text/plain"]


def test_every_control_works_on_a_problem_of_mixed_form():
    problem = lv.parse("min x - 2y + 1; x + y >= 1; x - y = -1; -1 <= x <= 3")
    for thing, options in everything_about(problem):
        assert work_everything(lv.explore(thing, **options))


def test_multipliers_give_a_bound_only_once_they_cover_the_objective():
    assert repr(lv.explore(P, view="multipliers", y=(1, 5, 0))).endswith("no bound")
    figure = lv.explore(P, view="multipliers", y=(1, 6, 0))
    assert [s.label for s in next(figure.figure.scenes()).with_role("level")] == ["z = 2000"]
    control(figure, "best multipliers").click()
    assert repr(figure) == "y = (0, 5, 1) proves z ≤ 1900"


def test_the_gap_closes_step_by_step():
    figures = [open_view(SHOP, {"view": "dual", "step": k}).figure() for k in range(4)]
    gaps = [s.label for f in figures for s in list(f.scenes())[2].shapes if s.label]
    assert gaps == ["gap 320", "gap 80", "gap 20", "gap 0"]
    stars = [s.at for scene in figures[-1].scenes() for s in scene.with_role("optimum")]
    assert stars == [(6, 4), (10, 10)]


def test_a_dragged_point_lands_on_a_fractional_vertex():
    figure = lv.explore(lv.complementary_slackness(R, (4, 0)))
    assert "fails" in cells(figure.figure)
    drag(figure, "x", (3.3, 3.6))
    assert repr(figure).startswith("(36/11, 40/11) is optimal")


def test_a_bad_dual_pivot_is_explained_and_hints_finish_the_run():
    figure = lv.explore(lv.dual_simplex(R, basis=["x3", "x2", "x5"]), view="pivot")
    click(figure, pivot_target("x4", "x3"))
    assert "ratio 1 is not the smallest: x1 has 3/11" in figure.figure.caption
    control(figure, "take back").click()
    control(figure, "hint").click()
    assert "ratio" in cells(figure.figure)
    control(figure, "hint").click()
    click(figure, pivot_target(figure.view.entering, figure.view.leaving))
    assert figure.dictionary.objective == F(332, 11)


def test_the_value_function_and_the_region_move_together():
    figure = lv.explore(lv.value_function(P, "b3"))
    drag(figure, "value", (301, 0), scene=1)
    region, graph = figure.figure.scenes()
    assert [s.at for s in region.with_role("optimum")] == [(0, 300)]
    assert [s.at for s in graph.with_role("optimum")] == [(300, 1800)]
    assert "slope 6 to the left and slope 1 to the right" in figure.figure.caption
    assert figure.problem.b == (200, 300, 300)


def test_the_report_gives_both_prices_at_a_degenerate_vertex():
    html = bundle(lv.sensitivity(P.replace(b=[200, 300, 300])))["text/html"]
    assert "One-sided prices" in html
    assert "One-sided prices" not in bundle(lv.sensitivity(P))["text/html"]


@pytest.mark.parametrize(
    ("thing", "options", "complaint"),
    [
        (P, {"view": "multipliers", "y": (-1, 0, 0)}, "wrong sign"),
        (lv.value_function(P, "b1"), {"b2": (0, 1)}, "its one slider is b1"),
        (lv.sensitivity(P), {"view": "region", "entries": ["b1"]}, "two entries"),
    ],
)
def test_bad_options(thing, options, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        lv.explore(thing, **options)


def test_only_the_primal_bounded_method_shows_a_primal_ratio_test():
    sack = lv.parse("max 9x1 + 8x2 + 3x3; 3x1 + 4x2 + 2x3 <= 8; 0 <= x <= 1")

    def ratio_tests(method):
        run = lv.bounded_simplex(sack, method=method)
        frames = [lv.explore(run, step=k).canvas.frame["html"] for k in range(len(run))]
        return sum("these reach 0" in frame for frame in frames)

    assert ratio_tests("primal") >= 3
    assert ratio_tests("dual") == 0


def test_a_row_on_either_side_is_linked_to_its_variable_on_the_other():
    figure = open_view(SHOP, {"view": "dual"}).live()
    primal, dual, _ = ([s.link for s in one.with_role("constraint")] for one in figure.scenes())
    assert primal == ["row-1", "row-2", "variable-1", "variable-2"]
    assert dual == ["variable-1", "variable-2", "row-1", "row-2"]
    links = {link.name: link for link in figure.all_links()}
    assert (links["row-2"].words, links["variable-2"].words) == (("row 2", "y2"), ("x2",))
    assert len({links[name].colour for name in primal}) == 4
    assert figure_html(figure).count(" data-current") == 1


def test_multipliers_and_a_report_have_numbers_to_drag():
    view = open_view(P, {"view": "multipliers", "y": (0, 5, 2)})
    assert 'data-number="y3"' in figure_html(view.live())
    view.move("y3", F(1))
    assert view.figure().summary == "y = (0, 5, 1) proves z ≤ 1900"
    with pytest.raises(lv.LpvizError, match="y3 must be at least 0"):
        view.move("y3", F(-1))
    view = open_view(lv.sensitivity(P), {})
    for limit, answer in ((450, "optimal 1950"), (-1, "infeasible")):
        view.move("b3", F(limit))
        assert view.figure().summary.startswith(answer)
        assert 'data-number="b3"' in figure_html(view.live())
