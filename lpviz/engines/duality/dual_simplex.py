"""The dual simplex method."""

from functools import partial
from typing import Any

from lpviz.engines.duality.dual_start import make_dual_feasible
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.dual_loop import restore
from lpviz.engines.simplex.outcome import Pivots, result_of
from lpviz.engines.simplex.sentences import dual_verdict, retell_dual_verdict
from lpviz.engines.simplex.steps import SimplexTrace, cut_short
from lpviz.engines.simplex.warm import BasisError, at_given_basis
from lpviz.engines.source import main_loop
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Keys, brief, joined
from lpviz.model.problem import Problem, ProblemLike, require_problem


class DualTrace(SimplexTrace):
    """A run whose pivots choose the leaving variable first."""


@main_loop(restore)
def dual_simplex(problem: ProblemLike, basis: Keys | None = None) -> DualTrace:
    """Keep the reduced costs optimal, and pivot until the point is feasible as well.

    `basis` names a dual feasible basis to start from. Without one the slacks are tried, and then
    an artificial bounding row. The most negative variable leaves; if a basis comes up twice,
    Bland's rule takes over. Integrality is ignored. `lv.source(lv.dual_simplex)` shows the loop.

    >>> diet = Problem([3, 2], [[2, 1], [1, 2]], [8, 7], sense="min", relations=">=")
    >>> [(step.leaving, step.entering) for step in dual_simplex(diet) if step.kind == "pivot"]
    [('x3', 'x1'), ('x4', 'x2')]
    >>> dual_simplex(diet).result
    optimal 13 at (3, 2)
    """
    problem = require_problem(problem, "dual_simplex")
    start = Dictionary.of(problem)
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


def dual_optimise(dictionary: Dictionary) -> Pivots:
    """Both phases, from any dictionary."""
    kind = "start"
    if dictionary.gains():
        outcome = yield from make_dual_feasible(dictionary)
        if outcome.status != "dual feasible":
            return outcome
        kind, dictionary = "phase", outcome.dictionary
    yield dual_verdict(kind, dictionary)
    return (yield from concluded(restore(dictionary)))


def concluded(pivots: Pivots) -> Pivots:
    """The pivots, and a last word if they reach the optimum."""
    outcome = yield from pivots
    if outcome.status == "optimal":
        yield dual_verdict("optimal", outcome.dictionary)
    return outcome


_retell = retell_dual_verdict  # the name in released pickles
