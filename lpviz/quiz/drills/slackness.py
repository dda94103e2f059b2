"""Testing a claimed optimum by complementary slackness. The point is a vertex, not degenerate."""

from random import Random
from typing import NamedTuple

from lpviz.engines.duality.slackness import complementary_slackness, reduced_costs, row_slacks
from lpviz.model.dual import price_names
from lpviz.model.numbers import Vector, brief, show_point, vector
from lpviz.model.problem import Problem
from lpviz.quiz.answers import as_option, as_point
from lpviz.quiz.rounds import typed
from lpviz.quiz.sheets import Ask, Sheet, Slip


class Claim(NamedTuple):
    problem: Problem
    x: Vector


def make(random: Random) -> Claim:
    while True:
        A = [[random.randint(1, 4) for _ in range(3)] for _ in range(3)]
        (*tight, loose), (*used, idle) = (random.sample(range(3), 3) for _ in range(2))
        x = [random.randint(1, 5) * (j != idle) for j in range(3)]
        y = [random.choice((-1, 1, 1, 2, 2, 3, 3)) * (i != loose) for i in range(3)]
        b = [
            sum(A[i][j] * x[j] for j in used) + random.randint(1, 4) * (i == loose)
            for i in range(3)
        ]
        c = [sum(A[i][j] * y[i] for i in tight) for j in range(3)]
        c[idle] += random.choice((-3, -2, -1, 1))
        (p, q), (r, s) = ([A[i][j] for j in used] for i in tight)
        if p * s != q * r and min(c) > 0:
            return Claim(Problem(c, A, b, sense="max"), vector(x, "x"))


def task(claim: Claim) -> str:
    return (
        f"Is {show_point(claim.x)} optimal? List the rows' slacks, such as `(0, 2, 0)`; the prices "
        'that they force; the reduced costs; and `"optimal"` or `"not optimal"`.\n'
        f"{claim.problem!r}"
    )


def _check_prices(y: Vector, claim: Claim) -> None:
    problem, x = claim
    for i, slack in enumerate(row_slacks(problem, x)):
        if slack and y[i]:
            text = f"Row {i + 1} has both slack and a price. What is a leftover worth?"
            raise Slip(text, complementary_slackness(problem, x, y))
    for j, cost in enumerate(reduced_costs(problem, y)):
        if x[j] and cost:
            raise Slip(
                f"{problem.names[j]} is positive, so its column must cost just what it earns. "
                f"At your prices it costs {brief(problem.c[j] - cost)}.",
                complementary_slackness(problem, x, y),
            )


def sheet(claim: Claim) -> Sheet:
    problem, x = claim
    test, slacks = complementary_slackness(problem, x), row_slacks(problem, x)
    entry = yield Ask("the slack of each row", typed(slacks))
    for i, given in enumerate(as_point(entry, [f"s{i + 1}" for i in range(problem.m)])):
        if given != slacks[i]:
            raise Slip(
                f"The slack of row {i + 1} is not {brief(given)}. "
                "Put the point into the left side, and take that from the right side."
            )
    entry = yield Ask("the price of each row", typed(test.y))
    _check_prices(y := as_point(entry, price_names(problem)), claim)
    costs = reduced_costs(problem, y)
    entry = yield Ask("the reduced cost of each variable", typed(costs))
    for name, given, cost in zip(problem.names, as_point(entry, problem.names), costs, strict=True):
        if given != cost:
            raise Slip(
                f"The reduced cost of {name} is not {brief(given)}. "
                f"{'Check its sign. ' * (given == -cost)}"
                "It is what a unit earns, less what its column costs at your prices."
            )
    verdict = "optimal" if test else "not optimal"
    entry = yield Ask('the verdict, "optimal" or "not optimal"', verdict)
    if as_option(entry, ("optimal", "not optimal")) != verdict:
        raise Slip("It is optimal exactly if no price is negative and no reduced cost is positive.")
    return f"{test.verdict()}."
