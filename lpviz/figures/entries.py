"""Single numbers of a problem, by the names that sliders give them: c1, b2, a12."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from lpviz.drawing.problem_table import number_name
from lpviz.drawing.window import snap, snap_step
from lpviz.figures.controls import notches
from lpviz.model.numbers import ONE, ZERO
from lpviz.model.problem import Problem

_NAME = re.compile(r"(c|b|low|high)([0-9]{1,9})|a([0-9])([0-9])|a([0-9]{1,9})_([0-9]{1,9})")
_DIAL_STEPS = 100  # on each side of a number


class Entry(NamedTuple):
    """`part` is c, b, a, low, high or constant; `i` is the row, or else the variable."""

    part: str
    i: int = 0
    j: int = 0

    @property
    def name(self) -> str:
        return number_name(*self)

    @property
    def is_in_row(self) -> bool:
        return self.part in ("a", "b")

    def read(self, problem: Problem) -> Fraction:
        if self.part == "a":
            return problem.A[self.i][self.j]
        if self.part in ("low", "high"):
            return problem.bounds[self.i][self.part == "high"] or ZERO
        if self.part == "constant":
            return problem.constant
        return (problem.c if self.part == "c" else problem.b)[self.i]

    def _fellow(self, problem: Problem) -> Fraction:
        """The size of the coefficients beside it."""
        if self.part in ("low", "high"):
            return ONE
        return max(map(abs, problem.A[self.i] if self.is_in_row else problem.c))

    def usual_notches(self, problem: Problem) -> tuple[Fraction, ...]:
        """A range wide enough to change the answer, on the scale of the entry's neighbours."""
        if self.part == "b":
            value = self.read(problem)
            return notches_around(value, abs(value) or self._fellow(problem) * 4)
        return notches_around(ZERO, 2 * self._fellow(problem))

    def dial_values(self, problem: Problem, now: Fraction) -> list[Fraction]:
        """Round values on both sides of `now`, in steps that suit its size in `problem`."""
        first = self.read(problem)
        size = max(abs(first) or self._fellow(problem) or ONE, abs(now) / 4)
        least = ONE if size >= 5 else ONE / 2 if size >= 1 else snap_step(size, 5)
        step = max(snap_step(size, 50), least)
        middle = round(now / step)
        values = [k * step for k in range(middle - _DIAL_STEPS, middle + _DIAL_STEPS + 1)]
        return [*values, first] if values[0] < first < values[-1] else values


def notches_around(centre: Fraction, reach: Fraction) -> tuple[Fraction, ...]:
    reach = max(reach, Fraction(4)) if reach >= 1 else reach or 4 * ONE
    step = snap_step(2 * reach, 40)
    return notches(snap(centre - reach, step), snap(centre + reach, step), step)


def entries(problem: Problem) -> Iterator[Entry]:
    yield from (Entry("c", j) for j in range(problem.n))
    yield from (Entry("b", i) for i in range(problem.m))
    yield from (Entry("a", i, j) for i in range(problem.m) for j in range(problem.n))


def entry_named(problem: Problem, name: str) -> Entry | None:
    if not (match := _NAME.fullmatch(name)):
        return Entry(name) if name == "constant" else None
    entry = Entry(match[1] or "a", *(int(k) - 1 for k in match.groups()[1:] if k))
    exists = 0 <= entry.i < (problem.m if entry.is_in_row else problem.n)
    if exists and entry.part in ("low", "high"):
        exists = problem.bounds[entry.i][entry.part == "high"] is not None
    return entry if exists and 0 <= entry.j < problem.n and entry.name == name else None


def edited(problem: Problem, edits: Mapping[Entry, Fraction]) -> Problem:
    if not edits:
        return problem
    parts: dict[str, Any] = {"c": list(problem.c), "b": list(problem.b)}
    rows, bounds = list(problem._rows), [list(pair) for pair in problem.bounds]
    for (part, i, j), value in edits.items():
        if part == "a":
            rows[i] = rows[i] | {j: value}
        elif part == "constant":
            parts[part] = value
        elif part in parts:
            parts[part][i] = value
        else:
            bounds[i][part == "high"] = value
    return problem.replace(A=rows, bounds=bounds, **parts)
