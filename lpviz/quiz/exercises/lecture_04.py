"""The simplex method."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from random import Random
from typing import Any

from lpviz.engines.referees.follow import follow
from lpviz.engines.simplex.advice import judge
from lpviz.engines.simplex.revised import revised
from lpviz.engines.simplex.warm import dictionary
from lpviz.formats.text.parse import parse
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, brief, dot
from lpviz.model.problem import Problem
from lpviz.quiz import kinds
from lpviz.quiz.answers import as_number, as_words
from lpviz.quiz.dictionaries import VALUE, Entered, Rows, compare, rows_of
from lpviz.quiz.drills import simplex, tableau
from lpviz.quiz.exercises import EXERCISES, exercise
from lpviz.quiz.feedback import Feedback, right, wrong
from lpviz.quiz.functions import Case, runs
from lpviz.quiz.kinds import reads_point
from lpviz.quiz.sheets import Slip, Worked

_DRILL = parse("max 2x1 + 5x2; x1 + 2x2 <= 10; -x1 + x2 <= 2; x1 - x2 <= 1; x >= 0")


@exercise("04-first-pivot")
def first_pivot(answer: object) -> Feedback:
    start = dictionary(_DRILL)
    entering, leaving = as_words(answer, ["entering", "leaving"], "entering,leaving")
    if entering not in start.nonbasic or leaving not in start.basis:
        return wrong("Name the entering variable, which is nonbasic now, and then a basic one.")
    if entering != max(start.candidates(), key=start.reduced_cost):
        return wrong(f"{entering} would help, but Dantzig's rule takes the largest reduced cost.")
    return Feedback(leaving in start.blocking(entering), judge(start, entering, leaving))


EXERCISES["04-new-rate"] = kinds.number(
    (7, "Now z = 10 + 7x1 - 5x4."),
    (2, "That is the old reduced cost. Solve the leaving row for x2 and substitute it into z."),
    (-3, "Check a sign: x4 = 2 + x1 - x2 gives x2 = 2 + x1 - x4."),
    hint="Put the new row of x2 into z = 2x1 + 5x2, and gather the terms in x1.",
)

EXERCISES["04-finish"] = kinds.optimum(_DRILL)


@exercise("04-multipliers", reads_point("y1 y2 y3", "duals x"))
def multipliers(y: Vector) -> Feedback:
    data = revised(dictionary(_DRILL))
    for name in ("x5", "x1", "x2"):
        if (price := dot(y, data.columns[name])) != data.costs[name]:
            return wrong(
                f"y times the column of {name} is {brief(price)}, "
                f"but it must equal the cost of {name}, which is {brief(data.costs[name])}."
            )
    return right("The reduced costs of x3 and x4 are then -7/3 and -1/3, so the basis is optimal.")


@exercise("04-ray", reads_point("x1 x2", "ray"))
def ray(way: Vector) -> Feedback:
    x3 = 2 * way[0] - way[1]
    for name, rate in zip(("x1", "x2", "x3"), (*way, x3), strict=True):
        if rate < 0:
            return wrong(f"Along that direction {name} falls, so in the end it turns negative.")
    if (gain := way[0] - 2 * x3) <= 0:
        return wrong(f"That way x3 changes by {brief(x3)} a step, and z by {brief(gain)}: no gain.")
    return right(f"No variable falls that way, and z gains {brief(gain)} with each step.")


EXERCISES["04-dictionaries"] = Worked(
    simplex.sheet, parse("max 4x1 + 3x2; 2x1 + x2 <= 10; x1 + x2 <= 7; x2 <= 6; x >= 0")
)

EXERCISES["04-tableaux"] = Worked(
    tableau.sheet, parse("max 3x1 + 5x2; x1 + 3x2 <= 12; x1 + x2 <= 6; x >= 0")
)

Plain = dict[str, dict[str | int, Fraction]]  # a dictionary as the student's code gets it


def _plain(rows: Rows) -> Plain:
    return {v: {column or 1: a for column, a in row.items()} for v, row in rows.items()}


def _problem(rows: Plain) -> Problem:
    """The problem that has these rows as its first dictionary."""
    *body, goal = ([*row.values()] for row in rows.values())
    A = [[-a for a in row[1:]] for row in body]
    return Problem(goal[1:], A, [row[0] for row in body], sense="max")


def _first_dictionaries(random: Random) -> Iterator[Plain]:
    awkward = (
        "x1 + x2 <= 6; 3x1 - x2 <= 9",  # the smaller constant is not the smaller ratio
        "-x1 + x2 <= 1; x1 + x2 <= 4",  # a row that grows
        "x2 <= 3; 2x1 + x2 <= 8",  # a row without x1
        "x1 + x2 <= 4; 2x1 - x2 <= 8",  # a tie
        "x1 + x2 <= 5; x1 - 2x2 <= 0",  # a limit of 0
        "-x1 + x2 <= 0; x1 + 2x2 <= 6",  # a 0 that is no limit
        "-x1 + x2 <= 2; x2 <= 4",  # no limit at all
    )
    problems = [parse(f"max 2x1 + x2; {rows}; x >= 0") for rows in awkward]
    for n, m in [(2, 3), (3, 3), (3, 4)] * 8:
        A = [[random.randint(-3, 5) for _ in range(n)] for _ in range(m)]
        c = [random.randint(1, 6), *(random.randint(-3, 6) for _ in range(n - 1))]
        problems.append(Problem(c, A, [random.randint(0, 12) for _ in A], sense="max"))
    return (_plain(rows_of(dictionary(problem))) for problem in problems)


def _entering(random: Random) -> Iterator[Case]:
    for rows in _first_dictionaries(random):
        yield from ((rows, name) for name in ("x1", "x2") if rows["z"][name] > 0)


def _ratio_picture(returned: Any, rows: Plain, entering: str) -> object:
    if not (isinstance(returned, str) and returned != "z" and rows.get(returned, {}).get(entering)):
        return _problem(rows)
    return follow(_problem(rows), lambda _: [(entering, returned)], "simplex")


@exercise("04-ratio-test", runs(_entering, "Ties and limits of 0 among them.", _ratio_picture))
def ratio_test(returned: Any, rows: Plain, entering: str) -> str:
    start = dictionary(_problem(rows))
    tied = start.blocking(entering)
    if returned is None:
        return f"None means no limit, but {tied[0]} falls as {entering} grows." if tied else ""
    if not isinstance(returned, str) or returned not in start.basis:
        raise LpvizError("it must be the name of a basic variable, or None")
    if start.coefficient(returned, entering) >= 0:
        return f"{returned} does not fall as {entering} grows, so it sets no limit."
    return "" if returned in tied else judge(start, entering, returned)


def _pivots(random: Random) -> Iterator[Case]:
    for rows in _first_dictionaries(random):
        entries = [(e, v) for v in rows if v != "z" for e, a in rows[v].items() if a and e != 1]
        yield rows, *random.choice(entries)


def _pivot_picture(_: Any, rows: Plain, entering: str, leaving: str) -> object:
    return dictionary(_problem(rows))


@exercise("04-pivot", runs(_pivots, "Keep it: lecture 25 builds a solver on it.", _pivot_picture))
def pivot(returned: Any, rows: Plain, entering: str, leaving: str) -> str:
    if not isinstance(returned, Mapping) or not all(
        isinstance(r, Mapping) for r in returned.values()
    ):
        raise LpvizError("it must be a dict of rows, each a dict")
    entered = {
        str(v): {VALUE if column == 1 else str(column): as_number(a) for column, a in row.items()}
        for v, row in returned.items()
    }
    start = dictionary(_problem(rows))
    try:
        compare(Entered(entered, False), start.pivot(entering, leaving), start)
    except Slip as slip:
        return slip.text
    return ""
