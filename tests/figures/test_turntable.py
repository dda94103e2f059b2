"""Solids against brute force, and their pictures from every side."""

from fractions import Fraction
from itertools import combinations

import pytest
import sympy
from hypothesis import given, settings

import lpviz as lv
from lpviz.drawing.shapes import Path, Point, Polygon
from lpviz.figures.registry import open_view
from lpviz.geometry.space import Solid
from tests.support.figures import assert_tidy, control, send, work_everything
from tests.support.oracle import highs
from tests.support.strategies import problems

CUBE = "max x + y + z; 0 <= x <= 1; 0 <= y <= 1; 0 <= z <= 1"
SHAPES = {
    # text: dimension, vertices, rays, lines
    CUBE: (3, 8, 0, 0),
    "max x + y + z; x + y - z <= 2; x, y, z >= 0": (3, 3, 3, 0),
    "max x + y + z; x + y + 2z = 4; x, y, z >= 0": (2, 3, 0, 0),
    "max x + y + z; x + y + z = 1": (2, 0, 0, 2),
    "max x + y + z; x + y + z <= 1": (3, 0, 1, 2),
    "max x + y + z; x = y; y = z + 1": (1, 0, 0, 1),
    "max x + y + z; x = y; y = z; 0 <= z <= 2": (1, 2, 0, 0),
    "max x + y + z; x + y + z <= 0; x, y, z >= 0": (0, 1, 0, 0),
    "max x + y + z; x + y + z <= -1; x, y, z >= 0": (-1, 0, 0, 0),
    "max x + y + z; x + y + z <= 1; x + y + z >= 2": (-1, 0, 0, 0),
    "max x + y + z": (3, 0, 0, 3),
    "max x + y + z; 1e-40 x + y + 1e40 z <= 1; x, y, z >= 0": (3, 4, 0, 0),
}


def scene_of(thing, **options):
    return next(open_view(thing, options).figure().scenes())


def determinant(u, v, w):
    return sum(u[k] * (v[k - 2] * w[k - 1] - v[k - 1] * w[k - 2]) for k in range(3))


def corners_by_cramer(solid):
    for three in combinations(solid.halves, 3):
        if bottom := determinant(*(h.a for h in three)):
            tops = (determinant(*((*h.a[:j], h.b, *h.a[j + 1 :]) for h in three)) for j in range(3))
            if solid.contains(point := tuple(Fraction(top, bottom) for top in tops)):
                yield point


@given(problems(variables=(3, 3)))
def test_solids_agree_with_brute_force(problem):
    solid = Solid.of(problem)
    assert set(solid.vertices) == set(corners_by_cramer(solid))
    assert solid.is_empty == (highs(problem)[0] == "infeasible")
    spanning = [(*x, 1) for x in solid.points] + [(*d, 0) for d in solid.rays + solid.lines]
    assert solid.dimension == sympy.Matrix(spanning).rank() - 1
    if solid.is_bounded and solid.dimension == 3:
        assert len(solid.vertices) - len(solid.edges) + len(solid.faces) == 2


@settings(max_examples=40)
@given(problems(variables=(3, 3)))
def test_any_solid_can_be_drawn(problem):
    scene = scene_of(problem)
    assert_tidy(scene)
    assert all(scene.window.contains(point.at) for point in scene.with_role("vertex"))


@pytest.mark.parametrize("text", SHAPES)
def test_every_kind_of_solid(text):
    solid = Solid.of(lv.parse(text))
    found = solid.dimension, len(solid.vertices), len(solid.rays), len(solid.lines)
    assert found == SHAPES[text]
    scene = scene_of(lv.parse(text))
    assert any(scene.with_role("onward")) == (not solid.is_bounded)
    assert any(scene.with_role("clash")) == solid.is_empty


def test_a_cube_hides_three_edges_and_the_corner_where_they_meet():
    scene = scene_of(lv.parse(CUBE))
    hidden = list(scene.with_role("hidden"))
    (corner,) = (shape for shape in hidden if isinstance(shape, Point))
    assert corner.tip.startswith("(0, 0, 0)")
    assert [corner.at in shape.points for shape in hidden if isinstance(shape, Path)] == [True] * 3
    assert len(list(scene.with_role("edge"))) == 9
    behind = scene_of(lv.parse(CUBE), azimuth=208, elevation=-22)
    assert [s.tip[:9] for s in behind.with_role("hidden") if s.tip] == ["(1, 1, 1)"]


def test_turning_keeps_the_scale_and_the_exact_geometry():
    figure = lv.explore(lv.examples.klee_minty(3))
    first, mesh = figure.figure.panels[0], figure.view.turntable.picture(figure.problem).mesh
    for _ in range(12):
        send(figure, type="drag", scene=0, handle="turn", to=[0.5, 0.5], by=[0.13, 0.04])
        scene = figure.figure.panels[0]
        assert scene.window == first.window
        assert scene.shapes != first.shapes
        assert all(scene.window.contains(s.at) for s in scene.shapes if isinstance(s, Point))
    assert figure.view.turntable.picture(figure.problem).mesh is mesh
    control(figure, "reset").click()
    send(figure, type="keys", scene=0, handle="turn", by=[1, 0])
    assert figure.view.turntable.camera.azimuth < 28


def test_an_optimal_face_is_marked():
    figure = open_view(lv.parse("max x + y + z; x + y + z <= 4; x, y, z >= 0"), {}).figure()
    (face,) = next(figure.scenes()).with_role("optimum-edge")
    assert isinstance(face, Polygon)
    assert "whole face" in figure.caption


def test_sliders_at_their_ends():
    assert work_everything(lv.explore(lv.examples.T)) > 10


def test_a_bad_elevation_is_named():
    with pytest.raises(lv.LpvizError, match="elevation is 120"):
        lv.plot(lv.examples.T, elevation=120)
