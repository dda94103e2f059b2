"""A problem and what the reader has changed in it, kept apart so that parameters still work."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from lpviz.figures.entries import Entry, edited
from lpviz.model.numbers import Vector
from lpviz.model.problem import Problem


class NewRow(NamedTuple):
    a: Vector
    relation: str
    b: Fraction


@dataclass(frozen=True)
class Draft:
    """Its fields know a row by its place in `full`, which lasts when other rows are removed.

    Its methods take rows and entries as `problem` numbers them.
    """

    base: Problem
    added: tuple[NewRow, ...] = ()
    removed: frozenset[int] = frozenset()
    numbers: Mapping[Entry, Fraction] = field(default_factory=dict)
    relations: Mapping[int, str] = field(default_factory=dict)
    sense: str = ""

    @cached_property
    def full(self) -> Problem:
        """With every row that there has been, and no other change."""
        problem = self.base
        for row in self.added:
            problem = problem.with_row(*row)
        return problem

    @cached_property
    def rows(self) -> Sequence[int]:
        every = range(self.base.m + len(self.added))
        return [k for k in every if k not in self.removed] if self.removed else every

    @cached_property
    def problem(self) -> Problem:
        problem, rows = edited(self.full, self.numbers), self.rows
        if not (self.removed or self.relations or self.sense):
            return problem
        return problem.replace(
            A=[problem._rows[k] for k in rows],
            b=[problem.b[k] for k in rows],
            relations=[self.relations.get(k, problem.relations[k]) for k in rows],
            labels=[problem.labels[k] for k in rows],
            sense=self.sense or problem.sense,
        )

    def lasting(self, entry: Entry) -> Entry:
        return entry._replace(i=self.rows[entry.i]) if entry.is_in_row else entry

    def present(self, lasting: Entry) -> Entry | None:
        """The inverse of `lasting`, unless the row has gone."""
        if not lasting.is_in_row:
            return lasting
        return None if lasting.i in self.removed else lasting._replace(i=self.rows.index(lasting.i))

    def with_numbers(self, changes: Mapping[Entry, Fraction]) -> Draft:
        numbers = {**self.numbers, **{self.lasting(e): value for e, value in changes.items()}}
        return replace(self, numbers={e: v for e, v in numbers.items() if v != e.read(self.full)})

    def with_base(self, base: Problem) -> Draft:
        """A parameter takes back the numbers that it sets from any earlier edit."""
        before, after = self.full, replace(self, base=base).full
        kept = {e: v for e, v in self.numbers.items() if e.read(before) == e.read(after)}
        return replace(self, base=base, numbers=kept)

    def with_relation(self, i: int, relation: str) -> Draft:
        return replace(self, relations={**self.relations, self.rows[i]: relation})

    def with_row(self, row: NewRow) -> Draft:
        return replace(self, added=(*self.added, row))

    def without_row(self, i: int) -> Draft:
        return replace(self, removed=self.removed | {self.rows[i]})
