"""The dual simplex method, warm starts and the upper-bounded methods."""

from fractions import Fraction as F
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpviz as lv
from lpviz.engines.duality.bounded import Bounded
from tests.support.oracle import assert_agrees
from tests.support.shared import hard_cases, problem_of
from tests.support.strategies import lists_of, numbers, problems

R = lv.examples.R
METHODS = {
    "dual": lv.dual_simplex,
    "bounded primal": lv.bounded_simplex,
    "bounded dual": lambda problem: lv.bounded_simplex(problem, method="dual"),
}
each_method = pytest.mark.parametrize("method", METHODS.values(), ids=list(METHODS))


def pivots(trace):
    return [step for step in trace if step.kind == "pivot"]


def assert_solved(trace):
    result, expected = trace.result, lv.solve(trace.problem)
    assert (result.status, result.objective) == (expected.status, expected.objective)
    assert result.problem == trace.problem
    assert result.verify()
    assert trace[-1].kind == result.status


def test_one_pivot_from_the_syllabus_basis():
    trace = lv.dual_simplex(R, basis=["x3", "x2", "x5"])
    assert list(trace[0].dictionary.values.values()) == [-36, 20, 33]
    assert [(step.leaving, step.entering) for step in pivots(trace)] == [("x3", "x1")]
    assert trace.result.objective == F(332, 11)


def test_a_cold_start_makes_dual_pivots_under_a_bounding_row():
    trace = lv.dual_simplex(R)
    swaps = [(step.leaving, step.entering) for step in pivots(trace)]
    assert swaps == [("x6", "x1"), ("x4", "x2"), ("x3", "x6")]
    assert [step.objective for step in pivots(trace)] == [70, F(65, 2), F(332, 11)]
    assert trace[-1].dictionary.problem == R


@each_method
@pytest.mark.parametrize(
    "text",
    [
        "max x + y; x - y <= 1; 1000y - 999x <= 1; x, y >= 0",
        "max x + y; x - y <= 1; x + y >= 1e30; x, y >= 0",
        "max x; x - y <= 1; y <= -1; x, y >= 0",
        "max x - y; x - y <= 1; x, y >= 0",
        "max x + y; x - y <= 1; x >= 0",
    ],
)
def test_no_verdict_depends_on_the_bounding_row(method, text):
    assert_solved(method(lv.parse(text)))


def test_a_basis_must_be_dual_feasible():
    with pytest.raises(lv.LpvizError, match="not dual feasible: x1 has reduced cost 7"):
        lv.dual_simplex(R, basis=["x3", "x4", "x5"])


@each_method
@given(problem=problems())
def test_agrees_with_the_primal_method_and_highs(method, problem):
    trace = method(problem)
    assert_solved(trace)
    assert_agrees(trace.result, problem)


@each_method
@pytest.mark.parametrize("case", hard_cases())
def test_hard_cases(method, case):
    assert_solved(method(problem_of(case).relax()))


@each_method
def test_crossed_bounds(method):
    assert_solved(method(R.replace(bounds=[(2, 1), (0, None)])))


@given(problems())
def test_phase_two_stays_dual_feasible_and_its_bound_only_tightens(problem):
    trace = lv.dual_simplex(problem)
    begin = max((k + 1 for k, step in enumerate(trace) if step.kind == "bound"), default=0)
    steps = [s for s in trace[begin:] if s.phase == 2 and s.kind not in ("unbounded", "infeasible")]
    sign = 1 if problem.sense == "max" else -1
    assert not any(step.dictionary.candidates() for step in steps)
    assert all(sign * a.objective >= sign * b.objective for a, b in pairwise(steps))


@pytest.mark.parametrize(
    ("method", "problem"),
    [
        (METHODS["dual"], lv.dual(lv.examples.beale)),
        (METHODS["bounded dual"], lv.dual(lv.examples.beale)),
        (METHODS["bounded primal"], lv.examples.beale),
    ],
)
def test_a_cycle_is_reported_and_left(method, problem):
    trace = method(problem)
    assert "cycle" in [step.kind for step in trace]
    assert trace.result.objective == F(-1, 20)


@pytest.mark.parametrize("row", ["x1 <= 3", "0 >= x1 - 3", ([1, 0], "<=", 3)])
def test_a_new_row_takes_one_pivot(row):
    trace = lv.reoptimise(R, row=row)
    assert (trace.result.x, trace.result.duals) == ((3, F(7, 2)), (1, 0, 0, 8))
    assert trace[0].x == lv.solve(R).x
    assert len(pivots(trace)) == 1


def test_changes_chain():
    first = lv.reoptimise(lv.simplex(R), row="x1 <= 3")
    second = lv.reoptimise(first, column=(5, [1, 1, 0, 0], "new"))
    assert second[0].x == (3, F(7, 2), 0)
    assert second.problem.names == ("x1", "x2", "new")
    assert_solved(second)


@given(problems(), st.data())
def test_any_mix_of_changes(problem, data):
    def some(size):
        return lists_of(numbers, size)

    chosen = data.draw(st.sets(st.sampled_from(["row", "column", "b", "c"]), min_size=1))
    relation = st.sampled_from(["<=", ">=", "="])
    options = {
        "row": st.tuples(some(problem.n + ("column" in chosen)), relation, numbers),
        "column": st.tuples(numbers, some(problem.m)),
        "b": some(problem.m),
        "c": some(problem.n),
    }
    start = data.draw(st.sampled_from([lambda same: same, lv.simplex, *METHODS.values()]))(problem)
    trace = lv.reoptimise(start, **{key: data.draw(options[key]) for key in sorted(chosen)})
    assert_solved(trace)
    assert_solved(trace.rerun(trace.problem.replace(b=data.draw(some(trace.problem.m)))))


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({}, "needs a change"),
        ({"row": "x9 <= 1"}, "the new row has x9"),
        ({"row": [1, 0]}, "coefficients, relation, limit"),
        ({"column": (1, [1])}, "needs 3"),
        ({"column": (1, [1, 1, 1], 7)}, "must be text"),
        ({"b": [1, 2]}, "needs 3"),
    ],
)
def test_bad_changes(change, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        lv.reoptimise(R, **change)


def test_a_knapsack_keeps_one_row_and_flips_past_small_items():
    knapsack = lv.Problem([9, 8, 3, 1], [[3, 4, 2, 1]], [5], sense="max", bounds=(0, 1))
    trace = lv.bounded_simplex(knapsack, method="dual")
    kinds = [step.kind for step in trace]
    assert kinds[kinds.index("phase") :] == ["phase", "flip", "flip", "pivot", "optimal"]
    assert trace.result.x == (1, F(1, 2), 0, 0)
    assert {len(Bounded.of(step.dictionary).short.rows) for step in trace} == {1}


@pytest.mark.parametrize("method", ["primal", "dual"])
def test_large_steps_are_rebuilt_faithfully(method):
    A = [[(3 * i + 5 * j * j) % 7 for j in range(12)] for i in range(4)]
    problem = lv.Problem(range(1, 13), A, [20, 25, 18, 22], sense="max", bounds=(0, 2))
    trace = lv.bounded_simplex(problem, method=method)
    assert all(step.dictionary.x == step.x for step in reversed(trace))
    assert_solved(trace)
