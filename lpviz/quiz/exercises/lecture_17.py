"""Cutting stock."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from lpviz.engines.decomposition.orders import Order
from lpviz.model.numbers import Vector, brief, dot, vector
from lpviz.quiz import kinds
from lpviz.quiz.drills import cutting_stock, knapsack
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Worked

_WIDTH, _SIZES = 20, vector((9, 7, 4), "sizes")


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
    hint="Find the rolls that the plain patterns need, and the best worth at their prices.",
)


EXERCISES["17-rounding"] = kinds.number(
    (92, "That is m − 1 = 11 more than the 81 which any plan needs."),
    ("92.3", "The total is below that, and rolls come whole."),
    (93, "Each of the 12 patterns gains less than 1, so the total is below 92.3."),
    (81, "That is the fewest rolls that any plan could use."),
    hint="Count the numbers that are rounded, and bound what each of them gains.",
)


EXERCISES["17-sweep"] = Worked(
    knapsack.sheet, knapsack.Sack(10, (2, 3, 7), vector([3, 5, 11], "worths"), repeats=True)
)

EXERCISES["17-to-the-end"] = Worked(cutting_stock.sheet, Order.of(11, (6, 4, 3), (6, 14, 15)))


def _prices(random: Random) -> Iterator[Case]:
    yield 6, [4, 3], [Fraction(3, 4), Fraction(1, 2)]  # the best price for its size is a trap
    yield 7, [3, 2], [Fraction(1, 2), Fraction(1, 3)]  # no waste
    yield 9, [4, 2], [Fraction(1, 2), Fraction(0)]  # a size that is free
    yield 8, [4, 2], [Fraction(1, 2), Fraction(1, 4)]  # ties
    yield 5, [3, 2], [Fraction(0), Fraction(0)]
    for width, m in ((10, 2), (13, 3), (17, 3), (20, 4), (31, 4), (60, 6)) * 2:
        sizes = random.sample(range(2, width * 2 // 3), m)
        yield width, sizes, [Fraction(random.randint(3, 5), 4 * (width // size)) for size in sizes]


EXERCISES["17-price-a-roll"] = knapsack.filler(
    _prices, "Ties and prices of 0 among them.", repeats=True
)


# For older copies of the lecture.


@exercise("17-first-prices", reads_point("9 7 4", "prices"))
def first_prices(prices: Vector) -> Feedback:
    for size, price in zip(_SIZES, prices, strict=True):
        if price * (_WIDTH // size) != 1 and price == size / _WIDTH:
            return wrong(f"A piece of {size} must also pay for its share of the roll's waste.")
        if price * (_WIDTH // size) != 1:
            return wrong(f"At {brief(price)} each, a roll full of {size}s is not worth 1 roll.")
    return right("At these prices each of the three plain patterns is worth exactly one roll.")
