"""The two-phase simplex method."""

from collections.abc import Callable
from functools import partial
from typing import Any

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Pivots, result_of
from lpviz.engines.simplex.phase_one import (
    needs_phase_one,
    phase_one,
    phase_one_single,
    without_artificials,
)
from lpviz.engines.simplex.primal_loop import improve
from lpviz.engines.simplex.rules import RULES, Rule, RuleLike, find_rule
from lpviz.engines.simplex.sentences import primal_verdict, retell_primal_verdict
from lpviz.engines.simplex.steps import SimplexTrace, cut_short
from lpviz.engines.simplex.warm import BasisError, at_given_basis
from lpviz.engines.source import main_loop
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Keys, brief, joined, quoted
from lpviz.model.problem import Problem, ProblemLike, require_problem


@main_loop(improve)
def simplex(
    problem: ProblemLike, rule: RuleLike = "dantzig", basis: Keys | None = None
) -> SimplexTrace:
    """Walk from vertex to better vertex, in exact arithmetic. Integrality is ignored.

    `rule` is "dantzig", "bland", "lexicographic", "steepest", "greatest", or a function from a
    dictionary to the entering variable (or to an entering and a leaving one). `basis` names a
    feasible basis to start from. If a basis comes up twice, Bland's rule takes over.
    `lv.source(lv.simplex)` shows the main loop.

    >>> trace = simplex(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    >>> [(step.entering, step.leaving) for step in trace if step.kind == "pivot"]
    [('x1', 'x4'), ('x2', 'x3')]
    >>> trace.result
    optimal 10 at (2, 2)
    """
    problem = require_problem(problem, "simplex")
    start = _start(problem, basis)
    if basis is not None and (broken := start.broken()):
        values = joined(f"{name} = {brief(start.value(name))}" for name in broken)
        raise BasisError(f"the basis ({', '.join(start.basis)}) is infeasible: {values}")
    run = optimise(start, find_rule(rule))
    return _trace(problem, run, partial(simplex, rule=rule), basis)


@main_loop(improve)
def two_phase(
    problem: ProblemLike,
    *,
    artificials: str = "each",
    rule: RuleLike = "dantzig",
    basis: Keys | None = None,
) -> SimplexTrace:
    """`simplex` with a choice of phase one, which starts from any basis, feasible or not.

    `artificials` is "each" for one in each row that needs it, or "single" for one in all.

    >>> trace = two_phase(Problem([-1, -2], [[-1, -1]], [-3], sense="max"), artificials="single")
    >>> [(step.entering, step.leaving) for step in trace if step.kind == "pivot"]
    [('a0', 'x3'), ('x1', 'a0')]
    """
    if artificials not in ("each", "single"):
        raise LpvizError(f"artificials is {quoted(artificials)}; choose 'each' or 'single'")
    first_phase = phase_one if artificials == "each" else phase_one_single
    problem = require_problem(problem, "two_phase")
    run = optimise(_start(problem, basis), find_rule(rule), first_phase)
    return _trace(problem, run, partial(two_phase, artificials=artificials, rule=rule), basis)


def _start(problem: Problem, basis: Any) -> Dictionary:
    slacks = Dictionary.of(problem)
    return slacks if basis is None else at_given_basis(slacks, basis)


def _trace(
    problem: Problem, run: Pivots, engine: Callable[..., SimplexTrace], basis: Any
) -> SimplexTrace:
    again, stopped = partial(_again, engine, basis), partial(cut_short, problem.relax())
    return SimplexTrace(problem, result_of(run), again=again, stopped=stopped)


def _again(engine: Callable[..., SimplexTrace], basis: Any, problem: Problem) -> SimplexTrace:
    try:
        return engine(problem, basis=basis)
    except LpvizError as error:  # A slider can move the data until the basis is no start at all.
        trace = engine(problem)
        trace.remark = f"With these numbers {error}. The run starts from the slacks instead."
        return trace


def optimise(
    dictionary: Dictionary,
    rule: Rule = RULES["dantzig"],
    first_phase: Callable[[Dictionary, Rule], Pivots] = phase_one,
) -> Pivots:
    """Both phases from any dictionary, feasible or not; other engines warm start with this."""
    if dictionary.phase == 1 and dictionary.negative():  # spoilt by a pivot by hand
        dictionary = without_artificials(dictionary)
    if needs_phase_one(dictionary):
        outcome = yield from first_phase(dictionary, rule)
        if outcome.status == "infeasible":
            return outcome
        dictionary = outcome.dictionary
        kind = "phase"
    else:
        kind = "start"
    yield primal_verdict(kind, dictionary)
    outcome = yield from improve(dictionary, rule)
    if outcome.status == "optimal":
        yield primal_verdict("optimal", outcome.dictionary)
    return outcome


_retell = retell_primal_verdict  # the name in released pickles
