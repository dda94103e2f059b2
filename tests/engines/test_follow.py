"""Right algorithms pass on random problems, and each typical bug is caught with a true reason."""

import pickle
from fractions import Fraction
from itertools import count, product
from math import floor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.examples import P, R, R_integer, T, beale
from tests.support.figures import assert_draws_ahead, control, work_everything
from tests.support.oracle import highs

DIET = lv.parse("min 3x1 + 2x2; 2x1 + x2 >= 8; x1 + 2x2 >= 7; x >= 0")
TENT = lv.PiecewiseLinear([[1, -2], [-5, -1], [2, 2], [1, 0], [0, 1]], [4, 20, -7, 0, 0])
FLEET = lv.parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer")


def simplex(problem, pick=min):
    now = lv.dictionary(problem)
    while now.candidates():
        entering = now.candidates()[0]
        if not (ratios := now.ratios(entering)):
            return
        leaving = pick(sorted(ratios), key=ratios.get)
        yield entering, leaving
        now = now.pivot(entering, leaving)


def dual_simplex(problem, pick=min):
    now = lv.dictionary(problem)
    while now.negative():
        leaving = min(now.negative())
        rates = {v: now.coefficient(leaving, v) for v in sorted(now.nonbasic)}
        if not (ratios := {v: abs(now.reduced_cost(v)) / a for v, a in rates.items() if a > 0}):
            return
        entering = pick(ratios, key=ratios.get)
        yield entering, leaving
        now = now.pivot(entering, leaving)


def cuts(problem, deeper=0):
    for step in lv.gomory(problem):
        if step.cut:
            yield step.cut.a, step.cut.b - deeper


def search(problem, gap=1, margin=0):
    waiting, best = [problem], None
    while waiting:
        lp = lv.solve((node := waiting.pop()).relax())
        if lp.x is None or (best is not None and lp.objective <= best + margin):
            yield node, []
        elif split := [(name, floor(x)) for name, x in lp.values.items() if x % 1]:
            name, k = split[0]
            children = [node.with_row(f"{name} >= {k + gap}"), node.with_row({name: 1}, "<=", k)]
            yield node, children
            waiting += children
        else:
            best = lp.objective
            yield node, []


def ascent(f, sign=1):
    x = np.zeros(2)
    for t in range(1, 26):
        yield x
        x = x + sign * 0.9**t * np.array(f.subgradient(x), float)


def ellipsoids(problem, stretch=4 / 3):
    rows = np.array([*problem.A, (-1, 0), (0, -1)], float)
    x, Q, limits = np.zeros(2), 100 * np.eye(2), np.array([*problem.b, 0, 0], float)
    for _ in range(40):
        yield x, Q
        a = rows[k] if (rows @ x - limits)[k := (rows @ x - limits).argmax()] > 0 else None
        a = -np.array(problem.c, float) if a is None else a
        g = Q @ a / np.sqrt(a @ Q @ a)
        x, Q = x - g / 3, stretch * (Q - 2 / 3 * np.outer(g, g))


def centres(problem):
    return (x for x, _ in ellipsoids(problem))


RIGHT = {
    "simplex": (P, simplex, "simplex"),
    "solid": (T, simplex, "simplex"),
    "dual": (DIET, dual_simplex, "dual_simplex"),
    "cuts": (R_integer, cuts, "cuts"),
    "tree": (FLEET, search, "branch_and_bound"),
    "ascent": (TENT, ascent, "points"),
    "centres": (R, centres, "points"),
    "ellipsoids": (R, ellipsoids, "ellipsoid"),
}
WRONG = {
    "simplex": (P, lambda p: simplex(p, max), "simplex"),
    "solid": (T, lambda p: simplex(p, max), "simplex"),
    "dual": (DIET, lambda p: dual_simplex(p, max), "dual_simplex"),
    "cuts": (R_integer, lambda p: cuts(p, 1), "cuts"),
    "tree": (FLEET, lambda p: search(p, margin=10), "branch_and_bound"),
    "gap": (FLEET, lambda p: search(p, gap=2), "branch_and_bound"),
    "ascent": (TENT, lambda f: ascent(f, -1), "points"),
    "centres": (R, lambda p: [(3, 2), (2, 2)], "points"),
    "ellipsoids": (R, lambda p: ellipsoids(p, 1), "ellipsoid"),
}


def problems(low_b=0, costs=(-3, 5), **more):
    def build(c, A, b):
        return lv.Problem(c, A, b, sense="max", **more)

    def numbers(low, high, size):
        return st.lists(st.integers(low, high), min_size=size, max_size=size)

    rows = st.lists(numbers(-3, 4, 3), min_size=3, max_size=3)
    return st.builds(build, numbers(*costs, 3), rows, numbers(low_b, 9, 3))


