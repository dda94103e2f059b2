"""Subgradient steps on a Lagrangian: the subproblem, the bound, the next multipliers."""

from random import Random
from typing import NamedTuple

from lpviz.engines.solve import solve
from lpviz.engines.subgradient.lagrangian import Lagrangian, lagrangian
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, dot, joined, vector
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_number, as_point
from lpviz.quiz.kinds import breach
from lpviz.quiz.rounds import move_picture, moved, require, typed
from lpviz.quiz.sheets import Ask, Sheet, Slip


class Market(NamedTuple):
    """A round for each of the step `sizes`. The easy set is bounded."""

    L: Lagrangian
    start: Vector
    sizes: Vector


def make(random: Random) -> Market:
    sense, relation = random.choice([("max", "<="), ("min", ">=")])
    while True:
        A = [[random.randint(1, 4) for _ in range(4)] for _ in range(2)]
        c, b = random.sample(range(3, 13), 4), [sum(row) // 2 for row in A]
        problem = Problem(c, A, b, sense=sense, relations=relation, bounds=(0, 1), integer=True)
        y = start = vector([random.randint(0, 3) for _ in A], "start")
        L, sizes, met = lagrangian(problem, [0, 1]), vector([1, "1/2", "1/4"], "sizes"), set()
        for theta in sizes:
            met.add(x := L.at(y).x or ())
            y = _projected(L, moved(y, _way(L) * theta, _slack(L, x)))
        if len(met) == 3:
            return Market(L, start, sizes)


def task(market: Market) -> str:
    return (
        "Price both rows, and take projected subgradient steps. For each round list the "
        "subproblem's solution, the bound and the next multipliers, such as "
        f'`((1, 0, 0, 1), 17, (0, "3/2"))`. End the list with the best bound.\n{market.L.problem!r}'
        f"\nstart y = {brief_point(market.start)}, with θ = {joined(map(brief, market.sizes))}"
    )


def _way(L: Lagrangian) -> int:
    return 1 if L.sense == "max" else -1


def _slack(L: Lagrangian, x: Vector) -> Vector:
    return tuple(L.problem.b[i] - dot(L.problem.A[i], x) for i in L.rows)


def _projected(L: Lagrangian, y: Vector) -> Vector:
    return tuple(
        price if (low if price < 0 else high) is None else ZERO
        for price, (low, high) in zip(y, L.signs.bounds, strict=True)
    )


def outside(L: Lagrangian, x: Vector) -> str:
    """What x breaks of the easy set. Priced rows are emptied, so the rest keep their numbers."""
    problem = L.problem
    A = [(ZERO,) * problem.n if i in L.rows else row for i, row in enumerate(problem.A)]
    b = [ZERO if i in L.rows else limit for i, limit in enumerate(problem.b)]
    return breach(problem.replace(A=A, b=b), x)


def _check_solution(L: Lagrangian, y: Vector, x: Vector) -> None:
    priced = L.subproblem(y)
    if fault := outside(L, x):
        raise Slip(f"The subproblem keeps all that is not priced, and {fault}")
    if priced.value(x) == L(y):
        return
    opening = f"{brief_point(x)} does not solve the subproblem."
    if not L.problem.violations(x):
        raise Slip(f"{opening} It goes by the costs c − yA alone, and may break a priced row.")
    if any(y) and L.problem.value(x) == L((0,) * L.n):
        raise Slip(f"{opening} It is best for the costs c, but the prices change them to c − yA.")
    raise Slip(f"{opening} Work out c − yA for each variable, and {L.problem.sense}imise with it.")


def sheet(market: Market) -> Sheet:
    L, y, bounds = market.L, market.start, []
    problem, way = L.problem, _way(L)
    for theta in market.sizes:
        x, bound = (here := L.at(y)).x or (), here.value
        model = x, bound, _projected(L, moved(y, way * theta, _slack(L, x)))
        what = f"the subproblem's solution at y = {brief_point(y)}, the bound and the next y"
        entry = as_point((yield Ask(what, typed(model))), [*problem.names, "L", *L.names])
        _check_solution(L, y, x := entry[: problem.n])
        slack, value = _slack(L, x), problem.value(x)
        bounds.append(value + dot(y, slack))
        require(
            entry[problem.n],
            bounds[-1],
            "The solution is right, but not the bound. It is c·x + y·(b − Ax).",
            (value, "That bound is c·x alone. Add y·(b − Ax)."),
            (bounds[-1] - L.subproblem(y).constant, "That bound leaves out the constant y·b."),
            (value - dot(y, slack), "That bound charges for Ax − b. The term is y·(b − Ax)."),
        )
        aim, goal = moved(y, way * theta, slack), "raise" if way > 0 else "lower"
        require(
            given := entry[problem.n + 1 :],
            _projected(L, aim),
            f"The bound is right, but not the next y. Step by θ = {brief(theta)} times b − Ax.",
            (aim, "A multiplier with that sign need not give a bound. Project it back to 0."),
            (
                tuple(max(ZERO, p) for p in aim),
                "Only some rows need y ≥ 0: see the table of signs.",
            ),
            (
                _projected(L, moved(y, -way * theta, slack)),
                f"That steps the wrong way. For a {problem.sense} problem we {goal} L.",
            ),
            picture=move_picture(L, y, given) if _projected(L, given) == given else None,
        )
        y = _projected(L, aim)
    best = (max if way > 0 else min)(bounds)
    require(
        as_number((yield Ask("the best of your bounds", typed(best)))),
        best,
        "Choose among the bounds of your rounds.",
        *((one, "That is a bound, but one of your others is tighter.") for one in bounds),
    )
    return (
        f"Your bound is {brief(best)}, and the optimum is {brief(solve(problem).objective or 0)}."
    )
