"""The conditions under which an optimal basis stays optimal as the data move."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from lpviz.engines.duality.moves import goal_for, rhs_rates
from lpviz.engines.duality.parametric import Range
from lpviz.engines.simplex.dictionary import Dictionary
from lpviz.engines.simplex.rows import Row
from lpviz.engines.simplex.rules import dual_ratios
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.numbers import ZERO, Vector


class Condition(NamedTuple):
    """value + t·rate ≥ 0, where t is how far the data have moved. `name` is its variable."""

    name: str
    value: Fraction
    rate: Fraction


class OptimalBasis:
    """An optimal dictionary, read as if free variables were not split nor fixed ones movable."""

    def __init__(self, dictionary: Dictionary) -> None:
        form, bounds = dictionary.form, dictionary.problem.bounds
        self.free = {name: j for name, j, _ in form.columns if bounds[j] == (None, None)}
        pinned = [
            (name, form.ceilings[j])
            for name, j, _ in form.columns
            if j in form.ceilings and bounds[j][0] == bounds[j][1]
        ]
        self.fixed = {name for pair in pinned for name in pair}
        for name in self.free:
            dictionary = self._with_free_variable(dictionary, name)
        for pair in pinned:
            dictionary = self._without_fixed_variable(dictionary, pair)
        self.dictionary = dictionary

    def _with_free_variable(self, dictionary: Dictionary, half: str) -> Dictionary:
        """A free variable resting at 0 would end ranges for no reason, so it enters if it can."""
        halves = [name for name, j in self.free.items() if j == self.free[half]]
        if any(name in dictionary.basis for name in halves):
            return dictionary
        pivots = [
            (ratio, entering, leaving)
            for entering in halves
            for leaving, ratio in dictionary.ratios(entering).items()
            if leaving not in self.free
        ]
        return dictionary.pivot(*min(pivots)[1:]) if pivots else dictionary

    def _without_fixed_variable(self, dictionary: Dictionary, pair: Iterable[str]) -> Dictionary:
        """A fixed variable in the basis would allow b no change at all, so it leaves if it can."""
        if not all(name in dictionary.basis for name in pair):
            return dictionary
        pivots = [
            (ratio, entering, leaving)
            for leaving in pair
            for entering, ratio in dual_ratios(dictionary, leaving).items()
            if entering not in self.fixed
        ]
        return dictionary.pivot(*min(pivots)[1:]) if pivots else dictionary

    def stays_feasible(self, b: Vector) -> list[Condition]:
        """No basic variable may fall below 0 as the right-hand side moves along b."""
        dictionary = self.dictionary
        moving = zip(dictionary.basis, dictionary.rows, rhs_rates(dictionary, b), strict=False)
        return [condition for entry in moving for condition in self._stays_in_range(*entry)]

    def stays_feasible_in_each_row(self) -> Iterator[list[Condition]]:
        """The same as one entry of b moves. If its row's slack is basic, nothing else moves."""
        dictionary = self.dictionary
        rows = dict(zip(dictionary.basis, dictionary.rows, strict=True))
        for i, (slack, sign) in enumerate(dictionary.form.logicals):
            if slack in rows:
                yield list(self._stays_in_range(slack, rows[slack], Fraction(sign)))
            else:
                yield self.stays_feasible(unit_vector(i, dictionary.problem.m))

    def _stays_in_range(self, basic: str, row: Row, rate: Fraction) -> Iterator[Condition]:
        if basic not in self.free:
            yield Condition(basic, Fraction(row[1], row[0]), rate)
        if basic in self.dictionary.form.artificials:  # It may not rise either.
            yield Condition(basic, ZERO, -rate)

    def stays_optimal(self, c: Vector) -> list[Condition]:
        """No nonbasic variable may start to improve the objective as the costs move along c."""
        dictionary = self.dictionary
        now = dictionary.terms(dictionary.goals[0])
        rates = dictionary.terms(goal_for(dictionary, c))
        return [
            Condition(name, -now.get(name, ZERO), -rates.get(name, ZERO))
            for name in dictionary.movable()
            if name not in self.fixed
        ]

    def drift(self, b: Vector) -> Vector:
        """How fast x changes as the right-hand side moves along b."""
        rates = zip(self.dictionary.basis, rhs_rates(self.dictionary, b), strict=False)
        return self.dictionary.form.direction(dict(rates))


def allowed(conditions: Iterable[Condition], start: Fraction = ZERO) -> Range:
    """The interval of start + t on which all the conditions hold."""
    limits = [(rate > 0, start - value / rate) for _, value, rate in conditions if rate]
    low = max((end for is_low, end in limits if is_low), default=None)
    return low, min((end for is_low, end in limits if not is_low), default=None)
