from dataclasses import replace
from math import cos, dist, pi, sin

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.engines.cones.cone import planar_shape
from lpviz.sets import Disc, Ellipse, HalfPlane, Intersection, Polygon

small, radius = st.integers(-3, 3), st.integers(1, 5)
points = st.tuples(small, small)
simple_sets = st.one_of(
    st.builds(Disc, points, radius),
    st.builds(Ellipse, points, st.tuples(radius, radius), angle=st.sampled_from([0, 30, 45, 90])),
    st.builds(HalfPlane, points.filter(any), small),
    st.builds(Polygon, st.lists(points, min_size=1, max_size=6)),
)
regions = st.lists(simple_sets, min_size=1, max_size=3).map(lambda sets: Intersection(*sets))
GRID = np.mgrid[-8:8.01:0.125, -8:8.01:0.125].reshape(2, -1).T
TOUCHING = Disc((0, 0), 1) & Disc((2, 0), 1)


def grid_points(region):
    """The points of a fine grid that are in the set, by each shape's own definition."""
    inside = GRID
    for one in region.sets:
        if isinstance(one, Ellipse):
            t = float(one.angle) * pi / 180
            turned = (inside - np.array(one.centre, float)) @ [[cos(t), -sin(t)], [sin(t), cos(t)]]
            inside = inside[((turned / np.array(one.radii, float)) ** 2).sum(axis=1) <= 1]
        elif isinstance(one, HalfPlane):
            inside = inside[inside @ np.array(one.a, float) <= float(one.b)]
        else:
            ring = np.array(one.vertices, float)
            inside = inside[((inside >= ring.min(0)) & (inside <= ring.max(0))).all(axis=1)]
            for start, (dx, dy) in zip(ring, np.roll(ring, -1, 0) - ring, strict=True):
                inside = inside[(inside - start) @ [-dy, dx] >= 0]
    return inside


@settings(max_examples=300)
@given(regions, st.tuples(st.integers(-7, 7), st.integers(-7, 7)))
def test_a_separating_line_separates_at_the_nearest_point(region, point):
    inside, line = grid_points(region), region.separate(point)
    assert (line is None) == (point in region)
    if line:
        assert np.dot(line.a, point) > line.b
        assert (inside @ line.a <= line.b + 1e-7).all()
    if len(inside):
        nearest = region.nearest(point)
        assert nearest in region
        assert dist(nearest, point) <= np.linalg.norm(inside - point, axis=1).min() + 1e-7


@settings(max_examples=300)
@given(regions, points)
def test_a_maximum_beats_the_grid_and_has_a_proof_unless_the_sets_only_touch(region, c):
    found, inside = region.maximise(c), grid_points(region)
    if found.status == "infeasible":
        assert not len(inside)
    if found.status == "optimal":
        assert (inside @ c <= found.objective + 1e-7).all()
    if found.status == "optimal" and found.parts is None:
        assert planar_shape(lv.tangent_cone(region, found.x)) == "the origin"
    else:
        assert found.verify()


def test_touching_discs_have_an_optimum_that_no_split_proves():
    found = TOUCHING.maximise((1, 1))
    assert (found.status, found.objective, found.x, found.parts) == ("optimal", 1, (1, 0), None)
    with pytest.raises(lv.CertificateError, match="no split"):
        found.verify()
    assert TOUCHING.maximise((1, 0)).verify()
    assert planar_shape(lv.normal_cone(TOUCHING, (1, 0))) == "the whole plane"


@pytest.mark.parametrize(
    "region",
    [
        Ellipse((0, 0), (2, 1)) & Ellipse((3, 0), (1, 4)),
        Disc((0, 0), 5) & HalfPlane((-3, -4), -25),
        Disc((0, 0), 2) & Disc((3, 4), 3),
    ],
)
def test_other_sets_that_touch_share_one_point(region):
    assert region.nearest((9, -7)) == pytest.approx(region.nearest((-9, 7)))
    assert region.maximise((-1, 2)).parts is None


def test_three_discs_that_touch_in_pairs_are_proved_to_have_no_common_point():
    found = (Disc((0, 0), 1) & Disc((3, 0), 2) & Disc((0, 4), 3)).maximise((1, 0))
    assert found.status == "infeasible"
    assert found.verify()


def test_a_huge_disc_is_told_apart_from_a_corner_at_the_origin():
    big = 10**9
    apart = Polygon([(0, 0), (big, big), (2 * big, 3 * big)]) & Disc((-3 * big, -3 * big), 2 * big)
    assert apart.maximise((1, 1)).verify()


def test_the_parts_for_half_planes_are_the_prices_times_the_rows():
    R = lv.examples.R
    found = Intersection(*map(HalfPlane, R.A, R.b)).maximise(R.c)
    assert found.objective == pytest.approx(332 / 11)
    assert np.allclose(found.parts, [(-3 / 11, 6 / 11), (80 / 11, 16 / 11), (0, 0)])


def test_cones_on_a_curve_and_at_a_corner():
    lens = Disc((0, 0), 5) & Disc((6, 0), 5)
    assert lv.normal_cone(lens, (3, 4)) == lv.Cone([(3, 4), (-3, 4)])
    assert lv.tangent_cone(lens, (4, 3)) == lv.Cone(inequalities=[(4, 3)])
    assert planar_shape(lv.tangent_cone(lens, (3, 0))) == "the whole plane"


def test_support():
    assert Ellipse((1, 0), (2, 1), angle=90).support((0, 3)).point == pytest.approx((1, 2))
    assert HalfPlane((1, 1), 2).support((1, 0)) is None


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"parts": ((0, 1), (0, 0))}, "bound"),
        ({"parts": ((0, 1), (0, 1))}, "sum to"),
        ({"x": (3, 5)}, "not in the set"),
        ({"status": "unbounded", "ray": (0, 1)}, "ray"),
    ],
)
def test_a_forged_split_is_caught(change, complaint):
    found = (Disc((0, 0), 5) & Disc((6, 0), 5)).maximise((0, 1))
    with pytest.raises(lv.CertificateError, match=complaint):
        replace(found, **change).verify()


@pytest.mark.parametrize(
    ("build", "complaint"),
    [
        (lambda: Disc((0, 0), 0), "radius"),
        (lambda: Disc((0, 0, 0), 1), "centre has 3 entries"),
        (lambda: Disc((0, 0), "1e400"), "limit"),
        (lambda: HalfPlane((0, 0), 1), "no boundary"),
        (lambda: Polygon([]), "empty"),
        (lambda: Disc((0, 0), 1) & 3, "convex sets"),
        (lambda: (Disc((0, 0), 1) & Disc((5, 0), 1)).nearest((0, 0)), "empty"),
        (lambda: lv.normal_cone(TOUCHING, (0, 0)), r"outside Disc\(\(2, 0\), 1\)"),
    ],
)
def test_bad_input_is_named(build, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        build()
