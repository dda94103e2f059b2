"""The answer without the steps."""

from dataclasses import replace
from fractions import Fraction
from math import inf

from lpviz.engines.integer.branch_and_bound import search_tree
from lpviz.engines.integer.gomory import gomory
from lpviz.engines.integer.relaxation import without_objective
from lpviz.engines.integer.search import Search
from lpviz.engines.integer.steps import MAX_NODES, SearchStep, Settings, cut_short, progress_text
from lpviz.engines.progress import OutOfTimeError, seconds_left, watched, within
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.outcome import Outcome, finish
from lpviz.engines.simplex.tall import optimise_quickly
from lpviz.engines.sparse import highs
from lpviz.engines.sparse.guided import Solver, is_small, suggested_point
from lpviz.engines.sparse.search import GuidedSearch
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import Number, Vector, brief, dot, exact, quoted, vector, whole
from lpviz.model.problem import Problem, ProblemLike, require_problem
from lpviz.model.result import Result
from lpviz.model.tree import IntegerResult, UnprovedResult

METHODS = ("auto", "simplex", "highs")
_WIDE = 150  # nodes
_CUTS_IF_WIDE, _CUTS_IF_DEEP = 30, 300
_MOST_FOR_CUTS = 50_000  # entries of a dictionary
_UNAIDED = 300  # nodes of a small problem, before HiGHS is worth loading


def solve(problem: ProblemLike, method: str = "auto", time_limit: Number | None = None) -> Result:
    """Solve exactly: a small problem by the lectures' code, a larger one from HiGHS's suggestions.

    `method="simplex"` never asks HiGHS, and "highs" always does; for an integer problem it then
    returns HiGHS's point with no proof that it is the best. After `time_limit` seconds the status
    is "limit".

    >>> solve(Problem([3, 2], [[1, 1], [2, 1]], [4, 6], sense="max"))
    optimal 10 at (2, 2)
    >>> solve(Problem([5, 4], [[3, 2]], [7], sense="max", integer=[0, 1]))
    optimal 13 at (1, 2)
    """
    problem = require_problem(problem, "solve")
    if not isinstance(method, str) or (method := method.lower()) not in METHODS:
        raise LpvizError(f"method is {quoted(method)}; choose 'auto', 'simplex' or 'highs'")
    seconds = inf if time_limit is None or time_limit == inf else exact(time_limit, "time_limit")
    if seconds <= 0:
        raise LpvizError(f"time_limit is {brief(seconds)}; give a number of seconds above 0")
    if method == "highs" and not highs.library():
        raise LpvizError("HiGHS is not available here; leave method out to solve without it")
    with within(float(min(seconds, 10**9)) if seconds < inf else inf):
        if problem.integer:
            return solve_integer(problem, method=method)
        try:
            if _is_guided(problem, method):
                return Solver(problem).solve()
            return _pivoted(Dictionary.of(problem)).result
        except OutOfTimeError:
            return Result(problem, "limit")


def _is_guided(problem: Problem, method: str) -> bool:
    # A tree's nodes take few pivots each, so its dictionaries pay at a larger size.
    times = 3 if problem.integer else 1
    return method == "highs" or (method == "auto" and not is_small(problem, times))


def _pivoted(start: Dictionary) -> Outcome:
    run = optimise_quickly(start)
    return finish(watched(run, lambda steps, step: f"{steps:,} pivots, phase {step.phase}"))


def outcome_of(problem: Problem) -> Outcome:
    """The relaxation's verdict with its last dictionary, for those who go on from there."""
    return _pivoted(Dictionary.of(problem) if is_small(problem) else Solver(problem).dictionary())


def solve_integer(
    problem: Problem, max_nodes: int = MAX_NODES, method: str = "auto"
) -> IntegerResult:
    """Branch and bound, with the settings that do best on most problems."""
    settings = Settings("best", "pseudocost", max_nodes, rounding=True)
    search = (GuidedSearch if _is_guided(problem, method) else Search)(problem, settings)
    run = watched(search_tree(search), progress_text)
    is_urgent = method == "highs" or not is_small(problem) or seconds_left() < 10
    unaided = inf if method == "simplex" else 1 if is_urgent else _UNAIDED
    cuts_tried = 0
    last: list[SearchStep] = []
    try:
        while True:
            last = [step := next(run)]
            if step.kind == "branch" and step.standing.nodes >= unaided:
                unaided = inf
                if _start_from_highs(search, method) and method == "highs" and not search.ray:
                    return replace(UnprovedResult(**vars(_so_far(search, last))), status="optimal")
            if (cuts := min(max_nodes, _cuts_to_try(problem, step))) > cuts_tried:
                cuts_tried, by_cuts = cuts, gomory(problem, cuts).result
                if by_cuts.status != "limit":
                    return by_cuts
    except StopIteration as end:
        result: IntegerResult = end.value
        return result
    except OutOfTimeError:
        return _so_far(search, last)
    finally:
        run.close()


def settled(problem: Problem, max_nodes: int = MAX_NODES) -> Result:
    """For a judge: a search that stopped at its limit must not pass for a verdict."""
    result = solve_integer(problem, max_nodes) if problem.integer else solve(problem)
    if result.status == "limit":
        raise LimitError(f"checking it takes more than {max_nodes:,} nodes; bound every variable")
    return result


def point_beyond(
    problem: Problem, a: Vector, b: Fraction, max_nodes: int = MAX_NODES
) -> Vector | None:
    """A feasible point with a·x > b, if there is one."""
    furthest = settled(problem.replace(c=a, sense="max", constant=0), max_nodes)
    if (x := furthest.x) and furthest.ray:
        ray = vector(whole(furthest.ray), "the ray")  # whole, so that its steps stay integer
        steps = max((b - dot(a, x)) // dot(a, ray) + 1, 0)
        x = tuple(p + steps * d for p, d in zip(x, ray, strict=True))
    return x if x and dot(a, x) > b else None


def _start_from_highs(search: Search, method: str) -> bool:
    """Whether the incumbent is now a point that HiGHS thinks the best."""
    problem = without_objective(search.problem) if search.ray else search.problem
    x, seems_best = suggested_point(problem, seconds_left() * (0.9 if method == "highs" else 0.5))
    if x:
        search.offer(x)
    return seems_best


def _so_far(search: Search, last: list[SearchStep]) -> IntegerResult:
    """The last step's bound still holds, though the node in hand is not finished."""
    return replace(cut_short(search.problem, last), x=search.best_x, objective=search.incumbent)


def _cuts_to_try(problem: Problem, step: SearchStep) -> int:
    """A tree that grows very deep, or wide along variables with no bound, may be creeping along a
    thin region for ever. Cuts often end that at once, so each of the two signs gives them a try.
    """
    if not step.node or (problem.m + problem.n) * problem.n > _MOST_FOR_CUTS:
        return 0
    if step.node.depth > 3 * problem.n + 30:
        return _CUTS_IF_DEEP
    is_wide = step.standing.nodes == _WIDE
    return _CUTS_IF_WIDE * (is_wide and any(None in problem.bounds[j] for j in problem.integer))
