"""Times Sage's interactive simplex on problems read as JSON. Runs in Sage's own environment."""

import json
import statistics
import sys
import time

import passagemath_polyhedra  # noqa: F401  (sets the library up)
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.numerical.interactive_simplex_method import InteractiveLPProblemStandardForm
from sage.rings.rational_field import QQ


def bare_pivots(problem: InteractiveLPProblemStandardForm) -> tuple[float, str]:
    """Dantzig's rule, with no LaTeX and without the time to set the problem up."""
    dictionary = problem.initial_dictionary()
    start = time.perf_counter()
    while not dictionary.is_optimal():
        costs = zip(
            dictionary.objective_coefficients(), dictionary.nonbasic_variables(), strict=True
        )
        dictionary.enter(max(costs, key=lambda pair: pair[0])[1])
        dictionary.leave(dictionary.possible_leaving()[0])
        dictionary.update()
    return time.perf_counter() - start, str(dictionary.objective_value())


def timed(c: list[int], A: list[list[int]], b: list[int]) -> tuple[float, str]:
    data = matrix(QQ, A), vector(QQ, b), vector(QQ, c)
    runs = [bare_pivots(InteractiveLPProblemStandardForm(*data)) for _ in range(5)]
    return statistics.median(seconds for seconds, _ in runs), runs[0][1]


if __name__ == "__main__":
    print(json.dumps([timed(*problem) for problem in json.load(sys.stdin)]))
