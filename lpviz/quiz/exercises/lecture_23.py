"""Larger models."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.model.errors import LpvizError
from lpviz.model.modelling import Model
from lpviz.model.numbers import Vector, brief
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_number
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.number_pictures import piled
from lpviz.quiz.stories import Story, Told

EXERCISES["23-routes-in-use"] = kinds.number(
    (52, "One for each row, however many variables there are."),
    (480, "That is all the routes. At a vertex only the basic variables can be above 0."),
    (40, "A town may be served from several plants. Count all the rows."),
    (12, "A plant may serve many towns. Count all the rows."),
    (51, "True, by the last exercise, but that takes more than counting the basic variables."),
    hint="A basis has as many variables as the model has rows.",
)

EXERCISES["23-store"] = kinds.choice(
    ("empty", "Storing costs 3 and gains only 1, so its reduced cost is 2."),
    ("used", "An item is worth only 1 more in September, and it costs 3 to take it there."),
    ("either", "That needs a reduced cost of 0. Compare the storing cost with the rise in price."),
)

EXERCISES["23-extra-loads"] = kinds.number(
    (8820, "The price holds all the way, so each of the 6 loads saves 30."),
    (9180, "The price is negative: more capacity lowers the cost."),
    (8970, "That is the saving of one load. The price holds throughout the range."),
    (8700, "That goes to the end of the range, but the capacity stops short of it."),
    (180, "That is the saving. Give the cost that is left."),
    hint="Within its range, the price is the change in cost for each extra load.",
)


def _rota(need: list[int], pay: list[int], lockers: int) -> Told:
    m, periods = Model(), range(len(need))
    start = m.variables("start", periods, integer=True)
    m.minimise(sum(pay[k] * start[k] for k in periods))
    rules = {
        "Period `k` needs at least `need[k]` nurses at work.": [
            start[k] + start[(k - 1) % len(need)] >= need[k] for k in periods
        ],
        "At most `lockers` nurses can start in any one period.": [
            start[k] <= lockers for k in periods
        ],
    }
    return Told(m, start, rules)


EXERCISES["23-rota"] = Story(
    _rota,
    [
        ([3, 3, 3], [10, 11, 12], 3),
        ([2, 7, 8, 3], [9, 5, 9, 12], 5),
        ([4, 6, 9, 7, 5], [12, 10, 10, 11, 13], 6),
        ([5, 9, 14, 11, 12, 6], [14, 10, 10, 10, 12, 15], 8),
    ],
    "The clinic wants the least total pay.",
    "Nurses come in whole numbers, from 0 up.",
    "The variables are what the manager decides, and the rows count who is there.",
)


def _cheese(sold: list[int], cost: list[int], vat: int, cellar: int, first: int) -> Told:
    m, months = Model(), range(len(sold))
    made, kept = m.variables("made", months), m.variables("kept", months)
    m.minimise(sum(cost[t] * made[t] + 2 * kept[t] for t in months))
    rules = {
        "In month `t` it must deliver `sold[t]` kilos, newly made or from the cellar.": [
            (kept[t - 1] if t else first) + made[t] - kept[t] == sold[t] for t in months
        ],
        "It can make at most `vat` kilos a month.": [made[t] <= vat for t in months],
        "The cellar holds at most `cellar` kilos.": [kept[t] <= cellar for t in months],
        "After the last month it must hold at least `first` kilos again.": [
            kept[months[-1]] >= first
        ],
    }
    return Told(m, made, rules)


EXERCISES["23-cheese"] = Story(
    _cheese,
    [
        ([20, 60], [10, 11], 50, 40, 0),
        ([10, 40, 30], [5, 12, 9], 60, 25, 10),
        ([30, 80, 50, 70], [10, 13, 11, 16], 70, 35, 15),
    ],
    "The dairy wants the least total cost of making and keeping.",
    "It may make any amount, from 0 up.",
    "One balance row a month carries the cheese forward.",
)


def _foods(random: Random) -> Iterator[Case]:
    nutrients = ["iron", "niacin", "calcium"]
    for size in (0, 1, 1, 2, 2, 2, 3, 3, 3):
        prices = dict(zip(nutrients, random.sample(range(9), 3), strict=True))
        yield {name: random.randint(1, 9) for name in random.sample(nutrients, size)}, prices


def _worth_picture(returned: Any, holds: dict[str, int], prices: dict[str, int]) -> Figure:
    parts = {name: Fraction(amount * prices[name]) for name, amount in holds.items()}
    mark, label = Fraction(0), "no price"
    with suppress(LpvizError):
        mark, label = as_number(returned), "your price"
    scene = piled(parts, mark, label, "what its nutrients are worth")
    return Figure([scene], "The worth of each nutrient in the food, against your price.")


@exercise(
    "23-worth",
    runs(_foods, "That is the price at which the food's reduced cost is 0.", _worth_picture),
)
def worth(returned: Any, holds: dict[str, int], prices: dict[str, int]) -> str:
    meant = sum(amount * prices[name] for name, amount in holds.items())
    if (given := as_number(returned)) == meant:
        return ""
    reduced = brief(given - meant)
    return f"At a price of {brief(given)} the food's reduced cost would be {reduced}, not 0."


# For older copies of the lecture.

_NURSES = (5, 9, 14, 11, 12, 6)
_SOLD, _COST = (30, 80, 50, 90), (10, 13, 11, 16)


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
