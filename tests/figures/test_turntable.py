"""Solids against brute force, and their pictures from every side."""

from fractions import Fraction
from itertools import combinations
from math import dist

import pytest
import sympy
from hypothesis import given, settings

import lpviz as lv
from lpviz.drawing.camera import Camera
from lpviz.drawing.shapes import Label, Path, Point, Polygon
from lpviz.figures.registry import open_view
from lpviz.geometry.space import Solid
from tests.support.figures import assert_tidy, work_everything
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
    scene = scene_of(lv.parse(CUBE), azimuth=28)
    hidden = list(scene.with_role("hidden"))
    (corner,) = (shape for shape in hidden if isinstance(shape, Point))
    assert corner.tip.startswith("(0, 0, 0)")
    assert [corner.at in shape.points for shape in hidden if isinstance(shape, Path)] == [True] * 3
    assert len(list(scene.with_role("edge"))) == 9
    behind = scene_of(lv.parse(CUBE), azimuth=208, elevation=-22)
    assert [s.tip[:9] for s in behind.with_role("hidden") if s.tip] == ["(1, 1, 1)"]


def test_a_solid_fills_its_frame_and_turns_in_it_without_a_jump():
    view = open_view(lv.examples.klee_minty(3), {})
    scene, mesh = next(view.figure().scenes()), view.turntable.picture(view.problem).mesh
    corners = [scene.window.unit(point.at) for point in scene.with_role("vertex")]
    assert max(max(shares) - min(shares) for shares in zip(*corners, strict=True)) > 0.7
    for k in range(60):
        view.pointer_moved(scene, "turn", (0.5, 0.5), (0.03, 0.02 if k < 25 else -0.02))
        before, scene = scene, next(view.figure().scenes())
        assert 0.9 < scene.window.width / before.window.width < 1.1
        assert scene.shapes != before.shapes
        assert all(scene.window.contains(s.at, 0.04) for s in scene.shapes if isinstance(s, Point))
    assert view.turntable.picture(view.problem).mesh is mesh


def test_the_first_view_shows_the_optimum_with_its_arrow_and_faces_in_their_rows_colours():
    scene = scene_of(lv.parse("min x + y + z; x + y + 2z >= 2; x + y + z <= 5; x, y, z >= 0"))
    (best,), (arrow,) = scene.with_role("optimum"), scene.with_role("objective")
    assert not any(shape.tip == best.tip for shape in scene.with_role("hidden"))
    assert dist(scene.window.unit(arrow.start), scene.window.unit(best.at)) < 0.04
    faces = list(scene_of(lv.examples.T).with_role("face"))
    assert {"row-2", "row-3"} <= {face.link for face in faces}
    assert len({face.shade for face in faces}) == len(faces)
    assert [link.colour for link in scene.links] == ["blue", "orange"]


def test_an_objective_seen_end_on_says_so():
    for angles, words in (((45, 35), "toward you"), ((225, -35), "away from you")):
        scene = scene_of(lv.parse(CUBE), azimuth=angles[0], elevation=angles[1])
        assert [s.text for s in scene.shapes if isinstance(s, Label)] == [f"better: {words}"]


def test_any_figure_of_a_solid_takes_angles_and_a_flat_one_warns():
    for thing in (lv.walk_to_vertex(lv.examples.T, (1, 1, 1)), lv.solve(lv.examples.T)):
        assert open_view(thing, {"azimuth": -20}).turntable.camera == Camera(340, 22)
    with pytest.warns(UserWarning, match="no solid for elevation"):
        open_view(lv.examples.R, {"elevation": 10})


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
