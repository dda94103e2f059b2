from dataclasses import replace
from fractions import Fraction
from math import dist, nan, sqrt

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.engines.subgradient.projection import Projection, is_empty
from lpviz.engines.subgradient.stepsizes import RULES
from tests.support.strategies import lists_of, numbers, problems

HILL = lv.PiecewiseLinear([[1, -2], [-5, -1], [2, 2], [1, 0], [0, 1]], [4, 20, -7, 0, 0])


def near(*values):
    return pytest.approx(values, abs=6e-4)


@pytest.mark.parametrize("step", ["geometric", lambda t: 0.9**t])
def test_the_textbook_iterates(step):
    trace = lv.subgradient(HILL, (0, 0), step, iterations=25)
    assert len(trace) == 25
    assert (trace[0].x, trace[0].value) == ((0, 0), -7)
    assert trace[1].x == near(1.8, 1.8)
    assert trace[24].x == near(2.941, 2.144)
    assert (trace.result.iterate, trace.result.objective) == near(13, 2.300)
    assert trace.result.status == "limit"
    assert lv.subgradient(HILL, (0, 0), step, True, 25)[24].x == near(3.029, 2.267)


def test_the_function_is_exact():
    peak = lv.solve(HILL.as_problem())
    assert peak.x == (Fraction(52, 17), Fraction(40, 17), Fraction(40, 17))
    assert HILL.active(peak.x[:2]) == (0, 1, 4)
    assert HILL.subgradient(peak.x[:2]) == (1, -2)


@st.composite
def functions(draw, n):
    k = draw(st.integers(1, 6))
    slopes, offsets = draw(lists_of(lists_of(numbers, n), k)), draw(lists_of(numbers, k))
    return lv.PiecewiseLinear(slopes, offsets, draw(st.sampled_from(["min", "max"])))


@settings(max_examples=100)
@given(st.data(), problems(rows=(0, 2)), st.sampled_from(RULES), st.booleans(), st.booleans())
def test_the_bound_holds_at_every_step(data, region, rule, normalize, project):
    f, region = data.draw(functions(region.n)), region if project else None
    best = lv.solve(f.as_problem(region))
    assume(best.status == "optimal")
    target = best.objective + f.sign * (rule == "target")
    start = data.draw(lists_of(numbers, f.n))
    trace = lv.subgradient(f, start, rule, normalize, 30, project=region, target=target)
    d = dist(trace[0].x, map(float, best.x[:-1]))
    for step in trace:
        assert step.value == pytest.approx(float(f(step.x)), abs=1e-9)
        assert -1e-9 <= f.sign * (best.objective - step.best) <= step.bound(d) + 1e-9
    if trace.result.status == "optimal":
        assert trace.result.verify()
        assert f(trace.result.proof.x) == best.objective


@settings(max_examples=100)
@given(st.data(), problems())
def test_projection_gives_the_nearest_point(data, region):
    assume(not is_empty(region.replace(c=[0] * region.n)))
    point = [3 * Fraction(v) for v in data.draw(lists_of(numbers, region.n))]
    nearest = Projection(region).exactly(point)
    assert not region.violations(nearest)
    away = region.replace(c=[p - q for p, q in zip(point, nearest, strict=True)], sense="max")
    assert lv.solve(away).objective == away.value(nearest)
    in_floats = Projection(region)(tuple(map(float, point)))
    assert in_floats == pytest.approx([float(v) for v in nearest], abs=1e-9)


def test_a_function_of_ones_own_in_many_dimensions():
    centre = np.linspace(-1, 2, 50)

    def distance(x):
        return abs(x - centre).sum(), np.sign(x - centre)

    trace = lv.subgradient(distance, [0] * 50, "geometric", ratio=0.8, project=(0, 1), sense="min")
    assert trace.result.x == pytest.approx(centre.clip(0, 1), abs=1e-3)


