"""The dual simplex method."""

from collections.abc import Generator
from dataclasses import replace
from functools import partial
from typing import Any

from lpviz.engines.duality.dual_start import make_dual_feasible
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.improve import Pivots
from lpviz.engines.simplex.restore import restore
from lpviz.engines.simplex.steps import SimplexStep, SimplexTrace, cut_short, note
from lpviz.engines.simplex.warm import BasisError, at_given_basis
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, joined
from lpviz.model.problem import Problem, require_problem
from lpviz.model.result import Result


class DualTrace(SimplexTrace):
    """A run whose pivots choose the leaving variable first."""


def dual_simplex(problem: Problem, basis: Any = None) -> DualTrace:
    """Keep the reduced costs optimal, and pivot until the point is feasible as well.

    `basis` names a dual feasible basis to start from. Without one the slacks are tried, and then
    an artificial bounding row. The most negative variable leaves; if a basis comes up twice,
    Bland's rule takes over. Integrality is ignored.

    >>> diet = Problem([3, 2], [[2, 1], [1, 2]], [8, 7], sense="min", relations=">=")
    >>> [(step.leaving, step.entering) for step in dual_simplex(diet) if step.kind == "pivot"]
    [('x3', 'x1'), ('x4', 'x2')]
    >>> dual_simplex(diet).result
    optimal 13 at (3, 2)
    """
    start = Dictionary.of(require_problem(problem, "dual_simplex"))
    if basis is not None:
        start = at_given_basis(start, basis)
        if improving := start.candidates():
            costs = joined(
                f"{v} has reduced cost {brief(start.reduced_cost(v))}" for v in improving
            )
            raise BasisError(f"the basis ({', '.join(start.basis)}) is not dual feasible: {costs}")
    return DualTrace(
        problem,
        result_of(dual_optimise(start)),
        again=partial(_again, basis=basis),
        stopped=partial(cut_short, start.problem),
    )


def _again(problem: Problem, basis: Any) -> DualTrace:
    try:
        return dual_simplex(problem, basis)
    except LpvizError as error:  # A slider can turn the objective away from the chosen basis.
        trace = dual_simplex(problem)
        trace.remark = f"With these numbers {error}. This run finds its own start."
        return trace


def result_of(pivots: Pivots) -> Generator[SimplexStep, None, Result]:
    return (yield from pivots).result


def dual_optimise(dictionary: Dictionary) -> Pivots:
    """Both phases, from any dictionary."""
    kind = "start"
    if dictionary.gains():
        outcome = yield from make_dual_feasible(dictionary)
        if outcome.status != "dual feasible":
            return outcome
        kind, dictionary = "phase", outcome.dictionary
    yield verdict_step(kind, dictionary)
    return (yield from concluded(restore(dictionary)))


def verdict_step(kind: str, dictionary: Dictionary) -> SimplexStep:
    return replace(note(kind, _verdict_text(kind, dictionary), dictionary), retell=_retell)


def concluded(pivots: Pivots) -> Pivots:
    """The pivots, and a last word if they reach the optimum."""
    outcome = yield from pivots
    if outcome.status == "optimal":
        yield verdict_step("optimal", outcome.dictionary)
    return outcome


def _verdict_text(kind: str, dictionary: Dictionary) -> str:
    goal = dictionary.goal_name
    value = f"{goal} = {brief(dictionary.objective)}"
    if kind == "optimal":
        return f"The point is feasible and no variable improves {goal}, so {value} is optimal."
    return (
        f"No variable improves {goal}, so the basis is dual feasible "
        f"and no feasible point beats {value}."
    )


def _retell(step: SimplexStep, dictionary: Dictionary) -> str:
    return _verdict_text(step.kind, dictionary)
