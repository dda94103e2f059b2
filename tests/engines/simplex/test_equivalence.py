"""Every dictionary, in every notation, says what the problem says."""

from dataclasses import replace
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lpviz as lv
from lpviz.engines.simplex.related import (
    in_nonbasic,
    loosened,
    perturbed_point,
    powers,
    with_artificials_held,
)
from lpviz.engines.simplex.revised import revised
from lpviz.engines.simplex.rules import RULES
from lpviz.model.numbers import dot
from tests.support.oracle import assert_agrees
from tests.support.strategies import lists_of, numbers, problems

runs = st.builds(
    lambda problem, artificials, rule: lv.two_phase(problem, artificials=artificials, rule=rule),
    problems(),
    st.sampled_from(["each", "single"]),
    st.sampled_from([*RULES, lambda dictionary: dictionary.candidates()[-1]]),
)


@settings(max_examples=400)
@given(runs)
def test_both_forms_of_phase_one_agree_with_highs_and_verify(trace):
    assert_agrees(trace.result, trace.problem)
    assert trace.result.verify()


@settings(max_examples=200)
@given(runs, st.data())
def test_every_dictionary_is_equivalent_to_the_problem(trace, data):
    """At any point, with the slacks that the problem gives it, each row is an identity.

    A basic artificial's row must give 0, or for an equation the amount by which it fails.
    """
    problem = trace.problem
    x = tuple(map(F, data.draw(lists_of(numbers, problem.n))))
    for step in trace:
        d = step.dictionary
        values = dict.fromkeys(d.form.order, F(0))
        for name, j, sign in d.form.columns:
            part = sign * (x[j] - d.form.offsets[j])
            values[name] = max(part, 0) if problem.bounds[j] == (None, None) else part
        for (name, sign), a, b in zip(d.form.logicals, problem.A, problem.b, strict=True):
            values[name] = sign * (b - dot(a, x))
        for j, name in d.form.ceilings.items():
            values[name] = problem.bounds[j][1] - x[j]
        assert len(d.basis) == problem.m + len(d.form.ceilings)
        for basic in d.basis:
            terms = (d.coefficient(basic, v) * values[v] for v in d.nonbasic)
            assert values[basic] == d.value(basic) + sum(terms)
        goal = d.goal_value + sum(d.reduced_cost(v) * values[v] for v in d.nonbasic)
        artificials = sum(values[name] for name in d.form.penalised)
        assert goal == (problem.value(x) if d.phase == 2 else artificials)


@settings(max_examples=150)
@given(runs)
def test_the_revised_form_solves_its_two_systems(trace):
    for step in trace:
        d, data = step.dictionary, revised(step.dictionary)
        B = list(zip(*(data.columns[v] for v in d.basis), strict=True))
        assert tuple(dot(row, d.values.values()) for row in B) == data.b
        for name, column in data.columns.items():
            assert data.costs[name] - dot(data.y, column) == d.reduced_cost(name)
        for name in d.nonbasic:
            direction = [-d.coefficient(basic, name) for basic in d.basis]
            assert tuple(dot(row, direction) for row in B) == data.columns[name]
        assert d.phase == 1 or data.y[: trace.problem.m] == d.duals


@settings(max_examples=150)
@given(runs)
def test_phase_one_stands_in_its_loosened_region(trace):
    for step in trace:
        if step.phase == 1 and not step.dictionary.negative():
            assert not with_artificials_held(step.dictionary).violations(step.x)


@settings(max_examples=100)
@given(runs)
def test_the_problem_in_the_nonbasic_variables_has_the_same_answer(trace):
    for step in trace:
        if step.phase == 2 and (names := step.dictionary.movable()):
            result = lv.solve(in_nonbasic(step.dictionary, names))
            assert result.status == trace.result.status
            assert result.objective == trace.result.objective


@settings(max_examples=200)
@given(problems())
def test_the_lexicographic_rule_is_the_simplex_method_on_a_perturbed_problem(problem):
    trace = lv.simplex(problem, "lexicographic")
    assert "cycle" not in [step.kind for step in trace]
    steps = [step for step in trace if step.phase == 2]
    values = []
    for step in steps:
        amounts = powers(steps[0].dictionary.shown_variables()[0], F(1, 10**6))
        point = perturbed_point(step.dictionary, amounts)
        assert not loosened(step.dictionary.form, amounts).violations(point)
        if step.kind in ("start", "phase", "pivot"):
            values.append(step.dictionary.shown_sign * problem.value(point))
    assert values == sorted(set(values))


@settings(max_examples=150)
@given(runs)
def test_verify_rejects_any_result_tampered_with(trace):
    result = trace.result
    if result.status == "optimal":
        change = {"objective": result.objective + F(1, 10**9)}
    elif result.status == "unbounded":
        change = {"ray": tuple(-part for part in result.ray)}
    elif not any(result.farkas):
        return
    else:
        change = {"farkas": tuple(-part for part in result.farkas)}
    with pytest.raises(lv.CertificateError):
        replace(result, **change).verify()
