"""A student's own algorithm, refereed."""

from importlib import import_module
from typing import Any

from lpviz.engines.referees.referee import Algorithm, Followed
from lpviz.engines.trace import Trace
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Count, joined, quoted
from lpviz.model.options import positive_count, require_one_argument
from lpviz.model.problem import Problem, require_problem, unwrapped

# Loaded by name, since some need NumPy.
_KINDS = {
    "simplex": "pivots.FollowedPivots",
    "dual_simplex": "dual_pivots.FollowedDualPivots",
    "cuts": "cuts.FollowedCuts",
    "branch_and_bound": "branches.FollowedSearch",
    "points": "points.FollowedPoints",
    "ellipsoid": "ellipsoids.FollowedEllipsoids",
}
_ON_A_FUNCTION = "ascent.FollowedAscent"


def follow(
    problem: object, algorithm: Algorithm, kind: str, *, max_steps: Count = 1000
) -> Trace[Any, Any]:
    """Run your own generator `algorithm(problem)`, and judge each move that it yields.

    - "simplex", "dual_simplex": (entering, leaving) by name, from the slack basis.
    - "cuts": (a, b), meaning a·x ≤ b.
    - "branch_and_bound": (node, children), as Problems; with no children the node is closed.
    - "points": iterates, on a Problem, a `PiecewiseLinear` or a `lagrangian`.
    - "ellipsoid": (centre, Q), the points x with (x − centre)·Q⁻¹(x − centre) ≤ 1.

    The first wrong move, an exception or a stop before the end is the last step, of kind
    "mistake". After `max_steps` moves the last step is of kind "limit". Any other run has a
    `result` that verifies. `lv.explore` draws the run.

    >>> def hasty(problem):
    ...     yield "x1", "x3"
    >>> follow(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"), hasty, "simplex")[-1]
    mistake: x1 enters and x3 leaves, but that goes too far: x4 reaches 0 at x1 = 3, before x3 ...
    """
    if not isinstance(kind, str) or kind not in _KINDS:
        raise LpvizError(f"kind is {quoted(kind)}; choose {joined(map(repr, _KINDS), 'or')}")
    if not callable(algorithm):
        raise LpvizError(
            f"algorithm is {quoted(algorithm)}; give the function itself, without calling it"
        )
    require_one_argument(algorithm, "your algorithm", "the problem")
    place, problem = _KINDS[kind], unwrapped(problem)
    if kind == "points" and not isinstance(problem, Problem | str):
        place = _ON_A_FUNCTION
    else:
        require_problem(problem, "follow")
    module, _, name = place.rpartition(".")
    run: type[Followed[Any]] = getattr(import_module(f"{__package__}.{module}"), name)
    return run(problem, algorithm, positive_count(max_steps, "max_steps"))
