"""A first look."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.formats.text.parse import parse
from lpviz.model.modelling import Model
from lpviz.model.numbers import brief, vector
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_number
from lpviz.quiz.drills import corners
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.sheets import Worked
from lpviz.quiz.stories import Story, Told

EXERCISES["00-short-day"] = kinds.number(
    (33, "Five cakes and two pies use all the eggs and all the oven's time."),
    (36, "That is the best with 8 hours. Move the slider first."),
    (35, "Seven cakes would fit in the oven, but there are not enough eggs for them."),
    hint="Reset the first figure, move its slider, and read the sentence above the picture.",
)

EXERCISES["00-type-it"] = kinds.model(parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0"))

EXERCISES["00-solve-it"] = kinds.optimum(parse("max 2x + 3y; x + y <= 4; x + 3y <= 6; x, y >= 0"))

EXERCISES["00-corners"] = Worked(corners.sheet, parse("max 3x + 2y; x + y <= 5; x <= 3; x, y >= 0"))


def _stall(lemons: int, cups: int) -> Told:
    m = Model()
    pour = m.variables("pour", ["strong", "mild"])
    m.maximise(3 * pour["strong"] + 2 * pour["mild"])
    rules: dict[str, list[Any]] = {
        "You have only so many lemons.": [2 * pour["strong"] + pour["mild"] <= lemons],
        "Every drink needs a cup, and you have only so many cups.": [sum(pour.values()) <= cups],
    }
    return Told(m, pour, rules)


EXERCISES["00-lemonade"] = Story(
    _stall,
    [(10, 7), (12, 4), (5, 9)],
    aim="You want to earn as much as you can.",
    kinds="No number of drinks is negative.",
    why="One function is now the model of every such stall.",
)


def _bakery(hours: Fraction) -> Problem:
    rows = "flour: cakes + 2 pies <= 14; eggs: 2 cakes + pies <= 12; oven: cakes + pies <= hours"
    return parse(f"max 5 cakes + 4 pies; {rows}; cakes, pies >= 0", hours=hours)


def _orders(_: Random) -> Iterator[Case]:
    """Each of the three rows is the one that decides in some case."""
    for hours in (5, 8, 12):
        yield from ((Fraction(cakes), Fraction(hours)) for cakes in range(min(hours, 6) + 1))


def _order_picture(returned: Any, cakes: Fraction, hours: Fraction) -> object:
    if not isinstance(returned, int | Fraction):
        return _bakery(hours)
    return corners.with_point(_bakery(hours), vector((cakes, returned), "the plan"))


@exercise("00-most-pies", runs(_orders, "You will meet this as the ratio test.", _order_picture))
def most_pies(returned: Any, cakes: Fraction, hours: Fraction) -> str:
    bakery, pies = _bakery(hours), as_number(returned)
    if fault := kinds.breach(bakery, (cakes, pies)):
        return f"The plan {fault}"
    if all(a[0] * cakes + a[1] * pies < b for a, b in zip(bakery.A, bakery.b, strict=True)):
        return f"After {brief(pies)} pies there is still some of everything left."
    return ""


# For older copies of the lecture.

EXERCISES["00-any-point"] = kinds.feasible(
    parse("max 7x1 + 2x2; -x1 + 2x2 <= 4; 5x1 + x2 <= 20; 2x1 + 2x2 >= 7; x >= 0")
)

EXERCISES["00-read-the-slider"] = kinds.number(
    (20, "It is reached at (2, 3)."),
    ("332/11", "That is the optimum at b = 20. Move the slider to 13 first."),
    hint="Move the slider, and read the sentence above the picture.",
)
