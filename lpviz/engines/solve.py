"""The answer without the steps."""

from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import finish
from lpviz.engines.simplex.primal import optimise
from lpviz.model.errors import LpvizError
from lpviz.model.problem import Problem, require_problem
from lpviz.model.result import Result


def solve(problem: Problem) -> Result:
    """Solve exactly, with the same pivots that `simplex` shows.

    >>> solve(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    optimal 10 at (2, 2)
    """
    if require_problem(problem, "solve").integer:
        raise LpvizError("solve handles continuous problems only; solve problem.relax() instead")
    return finish(optimise(Dictionary.of(problem))).result
