import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from math import inf

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.geometry.plane import convex_hull
from tests.support.oracle import highs
from tests.support.strategies import lists_of, numbers, problems

R = lv.examples.R
WHOLE_R = R.replace(integer=[0, 1])
CRATES = lv.parse("max 7x + 5y; floor: x + 2y <= 4; 4x + 2y <= 9; x, y >= 0; x, y integer")


def some_rows(data, problem, least=0, most=9):
    rows = st.sampled_from(range(problem.m))
    return data.draw(st.lists(rows, min_size=least, max_size=most, unique=True))


def allowed(data, L):
    given = data.draw(lists_of(numbers, L.n))
    pairs = zip(given, L.signs.bounds, strict=True)
    return [abs(y) if low == 0 else -abs(y) if high == 0 else y for y, (low, high) in pairs]


@settings(max_examples=200)
@given(st.data(), problems(variables=(1, 5), rows=(1, 5)), st.booleans())
def test_dantzig_wolfe_equals_solve(data, problem, as_one):
    blocks = [range(problem.n)] if as_one else None
    trace = lv.dantzig_wolfe(problem, some_rows(data, problem), blocks=blocks)
    expected, sign = lv.solve(problem), 1 if problem.sense == "max" else -1
    assert (trace.result.status, trace.result.objective) == (expected.status, expected.objective)
    assert trace.result.verify()
    assert trace[-1].kind == expected.status
    for step in trace:
        if step.objective is not None:
            assert not problem.violations(step.x)
        if step.bound is not None:
            assert sign * step.objective <= sign * expected.objective <= sign * step.bound


def test_phase_one_rays_and_blocks_all_appear():
    assert "phase" in [step.kind for step in lv.dantzig_wolfe(R, [2])]
    assert "ray" in [step.kind for step in lv.dantzig_wolfe(R, [1])]
    assert len(lv.dantzig_wolfe(lv.examples.P, [2]).blocks) == 2


@settings(max_examples=80)
@given(st.data(), problems(rows=(1, 4)))
def test_every_multiplier_gives_a_bound_and_the_best_meets_the_optimum(data, problem):
    L, best = lv.lagrangian(problem, some_rows(data, problem, 1)), lv.solve(problem)
    assume(best.status == "optimal")
    sign, y = 1 if problem.sense == "max" else -1, allowed(data, L)
    assert sign * L(y) >= sign * best.objective
    assert lv.solve(L.subproblem(y)).objective == (None if abs(L(y)) == inf else L(y))
    assert L.best().value == L([best.duals[i] for i in L.rows]) == best.objective
    for step in lv.subgradient(L, y, "harmonic", iterations=6):
        assert sign * (step.value - float(best.objective)) >= -1e-9


@settings(max_examples=80)
@given(st.data(), problems(rows=(1, 3)))
def test_the_breakpoints_give_the_whole_function(data, problem):
    L = lv.lagrangian(problem, some_rows(data, problem, 1, 1))
    points = L.breakpoints()
    assert all(L(y) == value for y, value in points)
    for (a, left), (b, right) in pairwise(points):
        assert L((a + b) / 2) == (left + right) / 2
    if points and L.signs.bounds[0][1] is None:
        y, value = points[-1]
        assert abs(L(y + 1)) == inf or L(y + 1000) - value == 1000 * (L(y + 1) - value)


@settings(max_examples=40)
@given(st.data(), problems(rows=(2, 3)))
def test_the_chart_of_two_multipliers_is_exact(data, problem):
    L = lv.lagrangian(problem, some_rows(data, problem, 2, 2))
    chart = L.chart(convex_hull((Fraction(a), Fraction(b)) for a in (-6, 6) for b in (-6, 6)))
    if chart.covers(y := allowed(data, L)):
        assert chart.pieces(y) == L(y)
        if known := chart.look_up(y):
            assert known[:2] == (L(y), L.at(y).subgradient)
            assert L.subproblem(y).value(known[2]) == L(y)
    elif len(chart.corners) > 2:
        assert abs(L(y)) == inf


def test_pricing_the_first_row_of_r():
    best = lv.lagrangian(R, [0]).best()
    assert (best.y, best.value) == ((Fraction(3, 11),), Fraction(332, 11))
    run = lv.subgradient(lv.lagrangian(R, [0]), 0, "geometric", size=0.05, iterations=120)
    assert run.result.objective == pytest.approx(332 / 11, abs=1e-3)


def test_integrality_can_beat_the_relaxation():
    bounds = [lv.lagrangian(WHOLE_R, [i]).best().value for i in range(3)]
    assert bounds[2] == 28
    assert all(28 <= bound <= Fraction(332, 11) for bound in bounds)


