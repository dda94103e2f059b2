"""The two-phase simplex method."""

from collections.abc import Callable, Generator
from functools import partial
from typing import Any

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.improve import Pivots, improve
from lpviz.engines.simplex.phase_one import needs_phase_one, phase_one
from lpviz.engines.simplex.rules import RULES, Rule, find_rule
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace, cut_short, note
from lpviz.engines.simplex.warm import BasisError, at_given_basis
from lpviz.model.numbers import brief, joined
from lpviz.model.problem import Problem, require_problem
from lpviz.model.result import Result


def simplex(
    problem: Problem, rule: str | Callable[[Dictionary], Any] = "dantzig", basis: Any = None
) -> SimplexTrace:
    """Walk from vertex to better vertex, in exact arithmetic. Integrality is ignored.

    `rule` is "dantzig", "bland", "lexicographic", "steepest", "greatest", or a function from a
    dictionary to the entering variable (or to an entering and a leaving one). `basis` names a
    feasible basis to start from. If a basis comes up twice, Bland's rule takes over.

    >>> trace = simplex(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    >>> [(step.entering, step.leaving) for step in trace if step.kind == "pivot"]
    [('x1', 'x4'), ('x2', 'x3')]
    >>> trace.result
    optimal 10 at (2, 2)
    """
    start = Dictionary.of(require_problem(problem, "simplex"))
    if basis is not None:
        start = at_given_basis(start, basis)
        if broken := start.broken():
            values = joined(f"{name} = {brief(start.value(name))}" for name in broken)
            raise BasisError(f"the basis ({', '.join(start.basis)}) is infeasible: {values}")
    return SimplexTrace(
        problem,
        _run(start, find_rule(rule)),
        again=partial(_again, rule=rule, basis=basis),
        stopped=partial(cut_short, start.problem),
    )


def _again(problem: Problem, rule: Any, basis: Any) -> SimplexTrace:
    try:
        return simplex(problem, rule, basis)
    except BasisError:  # A slider can move the data until the chosen basis is no start at all.
        return simplex(problem, rule)


def _run(start: Dictionary, rule: Rule) -> Generator[SimplexStep, None, Result]:
    return (yield from optimise(start, rule)).result


def optimise(dictionary: Dictionary, rule: Rule = RULES["dantzig"]) -> Pivots:
    """Both phases from any dictionary, feasible or not; other engines warm start with this."""
    if needs_phase_one(dictionary):
        outcome = yield from phase_one(dictionary, rule)
        if outcome.status == "infeasible":
            return outcome
        dictionary = outcome.dictionary
        kind, opening = "phase", "The artificials are gone and the point is feasible, so phase two"
    else:
        kind, opening = "start", "No basic variable is negative, so the method"
    goal = dictionary.goal_name
    yield note(
        kind, f"{opening} starts here, at {goal} = {brief(dictionary.objective)}.", dictionary
    )
    outcome = yield from improve(dictionary, rule)
    if outcome.status == "optimal":
        last = outcome.dictionary
        sign = "positive" if last.shown_sign > 0 else "negative"
        text = (
            f"No coefficient in the row of {goal} is {sign}, "
            f"so {goal} = {brief(last.objective)} is optimal."
        )
        yield note("optimal", text, last)
    return outcome
