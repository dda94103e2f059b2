"""The answer without the steps."""

from lpviz.engines.integer.branch_and_bound import SearchTrace
from lpviz.engines.integer.gomory import gomory
from lpviz.engines.integer.steps import MAX_NODES, Settings
from lpviz.engines.progress import watched
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.tall import optimise_quickly
from lpviz.model.problem import Problem, require_problem
from lpviz.model.result import Result
from lpviz.model.tree import IntegerResult

_WIDE = 150  # nodes
_CUTS_IF_WIDE, _CUTS_IF_DEEP = 30, 300


def solve(problem: Problem) -> Result:
    """Solve exactly, with the same code that `simplex` and `branch_and_bound` show.

    >>> solve(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    optimal 10 at (2, 2)
    >>> solve(Problem([5, 4], [[3, 2]], [7], sense="max", integer=[0, 1]))
    optimal 13 at (1, 2)
    """
    if require_problem(problem, "solve").integer:
        return solve_integer(problem)
    run = optimise_quickly(Dictionary.of(problem))
    return finish(watched(run, lambda steps, step: f"{steps:,} pivots, phase {step.phase}")).result


def solve_integer(problem: Problem, max_nodes: int = MAX_NODES) -> IntegerResult:
    """Branch and bound, with the settings that do best on most problems.

    A tree that grows very deep, or wide along variables with no bound, may be creeping along a
    thin region for ever. Cuts often end that at once, so each of the two signs gives them a try.
    """
    trace = SearchTrace(problem, Settings("best", "pseudocost", max_nodes, rounding=True))
    is_open = any(None in problem.bounds[j] for j in problem.integer)
    tried = 0
    for step in trace:
        is_deep = step.node and step.node.depth > 3 * problem.n + 30
        is_wide = step.node and is_open and step.standing.nodes >= _WIDE
        cuts = min(max_nodes, _CUTS_IF_DEEP if is_deep else _CUTS_IF_WIDE if is_wide else 0)
        if cuts > tried:
            tried, by_cuts = cuts, gomory(problem, cuts).result
            if by_cuts.status != "limit":
                return by_cuts
    return trace.result
