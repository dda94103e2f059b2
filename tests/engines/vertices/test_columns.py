"""Dantzig's column geometry."""

import pytest
from hypothesis import given

import lpviz as lv
from lpviz.drawing.shapes import Path, Point
from lpviz.engines.vertices.columns import column_geometry
from lpviz.figures.registry import open_view
from tests.support.figures import work_everything
from tests.support.strategies import problems


@given(problems(rows=(1, 3)))
def test_each_solution_is_the_centre_of_mass_of_its_basic_columns(problem):
    trace = lv.simplex(problem)
    assert open_view(trace, {"view": "columns"}, at_end=True).figure().caption
    columns = column_geometry(trace[0].dictionary.form)
    for step in (step for step in trace if columns and step.phase == 2):
        masses = {v: step.dictionary.value(v) * scale for v, scale in columns.scale.items()}
        centre = [
            sum(mass * columns.points[v][k] for v, mass in masses.items())
            for k in range(len(columns.rows) + 1)
        ]
        assert sum(masses.values()) == 1
        assert centre == [*columns.requirement, step.objective]


def test_improving_columns_stand_above_the_basic_line():
    trace = lv.simplex(lv.examples.blend, basis=["x1", "x7"])
    scene = next(open_view(trace, {"view": "columns", "step": 1}).figure().scenes())
    assert {s.label for s in scene.with_role("chosen")} == {"x1", "x5"}
    assert {s.label for s in scene.with_role("candidate") if isinstance(s, Point)} == {"x2", "x3"}
    for (x, foot), (_, top) in (s.points for s in scene.with_role("candidate") if type(s) is Path):
        assert 6 * (foot - 1) == 7 * (x - 1)
        assert top > foot


@pytest.mark.parametrize("name", ["blend", "blend_3d", "R"])
def test_every_control(name):
    assert work_everything(lv.explore(lv.simplex(getattr(lv.examples, name)), view="columns"))


def test_a_problem_without_a_picture_says_why():
    figure = open_view(lv.simplex(lv.examples.klee_minty(4)), {"view": "columns"}).figure()
    assert "two or three rows" in figure.columns()[0][0].text
