"""A problem beside a rewriting of it, with the maps that carry solutions between the two."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple, overload

from lpviz.geometry.polyhedron import HalfSpace, half_spaces, unit_vector
from lpviz.model.errors import CertificateError, LpvizError
from lpviz.model.numbers import ZERO, Vector, VectorLike, dot, vector
from lpviz.model.problem import Problem
from lpviz.model.result import Result


class Origin(NamedTuple):
    """The original variable or row of which this is `sign` times a part; None if it is new."""

    of: int | None
    sign: int = 1


def with_whole_bounds(problem: Problem) -> Problem:
    """Bounds of integer variables rounded inward, so that a shift keeps them integer."""
    bounds = list(problem.bounds)
    for j in problem.integer:
        low, high = bounds[j]
        bounds[j] = low and Fraction(ceil(low)), high and Fraction(floor(high))
    return problem if tuple(bounds) == problem.bounds else problem.replace(bounds=bounds)


@dataclass(frozen=True, repr=False)
class Conversion:
    """`problem` says the same as `original`, whose x is `offsets` plus the signed `columns`."""

    original: Problem
    problem: Problem
    columns: tuple[Origin, ...]
    rows: tuple[Origin, ...]
    offsets: Vector
    status: str = "converted"

    @property
    def sign(self) -> int:
        """−1 if the objective was negated."""
        return 1 if self.problem.sense == self.original.sense else -1

    def forward(self, point: VectorLike) -> Vector:
        """A point of the original in the new variables; of a split pair, one is 0."""
        x, problem = vector(point, "the point", self.original.n), self.problem
        owners, new = [j for j, _ in self.columns], []
        for j, sign in self.columns:
            value = ZERO if j is None else sign * (x[j] - self.offsets[j])
            new.append(max(value, ZERO) if owners.count(j) > 1 else value)
        for row, b in zip(problem.A, problem.b, strict=True):
            for k in self._slacks(row):
                new[k] = (b - dot(row, new)) / row[k]
        return tuple(new)

    @overload
    def back(self, answer: Result) -> Result: ...
    @overload
    def back(self, answer: VectorLike) -> Vector: ...
    def back(self, answer: Result | VectorLike) -> Result | Vector:
        """A point of the new problem, or a whole Result with its certificate, for the original."""
        if not isinstance(answer, Result):
            point = vector(answer, "the point", self.problem.n)
            return _gathered(point, self.columns, self.offsets)
        if answer.problem not in (self.problem, self.problem.relax()):
            raise LpvizError("this result is of another problem; solve the converted one")
        original = (
            self.original if answer.problem.integer else with_whole_bounds(self.original).relax()
        )
        no_rows, no_move = (ZERO,) * original.m, (ZERO,) * original.n
        x = answer.x and self.back(answer.x)
        duals = None if answer.duals is None else tuple(self.sign * y for y in answer.duals)
        return Result(
            original,
            answer.status,
            None if answer.objective is None else self.sign * answer.objective,
            x,
            None if duals is None else _gathered(duals, self.rows, no_rows),
            answer.ray and _gathered(answer.ray, self.columns, no_move),
            None if answer.farkas is None else _gathered(answer.farkas, self.rows, no_rows),
        )

    def verify(self) -> bool:
        """Read the new problem in the old variables and compare: True, or raise."""
        original, problem = with_whole_bounds(self.original), self.problem
        costs = tuple(self.sign * cost for cost in self._in_original(problem.c))
        constant = self.sign * problem.constant - dot(costs, self.offsets)
        if costs != original.c or constant != original.constant or self._slacks(problem.c):
            raise CertificateError("the objectives differ")
        ours = {(half.a, half.b) for half in self._constraints()}
        theirs = {(half.a, half.b) for half in half_spaces(original)}
        if ours != theirs:
            fault = "adds a constraint to" if ours - theirs else "drops a constraint of"
            raise CertificateError(f"the new problem {fault} the original")
        if problem.integer != tuple(
            k for k, c in enumerate(self.columns) if c.of in original.integer
        ):
            raise CertificateError("the integer variables differ")
        return True

    def _slacks(self, row: Vector) -> list[int]:
        return [k for k, (j, _) in enumerate(self.columns) if j is None and row[k]]

    def _in_original(self, row: Vector) -> Vector:
        found: dict[int, Fraction] = {}
        for entry, (j, sign) in zip(row, self.columns, strict=True):
            if j is not None and found.setdefault(j, sign * entry) != sign * entry:
                raise CertificateError(f"the halves of {self.original.names[j]} are not opposite")
        return tuple(found[j] for j in range(self.original.n))

    def _constraints(self) -> Iterator[HalfSpace]:
        problem, owners = self.problem, [j for j, _ in self.columns]
        for row, relation, b in zip(problem.A, problem.relations, problem.b, strict=True):
            a = self._in_original(row)
            half = HalfSpace.of(a, b + dot(a, self.offsets))
            for k in self._slacks(row):
                if relation != "=" or sum(bool(other[k]) for other in problem.A) > 1:
                    raise CertificateError(f"{problem.names[k]} is not the slack of one equation")
                relation = "<=" if row[k] > 0 else ">="
            yield from [half] * (relation != ">=") + [half.opposite()] * (relation != "<=")
        for name, (j, sign), (low, high) in zip(
            problem.names, self.columns, problem.bounds, strict=True
        ):
            if j is None or owners.count(j) > 1:
                if low != 0 or high is not None:
                    raise CertificateError(f"{name} must be nonnegative and have no other bound")
                continue
            axis = tuple(sign * entry for entry in unit_vector(j, self.original.n))
            if low is not None:
                yield HalfSpace.of(axis, low + sign * self.offsets[j]).opposite()
            if high is not None:
                yield HalfSpace.of(axis, high + sign * self.offsets[j])

    def __repr__(self) -> str:
        return repr(self.problem)

    def _repr_latex_(self) -> str | None:
        return self.problem._repr_latex_()


def _gathered(values: Vector, origins: tuple[Origin, ...], start: Vector) -> Vector:
    totals = list(start)
    for value, (k, sign) in zip(values, origins, strict=True):
        if k is not None:
            totals[k] += sign * value
    return tuple(totals)
