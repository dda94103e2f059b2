"""Straight-line changes of a problem's data, and what they do to a dictionary."""

import copy
import re
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from lpviz.engines.simplex import rows as arithmetic
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ONE, ZERO, Vector, count, quoted, vector
from lpviz.model.problem import Problem, fresh_name

_ENTRY = re.compile(r"([bc])([0-9]{1,9})|a([0-9])([0-9])|a([0-9]{1,9})_([0-9]{1,9})")
_PROBES = (Fraction(101, 97), Fraction(7919, 13), Fraction(-4999, 17))


@dataclass(frozen=True)
class Move:
    """The data as a function of one number, called `name`, which is `start` in `problem`.

    `b` and `c` are the changes per unit of that number; `cell` is an entry of A that equals it.
    """

    problem: Problem
    name: str
    start: Fraction
    b: Vector
    c: Vector
    cell: tuple[int, int] | None = None

    def at(self, value: Fraction) -> Problem:
        problem, t = self.problem, value - self.start
        if self.cell:
            rows = [list(row) for row in problem.A]
            rows[self.cell[0]][self.cell[1]] = value
            return problem.replace(A=rows)
        return problem.replace(b=along(problem.b, self.b, t), c=along(problem.c, self.c, t))


def along(start: Vector, direction: Vector, t: Fraction) -> Vector:
    return tuple(a + t * d if d else a for a, d in zip(start, direction, strict=True))


def unit(k: int, length: int) -> Vector:
    return (ZERO,) * k + (ONE,) + (ZERO,) * (length - k - 1)


def requested_move(problem: Problem, entry: Any, b: Any = None, c: Any = None) -> Move:
    """From a parameter or an entry, named as its slider is, or from directions for b and c."""
    no_b, no_c = (ZERO,) * problem.m, (ZERO,) * problem.n
    if (entry is None) == (b is None and c is None):
        raise LpvizError("say what moves: either an entry such as 'b2', or a direction as b= or c=")
    if entry is None:
        in_b = no_b if b is None else vector(b, "the direction b", problem.m)
        in_c = no_c if c is None else vector(c, "the direction c", problem.n)
        return Move(problem, fresh_name("t", problem.names), ZERO, in_b, in_c)
    if isinstance(entry, str) and entry in problem.parameters:
        return _parameter_move(problem, entry)
    if isinstance(entry, str) and (match := _ENTRY.fullmatch(entry)):
        i, *rest = (int(group) - 1 for group in match.groups()[1:] if group)
        if match[1] == "b" and 0 <= i < problem.m:
            return Move(problem, entry, problem.b[i], unit(i, problem.m), no_c)
        if match[1] == "c" and 0 <= i < problem.n:
            return Move(problem, entry, problem.c[i], no_b, unit(i, problem.n))
        if rest and 0 <= i < problem.m and 0 <= rest[0] < problem.n:
            return Move(problem, entry, problem.A[i][rest[0]], no_b, no_c, (i, rest[0]))
    raise LpvizError(
        f"{quoted(entry)} is not an entry of this problem, which has {count(problem.m, 'row')} "
        f"and {count(problem.n, 'variable')}; count from 1 and write 'b1', 'c1' or 'a12'"
    )


def _parameter_move(problem: Problem, name: str) -> Move:
    """A parameter is known only by the problems it builds, so its linearity is tested on some."""
    start = problem.parameters[name]
    near, *others = (problem.with_parameters(**{name: start + t}) for t in _PROBES)
    b, c = (
        tuple(change / _PROBES[0] for change in along(new, old, -ONE))
        for new, old in ((near.b, problem.b), (near.c, problem.c))
    )
    move = Move(problem, name, start, b, c)
    for t, built in zip(_PROBES, [near, *others], strict=True):
        if move.at(start + t) != built.replace():
            raise LpvizError(
                f"{name} must appear only in right-hand sides and costs, and linearly; "
                "name one entry instead, such as 'b1' or 'a12'"
            )
    return move


def rhs_rates(dictionary: Dictionary, direction: Vector) -> list[Fraction]:
    """How fast each basic variable, and last the goal, changes as b moves along a direction."""
    # More room in a row acts like so much less of that row's slack.
    pairs = zip(dictionary.form.logicals, direction, strict=True)
    room = {name: sign * change for (name, sign), change in pairs if change}
    places = [(dictionary.position(v), room[v]) for v in room if v in dictionary.nonbasic]
    own = [*(room.get(name, ZERO) for name in dictionary.basis), ZERO]
    return [
        direct - sum((change * Fraction(row[k], row[0]) for k, change in places if row[k]), ZERO)
        for direct, row in zip(own, (*dictionary.rows, dictionary.goals[0]), strict=True)
    ]


def goal_for(dictionary: Dictionary, c: Vector, constant: Fraction = ZERO) -> arithmetic.Row:
    """The row to maximise if the objective were c·x + constant."""
    form = dictionary.form
    weights = {name: form.sign * sign * c[j] for name, j, sign in form.columns if c[j]}
    return dictionary.express(weights, form.sign * (form.at_offsets(c) + constant))


def with_constant(row: arithmetic.Row, value: Fraction) -> arithmetic.Row:
    scaled = [entry * value.denominator for entry in row]
    scaled[1] = value.numerator * row[0]
    return arithmetic.reduced(scaled)


def with_data(dictionary: Dictionary, b: Vector, c: Vector) -> Dictionary:
    """The dictionary of the same basis for other right-hand sides and costs."""
    problem = dictionary.problem
    rates = rhs_rates(dictionary, along(b, problem.b, -ONE))
    rows = tuple(
        with_constant(row, Fraction(row[1], row[0]) + rate) if rate else row
        for row, rate in zip(dictionary.rows, rates, strict=False)
    )
    form = copy.copy(dictionary.form)
    form.problem = problem.replace(b=b, c=c)
    moved = replace(dictionary, form=form, rows=rows)
    return replace(moved, goals=(goal_for(moved, c, problem.constant),))
