"""A problem rewritten so that every variable is at least 0 and every row is an equation."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from lpviz.model.numbers import ONE, ZERO, Vector
from lpviz.model.problem import Problem, fresh_name


class Column(NamedTuple):
    """A nonnegative variable that adds `sign` times itself to the problem's `variable`."""

    name: str
    variable: int
    sign: int


class Logical(NamedTuple):
    """The variable `sign`·(b − a·x) of a row: its slack, or for an equality its artificial."""

    name: str
    sign: int


class StandardForm:
    """The names of the dictionary's variables and their meaning in the problem.

    A variable with a lower bound is measured from it (x′ = x − low), one with only an upper
    bound is measured down from that, and a free one is split (x = x⁺ − x⁻). A variable with
    both bounds also gets a row, whose slack is in `ceilings`. The `artificials` must end at 0,
    so they never enter a basis. `order` ranks all variables for the smallest-index rules.
    During phase one, `penalised` are the artificials in its goal and `plain` is the form before.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.sign = 1 if problem.sense == "max" else -1
        self.order: dict[str, int] = {}
        self._reserved = set(problem.names)
        numbered = all(name == f"x{j + 1}" for j, name in enumerate(problem.names))
        self._slack_stem, self._slack_count = ("x", problem.n) if numbered else ("s", 0)
        self.offsets: Vector = tuple(
            low if low is not None else high or ZERO for low, high in problem.bounds
        )
        self._shifted = [j for j, offset in enumerate(self.offsets) if offset]
        self.columns = tuple(column for j in range(problem.n) for column in self._columns_of(j))
        self.is_shifted = bool(self._shifted)
        self._is_mirrored = any(sign < 0 for _, _, sign in self.columns)
        self.artificials: frozenset[str] = frozenset()
        self.penalised: tuple[str, ...] = ()
        self.plain: StandardForm | None = None
        self.logicals = tuple(self._logical_of(i) for i in range(problem.m))
        self.ceilings = {
            j: self._claim(f"u{j + 1}")
            for j, (low, high) in enumerate(problem.bounds)
            if low is not None and high is not None
        }

    def _claim(self, wanted: str, own: bool = False) -> str:
        name = wanted
        while name in self.order or (name in self._reserved and not own):
            name, own = name + "′", False
        self.order[name] = len(self.order)
        return name

    def _columns_of(self, j: int) -> list[Column]:
        name, (low, high) = self.problem.names[j], self.problem.bounds[j]
        if low is None and high is None:
            return [Column(self._claim(name + "⁺"), j, 1), Column(self._claim(name + "⁻"), j, -1)]
        if low is not None and not low:
            return [Column(self._claim(name, own=True), j, 1)]
        return [Column(self._claim(name + "′"), j, -1 if low is None else 1)]

    def _logical_of(self, i: int) -> Logical:
        relation = self.problem.relations[i]
        if relation == "=":
            name = self._claim(f"a{i + 1}")
            self.artificials |= {name}
            start = self.at_offsets(self.problem.A[i]) if self._shifted else 0
            return Logical(name, -1 if self.problem.b[i] < start else 1)
        self._slack_count += 1
        name = self._claim(f"{self._slack_stem}{self._slack_count}")
        return Logical(name, 1 if relation == "<=" else -1)

    def _twin(self, problem: Problem) -> StandardForm:
        twin = copy.copy(self)
        twin.problem, twin.order = problem, dict(self.order)
        return twin

    def with_row(self, problem: Problem) -> StandardForm:
        """The form of this problem with one more row; every name so far keeps its meaning."""
        twin = self._twin(problem)
        twin.logicals = (*self.logicals, twin._logical_of(problem.m - 1))
        return twin

    def with_column(self, problem: Problem) -> StandardForm:
        """The form of this problem with one more nonnegative variable."""
        twin = self._twin(problem)
        twin.offsets = (*self.offsets, ZERO)
        twin.columns = (*self.columns, *twin._columns_of(problem.n - 1))
        return twin

    def with_artificials(
        self, wanted: Sequence[str], also: Sequence[str] = ()
    ) -> tuple[StandardForm, list[str]]:
        """Phase one's form, which penalises new artificials and `also` old ones; and the names."""
        twin = self._twin(self.problem)
        names = [twin._claim(name) for name in wanted]
        twin.artificials = self.artificials | set(names)
        twin.penalised, twin.plain = (*also, *names), self
        return twin, names

    def new_variable_name(self, stem: str) -> str:
        """A name for one more variable that no variable or slack has."""
        return fresh_name(f"{stem}{self.problem.n + 1}", {*self.order, *self._reserved})

    def at_offsets(self, a: Sequence[Fraction]) -> Fraction:
        """a·x where every column is 0."""
        return sum((a[j] * self.offsets[j] for j in self._shifted), ZERO)

    def in_columns(self, a: Sequence[Fraction]) -> Sequence[Fraction]:
        """The coefficient of each column in a·x."""
        if not self._is_mirrored:
            return a
        return [a[j] if sign > 0 else -a[j] for _, j, sign in self.columns]

    def direction(self, rates: Mapping[str, Fraction]) -> Vector:
        """The change of the problem's variables when the columns change at these rates."""
        x = [ZERO] * self.problem.n
        for name, j, sign in self.columns:
            if rate := rates.get(name):
                rate = rate if sign > 0 else -rate
                x[j] = x[j] + rate if x[j] else rate
        return tuple(x)

    def point(self, values: Mapping[str, Fraction]) -> Vector:
        """The problem's variables when the columns have these values; missing ones are 0."""
        x = list(self.direction(values))
        for j in self._shifted:
            x[j] += self.offsets[j]
        return tuple(x)

    def meaning(self, name: str) -> tuple[Vector, Fraction] | None:
        """(a, k) such that the variable equals a·x + k; None for half of a split variable."""
        problem = self.problem

        def along(j: int, sign: int, origin: Fraction) -> tuple[Vector, Fraction]:
            return tuple(sign * ONE if k == j else ZERO for k in range(problem.n)), -sign * origin

        for column, j, sign in self.columns:
            if column == name:
                return (
                    None if problem.bounds[j] == (None, None) else along(j, sign, self.offsets[j])
                )
        for i, (logical, sign) in enumerate(self.logicals):
            if logical == name:
                return tuple(-sign * a for a in problem.A[i]), sign * problem.b[i]
        for j, slack in self.ceilings.items():
            if slack == name:
                return along(j, -1, problem.bounds[j][1] or ZERO)
        return None

    def multipliers(self, weights: Mapping[str, Fraction]) -> Vector:
        """The multiple of each row b − a·x in an identity that weighs the logicals like this."""
        return tuple(
            (-weights[name] if sign > 0 else weights[name]) if name in weights else ZERO
            for name, sign in self.logicals
        )
