"""Larger models, and the travelling salesman."""

from fractions import Fraction
from random import Random

from lpviz.model.numbers import Vector, brief, joined
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_members, as_number
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import as_function
from lpviz.quiz.kinds import reads_point

_NURSES = (5, 9, 14, 11, 12, 6)
_SOLD, _COST = (30, 80, 50, 90), (10, 13, 11, 16)
_POINT = dict.fromkeys(["14", "27", "38", "56", "46", "28"], Fraction(1))
_POINT |= dict.fromkeys(["15", "37", "13", "57"], Fraction(1, 2))
_EDGE_LISTS = (
    [(1, 2), (3, 4)],
    [(2, 1), (3, 4)],
    [(2, 3)],
    [(4, 5), (3, 4), (2, 3), (1, 2), (6, 7)],
    [(5, 1), (6, 7), (3, 5), (7, 8), (3, 1), (8, 6)],
)

EXERCISES["23-routes-in-use"] = kinds.number(
    (52, "One for each row, however many variables there are."),
    (480, "That is all the routes. At a vertex only the basic variables can be above 0."),
    (40, "A town may be served from several plants. Count all the rows."),
    (12, "A plant may serve many towns. Count all the rows."),
    (51, "True, by exercise 6, but that takes more than counting the basic variables."),
)

EXERCISES["23-store"] = kinds.choice(
    ("empty", "Storing costs 3 and gains only 1, so its reduced cost is 2."),
    ("used", "An item is worth only 1 more in September, and it costs 3 to take it there."),
    ("either", "That needs a reduced cost of 0. Compare the storing cost with the rise in price."),
)


@exercise("23-clinic", reads_point("s1 s2 s3 s4 s5 s6"))
def clinic(starts: Vector) -> Feedback:
    if any(start < 0 or start % 1 for start in starts):
        return wrong("Nurses come in whole numbers, from 0 up.")
    for k, need in enumerate(_NURSES):
        if (there := starts[k] + starts[k - 1]) < need:
            return wrong(f"Period {k + 1} needs {need} nurses, and has {brief(there)}.")
    if (total := sum(starts)) > 31:
        return wrong(f"That covers the day, but with {brief(total)} nurses. Fewer will do.")
    return right("Periods 1, 3 and 5 share no nurse and need 31, so no plan has fewer.")


@exercise("23-dairy", reads_point("q1 q2 q3 q4"))
def dairy(made: Vector) -> Feedback:
    kept = cost = Fraction(0)
    for q, amount in enumerate(made):
        kept += amount - _SOLD[q]
        cost += _COST[q] * amount + 2 * kept
        if not 0 <= amount <= 70:
            return wrong(f"The dairy makes from 0 to 70 a quarter, and not {brief(amount)}.")
        if kept < 0:
            return wrong(f"In quarter {q + 1} it is {brief(-kept)} short of its sales.")
        if kept > 35:
            return wrong(f"After quarter {q + 1} it keeps {brief(kept)}, and the cellar holds 35.")
    if cost > 3235:
        return wrong(f"That plan works and costs {brief(cost)}, but a cheaper one does too.")
    return right("It costs 3235, and no plan costs less.")


@exercise("23-worth")
def worth(answer: object) -> Feedback:
    function, random, nutrients = as_function(answer), Random(23), ["iron", "niacin", "calcium"]
    for size in (1, 1, 2, 2, 3, 3):
        prices = dict(zip(nutrients, random.sample(range(9), 3), strict=True))
        holds = {name: random.randint(1, 9) for name in random.sample(nutrients, size)}
        meant = sum(amount * prices[name] for name, amount in holds.items())
        if (given := as_number(function(dict(holds), dict(prices)))) != meant:
            return wrong(
                f"For {holds} at the prices {prices} it gives {brief(given)}, "
                f"but those nutrients are worth {meant}."
            )
    return right("That is the price at which the food's reduced cost is 0.")


EXERCISES["24-leaving"] = kinds.number(
    (1, "That is under 2, so this group's subtour row is broken."),
    ("11/2", "An edge inside the group has two ends there, so the degree rows count it twice."),
    (2, "That is what a tour would have at least. This point need not meet the subtour rows."),
    ("1/2", "Each of the five cities has edges that add up to 2, not 1."),
)

EXERCISES["24-what-next"] = kinds.choice(
    ("close", "Any tour there has a whole length of at least 417.2, so it cannot beat 418."),
    (
        "branch",
        "That is needed only if the case may hold a shorter tour. What lengths can it hold?",
    ),
    ("cut", "No subtour row is broken, so there is none to add."),
)


@exercise("24-broken-group")
def broken_group(answer: object) -> Feedback:
    group = as_members(answer, list("12345678"))
    if not 0 < len(group) < 8:
        return wrong("A group has some of the cities, and not all of them.")
    leaving = {edge: x for edge, x in _POINT.items() if len(group.intersection(edge)) == 1}
    edges, total = joined(map("–".join, leaving)), sum(leaving.values())
    found = f"Your group is left by {edges}, which add up to {brief(total)}"
    return right(f"{found}.") if total < 2 else wrong(f"{found}. A broken row has less than 2.")


EXERCISES["24-by-hand"] = kinds.point(
    "bound length",
    ((228, 236), "The last relaxation's optimum is a tour, which proves it the shortest."),
    ((228, 228), "The first optimum is no tour. Add a row that it breaks, and solve again."),
    ((236, 228), "Give the first bound first: adding rows can only raise it."),
    otherwise="Check that each edge is at most 1, and that the last optimum is one single tour.",
)


@exercise("24-piece")
def piece(answer: object) -> Feedback:
    function = as_function(answer)
    for edges in _EDGE_LISTS:
        meant = {1}
        for _ in edges:
            meant |= {city for edge in edges if meant.intersection(edge) for city in edge}
        given = set(map(int, as_members(function(list(edges), 1), list("12345678"))))
        if given != meant:
            fault = "cannot be reached" if given - meant else "is missing"
            city = min(given - meant or meant - given)
            return wrong(f"From 1 along {edges} it gives {sorted(given)}, and {city} {fault}.")
    return right("It finds the whole piece, whichever way round the edges are given.")
