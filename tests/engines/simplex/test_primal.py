import pickle
import random
from dataclasses import replace
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.engines.simplex import warm
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.primal import optimise
from lpviz.engines.simplex.rules import RULES
from lpviz.examples import P, R, T, beale, klee_minty
from tests.support.oracle import assert_agrees
from tests.support.shared import hard_cases, problem_of
from tests.support.strategies import lists_of, numbers, problems


def pivots(trace):
    return [step for step in trace if step.kind == "pivot"]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("case", hard_cases(lambda case: not case["integer"]))
def test_hard_cases(case, rule):
    result = lv.simplex(problem_of(case), rule).result
    assert result.status == case["status"]
    assert result.objective == (case["objective"] and F(case["objective"]))
    assert result.verify()


@pytest.mark.parametrize(
    ("problem", "objective", "x", "duals"),
    [
        (R, F(332, 11), (F(36, 11), F(40, 11)), (F(3, 11), F(16, 11), 0)),
        (P, 1900, (100, 300), (0, 5, 1)),
        (T, 28, (8, 4, 0), (0, F(1, 6), F(2, 3))),
    ],
)
def test_recurring_problems(problem, objective, x, duals):
    result = lv.solve(problem)
    assert (result.objective, result.x, result.duals) == (objective, x, duals)


def test_dantzig_path_on_t():
    path = [(s.entering, s.leaving, s.objective) for s in pivots(lv.simplex(T))]
    assert path == [("x1", "x6", 27), ("x3", "x5", F(111, 4)), ("x2", "x3", 28)]


def test_start_from_a_basis():
    trace = lv.simplex(R, basis=("x3", "x4", "x1"))
    assert [step.objective for step in trace[:3]] == [F(49, 2), 28, F(332, 11)]


@pytest.mark.parametrize(
    ("problem", "basis", "message"),
    [
        (R, ["x3", "x4", "x5"], "infeasible: x5 = -7"),
        (P, ["x1", "x3", "x5"], "singular"),
        (R, ["x1", "x1", "x3"], "singular"),
        (R, ["x1", "x2"], "2 variables but there are 3 rows"),
        (R, ["x1", "x2", "y"], "holds 'y'"),
    ],
)
def test_bad_basis_is_named(problem, basis, message):
    with pytest.raises(lv.LpvizError, match=message):
        lv.simplex(problem, basis=basis)


def test_beale_cycles_after_six_pivots_then_ends():
    trace = lv.simplex(beale)
    assert [step.kind for step in trace[:8]] == ["start", *["pivot"] * 6, "cycle"]
    assert set(trace[6].basis) == set(trace[0].basis)
    assert trace.result.objective == F(-1, 20)


@pytest.mark.parametrize("n", [1, 2, 3, 6])
def test_klee_minty_visits_every_vertex(n):
    assert len(pivots(lv.simplex(klee_minty(n)))) == 2**n - 1


def test_slack_names_never_clash():
    assert lv.simplex(lv.parse("max a + s1; a + s1 <= 1; a, s1 >= 0"))[0].basis == ("s1′",)
    assert lv.simplex(lv.parse("max x + y; x + y <= 1; x, y >= 0"))[0].basis == ("s1",)


@settings(max_examples=400)
@given(problems())
def test_every_rule_agrees_with_highs_and_verifies(problem):
    expected = lv.solve(problem)
    assert_agrees(expected, problem)
    for rule in RULES:
        trace = lv.simplex(problem, rule)
        assert (trace.result.status, trace.result.objective) == (
            expected.status,
            expected.objective,
        )
        assert trace.result.verify()
        for step in trace:
            assert step.objective == problem.value(step.x)
            assert step.phase == 1 or not problem.violations(step.x)


