"""Gomory cuts."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.drawing.figure import Figure
from lpviz.engines.integer.rounding import chvatal_gomory
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, dot, vector
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_number
from lpviz.quiz.dictionaries import VALUE
from lpviz.quiz.drills.gomory import fault, sheet
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.number_pictures import number_lines
from lpviz.quiz.sheets import Worked

_FLEET = parse("max 5x + 8y; x + y <= 6; 5x + 9y <= 45; x, y >= 0; x, y integer")

EXERCISES["13-round-a-row"] = kinds.row(
    "x y",
    "<=",
    ((1, 1, 5), "It removes the vertex (17/3, 0)."),
    ((1, 2, 5), "Rounding 5/3 up is not valid: (0, 3) is feasible and breaks your cut."),
    ((1, 2, 6), "That rounds to the nearest. The theorem rounds every number down."),
    ((1, 1, 6), "That is valid but removes nothing. Round the right side down too."),
    ((3, 5, 17), "That is the row itself. Divide by 3, then round each number down."),
    otherwise="Start from x + 5/3 y ≤ 17/3, and round each number down.",
    own="a,b",
)

EXERCISES["13-fractional-cut"] = kinds.row(
    "x3 x4",
    ">=",
    ((1, 3, 1), "In whole numbers it reads x3 + 3x4 ≥ 1."),
    ((3, 1, 1), "The signs are the dictionary's. Move x3 and x4 to the left side first."),
    ((1, -1, 1), "A fractional part is never negative: -1/4 rounds down to -1."),
    ((1, 1, 1), "The fractional part of -1/4 is 3/4, since -1/4 rounds down to -1."),
    otherwise="Take fractional parts in x1 + 9/4 x3 - 1/4 x4 = 9/4.",
)


@exercise("13-mixed-cut", reads_point("p q"))
def mixed_cut(cut: Vector) -> Feedback:
    p, q = cut
    if p != Fraction(1, 2):
        return wrong("A positive coefficient of a continuous variable stays as it is.")
    if q == 1:
        return right("Both x1 = 2 with s = 2/3 and x1 = 3 with t = 1/3 lie on it.")
    if q < 1:
        return wrong("That removes the feasible point x1 = 3, s = 0, t = 1/3.")
    return wrong("That is valid but weak. The factor on -2 is -f0 / (1 - f0), with f0 = 1/3.")


EXERCISES["13-cuts"] = Worked(
    sheet, parse("max 6x1 + 8x2; 2x1 + 2x2 <= 13; x1 + 3x2 <= 10; x >= 0; x1, x2 integer")
)

EXERCISES["13-column"] = kinds.point(
    "p q cost",
    ((2, 2, 10), "Its reduced cost is 10 - 54/5 = -4/5, so it enters the dual's basis."),
    ((2, 2, "54/5"), "The column is right. Its cost is that sum, rounded down."),
    ((2, 2, 11), "The column is right. Its cost is rounded down, not to the nearest."),
    ((1, 1, 5), "That is the right cut, divided through. Give the column as the steps leave it."),
    ((1, 0, 2), "That uses h itself, but a negative multiplier is not allowed. Add r first."),
    ((5, 3, 21), "That is valid, but r is not the least: one entry of h needs no raising."),
    ((0, -2, -6), "That takes a row away. Add r = -⌊h⌋, which is not negative here."),
    ((3, 2, 13), "That is the column for x2. For x1 the rows must add up to (1, 0)."),
    otherwise="Solve h1 (3, 1) + h2 (1, 2) = (1, 0), and raise h by whole steps until it is ≥ 0.",
)


@exercise("13-find-multipliers", reads_point("y1 y2", "duals"))
def find_multipliers(y: Vector) -> Feedback:
    if min(y) < 0:
        return wrong("A negative multiplier turns its row round. Add a whole number to it.")
    cut = chvatal_gomory(_FLEET, y)
    if dot(cut.a, (Fraction(9, 4), Fraction(15, 4))) > cut.b:
        return right(f"Your cut is {cut.label}.")
    return wrong(
        f"Your multipliers give {cut.label}, which the optimum meets. Rounding must gain more on "
        "the right side than it loses on the left."
    )


def _rows(random: Random) -> Iterator[Case]:
    awkward = ("1/3 -1/3", "7/3 1/3", "2 -1/2", "5/2 -3/2 2", "9/4 0 5/4", "-1/3 -7/3 4/3")
    rows = [vector(row.split(), "the row") for row in awkward]
    for size in (3, 4, 5) * 6:
        parts = random.randint(2, 7)
        rows.append(tuple(Fraction(random.randint(-12, 20), parts) for _ in range(size)))
    return ((dict(zip([1, "x3", "x4", "x5", "x6"], row, strict=False)),) for row in rows)


def _row_picture(_: Any, row: dict[Any, Fraction]) -> Figure:
    numbers = {str(v): -a for v, a in row.items() if v != 1} | {"constant": row[1]}
    scene = number_lines(numbers, "With the variables moved to the left")
    return Figure([scene], "The row's numbers, each with its fractional part.")


@exercise(
    "13-cut-from-a-row",
    runs(_rows, "With a dual pivot, that is all of Gomory's method.", _row_picture),
)
def cut_from_a_row(returned: Any, row: dict[Any, Fraction]) -> str:
    if not row[1] % 1:
        return "" if returned is None else "The constant is whole, so this row has no cut to give."
    if not isinstance(returned, Mapping) or not all(key in row for key in returned):
        raise LpvizError("it must be a dict with the keys of the row")
    given, source = (
        {VALUE if v == 1 else v: as_number(a) for v, a in r.items()} for r in (returned, row)
    )
    return (text := fault(given, [source])) and f"That is not the row of the cut's slack. {text}"
