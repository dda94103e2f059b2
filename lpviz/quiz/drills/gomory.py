"""Gomory's method: a fractional cut, the dual pivots that repair it, and so on to the end."""

import re
from collections.abc import Generator, Iterator, Mapping, Sequence
from fractions import Fraction
from math import trunc
from random import Random
from typing import Any

from lpviz.engines.integer.branching import distance_to_whole
from lpviz.engines.integer.gomory import gomory
from lpviz.engines.referees.dual_pivots import DualPivotReferee
from lpviz.engines.referees.follow import follow
from lpviz.engines.referees.referee import MISTAKE
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.primal import simplex
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.engines.simplex.warm import with_row
from lpviz.engines.solve import point_beyond
from lpviz.formats.text.expressions import read_linear
from lpviz.formats.text.tokens import tokenize
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ZERO, Vector, brief, brief_point, count, joined, show, whole
from lpviz.model.problem import Problem
from lpviz.quiz.dictionaries import (
    VALUE,
    compare,
    pivot_between,
    pivots_from,
    read,
    rows_of,
    said_verdict,
    typed,
)
from lpviz.quiz.drills.branch_and_bound import corners
from lpviz.quiz.sheets import Ask, Sheet, Slip

Row = Mapping[str, Fraction]  # of a dictionary. A cut is the row of its slack


def make(random: Random) -> Problem:
    return next(
        problem
        for problem in corners(random, ["x1", "x2"])
        if [step.kind for step in gomory(problem, 3)][1:] == [*["cut", "pivot"] * 2, "optimal"]
    )


def task(problem: Problem) -> str:
    return (
        "All variables are whole, and this is the relaxation's optimal dictionary. List the cut "
        'from any fractional row, such as `"1/2 x3 + 1/4 x4 >= 3/4"`, and then the dictionary '
        "after each dual pivot. A cut's slack is the difference of its sides: x5, then x6. Go on "
        f'until you can end the list with `"optimal"`.\n{simplex(problem)[-1].dictionary!r}'
    )


def cut_from(row: Row) -> dict[str, Fraction]:
    return {v: -(a % 1) if v == VALUE else -a % 1 for v, a in row.items()}


def _slips(row: Row) -> Iterator[tuple[Row, str]]:
    """What each usual slip makes of the cut from a row."""
    cut, value = cut_from(row), row[VALUE]
    side = {VALUE: cut[VALUE]}
    yield {v: -a for v, a in cut.items()}, "It points the wrong way: the vertex meets it."
    signs = "It has the dictionary's signs. Move the variables to the left side first."
    yield {v: a % 1 for v, a in row.items()} | side, signs
    negative = "A fractional part is never negative: it is the distance down to a whole number."
    yield {v: trunc(a) - a for v, a in row.items()} | side, negative
    dropped = "A minus sign cannot just be dropped: -1/8 rounds down to -1, which leaves 7/8."
    yield {v: abs(a) % 1 for v, a in row.items()} | side, dropped
    yield {v: -a for v, a in row.items()} | side, "The coefficients need their fractional parts."
    yield cut | {VALUE: -value}, "The right side needs its fractional part too."
    yield cut | {VALUE: value % 1 - 1}, "The right side is the distance down, not up."
    yield cut | {VALUE: value % 1}, "The right side has the wrong sign: the vertex meets the cut."


def fault(given: Row, sources: Sequence[Row]) -> str:
    """Why this is the cut from none of the rows. A whole multiple has a whole slack too."""

    def shape(row: Row) -> tuple[int, ...]:
        return whole([row.get(v, ZERO) for v in sources[0]])

    if any(given.values()):
        if cuts := [cut for cut in map(cut_from, sources) if shape(cut) == shape(given)]:
            if any((given[VALUE] / cut[VALUE]).denominator == 1 for cut in cuts):
                return ""
            return "That is the cut, but divided, so that its slack need not be whole."
        for made, text in (slip for row in sources for slip in _slips(row)):
            if shape(made) == shape(given):
                return text
    return "Move the row's variables to the left, and take the fractional part of each number."


