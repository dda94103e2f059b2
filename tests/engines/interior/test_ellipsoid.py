from math import exp

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.examples import R, T
from lpviz.model.inequalities import inequalities
from tests.support.strategies import problems


def ball_oracle(centre):
    return lambda x: None if np.linalg.norm(x - centre) <= 1 else x - centre


@pytest.mark.parametrize("n", [1, 2, 3, 7])
def test_each_ellipsoid_holds_the_kept_half_and_shrinks(n):
    rng = np.random.default_rng(n)
    trace = lv.ellipsoid(
        ball_oracle(np.full(n, 2)), centre=[0] * n, radius=9, objective=rng.random(n)
    )
    cuts = [step for step in trace[:60] if step.kind == "cut"]
    assert len(cuts) > 10
    for step in cuts:
        spokes = rng.normal(size=(40, n))
        rim = (
            step.before.centre
            + (spokes / np.linalg.norm(spokes, axis=1)[:, None]) @ step.before.axes.T
        )
        assert all(
            step.ellipsoid.contains(p) for p in rim if step.normal @ (p - step.before.centre) <= 0
        )
        ratio = abs(np.linalg.det(step.ellipsoid.axes) / np.linalg.det(step.before.axes))
        assert ratio == pytest.approx(exp(step.ellipsoid.log_volume - step.before.log_volume))
        assert ratio < exp(-1 / (2 * (n + 1)))


@pytest.mark.parametrize("goal", ["sliding", "bisection"])
@pytest.mark.parametrize("problem", [R, T, R.replace(sense="min", constant=5)])
def test_optimises(problem, goal):
    result = lv.ellipsoid(problem, goal=goal).result
    assert result.status == "near-optimal"
    assert result.objective == pytest.approx(float(lv.solve(problem).objective), abs=2e-4)
    assert result.verify()


@settings(max_examples=60)
@given(problems(variables=(1, 3)))
def test_never_contradicts_the_exact_answer(problem):
    result, truth = lv.ellipsoid(problem, gap=1e-3).result, lv.solve(problem)
    if result.x is not None:
        assert not problem.violations(result.x)
    if result.status == "near-optimal":
        assert result.objective == pytest.approx(float(truth.objective), abs=1.1e-3)
    if result.status == "no-ball":
        assert not holds_a_small_box(problem)


def holds_a_small_box(problem):
    rows = [(a, b - sum(map(abs, a)) / 1000) for a, b, _ in inequalities(problem)]
    inner = lv.Problem([0] * problem.n, *zip(*rows, strict=True), sense="max", bounds=(None, None))
    return lv.solve(inner).status != "infeasible"


@pytest.mark.parametrize(
    "rows", ["3x + 7y = 1; x, y >= 0", "x + y <= 1; x + y >= 2", "0x + 0y >= 1"]
)
def test_flat_or_empty_is_never_called_infeasible(rows):
    result = lv.ellipsoid(lv.parse("max x; " + rows)).result
    assert result.status == "no-ball"
    assert repr(result).startswith("no ball of this radius fits (1e-06)")


def test_unbounded_and_cut_short_runs_claim_nothing():
    assert lv.ellipsoid(lv.parse("max x + y; x, y >= 0")).result.status == "limit"
    short = lv.ellipsoid(R, iterations=5)
    assert (len(short), short.result.status) == (6, "limit")


@pytest.mark.parametrize(
    ("answer", "message"),
    [([np.nan, 1], "NaN"), ([0, 0], "zero vector"), ([1], "needs 2"), (False, "None")],
)
def test_a_bad_oracle_is_explained(answer, message):
    with pytest.raises(lv.LpvizError, match=message):
        len(lv.ellipsoid(lambda x: answer, centre=(0, 0), radius=1))


@settings(max_examples=120)
@given(problems(variables=(1, 3)), st.sampled_from([10, 1, 0.01]))
def test_central_points_are_stationary_and_within_their_gap(problem, mu):
    truth = lv.solve(problem)
    try:
        path = lv.central_path(problem)
    except lv.LpvizError as error:
        assert ("infeasible" in str(error)) == (truth.status == "infeasible")
        return
    point = path.at(mu)
    assert (point.slacks > 0).all()
    assert abs(point.objective - float(truth.objective)) <= point.gap + 1e-7
    if "=" not in problem.relations and len(path.limits) and (1, 1) not in problem.bounds:
        pushes = mu / point.slacks @ path.normals
        assert (path.better - pushes) @ path._free == pytest.approx(0, abs=1e-5)


def test_bisection_does_not_call_a_poor_point_of_a_thin_region_near_optimal():
    sliver = lv.parse("max x + y; x <= 100; y <= 1e-9; x, y >= 0")
    trace = lv.ellipsoid(sliver, goal="bisection", radius=200, gap=0.1)
    assert (trace.result.status, "too thin" in trace[-1].text) == ("limit", True)


def test_a_value_in_the_millions_is_written_out():
    run = lv.ellipsoid(lv.parse("max 19625370x; 0 <= x, y <= 1"))
    assert "19625370" in run[-1].text


@pytest.mark.parametrize(
    ("rows", "cause"),
    [("x + y <= 5; mix: 3x + 7y = 1", "row 2 (mix) is an equation"), ("x + y <= -1", "")],
)
def test_an_equation_is_named_as_the_cause(rows, cause):
    trace = lv.ellipsoid(lv.parse(f"max x + 2y; {rows}; x, y >= 0"))
    assert trace.result.status == "no-ball"
    for text in (repr(trace.result), trace[-1].text):
        assert cause in text and ("no volume" in text) == bool(cause)