def test_optimal_is_claimed_only_with_a_proof():
    uphill = lv.PiecewiseLinear([[1, -1]], [0])
    cornered = lv.subgradient(uphill, (0, 1), 0.5, project=(0, 1)).result
    assert (cornered.status, cornered.x, cornered.verify()) == ("optimal", (1, 0), True)
    with pytest.raises(lv.CertificateError, match="do not rule out"):
        replace(cornered, x=(0, 0), proof=replace(cornered.proof, x=(0, 0))).verify()
    for trace, words in [
        (lv.subgradient(HILL, (1, 1), 1e-30), "no longer moves"),
        (lv.subgradient(HILL, (0, 0), "polyak", target=-1), "target"),
        (lv.subgradient(HILL, (0, 0), 5, patience=3), "no new best came in 3 steps"),
        (lv.subgradient(lv.PiecewiseLinear(["1e-400"], [0]), 0, 1), "subgradient is 0"),
    ]:
        assert trace.result.status == "limit"
        assert words in trace[-1].text.lower()
        with pytest.raises(lv.CertificateError):
            trace.result.verify()


@pytest.mark.parametrize(
    ("f", "step", "words"),
    [
        (lambda x: (x[0] if x[0] < 3 else nan, [1]), 1, "NaN in its value"),
        (lambda x: (x[0], [1 if x[0] < 3 else nan]), 1, "NaN in its subgradient"),
        (lambda x: (sqrt(x[0]) - x[0], 0.5 / sqrt(x[0]) - 1), 5, "f fails (ValueError"),
        (lambda x: (x.item() ** 0.5 - x, 0.5 / x.item() ** 0.5 - 1), 5, "NaN in its value"),
        (lambda x: (x[0] if x[0] < 3 else 10**400, [1]), 1, "f overflows"),
        (lambda x: (x[0], [1]), lambda t: 1 / (3 - t), "step size fails (ZeroDivisionError"),
        (lambda x: (-(x[0] ** 2), -2 * x), 10, "diverge"),
        (lambda x: (-np.cosh(x), -np.sinh(x)), 1000, "overflow"),
        (lambda x: (x[0], [1]), lambda t: 1.0 if t < 3 else 10.0**400, "overflows"),
        (lambda x: (x[0], [1]), lambda t: 1.0 if t < 3 else nan, "step size is NaN"),
        (lambda x: (x[0] ** 2, 2 * x), 1, "sense='min'"),
    ],
)
def test_a_breakdown_keeps_the_steps_and_says_why(f, step, words):
    trace = lv.subgradient(f, [1], step, iterations=500)
    assert (trace[-1].kind, trace.result.status) == ("diverged", "limit")
    assert words in trace[-1].text
    assert words in repr(trace.result)
    assert trace.result.objective == max(step.value for step in trace)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"x0": (0, 0, 0)}, "x0 has 3 entries but needs 2"),
        ({"x0": (0, nan)}, r"x0\[1\] is NaN"),
        ({"step": "fast"}, "'harmonic'"),
        ({"step": -1}, "above 0"),
        ({"step": "target"}, "target="),
        ({"iterations": 0}, "whole number"),
        ({"project": (1, 0)}, "empty"),
        ({"project": "box"}, "orthant"),
        ({"sense": "min"}, "seeks the max"),
        ({"f": lambda x, y: (x, y)}, "f must take one argument"),
        ({"step": lambda: 1}, "step must take one argument"),
        ({"project": abs}, "orthant"),
        ({"f": 3}, "PiecewiseLinear"),
        ({"f": lambda x: 3}, "a value and a subgradient"),
        ({"f": lambda x: (3, [1])}, "1 entry"),
        ({"f": lambda x: (nan, x)}, "cannot start"),
    ],
)
def test_bad_input_is_refused_at_once(changes, words):
    with pytest.raises(lv.LpvizError, match=words):
        lv.subgradient(**{"f": HILL, "x0": (0, 0), "step": 1} | changes)
