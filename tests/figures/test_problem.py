import io
from fractions import Fraction as F
from xml.etree import ElementTree

import matplotlib.figure
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.drawing.html import figure_html
from lpviz.drawing.labels import Box, overlap
from lpviz.drawing.layout import lay_out
from lpviz.drawing.shapes import Point, Polygon, Scene
from lpviz.drawing.svg import to_svg
from lpviz.drawing.ticks import ticks
from lpviz.drawing.window import Window
from lpviz.examples import R
from lpviz.figures.registry import open_view
from tests.support.figures import assert_tidy
from tests.support.shared import hard_cases, problem_of
from tests.support.strategies import problems


def figure_of(thing, **options):
    return open_view(lv.parse(thing) if isinstance(thing, str) else thing, options).figure()


def shapes(thing, role, **options):
    return list(next(figure_of(thing, **options).scenes()).with_role(role))


def test_region_optimum_level_line_and_labels():
    (area,) = shapes(R, "feasible")
    assert set(area.points) == {(1, F(5, 2)), (F(7, 2), 0), (4, 0), (F(36, 11), F(40, 11))}
    (best,) = shapes(R, "optimum")
    assert best.tip == "(36/11, 40/11)\nobjective 332/11\ntight: row 1 and row 2"
    (level,) = shapes(R, "level")
    assert [R.value(end) for end in level.points] == [F(332, 11)] * 2
    texts = {text.text for text in lay_out(next(figure_of(R).scenes())).texts}
    assert {"−x₁ + 2x₂ ≤ 4", "5x₁ + x₂ ≤ 20", "−2x₁ − 2x₂ ≤ −7", "z = 332/11"} <= texts


def test_a_whole_edge_is_marked():
    text = "max x + y; x + y <= 4; x <= 3; x, y >= 0"
    assert set(shapes(text, "optimum-edge")[0].points) == {(0, 4), (3, 1)}
    assert "whole edge from (0, 4) to (3, 1)" in figure_of(text).caption


def test_unbounded_region_goes_on_and_shows_its_ray():
    text = "max x1 + x2; x1 - x2 <= 2; -2x1 + x2 <= 1; x >= 0"
    (ray,) = shapes(text, "ray")
    assert (ray.start, ray.label) == ((2, 0), "ray (1, 1)")
    assert shapes(text, "onward")
    assert not shapes(R, "onward")


def test_empty_region_shows_the_rows_that_clash():
    text = "max x; x + y <= 1; x <= 9; x + y >= 2"
    assert {s.label for s in shapes(text, "clash")} - {""} == {"x + y ≤ 1", "x + y ≥ 2"}
    assert figure_of(text).caption == "Infeasible: no point meets row 1 and row 3 together."


def test_the_arrow_of_a_min_problem_points_downhill():
    (arrow,) = shapes("min x + y; x, y >= 0", "objective")
    assert arrow.end[0] < arrow.start[0]
    assert arrow.end[1] < arrow.start[1]


def test_handles_of_coinciding_lines_are_apart():
    handles = shapes("max x; x + y <= 2; 2x + 2y <= 4; x + y >= 2; x, y >= 0", "handle")
    assert len({handle.at for handle in handles}) == 3


def assert_well_drawn(problem):
    scene = next(figure_of(problem).scenes())
    assert_tidy(scene)
    for shape in scene.with_role("vertex", "optimum", "current"):
        assert scene.window.contains(shape.at, inset=0.05)
    is_drawn = any(scene.with_role("feasible", "feasible-line"))
    assert is_drawn == (lv.solve(problem).status != "infeasible")
    svg = to_svg(scene, lay_out(scene))
    ElementTree.fromstring(svg)
    assert "nan" not in svg


@pytest.mark.parametrize("case", hard_cases(lambda case: len(case["c"]) == 2))
def test_hard_cases_are_well_drawn(case):
    assert_well_drawn(problem_of(case).relax())


@settings(max_examples=200)
@given(
    problems(variables=(2, 2)), *[st.sampled_from([0, 0, 12, -12, 400, -400])] * 2, st.booleans()
)
def test_any_region_at_any_scale_is_well_drawn(problem, x_power, y_power, far_away):
    scales = [F(10) ** x_power, F(10) ** y_power]
    shift = 10**25 * far_away
    moved = problem.replace(
        A=[[a / s for a, s in zip(row, scales, strict=True)] for row in problem.A],
        b=[b + shift * sum(row) for b, row in zip(problem.b, problem.A, strict=True)],
        bounds=[
            [None if limit is None else (limit + shift) * s for limit in pair]
            for pair, s in zip(problem.bounds, scales, strict=True)
        ],
    )
    assert_well_drawn(moved)


def test_pivot_row_and_column_are_marked():
    before = next(figure_of(lv.simplex(lv.examples.T), step=1).tables())
    roles = [[cell.role for cell in row[3:6]] for row in before.grid()]
    column = ["entering", "", ""]
    assert roles[:3] == [column, column, ["pivot", "leaving", "leaving"]]
    assert roles[3] == ["entering", "objective", "objective"]


def test_names_stay_text():
    problem = R.replace(names=["<script>", r"$\bad{$"], labels=["a&b", '"><img>', ""])
    for thing in (problem, lv.simplex(problem)):
        html = figure_html(open_view(thing, {}).live())
        assert "&lt;script&gt;" in html
        assert "<script" not in html
        assert "<img" not in html
        lv.plot(thing).savefig(io.BytesIO())  # matplotlib raises if it reads the name as TeX


def test_plot_draws_on_given_axes_in_data_coordinates():
    page = matplotlib.figure.Figure()
    ax = page.subplots()
    assert lv.plot(R, ax=ax) is page
    (star,) = (line for line in ax.lines if line.get_gid() == "optimum")
    assert tuple(star.get_xydata()[0]) == pytest.approx((36 / 11, 40 / 11))


def test_plot_has_an_exact_summary():
    assert repr(lv.plot(R)) == "optimal 332/11 at (36/11, 40/11)"


@given(st.fractions(-1000, 1000), st.fractions(F(1, 100), 1000), st.integers(2, 10))
def test_an_axis_has_two_ticks_at_least(low, span, parts):
    assert len(ticks(low, low + span, parts, False)[0]) >= 2


def test_a_label_keeps_off_the_feasible_lattice_points():
    text = "max 7x + 8y; x + y <= 6; 5x + 9y <= 48; x, y >= 0; x, y integer"
    layout = lay_out(next(figure_of(text, hull=False).scenes()))
    (label,) = (text.box for text in layout.texts if text.text == "(2, 4)")
    (dots,) = (mark.points for mark in layout.marks if mark.shape.role == "integer")
    assert not any(overlap(label, Box(x, y, 1, 1)) for x, y in dots)


def test_an_area_too_small_for_its_label_goes_without():
    def texts(size):
        corners = [(5, 5), (5 + size, 5), (5, 5 + size)]
        shapes = [Polygon(corners, role="feasible", label="a face")]
        shapes += [Point(corner, role="vertex") for corner in corners]
        return [text.text for text in lay_out(Scene(shapes, Window.of(0, 10, 0, 10))).texts]

    assert (texts(4), texts(F(1, 4))) == (["a face"], [])
