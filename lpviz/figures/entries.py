"""Single numbers of a problem, by the names that sliders give them: c1, b2, a12."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from lpviz.drawing.window import snap, snap_step
from lpviz.figures.controls import notches
from lpviz.model.numbers import ONE, ZERO
from lpviz.model.problem import Problem


class Entry(NamedTuple):
    """`part` is c, b, a, low or high; `i` is the row, or for c and bounds the variable."""

    part: str
    i: int
    j: int = 0

    @property
    def name(self) -> str:
        if self.part != "a":
            return f"{self.part}{self.i + 1}"
        return f"a{self.i + 1}{'' if max(self.i, self.j) < 9 else '_'}{self.j + 1}"

    def read(self, problem: Problem) -> Fraction:
        if self.part == "a":
            return problem.A[self.i][self.j]
        if self.part in ("low", "high"):
            return problem.bounds[self.i][self.part == "high"] or ZERO
        return (problem.c if self.part == "c" else problem.b)[self.i]

    def usual_notches(self, problem: Problem) -> tuple[Fraction, ...]:
        """A range wide enough to change the answer, on the scale of the entry's neighbours."""
        value = self.read(problem)
        if self.part == "b":
            return notches_around(value, abs(value) or max(map(abs, problem.A[self.i])) * 4)
        fellows = problem.c if self.part == "c" else problem.A[self.i]
        return notches_around(ZERO, 2 * max(map(abs, fellows)))


def notches_around(centre: Fraction, reach: Fraction) -> tuple[Fraction, ...]:
    reach = max(reach, Fraction(4)) if reach >= 1 else reach or 4 * ONE
    step = snap_step(2 * reach, 40)
    return notches(snap(centre - reach, step), snap(centre + reach, step), step)


def entries(problem: Problem) -> Iterator[Entry]:
    yield from (Entry("c", j) for j in range(problem.n))
    yield from (Entry("b", i) for i in range(problem.m))
    yield from (Entry("a", i, j) for i in range(problem.m) for j in range(problem.n))


def edited(problem: Problem, edits: Mapping[Entry, Fraction]) -> Problem:
    if not edits:
        return problem
    parts: dict[str, Any] = {"c": list(problem.c), "b": list(problem.b)}
    rows, bounds = [list(row) for row in problem.A], [list(pair) for pair in problem.bounds]
    for (part, i, j), value in edits.items():
        if part == "a":
            rows[i][j] = value
        elif part in parts:
            parts[part][i] = value
        else:
            bounds[i][part == "high"] = value
    return problem.replace(A=rows, bounds=bounds, **parts)
