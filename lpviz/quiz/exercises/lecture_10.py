"""Sensitivity."""

from collections.abc import Iterator
from random import Random
from typing import Any

from lpviz.engines.simplex.primal import simplex
from lpviz.engines.simplex.warm import dictionary
from lpviz.formats.text.parse import parse
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.drills import ranging
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.sheets import Slip, Worked

_POTTERY = parse(
    "max 3x1 + 7x2; clay: x1 + 2x2 <= 13; kiln: x1 + 3x2 <= 15; wheel: 2x1 + x2 <= 25; x >= 0"
)

EXERCISES["10-less-clay"] = kinds.number(
    (37, "The plan becomes (3, 4), which is feasible, so the price of 2 holds all the way."),
    (45, "That is a gain. Less clay acts like a positive slack."),
    (4, "That is the loss. The question asks for the whole profit."),
    (39, "The price is for one bag, and two are lost."),
    (41, "Clay is tight and has a price, so losing some does lower the profit."),
    hint="Put x3 = 2 into the dictionary, and check that no basic variable turns negative.",
)

EXERCISES["10-sell-the-stock"] = kinds.number(
    (48, "Six units are worth 5 each, and the last two 9 each."),
    (40, "The price of 5 holds only down to a stock of 4."),
    (16, "2 is what one more unit would earn. Selling moves to the left of the breakpoint."),
    (72, "Only the units below a stock of 4 are worth 9."),
    (18, "That is the profit that is left. How much has been given up?"),
    hint="Compare the best profit before the sale with that after it.",
)

EXERCISES["10-both-rise"] = kinds.number(
    ("5/2", "The plan is (9 + t, 2), and the wheel's slack is 5 - 2t."),
    (1, "The range of clay alone ends there. More kiln time partly undoes its effect."),
    ("9/2", "The range of the kiln alone ends there. Both changes move the basic variables."),
    ("9/11", "There the shares add up to 1. That rule is safe, but the basis can last longer."),
    hint="Put x3 = x4 = -t into the dictionary, and see which basic variable falls.",
)

EXERCISES["10-report"] = Worked(ranging.sheet, _POTTERY)

EXERCISES["10-past-the-end"] = kinds.optimum(_POTTERY.replace(b=[16, 15, 25]))


def _optimal_bases(random: Random) -> Iterator[Case]:
    awkward = (
        "x1 + x2 <= 4; x1 <= 3",  # a basic variable that does not move
        "x1 + x2 <= 5; x1 - x2 <= 1; x2 <= 6",  # a basic slack
        "x1 + x2 <= 4; x1 <= 3; x2 <= 1",  # degenerate
    )
    problems = [parse(f"max 2x1 + x2; {rows}; x >= 0") for rows in awkward]
    for n, m in [(2, 3), (3, 3), (3, 4)] * 2:
        A = [[random.randint(-1 if i else 1, 4) for _ in range(n)] for i in range(m)]
        c = [random.randint(1, 6) for _ in range(n)]
        problems.append(Problem(c, A, [random.randint(4, 20) for _ in A], sense="max"))
    for problem in problems:
        basis = list(simplex(problem)[-1].dictionary.basis)
        yield from ((problem, basis, i) for i in range(problem.m))


def _region(_: Any, problem: Problem, *__: Any) -> object:
    return problem


@exercise("10-range", runs(_optimal_bases, "Degenerate bases are among them.", _region))
def rhs_range(returned: Any, problem: Problem, basis: list[str], i: int) -> str:
    try:
        ranging.check_range(ranging.as_range(returned), dictionary(problem, basis), "b", i)
    except Slip as slip:
        return slip.text
    return ""


# For older copies of the lecture.

EXERCISES["10-one-more-day"] = kinds.number(
    (270, "11 days is within labour's range, so the price of 10 holds all the way."),
    (260, "Labour is tight and has a price, so another day does raise the profit."),
    (10, "That is the gain. The question asks for the whole profit."),
    hint="Put x4 = -1 into the dictionary.",
)

EXERCISES["10-range-of-chairs"] = kinds.number(
    (30, "At 30 the reduced cost of x3 reaches 0, and the whole labour edge is optimal."),
    (15, "That is the lower end, where the reduced cost of x4 reaches 0."),
    (10, "That is the change δ. Add it to the 20 that a chair earns now."),
    (40, "That is the upper end for tables. Use the row of x2."),
    hint="Add δ times the row of x2 to the row of z.",
)

EXERCISES["10-lorry-load"] = kinds.number(
    (40, "Four boards are worth 10 each, and the other six lie unused."),
    (100, "The price of 10 holds only up to 20 boards. What are the others worth?"),
    (0, "The last boards are worth nothing, but the first few are."),
    hint="Compare the best profit with 16 boards and with 26.",
)

EXERCISES["10-selling-at-a-kink"] = kinds.number(
    (14, "To the left of 13 the slope is 14, although another board would earn only 10."),
    (10, "That is what one more board would earn. Selling moves to the left of the breakpoint."),
    (12, "The optimum has no single slope here, and the mean of the two is the slope nowhere."),
    hint="Compare the best profit with 13 boards and with 12.",
)

EXERCISES["10-both-fall"] = kinds.number(
    (4, "The plan is x1 = 6 and x2 = 4 − t, and the chairs run out at t = 4."),
    (2, "The range of labour alone ends there. With the wood falling too, x2 lasts longer."),
    (3, "That is where the range of wood alone ends. With labour falling too, x5 grows."),
    hint="Put x3 = x4 = t into the dictionary.",
)
