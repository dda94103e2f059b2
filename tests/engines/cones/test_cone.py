from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import nnls

import lpviz as lv
from lpviz.engines.cones.cone import planar_shape
from lpviz.model.numbers import dot
from tests.support.oracle import highs
from tests.support.strategies import lists_of, numbers, problems

PLANAR = {
    "the origin": ([], "the whole plane"),
    "a ray": ([(1, 2), (2, 4)], "a half-plane"),
    "a wedge": ([(1, 0), (1, 1), (0, 1)], "a wedge"),
    "a line": ([(1, 2), (-1, -2)], "a line"),
    "a half-plane": ([(1, 0), (-1, 0), (1, 1)], "a ray"),
    "the whole plane": ([(1, 0), (0, 1), (-1, -1)], "the origin"),
}


@st.composite
def cones_and_points(draw):
    n = draw(st.integers(1, 5))
    vectors = draw(st.lists(lists_of(numbers, n), max_size=7))
    cone = lv.Cone(vectors, n=n) if draw(st.booleans()) else lv.Cone(inequalities=vectors, n=n)
    return cone, draw(lists_of(numbers, n))


@pytest.mark.parametrize("shape", PLANAR)
def test_the_six_planar_cones_and_their_polars(shape):
    generators, polar = PLANAR[shape]
    cone = lv.Cone(generators, n=2)
    assert (planar_shape(cone), planar_shape(cone.polar())) == (shape, polar)


@given(cones_and_points())
def test_membership_has_a_proof_and_agrees_with_least_squares(case):
    cone, point = case
    found = cone.membership(point)
    assert found.verify()
    columns = np.array([*cone.generators, [0] * cone.n], dtype=float).T
    assert bool(found) == (point in cone) == (nnls(columns, np.array(point, float))[1] < 1e-9)


@given(cones_and_points())
def test_both_descriptions_are_the_same_cone_with_nothing_spare(case):
    cone, point = case
    assert (point in lv.Cone(cone.generators, n=cone.n)) == all(
        dot(a, map(Fraction, point)) <= 0 for a in cone.inequalities
    )
    assert lv.Cone(cone.dual().generators, n=cone.n).dual() == cone
    both_ways = [*cone.lines, *([-x for x in line] for line in cone.lines)]
    for ray in cone.rays:
        assert ray not in lv.Cone([r for r in cone.rays if r != ray] + both_ways, n=cone.n)


def test_a_cone_with_too_many_rays_refuses_to_list_them_but_still_tests_points():
    cube = lv.Cone(
        inequalities=[[s * (k == j) for k in range(12)] + [-1] for j in range(12) for s in (1, -1)]
    )
    with pytest.raises(lv.LimitError, match="1000"):
        _ = cube.rays
    assert cube.membership([0] * 12 + [1]).verify()
    assert cube.membership([2] + [0] * 11 + [1]).status == "outside"


@pytest.mark.parametrize(
    ("point", "change", "complaint"),
    [
        ((5, 5), {"weights": (1, 1)}, "weights give"),
        ((2, -1), {"status": "inside", "weights": (1, -1)}, "negative"),
        ((1, 4), {"y": (1, -1)}, "cuts off the generator"),
        ((1, 4), {"y": (1, 0)}, "not negative"),
    ],
)
def test_a_forged_proof_is_caught(point, change, complaint):
    with pytest.raises(lv.CertificateError, match=complaint):
        replace(lv.Cone([(3, 1), (1, 2)]).membership(point), **change).verify()


@pytest.mark.parametrize(
    ("build", "complaint"),
    [
        (lambda: lv.Cone(), "either generators or"),
        (lambda: lv.Cone([]), "give n="),
        (lambda: lv.Cone([(1, 2), (1,)]), r"generators\[1\] has 1 entry"),
        (lambda: lv.Cone([(1, 2)]).membership((1, 2, 3)), "needs 2"),
        (lambda: lv.tangent_cone(lv.examples.R, (5, 0)), "breaks row 2 by 5"),
        (lambda: lv.normal_cone(lv.examples.P, (-1, 0)), "breaks the bound x1"),
        (lambda: lv.recession_cone(lv.parse("max x; x <= -1; 2x >= 0")), "infeasible"),
    ],
)
def test_bad_input_is_named(build, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        build()


def test_the_weights_at_the_optimum_of_r_are_its_prices():
    R = lv.examples.R
    found = lv.normal_cone(R, ("36/11", "40/11")).membership(R.c)
    assert found.weights == (Fraction(3, 11), Fraction(16, 11))


@settings(max_examples=150)
@given(problems(variables=(1, 3), rows=(0, 4)))
def test_c_is_in_the_normal_cone_exactly_at_the_optima(problem):
    status, best = highs(problem)
    fan, inward = lv.normal_fan(problem), problem.sense == "min"
    assert bool(fan) == (status != "infeasible")
    middles = {tuple((a + b) / 2 for a, b in zip(*pair, strict=True)) for pair in product(fan, fan)}
    for point in sorted(middles)[:12]:
        is_best = status == "optimal" and float(problem.value(point)) == pytest.approx(best)
        assert (problem.c in lv.normal_cone(problem, point, inward=inward)) == is_best
    if fan:
        assert bool(lv.normal_fan(problem, inward=inward).locate(problem.c)) == (best is not None)
        endless = lv.recession_cone(problem)
        assert (problem.c in (endless.dual() if inward else endless.polar())) == (best is not None)


@given(problems(variables=(2, 3), rows=(0, 4)))
def test_short_steps_stay_feasible_exactly_along_the_tangent_cone(problem):
    for vertex in list(lv.normal_fan(problem))[:3]:
        tangent = lv.tangent_cone(problem, vertex)
        assert tangent.polar() == lv.normal_cone(problem, vertex)
        for d in product((-1, 0, 1), repeat=problem.n):
            step = [x + Fraction(way, 10**9) for x, way in zip(vertex, d, strict=True)]
            assert (d in tangent) == (not problem.violations(step))
