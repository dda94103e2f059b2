"""A dictionary or a tableau worked by hand: reading it, and finding the slip in a wrong entry."""

import re
from collections.abc import Generator, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from lpviz.engines.referees.pivots import PivotReferee, verdict
from lpviz.engines.referees.referee import MISTAKE
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.formats.text.expressions import read_linear
from lpviz.formats.text.tokens import tokenize
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ZERO, brief, count, joined, quoted, show
from lpviz.quiz.answers import as_option, as_point
from lpviz.quiz.sheets import Ask, Slip

VALUE = ""  # the column of the constants
VERDICTS = ("optimal", "unbounded", "infeasible")
Rows = dict[str, dict[str, Fraction]]  # as a dictionary has them, by left side and then by column


class Entered(NamedTuple):
    rows: Rows
    is_tableau: bool


def rows_of(d: Dictionary) -> Rows:
    basis, columns = d.shown_variables()
    rows = {v: {VALUE: d.value(v)} | {c: d.coefficient(v, c) for c in columns} for v in basis}
    return rows | {d.goal_name: {VALUE: d.goal_value} | {c: d.reduced_cost(c) for c in columns}}


def typed(d: Dictionary) -> str:
    return "; ".join(repr(d).splitlines())


def _columns(d: Dictionary) -> list[str]:
    basis, others = d.shown_variables()
    return sorted([*basis, *others], key=d.form.order.__getitem__)


def _sign(d: Dictionary, row: str, column: str) -> int:
    """What turns an entry of the dictionary into that of the tableau, and back."""
    return (d.shown_sign if row == d.goal_name else 1) * (1 if column == VALUE else -1)


def tableau(d: Dictionary) -> list[list[Fraction]]:
    return [
        [_sign(d, v, c) * row.get(c, ZERO) + (c == v) for c in (*_columns(d), VALUE)]
        for v, row in rows_of(d).items()
    ]


def typed_tableau(d: Dictionary) -> str:
    return "; ".join(" ".join(map(show, row)) for row in tableau(d))


def _lines(entry: Any) -> list[Any]:
    if isinstance(entry, Dictionary):
        entry = repr(entry)
    if isinstance(entry, str):
        return [line for line in re.split(r"[;\n]", entry) if line.strip()]
    if isinstance(entry := getattr(entry, "tolist", lambda: entry)(), list | tuple):
        return list(entry)
    raise LpvizError('write a dictionary as text, such as "x3 = 4 - x1; z = 2 + 3x1"')


def _equation(line: str, d: Dictionary) -> tuple[str, dict[str, Fraction]]:
    tokens = tokenize(line)
    if len(tokens) < 3 or (left := tokens[0]).kind != "name" or tokens[1].text != "=":
        raise LpvizError(f"{quoted(line.strip())} is no row; write one as x3 = 4 - 1/2 x1")
    row = read_linear(tokens[2:], {})
    if strangers := {left.text, *row.terms} - {*d.form.order, d.goal_name}:
        raise LpvizError(f"{min(strangers)} is not one of {joined([*d.form.order, d.goal_name])}")
    return left.text, {VALUE: row.constant} | row.terms


def _from_numbers(lines: list[Any], options: list[Dictionary]) -> Rows:
    """A tableau names no basis, so it is taken for the one of `options` that it is most like."""
    height = len(rows_of(options[0]))
    if len(lines) != height:
        raise LpvizError(f"a tableau has {height} rows here, and yours has {len(lines)}")
    numbers = [as_point(line, [*_columns(options[0]), "the value"]) for line in lines]

    def arranged(d: Dictionary) -> list[tuple[int, Any]]:
        """For each row of `d`, the student's most similar one. The goal's is the last."""
        spare, found = numbers[:-1], []
        *rows, goal = tableau(d)
        for row in rows:
            best = max(spare, key=lambda mine: _likeness(mine, row))
            spare.remove(best)
            found.append((_likeness(best, row), best))
        return [*found, (_likeness(numbers[-1], goal), numbers[-1])]

    fitting = [d for d in options if len(_columns(d)) + 1 == len(numbers[0])]
    d = max(fitting, key=lambda d: sum(score for score, _ in arranged(d)))
    return {
        v: {
            c: _sign(d, v, c) * (a - (c == v))
            for c, a in zip([*_columns(d), VALUE], row, strict=True)
        }
        for v, (_, row) in zip(rows_of(d), arranged(d), strict=True)
    }


def _likeness(one: Any, other: Any) -> int:
    return sum(a == b for a, b in zip(one, other, strict=False))


def read(entry: object, options: list[Dictionary]) -> Entered:
    """`options` are the dictionaries that it may be meant as."""
    lines = _lines(entry)
    if not lines or not all(isinstance(line, str) and "=" in line for line in lines):
        return Entered(_from_numbers(lines, options), True)
    chains = [line.split("=") for line in lines]  # "w = a0 = 4 - x1" is two rows
    lines = [f"{left}={chain[-1]}" for chain in chains for left in chain[:-1]]
    rows = dict(_equation(line, options[0]) for line in lines)
    if len(rows) != len(lines):
        raise LpvizError("two of its rows have the same left side")
    return Entered(rows, False)


