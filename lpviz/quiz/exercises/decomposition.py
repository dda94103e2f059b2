"""Dantzig–Wolfe decomposition and cutting stock."""

from fractions import Fraction

from lpviz.formats.text.parse import parse
from lpviz.model.numbers import Vector, brief, dot, vector
from lpviz.quiz import kinds
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.kinds import reads_point

_EASY = parse(
    "max 1/2 x1 - x2; -x1 + x2 <= 3; x2 <= 5; x1 + x2 <= 9; 2x1 + x2 <= 15; x1 - x2 <= 6; x >= 0"
)
_WIDTH, _SIZES = 20, vector((9, 7, 4), "sizes")


EXERCISES["16-weights"] = kinds.weights(
    [(0, 0), (4, 5), (7, 1)],
    (5, 2),
    "The weights are nonnegative, add up to 1 and give (5, 2).",
    convex=True,
)


# An idle row in place of the power row lets the others keep the numbers they have in the lecture.
EXERCISES["16-next-column"] = kinds.optimum(_EASY.replace(A=[(0, 0), *_EASY.A], b=[0, *_EASY.b]))

EXERCISES["16-upper-bound"] = kinds.number(
    (111, "Each block's weights add up to 1, so it gains at most its best reduced cost."),
    (107, "Every block can gain at once, so add the reduced costs of all of them."),
    (100, "That is the master's value, which is the bound from below."),
)

EXERCISES["16-master-rows"] = kinds.number(
    (23, "3 linking rows and 20 for weights."),
    (3, "Each block also has a row that makes its weights add up to 1."),
    (4, "One such row for all blocks would force them to move together. Each has its own."),
    (1003, "The blocks' own rows are not in the master: every column meets them already."),
)

EXERCISES["16-unbounded-block"] = kinds.choice(
    ("b", "The ray joins the master, whose next prices make it stop paying if any can."),
    ("a", "The linking rows may still stop that ray, as row 2 does for R."),
    ("c", "An unbounded subproblem has feasible points; it says nothing against the problem."),
)


@exercise("17-first-prices", reads_point("9 7 4", "prices"))
def first_prices(prices: Vector) -> Feedback:
    for size, price in zip(_SIZES, prices, strict=True):
        if price * (_WIDTH // size) != 1 and price == size / _WIDTH:
            return wrong(f"A piece of {size} must also pay for its share of the roll's waste.")
        if price * (_WIDTH // size) != 1:
            return wrong(f"At {brief(price)} each, a roll full of {size}s is not worth 1 roll.")
    return right("At these prices each of the three plain patterns is worth exactly one roll.")


@exercise("17-best-pattern", reads_point("9 7 4", "pattern"))
def best_pattern(pieces: Vector) -> Feedback:
    if any(k < 0 or k % 1 for k in pieces):
        return wrong("A pattern has a whole number of pieces of each size, 0 or more.")
    if (used := dot(pieces, _SIZES)) > _WIDTH:
        return wrong(f"These pieces take a width of {brief(used)}, and the roll has only 20.")
    if (worth := dot(pieces, vector((0.5, 0.5, 0.2), "prices"))) < Fraction(6, 5):
        return wrong(f"That fits and is worth {brief(worth)}, but another pattern is worth more.")
    return right(f"It is worth {brief(worth)} rolls and takes one, so it should join the master.")


EXERCISES["17-early-bound"] = kinds.number(
    ("35/2", "The prices divided by 6/5 are feasible for the whole dual."),
    (21, "That is what the master needs now, and new patterns will lower it."),
    ("126/5", "Divide by the best worth: the prices must shrink until no pattern beats 1."),
    (18, "True for whole rolls, but give the bound on the linear program, before rounding."),
)

EXERCISES["17-rounding"] = kinds.number(
    (92, "That is m − 1 = 11 more than the 81 which any plan needs."),
    ("92.3", "The total is below that, and rolls come whole."),
    (93, "Each of the 12 patterns gains less than 1, so the total is below 92.3."),
    (81, "That is the fewest rolls that any plan could use."),
)
