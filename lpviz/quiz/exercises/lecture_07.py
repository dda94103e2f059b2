"""Farkas' lemma and elimination."""

from collections.abc import Iterator
from random import Random
from typing import Any

from lpviz.engines.cones.elimination import fourier_motzkin
from lpviz.engines.cones.subsystem import Conflict, FilterTrace, restricted
from lpviz.engines.solve import solve
from lpviz.figures.still import view_of
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, brief_point, vector, whole
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_interval, as_members, as_point, parts
from lpviz.quiz.drills import elimination
from lpviz.quiz.drills.elimination import beyond, eliminated, system
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs, written
from lpviz.quiz.sheets import Worked

EXERCISES["07-count-rows"] = kinds.number(
    (23, "20 pairs, and 3 rows carried over."),
    (20, "That counts the pairs. The rows without x3 stay in the system too."),
    (12, "Rows do not map one to one: each lower limit is paired with every upper limit."),
    (32, "The rows that contain x3 are used up; only those without it are carried over."),
    hint="Count the pairs of a positive and a negative row, and then the rows that are kept.",
)

EXERCISES["07-another-mill"] = kinds.certificate(
    parse("max 0; nitrogen: x1 + 3x2 + 5x3 = 6; potash: 2x1 + 4x2 + 2x3 = 2; x >= 0")
)


@exercise("07-blame")
def blame(answer: object) -> Feedback:
    system = parse("max 0; x + y <= 3; x - y <= 4; a: x >= 2; x + 2y <= 10; b: y >= 2")
    if isinstance(answer, Conflict | FilterTrace):  # which counts its rows from 0
        answer = [i + 1 for i in parts(answer, "rows")[0]]
    chosen = {("row", int(number) - 1) for number in as_members(answer, list("12345"))}
    if point := solve(restricted(system, chosen)).x:
        return wrong(f"These rows do not clash: {brief_point(point)} meets them all.")
    for member in sorted(chosen):
        if solve(restricted(system, chosen - {member})).x is None:
            return wrong(f"They clash, but they still do without row {member[1] + 1}.")
    return right("They clash, and any two of them have a common point.")


EXERCISES["07-by-hand"] = Worked(
    elimination.sheet,
    system([(1, 1, 1, 6), (1, -1, 2, 4), (-1, 0, -1, -3), (0, 1, -1, 1), (1, -1, 0, 1)], 3),
)

EXERCISES["07-certificate"] = kinds.certificate(
    parse("max 0; x1 + 2x2 <= 2; -3x1 + x2 <= -8; x1 - x2 <= 1")
)


def _systems(random: Random) -> Iterator[Case]:
    systems = [
        [(1, 1, 4), (1, -1, 2)],
        [(1, 2, 8), (1, -3, 3)],  # unequal multiples
        [(1, 1, 5), (0, -1, 0), (-1, 0, -1)],  # a row to keep
        [(1, 1, 4), (-1, 2, 2)],  # no lower limit
        [(1, 1, 1), (-1, -1, -3)],  # a false row
        [(1, 1, 6), (-1, 1, 2), (1, -2, 2), (-1, -1, -1)],  # four pairs
    ]
    cases: list[tuple[Any, int]] = [(rows, 1) for rows in systems]
    for n, m in [(2, 4), (3, 4), (3, 5)] * 4:
        rows = [
            (*(random.randint(-3, 3) for _ in range(n)), random.randint(-2, 9)) for _ in range(m)
        ]
        cases.append((rows, random.randrange(n)))
    return (([list(vector(row, "row")) for row in rows], j) for rows, j in cases)


def _shadow(_: Any, rows: list[Vector], j: int) -> object:
    run = fourier_motzkin(system(rows, len(rows[0]) - 1), order=[f"x{j + 1}"])
    return view_of(run, {"step": 1}).figure()


@exercise("07-eliminate", runs(_systems, "Repeat it, and you can decide any system.", _shadow))
def eliminate(returned: Any, rows: list[Vector], j: int) -> str:
    if not isinstance(returned, list | tuple):
        raise LpvizError("it must be a list of rows")
    given = [whole(as_point(row, [f"a{k + 1}" for k in range(len(rows[0]))])) for row in returned]
    meant = list(eliminated([whole(row) for row in rows], j))
    for row, shown in zip(given, returned, strict=True):
        if row[j]:
            return f"The row {written(shown)} does not have 0 in place {j}."
        if x := beyond(meant, row):
            return f"The row {written(shown)} rules out {brief_point(x)}, which is in the shadow."
    for row in meant:
        if x := beyond(given, row):
            return f"Your rows allow {brief_point(x)}, but no value in place {j} makes it feasible."
    return ""


# For older copies of the lecture.


@exercise("07-other-shadow")
def other_shadow(answer: object) -> Feedback:
    low, high = as_interval(answer)
    if low == 2 and high == 6:
        return wrong("That is the shadow on the x1 axis. Eliminate x1, so that x2 is left.")
    if high != 5:
        return wrong("Check the upper end: combine rows 1 and 2 so that x1 cancels.")
    if low != 1:
        return wrong("Check the lower end: two pairs each give one, and the larger counts.")
    return right("The lowest point of the region is (4, 1), and the highest is (3, 5).")


EXERCISES["07-refuse-the-order"] = kinds.certificate(
    parse("max 0; nitrogen: 3x1 + 2x2 + x3 = 7; potash: x1 + 2x2 + 3x3 = 2; x >= 0")
)
