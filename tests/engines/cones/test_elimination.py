from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpviz as lv
from lpviz.model.numbers import dot
from tests.support.oracle import highs
from tests.support.shared import SHARED, hard_cases, problem_of, records
from tests.support.strategies import problems


def is_feasible(problem):
    return highs(problem.replace(c=[0] * problem.n))[0] != "infeasible"


@given(problems(), st.booleans())
def test_the_verdict_agrees_with_highs_and_each_row_is_its_multipliers(problem, prune):
    trace = lv.fourier_motzkin(problem, prune=prune)
    assert (trace.result.status == "feasible") == is_feasible(problem)
    assert trace.result.verify()
    first = [(*row.a, row.b) for row in trace[0].rows]
    for row in (row for step in trace for row in step.rows):
        assert min(row.multipliers) >= 0
        assert (*row.a, row.b) == tuple(dot(row.multipliers, c) for c in zip(*first, strict=True))


@given(problems(variables=(2, 4)), st.booleans())
def test_the_shadow_has_the_same_optimum_for_objectives_without_the_variable(problem, prune):
    trace = lv.fourier_motzkin(problem, order="x1", prune=prune)
    if trace[1].kind == "eliminate":
        whole = lv.solve(problem.replace(c=[0, *problem.c[1:]], constant=0))
        flat = lv.solve(trace[1].shadow.replace(c=problem.c[1:]))
        assert (flat.status, flat.objective) == (whole.status, whole.objective)


def test_eliminating_all_but_the_objective_solves_r():
    with_z = lv.parse(f"{lv.examples.R}; z = 7x1 + 2x2")
    shadow = lv.fourier_motzkin(with_z, order=["x1", "x2"])[2].shadow
    assert str(lv.solve(shadow.replace(c=[1])).objective) == "332/11"


def test_too_many_rows_are_refused_before_they_are_formed_and_pruning_helps():
    pebble = lv.examples.pebble(4, 12)
    trace = lv.fourier_motzkin(pebble)
    with pytest.raises(lv.LimitError, match=r"x2 would make 7,506 rows.*2,000.*prune=True"):
        _ = trace.result
    assert len(trace.steps_so_far) == 3
    pruned = lv.fourier_motzkin(pebble, prune=True)
    assert len(pruned[3].rows) <= 2
    assert pruned.result.verify()


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"order": ["x9"]}, "x9"),
        ({"order": ["x1", "x1"]}, "twice"),
        ({"max_rows": 0}, "max_rows"),
        ({"max_rows": 4}, "has 5 rows"),
    ],
)
def test_bad_options_are_refused_at_once(options, complaint):
    with pytest.raises(lv.LpvizError, match=complaint):
        lv.fourier_motzkin(lv.examples.R, **options)


@given(problems(rows=(2, 7)))
def test_a_subsystem_is_infeasible_minimal_and_within_hellys_bound(problem):
    found = lv.infeasible_subsystem(problem).result
    assert found.verify()
    assert (found.status == "feasible") == is_feasible(problem)
    if found.members:
        assert len(found.members) <= problem.n + 1
        assert not is_feasible(found.subsystem)


def test_crossed_bounds_clash_by_themselves():
    problem = lv.Problem([1, 1], [[1, 1]], [9], sense="max", bounds=[(3, 2), (0, None)])
    found = lv.infeasible_subsystem(problem).result
    assert found.members == (("low", 0), ("high", 0))
    assert found.verify()
    assert lv.fourier_motzkin(problem).result.verify()


def test_a_subsystem_with_a_spare_row_does_not_verify():
    found = lv.infeasible_subsystem(lv.parse("max 0; 2x <= 1; 2x >= 3; 2x <= 9")).result
    padded = replace(found, members=(*found.members, ("row", 2)), witnesses=(*found.witnesses, [0]))
    with pytest.raises(lv.CertificateError, match="witness for row 3"):
        padded.verify()


@pytest.mark.parametrize("case", hard_cases(lambda case: len(case["c"]) <= 4))
def test_both_engines_agree_on_the_hard_cases(case):
    problem = problem_of(case)
    one, other = lv.fourier_motzkin(problem, prune=True), lv.infeasible_subsystem(problem)
    assert one.result.status == other.result.status
    assert one.result.verify()
    assert other.result.verify()


@pytest.mark.filterwarnings("ignore:.*negative upper bound")
@pytest.mark.parametrize(
    "model", records("models/expected.json", "file", lambda model: model["status"] == "infeasible")
)
def test_the_infeasible_public_models_have_a_small_clash(model):
    problem = lv.read(SHARED / "models" / model["file"])
    found = lv.infeasible_subsystem(problem).result
    assert found.verify()
    assert not is_feasible(found.subsystem)
