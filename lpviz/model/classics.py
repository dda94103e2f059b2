"""Classic questions written as linear programs, offered as `lv.models`."""

from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import (
    ONE,
    ZERO,
    MatrixLike,
    Number,
    Vector,
    VectorLike,
    count,
    quoted,
    rows_of,
    vector,
)
from lpviz.model.problem import Problem, ProblemLike, fresh_name, require_problem

_FREE, _NONNEGATIVE = (None, None), (0, None)
_SIDES = {"<=": [1], ">=": [-1], "=": [1, -1]}


def least_violation(problem: ProblemLike, *, norm: Number = 1) -> Problem:
    """Break the rows as little as possible: in total (norm=1), or at worst (norm="inf").

    Row i may be missed by e_i, or every row by the same e. The bounds stay in force.

    >>> least_violation(Problem([1], [[1], [1]], [1, 3], sense="max", relations=["<=", ">="]))
    min e1 + e2
        x1 - e1 <= 1
        x1 + e2 >= 3
        x1, e1, e2 >= 0
    """
    problem = require_problem(problem, "least_violation")
    m, is_shared = problem.m, _is_worst_case(norm)
    errors = ["e"] if is_shared else [f"e{i + 1}" for i in range(m)]
    rows = [(i, side) for i in range(m) for side in _SIDES[problem.relations[i]]]
    return Problem(
        [0] * problem.n + [1] * len(errors),
        [
            [*problem.A[i], *(-side * (is_shared or k == i) for k in range(len(errors)))]
            for i, side in rows
        ],
        [problem.b[i] for i, _ in rows],
        sense="min",
        relations=["<=" if side > 0 else ">=" for _, side in rows],
        bounds=[*problem.bounds, *[_NONNEGATIVE] * len(errors)],
        integer=problem.integer,
        names=[*problem.names, *(fresh_name(name, problem.names) for name in errors)],
        labels=[problem.labels[i] for i, _ in rows],
    )


def fit(A: MatrixLike, b: VectorLike, *, norm: Number = 1) -> Problem:
    """Minimise ‖Ax − b‖ over free x, which is the least violation of Ax = b."""
    return least_violation(_system(A, b), norm=norm)


def line_fit(points: MatrixLike, *, norm: Number = 1) -> Problem:
    """The line y = slope·x + intercept that misses the points (x, y) least, measured upright.

    >>> line_fit([(1, 2)], norm="inf")
    min e
        slope + intercept - e <= 2
        slope + intercept + e >= 2
        slope, intercept free
        e >= 0
    """
    data = _matrix(points, "points", width=2)
    through = _system([(x, 1) for x, _ in data], [y for _, y in data])
    return least_violation(through.replace(names=["slope", "intercept"]), norm=norm)


def least_norm(A: MatrixLike, b: VectorLike, *, norm: Number = 1) -> Problem:
    """Minimise ‖x‖ subject to Ax = b: insist on Ax = b, and violate x = 0 as little as possible."""
    system = _system(A, b)
    n = system.n
    problem = fit([[int(j == k) for k in range(n)] for j in range(n)], [0] * n, norm=norm)
    for row, value in zip(system.A, system.b, strict=True):
        problem = problem.with_row([*row, *[0] * (problem.n - n)], "=", value)
    return problem


def game(payoffs: MatrixLike, *, player: str = "row") -> Problem:
    """The safest mixed strategy in a zero-sum game; the column player pays payoffs[i][j].

    The row player's chances p guarantee at least v; the column player's q concede at most v.
    The duals of the rows "against …" are the other player's best strategy.

    >>> game([[2, -2], [1, 5]])
    max v
        against column 1: -2p1 - p2 + v <= 0
        against column 2: 2p1 - 5p2 + v <= 0
        chances: p1 + p2 = 1
        p1, p2 >= 0
        v free
    """
    table = _matrix(payoffs, "payoffs")
    if player not in ("row", "column"):
        raise LpvizError(f"player is {quoted(player)}; write 'row' or 'column'")
    is_row = player == "row"
    replies = list(zip(*table, strict=True)) if is_row else table
    moves, rival = len(replies[0]), "column" if is_row else "row"
    return Problem(
        [0] * moves + [1],
        [*([*(-payoff for payoff in reply), 1] for reply in replies), [1] * moves + [0]],
        [0] * len(replies) + [1],
        sense="max" if is_row else "min",
        relations=["<=" if is_row else ">="] * len(replies) + ["="],
        bounds=[_NONNEGATIVE] * moves + [_FREE],
        names=[*(f"{'p' if is_row else 'q'}{k + 1}" for k in range(moves)), "v"],
        labels=[*(f"against {rival} {k + 1}" for k in range(len(replies))), "chances"],
    )


def assignment(costs: MatrixLike, *, sense: str = "min") -> Problem:
    """Pair workers with jobs; x_ij is the share of job j that worker i does, at costs[i][j].

    If one side is larger, some of its members go without.
    """
    table = _matrix(costs, "costs")
    workers, jobs = range(len(table)), range(len(table[0]))
    pairs, fewer = [(i, j) for i in workers for j in jobs], min(len(workers), len(jobs))
    gap = "_" if max(len(workers), len(jobs)) > 9 else ""
    return Problem(
        [table[i][j] for i, j in pairs],
        [[ONE if i == worker else ZERO for i, _ in pairs] for worker in workers]
        + [[ONE if j == job else ZERO for _, j in pairs] for job in jobs],
        [1] * (len(workers) + len(jobs)),
        sense=sense,
        relations=["=" if len(side) == fewer else "<=" for side in (workers, jobs) for _ in side],
        names=[f"x{i + 1}{gap}{j + 1}" for i, j in pairs],
        labels=[*(f"worker {i + 1}" for i in workers), *(f"job {j + 1}" for j in jobs)],
    )


def _system(A: Any, b: Any) -> Problem:
    """Ax = b in free variables."""
    rows = _matrix(A, "A")
    return Problem([0] * len(rows[0]), rows, b, sense="min", relations="=", bounds=_FREE)


def _matrix(values: Any, where: str, width: int | None = None) -> list[Vector]:
    items = rows_of(values, where)
    rows = [vector(item, f"{where}[{i}]", width) for i, item in enumerate(items)]
    if not rows or not rows[0]:
        raise LpvizError(f"{where} is empty; give at least one row of numbers")
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            found = count(len(row), "entry", "entries")
            raise LpvizError(f"{where}[{i}] has {found} but {where}[0] has {len(rows[0])}")
    return rows


def _is_worst_case(norm: Any) -> bool:
    word = str(norm).strip().lower()
    if word in ("inf", "infinity", "oo", "∞", "max"):
        return True
    if word in ("1", "1.0"):
        return False
    raise LpvizError(f"norm is {quoted(norm)}; only norm=1 and norm='inf' give a linear program")