def _typed_cut(cut: Row) -> str:
    terms = (f"{show(a)} {v}" for v, a in cut.items() if a and v != VALUE)
    return f"{' + '.join(terms)} >= {show(-cut[VALUE])}"


def _read_cut(entry: object, now: Dictionary) -> Row:
    """It may be written in any of the dictionary's variables."""
    if not isinstance(entry, str) or len(parts := re.split("(>=|<=|≥|≤)", entry)) != 3:
        raise LpvizError('write one inequality as text, such as "1/2 x3 + 1/4 x4 >= 3/4"')
    rows, cut = rows_of(now), dict.fromkeys([VALUE, *now.movable()], ZERO)
    rows |= {VALUE: {VALUE: Fraction(1)}} | {v: {v: Fraction(1)} for v in now.nonbasic}
    for side, sign in zip(parts[::2], (1, -1) if parts[1] in (">=", "≥") else (-1, 1), strict=True):
        if not (tokens := tokenize(side)):
            raise LpvizError("one side of it is empty")
        linear = read_linear(tokens, {})
        for name, weight in {VALUE: linear.constant, **linear.terms}.items():
            if name not in rows:
                raise LpvizError(f"{name} is not one of {joined(now.form.order)}")
            for v, a in rows[name].items():
                cut[v] += sign * weight * a
    return cut


def _plane(cut: Row, now: Dictionary) -> tuple[Vector, Fraction]:
    """The cut as a·x ≤ b, in the problem's own variables."""
    a, b = (ZERO,) * now.problem.n, cut[VALUE]
    for name in now.nonbasic:
        meaning = now.form.meaning(name)
        assert meaning
        a = tuple(old - cut[name] * new for old, new in zip(a, meaning[0], strict=True))
        b += cut[name] * meaning[1]
    return a, b


def _repair(now: Dictionary) -> Generator[Ask, Any, Dictionary]:
    referee = DualPivotReferee(now.problem)
    referee.now = now
    while negative := (now := referee.now).negative():
        ratios = dual_ratios(now, leaving := min(negative, key=now.value))
        model = now.pivot(min(ratios, key=ratios.__getitem__), leaving)
        slack = now.form.logicals[-1].name
        what = f"the dictionary after a dual pivot, with {slack} as the last cut's slack"
        entry = yield Ask(what, typed(model))
        if said_verdict(entry):
            raise Slip(f"{leaving} is negative, so the dictionary must be repaired first.")
        entered = read(entry, pivots_from(now))
        step = next(referee.judge(pivot_between(now, entered.rows)))
        if step.kind == MISTAKE:
            raise Slip(step.text, step)
        compare(entered, step.dictionary, now)
    return now


def sheet(problem: Problem) -> Sheet:
    """For a pure problem with whole data, x ≥ 0, and some integer point."""
    now, what = simplex(problem)[-1].dictionary, "the next cut, or the verdict"
    planes: list[tuple[Vector, Fraction]] = []
    while any(value % 1 for value in now.x):
        rows = rows_of(now)
        source = max(problem.names, key=lambda name: distance_to_whole(now.value(name)))
        entry = yield Ask(what, _typed_cut(cut_from(rows[source])))
        if said_verdict(entry):
            raise Slip(f"The point {brief_point(now.x)} is still fractional, so a cut is needed.")
        planes.append(_plane(cut := _read_cut(entry, now), now))
        if text := fault(cut, [row for row in rows.values() if row[VALUE] % 1]):
            if lost := point_beyond(problem, *planes[-1]):
                text = f"That removes the integer point {brief_point(lost)}. {text}"
                raise Slip(text, follow(problem, lambda _: planes, "cuts"))
            raise Slip(f"That is not the fractional cut of any row. {text}")
        now = yield from _repair(with_row(now, planes[-1][0], "<=", planes[-1][1]))
    if said_verdict((yield Ask(what, "optimal"))) != "optimal":
        raise Slip("Read the last dictionary again. Is any value negative, or fractional?")
    reached = f"{brief_point(now.x)} is whole, so it is optimal, with z = {brief(now.objective)}"
    return f"After {count(len(planes), 'cut')} the point {reached}."