def assert_agrees_with_highs(run):
    status, value = highs(run.problem)[:2]
    assert run.result.verify(), run
    assert run.result.status == status
    assert status != "optimal" or run.result.objective == pytest.approx(value)


@settings(max_examples=40)
@given(problems(), problems(-6, (-4, 0)))
def test_right_pivots_end_as_highs_does(primal, dual):
    assert_agrees_with_highs(lv.follow(primal, simplex, "simplex"))
    assert_agrees_with_highs(lv.follow(dual, dual_simplex, "dual_simplex"))


@settings(max_examples=25)
@given(problems(-2, bounds=(0, 4), integer=True))
def test_integer_runs_agree_with_highs_and_each_witness_is_feasible(problem):
    assert_agrees_with_highs(lv.follow(problem, cuts, "cuts"))
    assert_agrees_with_highs(lv.follow(problem, search, "branch_and_bound"))
    points = [x for x in product(range(5), repeat=3) if not problem.violations(x)]
    for step in lv.follow(problem, lambda p: cuts(p, 1), "cuts"):
        if step.cut:
            lost = [x for x in points if np.dot(step.cut.a, x) > step.cut.b]
            assert step.witness in lost if step.kind == "mistake" else not lost
    run = lv.follow(problem, lambda p: search(p, 2, 1), "branch_and_bound")
    if run[-1].kind != "mistake":
        assert_agrees_with_highs(run)
    assert getattr(run[-1], "witness", None) in (None, *points)


@pytest.mark.parametrize("name", RIGHT)
def test_a_right_run_verifies_and_can_be_pickled(name):
    run = pickle.loads(pickle.dumps(lv.follow(*RIGHT[name])))
    assert "mistake" not in {step.kind for step in run}
    assert run.result.verify()


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("simplex", "x3 reaches 0 at x1 = 200, before x5 does at 400"),
        ("dual", "its ratio 2 is not the smallest: x1 has 3/2"),
        ("cuts", "removes the feasible integer point ("),
        ("tree", "holds the optimum (0, 5), worth 40"),
        ("gap", "neither holds the feasible point (3, 3)"),
        ("ascent", "goes against the subgradient (2.000, 2.000)"),
        ("centres", "makes the objective worse"),
        ("ellipsoids", "on the side that must be kept"),
    ],
)
def test_the_first_wrong_move_ends_the_run_with_its_reason(name, reason):
    run = lv.follow(*WRONG[name])
    assert [step.kind for step in run].index("mistake") == len(run) - 1
    assert reason in run[-1].text
    with pytest.raises(lv.CertificateError):
        run.result.verify()


@pytest.mark.parametrize(
    ("problem", "moves", "kind", "reason"),
    [
        (P, [("x2", "x4")], "simplex", "stops before the end. x1 can improve"),
        (P, [("x3", "x1")], "simplex", "The entering variable comes first"),
        (P, [("x1", "x4")], "simplex", "The pivot is zero"),
        (P, [("x1", None)], "simplex", "no limit on x1, but x3 reaches 0"),
        (P, [("x2", "x4"), ("x4", "x2")], "simplex", "reduced cost of x4 is -6"),
        (P, [("x2", "x4"), ("x1", "x5"), ("x5", "x1")], "simplex", "should have stopped"),
        (P, [(1, 2)], "simplex", "1 is not one of the variables"),
        (P, ["x1"], "simplex", "not a pair; yield the names"),
        (P, None, "simplex", "returned `None`, but it must yield"),
        (R, [], "simplex", "outside the region"),
        (DIET, [(None, "x3")], "dual_simplex", "but x1 or x2 can"),
        (R_integer, [], "cuts", "x1 = 36/11 is still fractional"),
        (R_integer, [((1, 2, 3), 4)], "cuts", "a has 3 entries but needs 2"),
        (FLEET, [], "branch_and_bound", "Still open: node 0"),
        (FLEET, [(FLEET.with_row("x <= 1"), [])], "branch_and_bound", "x ≤ 1, which is not open"),
        (FLEET, [(FLEET, [FLEET, FLEET])], "branch_and_bound", "all over again"),
        (FLEET, [(P, [])], "branch_and_bound", "must keep the variables and the rows"),
        (R, [(0, 0)], "points", "before it finds a feasible point"),
        (R, [(0, 0), (-1, 0)], "points", "breaks row 3, and the move adds"),
        (R, [((0, 0), [[1, 2], [2, 1]])], "ellipsoid", "positive definite"),
        (R, [((0, 0), np.eye(2)), ((0, 0), 4 * np.eye(2))], "ellipsoid", "must shrink"),
        (TENT, [], "points", "before its first point"),
        (lv.lagrangian(R, [0]), [1, -1], "points", "Project them"),
    ],
)
def test_other_mistakes_are_named_and_drawn(problem, moves, kind, reason):
    run = lv.follow(problem, lambda _: moves, kind)
    assert run[-1].kind == "mistake"
    assert reason in run[-1].text
    assert lv.explore(run).figure.caption.startswith("Mistake.")


