"""Lagrangian relaxation."""

from collections.abc import Iterator
from random import Random

from lpviz.engines.subgradient.lagrangian import lagrangian
from lpviz.examples.classic import P
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import Vector, brief, vector
from lpviz.quiz import kinds
from lpviz.quiz.drills import knapsack
from lpviz.quiz.drills.lagrangian import Market, sheet
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Worked

_PROJECTS = parse(
    "max 10x1 + 7x2 + 6x3 + 3x4; budget: 4x1 + 3x2 + x3 + x4 <= 4;"
    "x1 + x2 + x3 + x4 <= 2; x1, x2, x3, x4 binary"
)
_CREW = parse(
    "min 2x1 + 3x2 + 7x3 + 9x4; x1 + x2 + x3 + x4 = 2;"
    "x1 + 2x2 + 3x3 + 4x4 >= 6; x1, x2, x3, x4 binary"
)

EXERCISES["15-one-bound"] = kinds.number(
    (2000, "The subproblem picks (0, 300), which earns 1200, and y·b adds 800."),
    (1200, "That leaves out the constant y·b, which is 2 · 400."),
    (1800, "At this price x1 loses 1 a unit, so the subproblem leaves it at 0, not 200."),
    (1900, "That is the optimum of P. This price gives a looser bound."),
    hint="Maximise with the costs c − yA over the box, and add the constant y·b.",
)


EXERCISES["15-most-to-save"] = kinds.number(
    (4, "No plan costs less than 44.2, so none costs less than 45."),
    ("24/5", "That is true, but every plan's cost is whole, so you can say more."),
    (5, "A lower bound of 44.2 rules out 44 as well."),
    (6, "That uses the last bound. Every iterate gives one, so take the tightest."),
    (8, "That uses the smallest L. In a min problem the bounds lie below the optimum."),
    hint="In a min problem, on which side of the optimum does each L(y) lie?",
)

EXERCISES["15-hull-bound"] = kinds.number(
    ("9/2", "The hull is x1 + x2 ≤ 2, and the priced row meets its edge at (1/2, 3/2)."),
    ("11/2", "That is the LP bound. The subproblem's hull is smaller than 2x1 + 2x2 ≤ 5."),
    (4, "That is the integer optimum. The priced row may cut the hull between whole points."),
    hint="List the whole points that meet the second row, and draw their hull.",
)


EXERCISES["15-three-prices"] = Worked(
    sheet,
    Market(lagrangian(_PROJECTS, "budget"), vector([0], "y"), vector([1, "1/2", "1/4"], "sizes")),
)

EXERCISES["15-priced-equation"] = Worked(
    sheet,
    Market(lagrangian(_CREW, [0, 1]), vector([0, 3], "y"), vector([1, "1/2", "1/2"], "sizes")),
)

EXERCISES["15-table"] = Worked(
    knapsack.sheet, knapsack.Sack(7, (3, 1, 2, 4), vector([5, 1, 4, 7], "worths"))
)


def _sacks(random: Random) -> Iterator[Case]:
    yield 6, [4, 3, 3], [9, 6, 6]  # the best worth for its size is a trap
    yield 4, [2, 3], [5, 6]  # so is taking an item twice
    yield 5, [5, 2], [7, 3]  # an exact fit
    yield 9, [2, 3], [-4, 1]  # a price has made an item a loss
    yield 4, [2, 2, 2], [3, 3, 3]  # ties
    yield 0, [1, 2], [3, 4]
    for n in (3, 4, 5, 6, 8, 12, 30) * 2:
        sizes = [random.randint(1, 7) for _ in range(n)]
        yield min(sum(sizes) // 2, 30), sizes, [random.randint(-3, 12) for _ in sizes]


EXERCISES["15-pack"] = knapsack.filler(
    _sacks, "One has 30 items, and so a billion choices.", repeats=False
)


# For older copies of the lecture.


@exercise("15-best-price", reads_point("y", "y"))
def best_price(y: Vector) -> Feedback:
    if y[0] < 0:
        return wrong("A negative price rewards breaking a ≤ row, so it need not give a bound.")
    here = lagrangian(P, [2]).at(y)
    if y[0] == 1:
        return right(f"The bound is {brief(here.value)}, the optimum of P.")
    advice = "is broken, so raise" if y[0] < 1 else "has slack, so lower"
    return wrong(f"The bound is {brief(here.value)}. There the priced row {advice} the price.")


EXERCISES["15-which-sign"] = kinds.choice(
    ("nonnegative", "Then y·(b − a·x) ≤ 0 at feasible points, so L(y) is a lower bound."),
    ("nonpositive", "That suits a ≥ row of a max problem. Here L must lie below the optimum."),
    ("free", "Only an equality has b − a·x = 0 at every feasible point."),
)


EXERCISES["15-update"] = kinds.number(
    (0, "The step leads to -1/2, and the projection brings it back to 0."),
    ("-1/2", "On this row a multiplier below 0 need not give a bound. Project it back."),
    ("5/2", "The row has slack, so its price should fall: L is minimised, against the slope."),
    hint="Find the slack b − a·x, step against it, and project.",
)
