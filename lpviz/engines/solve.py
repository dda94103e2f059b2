"""The answer without the steps."""

from lpviz.engines.integer.branch_and_bound import SearchTrace
from lpviz.engines.integer.gomory import gomory
from lpviz.engines.integer.steps import MAX_NODES, Settings
from lpviz.engines.progress import watched
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.primal import optimise
from lpviz.model.problem import Problem, require_problem
from lpviz.model.result import Result
from lpviz.model.tree import IntegerResult


def solve(problem: Problem) -> Result:
    """Solve exactly, with the same code that `simplex` and `branch_and_bound` show.

    >>> solve(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    optimal 10 at (2, 2)
    >>> solve(Problem([5, 4], [[3, 2]], [7], sense="max", integer=[0, 1]))
    optimal 13 at (1, 2)
    """
    if require_problem(problem, "solve").integer:
        return solve_integer(problem)
    run = optimise(Dictionary.of(problem))
    return finish(watched(run, lambda steps, step: f"{steps:,} pivots, phase {step.phase}")).result


def solve_integer(problem: Problem, max_nodes: int = MAX_NODES) -> IntegerResult:
    """Branch and bound, with the settings that do best on most problems.

    A very deep tree is creeping along a thin region. Cuts often end that at once, so they get
    one try.
    """
    trace = SearchTrace(problem, Settings("best", "pseudocost", max_nodes, rounding=True))
    if any(step.node and step.node.depth > 3 * problem.n + 30 for step in trace):
        by_cuts = gomory(problem, min(max_nodes, 300)).result
        if by_cuts.status != "limit":
            return by_cuts
    return trace.result
