"""The lecture's branch and bound, with each node's relaxation solved by way of HiGHS."""

from typing import cast

from lpviz.engines.integer.frontier import Node
from lpviz.engines.integer.relaxation import Relaxation, Solved
from lpviz.engines.integer.search import Search
from lpviz.engines.sparse.guided import Solver
from lpviz.model.numbers import Vector
from lpviz.model.problem import Problem
from lpviz.model.result import Result


class GuidedSearch(Search):
    """It keeps no dictionary, so it makes no cuts."""

    def _from_scratch(self, problem: Problem) -> Solved:
        self._solver = Solver(problem)
        return _solved(self._solver.solve())

    def _from_parent(self, node: Node, start: Relaxation) -> Solved:
        return _solved(self._solver.solve(node.bounds))

    def cut_if_allowed(self, node: Node, x: Vector) -> None:
        return None


def _solved(result: Result) -> Solved:
    # Without cuts, a search reads only a relaxation's x, objective and duals, which a Result has.
    return Solved(result.status, cast(Relaxation, result), 0, result.farkas, result.ray)