def test_multipliers_with_an_unbounded_subproblem_are_fenced_off():
    L = lv.lagrangian(R, [1])
    assert (L(0), L.at(0).status) == (inf, "unbounded")
    assert lv.subgradient(L, 0, "harmonic")[0].x == pytest.approx([16 / 11])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: lv.lagrangian(R, [3]), "from 0 to 2"),
        (lambda: lv.lagrangian(R, []), "at least one"),
        (lambda: lv.lagrangian(R, [0, 0]), "twice"),
        (lambda: lv.lagrangian(R, [0])(-1), "only for y ≥ 0"),
        (lambda: lv.lagrangian(R, [0])((1, 2)), "needs 1"),
        (lambda: lv.lagrangian(R, [0, 1]).breakpoints(), "one multiplier"),
        (lambda: lv.subgradient(lv.lagrangian(lv.parse("max x; -2x <= 1"), 0), 0, 1), "every"),
        (lambda: lv.dantzig_wolfe(R, [0], blocks=[[0], [1]]), "row 2 has variables of two"),
        (lambda: lv.dantzig_wolfe(R, [0], blocks=[[0]]), "x2 is in 0 blocks"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(lv.LpvizError, match=words):
        call()


def test_integer_blocks_reach_the_lagrangian_bound():
    trace = lv.dantzig_wolfe(CRATES, "floor")
    result = pickle.loads(pickle.dumps(trace)).result
    assert (result.status, result.objective) == ("bound", 16) and result.verify()
    assert lv.lagrangian(CRATES, "floor").best().value == 16
    assert "not an integer plan" in repr(result) and "not an integer plan" in trace[-1].text
    assert repr(lv.dantzig_wolfe(CRATES.relax(), "floor").result) == "optimal 35/2 at (5/3, 7/6)"


@settings(max_examples=200)
@given(st.data(), problems(variables=(1, 3), rows=(1, 3)))
def test_the_bound_is_the_lp_over_all_integer_points(data, drawn):
    problem, linking = drawn.replace(bounds=(-1, 2), integer=True), some_rows(data, drawn)
    result = lv.dantzig_wolfe(problem, linking).result
    assert result.verify()
    easy = [i for i in range(problem.m) if i not in linking]
    parts = {name: [getattr(problem, name)[i] for i in easy] for name in ("A", "b", "relations")}
    block = problem.replace(**parts, labels=None)
    points = [x for x in product(range(-1, 3), repeat=problem.n) if not block.violations(x)]
    if not points:
        assert result.status == "infeasible"
        return
    uses = [
        [sum(a * v for a, v in zip(problem.A[i], x, strict=True)) for x in points] for i in linking
    ]
    master = lv.Problem(
        [problem.value(x) for x in points],
        [*uses, [1] * len(points)],
        [*(problem.b[i] for i in linking), 1],
        sense=problem.sense,
        relations=[*(problem.relations[i] for i in linking), "="],
    )
    status, value = highs(master)
    if status == "infeasible":
        assert result.status == status
    else:
        assert float(result.objective) == pytest.approx(value, abs=1e-6)
        assert result.status == ("bound" if problem.violations(result.x) else "optimal")


@settings(max_examples=150)
@given(st.data(), problems(variables=(2, 3), rows=(1, 3)))
def test_mixed_and_unbounded_blocks_verify(data, drawn):
    problem = drawn.replace(integer=[0])
    result = lv.dantzig_wolfe(problem, some_rows(data, problem)).result
    assert result.verify()
    if result.status in ("optimal", "infeasible", "unbounded"):
        expected = lv.solve(problem)
        assert (result.status, result.objective) == (expected.status, expected.objective)


def test_an_unbounded_hull_does_not_make_the_problem_unbounded():
    result = lv.dantzig_wolfe(lv.parse("max y; 2x = 1; x, y >= 0; x integer"), 0).result
    assert result.status == "no-bound" and result.verify()


def test_a_false_bound_fails_to_verify():
    result = lv.dantzig_wolfe(CRATES, "floor").result
    (offer,), (first, second) = result.offers, result.columns
    for change, words in [
        ({"status": "optimal"}, "integrality"),
        ({"objective": 15}, "not 15"),
        ({"duals": (2, 0)}, "not solved at these prices"),
        ({"duals": (-1, 0)}, "wrong sign"),
        ({"offers": (replace(offer, x=(0, 0), objective=0),)}, "beats"),
        ({"weights": result.weights[::-1]}, "not the mixture"),
        ({"columns": (replace(first, x=result.x), second)}, "not a point"),
        ({"status": "infeasible"}, "no block"),
    ]:
        with pytest.raises(lv.CertificateError, match=words):
            replace(result, **change).verify()


@pytest.mark.parametrize("is_charted", [False, True])
def test_each_subgradient_step_keeps_its_subproblems_solution(is_charted):
    L = lv.lagrangian(CRATES, "floor")
    if is_charted:
        L.chart([(Fraction(0), Fraction(0)), (Fraction(9), Fraction(0))])
    run = pickle.loads(pickle.dumps(lv.subgradient(L, 0, "harmonic", iterations=12)))
    assert {step.solution for step in run} >= {(0, 4), (2, 0)}
    for step in run:
        assert not L.subproblem(step.x).violations(step.solution)
        assert L.subproblem(step.x).value(step.solution) == L(step.x)
    assert lv.subgradient(lv.PiecewiseLinear([1, -1], [0, 2]), 0, 1)[0].solution is None