def test_an_exception_shows_the_students_own_line():
    def mine(problem):
        yield "x2", "x4"
        lv.dictionary(problem).pivot("x1", "x4")

    *_, pivot, last = lv.follow(P, mine, "simplex")
    assert pivot.kind == "pivot"
    assert f"at line {mine.__code__.co_firstlineno + 2}, in `mine`" in last.text
    assert last.text.endswith(""": `lv.dictionary(problem).pivot("x1", "x4")`.""")


def test_a_run_without_end_stops_at_the_limit():
    def dantzig(problem):
        now = lv.dictionary(problem)
        while True:
            entering = max(now.candidates(), key=now.gains().get)
            yield entering, (leaving := now.blocking(entering)[0])
            now = now.pivot(entering, leaving)

    run = lv.follow(beale, dantzig, "simplex", max_steps=30)
    assert (run[-1].kind, run.result.status) == ("limit", "limit")
    assert "limit of 30 moves" in run[-1].text
    assert "after 6 pivots: a cycle" in run[-1].text
    open_ended = lv.follow(lv.parse("max x + y; x, y >= 0; x integer"), search, "branch_and_bound")
    assert "relaxation is unbounded" in lv.explore(open_ended).step.text
    stuck = lv.follow(R_integer, lambda _: (((0, 1), 3) for _ in count()), "cuts")
    assert "stayed put after 999 cuts" in stuck[-1].text
    assert len(lv.follow(P, lambda _: ((0, 0) for _ in count()), "points")) == 1001
    assert lv.follow(P, simplex, "simplex", max_steps=3).result.status == "optimal"


@pytest.mark.parametrize("rule", ["dantzig", "bland", "lexicographic"])
def test_a_cycle_that_is_left_again_is_no_mistake(rule):
    def replay(problem):
        return [(s.entering, s.leaving) for s in lv.simplex(problem, rule) if s.kind == "pivot"]

    assert_agrees_with_highs(lv.follow(beale, replay, "simplex"))


def test_points_that_reach_the_optimum_get_its_proof():
    run = lv.follow(R, lambda _: [(3.5, 0), (4, 0), (36 / 11, 40 / 11)], "points")
    assert (run.result.status, run.result.objective) == ("optimal", Fraction(332, 11))
    assert run.result.verify()


@pytest.mark.parametrize("rule", ["harmonic", "geometric", "polyak"])
def test_our_own_iterates_pass(rule):
    for f, start in ((TENT, (0, 0)), (lv.lagrangian(R, [0, 1]), (5, 0))):
        steps = lv.subgradient(f, start, rule, iterations=60)
        assert lv.follow(f, lambda _: [s.x for s in steps], "points").result.verify()  # noqa: B023


def test_bad_arguments_are_refused_at_once():
    for arguments, words in [
        ((P, simplex, "primal"), "kind is 'primal'; choose 'simplex'"),
        ((P, simplex(P), "simplex"), "without calling it"),
        ((P, lambda: 0, "simplex"), "must take one argument"),
        (("max x", simplex, "simplex"), "lv.parse"),
        ((P, cuts, "cuts"), "no integer variable"),
        ((3, ascent, "points"), "a PiecewiseLinear or a lagrangian"),
    ]:
        with pytest.raises(lv.LpvizError, match=words):
            lv.follow(*arguments)


@pytest.mark.parametrize("name", ["simplex", "cuts", "tree", "ascent", "centres", "ellipsoids"])
def test_every_control_of_its_figure_works(name):
    figure = lv.explore(lv.follow(*WRONG[name]))
    assert figure.step == figure.trace[-1]
    assert_draws_ahead(figure)
    assert work_everything(figure)


def test_a_slider_runs_the_students_code_again():
    figure = lv.explore(lv.follow(P, lambda _: [("x1", "x3")], "simplex"), b3=(100, 500, 50))
    assert "stops before the end" in figure.step.text
    control(figure, "b₃").index = 0
    assert "goes too far" in figure.step.text
