from unittest.mock import patch

from hypothesis import given, settings

import lpviz as lv
from benchmarks.rows import tangents
from lpviz.engines.simplex import tall
from lpviz.engines.simplex.dictionary import Dictionary
from tests.support.oracle import assert_agrees
from tests.support.strategies import problems


@settings(max_examples=400)
@given(problems(rows=(1, 7)))
def test_rows_taken_in_one_by_one_give_the_same_verdict_with_a_proof(problem):
    with patch.object(tall, "TALL", 0):
        result = lv.solve(problem)
    walked = lv.simplex(problem).result
    assert (result.status, result.objective) == (walked.status, walked.objective)
    assert result.verify()


@given(problems(variables=(2, 3), rows=(1, 6)))
def test_ranges_from_such_a_basis_hold_at_their_ends(problem):
    if lv.solve(problem).status != "optimal":
        return
    with patch.object(tall, "TALL", 0):
        report = lv.sensitivity(problem)
    for i, ends in enumerate(report.rhs):
        for end in set(ends) - {None}:
            moved = problem.replace(b=[*problem.b[:i], end, *problem.b[i + 1 :]])
            gain = report.duals[i] * (end - problem.b[i])
            assert lv.solve(moved).objective == report.result.objective + gain


def test_a_round_region_takes_few_pivots():
    problem = tangents(1000)
    steps = tall.optimise_quickly(Dictionary.of(problem))
    assert sum(step.kind == "pivot" for step in steps) < 80  # a walk along its edge takes 375
    assert_agrees(lv.solve(problem), problem)