@settings(max_examples=300)
@given(problems(), st.data())
def test_warm_starts_match_solving_afresh(problem, data):
    outcome = finish(optimise(Dictionary.of(problem)))
    if outcome.status != "optimal":
        return
    a, b = data.draw(lists_of(numbers, problem.n)), data.draw(numbers)
    relation = data.draw(st.sampled_from(["<=", ">=", "="]))
    taller = warm.with_row(outcome.dictionary, a, relation, b)
    wider = warm.with_column(outcome.dictionary, b, data.draw(lists_of(numbers, problem.m)))
    for changed, engine in [(taller, restore), (taller, optimise), (wider, optimise)]:
        result, fresh = finish(engine(changed)).result, lv.solve(changed.problem)
        assert (result.status, result.objective) == (fresh.status, fresh.objective)
        assert result.verify()


def test_large_steps_rebuild_their_dictionary_in_any_order():
    rng = random.Random(1)
    rows = [[rng.randint(1, 9) for _ in range(14)] for _ in range(14)]
    problem = lv.Problem(
        rows[0], rows[1:], [90] * 12 + [40], sense="max", relations=["<="] * 12 + [">="]
    )
    steps = list(lv.simplex(problem, "bland"))
    assert len(steps) > 5
    for step in rng.sample(steps, len(steps)):
        dictionary = step.dictionary
        assert (dictionary.basis, dictionary.x) == (step.basis, step.x)
        assert dictionary.objective == step.objective


def test_a_long_run_is_consumed_step_by_step():
    trace = lv.simplex(klee_minty(60))
    assert [step.kind for step in trace[:3]] == ["start", "pivot", "pivot"]
    assert len(trace.steps_so_far) == 3


def test_an_interrupt_keeps_the_steps_so_far():
    def impatient(dictionary):
        if dictionary.objective:
            raise KeyboardInterrupt
        return "x1"

    trace = lv.simplex(T, impatient)
    with pytest.raises(KeyboardInterrupt):
        len(trace)
    assert len(trace) == 2
    assert (trace.result.status, trace.result.objective) == ("limit", 27)


def test_a_rule_that_chooses_badly_is_told_the_choices():
    with pytest.raises(lv.LpvizError, match="x1, x2 or x3"):
        len(lv.simplex(T, lambda dictionary: "x5"))


UNBOUNDED = lv.parse("max x1 + x2; x1 - x2 <= 2; -2x1 + x2 <= 1; x >= 0")
INFEASIBLE = lv.parse("max x1 + x2; x1 - x2 <= -1; -x1 + x2 <= -1; x >= 0")


@pytest.mark.parametrize(
    ("problem", "change", "message"),
    [
        (R, {"x": (4, 3)}, "breaks row 2 by 3"),
        (R, {"x": (4, 0)}, "objective at x is 28"),
        (R, {"x": (4, 0), "objective": 28}, "prove the bound 332/11"),
        (R, {"duals": (-1, 2, 0)}, "wrong sign for row 1"),
        (R, {"duals": (0, 0, 0)}, "reduced cost of x1"),
        (R, {"duals": (1, 2)}, "2 entries"),
        (R, {"status": "infeasible"}, "farkas is missing"),
        (R, {"status": "limit"}, "no certificate"),
        (UNBOUNDED, {"ray": (1, 0)}, "through row 1"),
        (UNBOUNDED, {"ray": (0, 0)}, "does not improve"),
        (INFEASIBLE, {"farkas": (1, 0)}, "can be met"),
        (INFEASIBLE, {"farkas": (0, 0)}, "can be met"),
        (INFEASIBLE, {"farkas": (-1, -1)}, "wrong sign"),
    ],
)
def test_verify_rejects_a_tampered_certificate(problem, change, message):
    with pytest.raises(lv.CertificateError, match=message):
        replace(lv.solve(problem), **change).verify()


def first_candidate(dictionary):
    return dictionary.candidates()[0]


@pytest.mark.parametrize("rule", ["dantzig", "bland", "steepest", "greatest", first_candidate])
def test_a_run_that_nobody_has_read_can_be_pickled(rule):
    copy = pickle.loads(pickle.dumps(lv.simplex(lv.examples.T, rule)))
    assert repr(copy) == repr(lv.simplex(lv.examples.T, rule))
    assert copy.rerun(lv.examples.R).result == lv.solve(lv.examples.R)