def _slips(
    old: Rows, new: Rows, pivot: tuple[str, str], row: str, column: str
) -> Iterator[tuple[Fraction | None, str]]:
    """What each usual slip would make of an entry; last, with no value, how to work it out."""
    (entering, leaving), meant = pivot, new[row][column]
    size, part = abs(old[leaving][entering]), new[entering][column]
    if row == entering:
        yield -meant, f"Check its sign, in solving the row of {leaving} for {entering}."
        yield meant * size, f"It has not been divided by the pivot's {brief(size)}."
        yield meant * size**2, f"It was multiplied by {brief(size)}, where it should be divided."
        yield None, f"Solve the old row of {leaving} for {entering} again, term by term."
        return
    own, times = old[row].get(column, ZERO), old[row][entering]
    new_row = f"the new row of {entering}"
    if not times:
        yield None, f"The old row of {row} has no {entering}, so it stays as it was."
    yield own, f"That is the old entry: {new_row} has not been put in."
    yield times * part, f"That is what {new_row} brings. The old entry must be added to it."
    yield own - times * part, f"What {new_row} brings has the wrong sign."
    yield (
        own + part,
        f"{new_row.capitalize()} must first be multiplied by the old entry for {entering}.",
    )
    yield own + times * part * size, f"That uses the row of {entering} before it was divided."
    yield -meant, "Check its sign."
    yield None, f"Take the old entry, and {new_row} as many times as the old row had {entering}."


def compare(
    entered: Entered, meant: Dictionary, before: Dictionary | None = None, advice: str = ""
) -> None:
    """Raise a Slip for the first wrong entry. `before` is a pivot away; else `advice` is given."""
    new = rows_of(meant)
    if entered.rows.keys() != new.keys():
        raise Slip(f"The left sides should be {joined(new)}; yours are {joined(entered.rows)}.")
    pivot = pivot_between(before, new) if before else None
    for row in sorted(new, key=lambda row: not pivot or row != pivot[0]):
        mine = entered.rows[row]
        if stray := next((c for c in new if mine.get(c)), None):
            if entered.is_tableau:
                raise Slip(f"{stray} is basic, so its column has one 1, and 0 in every other row.")
            raise Slip(f"{stray} is basic, so it cannot stand on the right, in the row of {row}.")
        for column, value in new[row].items():
            if (given := mine.get(column, ZERO)) != value:
                if before and pivot:
                    slips = _slips(rows_of(before), new, pivot, row, column)
                    advice = next(text for made, text in slips if made in (given, None))
                given *= _sign(meant, row, column) if entered.is_tableau else 1
                what = f"entry for {column}" if column else "constant"
                raise Slip(f"In the row of {row}, the {what} is not {brief(given)}. {advice}")


def pivot_between(before: Dictionary, rows: Rows) -> tuple[str, str]:
    old = rows_of(before)
    if len(rows) != len(old) or before.goal_name not in rows:
        size = count(len(old) - 1, "basic variable")
        raise Slip(f"It needs a row for each of {size}, and one for {before.goal_name}.")
    if len(new := rows.keys() - old.keys()) != 1:
        raise Slip(f"A pivot changes one basic variable, and yours changes {len(new) or 'none'}.")
    return new.pop(), (old.keys() - rows.keys()).pop()


def pivots_from(d: Dictionary) -> list[Dictionary]:
    basis, columns = d.shown_variables()
    return [d.pivot(c, v) for c in columns for v in basis if d.coefficient(v, c)]


def _repeats(entry: object, d: Dictionary) -> bool:
    try:
        compare(read(entry, [d]), d)
    except Slip:
        return False
    return True


def said_verdict(entry: object) -> str | None:
    return as_option(entry, VERDICTS) if isinstance(entry, str) and len(entry) < 20 else None


def pivoting(referee: PivotReferee, choose: Any, write: Any = typed) -> Generator[Ask, Any, str]:
    """The sheet of a run of pivots. `choose(dictionary)` gives the model answer's pivot."""
    noun = "dictionary" if write is typed else "tableau"
    while True:
        now, proved = referee.now, verdict(referee.now)
        model = proved[0].status if proved else write(now.pivot(*choose(now)))
        entry = yield Ask(f"the next {noun}, or the verdict", model)
        if word := said_verdict(entry):
            if proved and word == proved[0].status:
                return next(referee.finish()).text.removeprefix("Your code stops, rightly. ")
            raise Slip(f"The last {noun} does not show that. {_WHEN[word]}")
        if proved and proved[0].status == "optimal":
            raise Slip(
                f"No further pivot is needed. Read the last {noun} again: {_WHEN['optimal']}"
            )
        if _repeats(entry, now):
            raise Slip(f"That is the {noun} before the pivot. List only those that follow it.")
        entered = read(entry, pivots_from(now) or [now])
        step = next(referee.judge(pivot_between(now, entered.rows)))
        if step.kind == MISTAKE:
            raise Slip(step.text, step)
        compare(entered, step.dictionary, now)


_WHEN = {
    "optimal": "Optimal means that no value is negative and no variable improves the objective.",
    "unbounded": "Unbounded means a feasible point, and an improving column that no row limits.",
    "infeasible": "Infeasible means a row that is negative, and that no variable can raise.",
}
