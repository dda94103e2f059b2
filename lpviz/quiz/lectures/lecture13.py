"""Gomory cuts."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from lpviz.engines.integer.rounding import chvatal_gomory
from lpviz.formats.text.parse import parse
from lpviz.model.numbers import dot, whole
from lpviz.quiz.answers import as_point
from lpviz.quiz.feedback import Feedback, right, wrong


def _row(answer: Any, verdicts: Mapping[Any, Feedback], otherwise: str) -> Feedback:
    """Any positive multiple of a row is the same row."""
    return verdicts.get(whole(as_point(answer, 3)), wrong(otherwise))


def round_a_row(answer: Any) -> Feedback:
    verdicts = {
        (1, 1, 5): right("It removes the vertex (17/3, 0)."),
        (1, 2, 5): wrong("Rounding 5/3 up is not valid: (0, 3) is feasible and breaks your cut."),
        (1, 2, 6): wrong("That rounds to the nearest. The theorem rounds every number down."),
        (1, 1, 6): wrong("That is valid but removes nothing. Round the right side down too."),
        (3, 5, 17): wrong("That is the row itself. Divide by 3, then round each number down."),
    }
    return _row(answer, verdicts, "Start from x + 5/3 y ≤ 17/3, and round each number down.")


def fractional_cut(answer: Any) -> Feedback:
    negative = wrong("The fractional part of -1/4 is 3/4, since -1/4 rounds down to -1.")
    verdicts = {
        (1, 3, 1): right("In whole numbers it reads x3 + 3x4 ≥ 1."),
        (3, 1, 1): wrong("The signs are the dictionary's. Move x3 and x4 to the left side first."),
        (1, -1, 1): negative,
        (1, 1, 1): negative,
    }
    return _row(answer, verdicts, "Take fractional parts in x1 + 9/4 x3 - 1/4 x4 = 9/4.")


def find_multipliers(answer: Any) -> Feedback:
    y = as_point(answer, 2)
    if min(y) < 0:
        return wrong("A negative multiplier turns its row round. Add a whole number to it.")
    cut = chvatal_gomory(
        parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer"), y
    )
    if dot(cut.a, (Fraction(9, 4), Fraction(15, 4))) > cut.b:
        return right(f"Your cut is {cut.label}.")
    return wrong(
        f"Your multipliers give {cut.label}, which the optimum meets. Rounding must gain more on "
        "the right side than it loses on the left."
    )


def mixed_cut(answer: Any) -> Feedback:
    p, q = as_point(answer, 2)
    if p != Fraction(1, 2):
        return wrong("A positive coefficient of a continuous variable stays as it is.")
    if q == 1:
        return right("Both x1 = 2 with s = 2/3 and x1 = 3 with t = 1/3 lie on it.")
    if q < 1:
        return wrong("That removes the feasible point x1 = 3, s = 0, t = 1/3.")
    return wrong("That is valid but weak. The factor on -2 is -f0 / (1 - f0), with f0 = 1/3.")
