"""Straight-line changes of a problem's data, and what they do to a dictionary."""

import copy
import re
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from lpviz.engines.simplex import rows as arithmetic
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.formats.text.tokens import tokenize
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.numbers import ONE, ZERO, Vector, count, quoted, vector
from lpviz.model.problem import Problem, fresh_name

_ENTRY = re.compile(r"([bc])([0-9]{1,9})|a([0-9])([0-9])|a([0-9]{1,9})_([0-9]{1,9})")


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
            return Move(problem, entry, problem.b[i], unit_vector(i, problem.m), no_c)
        if match[1] == "c" and 0 <= i < problem.n:
            return Move(problem, entry, problem.c[i], no_b, unit_vector(i, problem.n))
        if rest and 0 <= i < problem.m and 0 <= rest[0] < problem.n:
            return Move(problem, entry, problem.A[i][rest[0]], no_b, no_c, (i, rest[0]))
    raise LpvizError(
        f"{quoted(entry)} is not an entry of this problem, which has {count(problem.m, 'row')} "
        f"and {count(problem.n, 'variable')}; count from 1 and write 'b1', 'c1' or 'a12'"
    )


def _parameter_move(problem: Problem, name: str) -> Move:
    """The straight line that a parameter follows, with a proof that it does.

    Each entry is a ratio of polynomials in the parameter, of degree at most d. One that agrees
    with a linear function at d + 2 points is that function.
    """
    start = problem.parameters[name]
    refusal = LpvizError(
        f"{name} must appear only in right-hand sides and costs, and linearly; "
        "name one entry instead, such as 'b1' or 'a12'"
    )

    def built(t: Fraction) -> Problem:
        try:
            other = problem.with_parameters(**{name: start + t})
        except ParseError:  # A linear parameter divides nothing by zero.
            raise refusal from None
        if (other.m, other.n) != (problem.m, problem.n):
            raise refusal
        return other.replace()

    near = built(ONE)
    move = Move(
        problem, name, start, along(near.b, problem.b, -ONE), along(near.c, problem.c, -ONE)
    )
    probes = map(Fraction, range(1, _degree_bound(problem, name) + 2))
    if any(move.at(start + t) != built(t) for t in probes):
        raise refusal
    return move


def _degree_bound(problem: Problem, name: str) -> int:
    """Each mention of a parameter adds at most 1 to the degree of an entry that it is part of.

    An entry comes from the two sides of one relation, and perhaps from the objective by name.
    """
    mentions = [0]
    for token in tokenize(problem._template.text if problem._template else ""):
        if token.kind == "relation":
            mentions.append(0)
        mentions[-1] += token.text == name
    return min(sum(mentions), 3 * max(mentions))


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
