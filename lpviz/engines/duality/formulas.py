"""One basis's solution in closed form, as an entry of A moves or as b and c move together."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from lpviz.engines.duality.moves import Move
from lpviz.engines.duality.parametric import Range, range_text
from lpviz.engines.duality.ranging import OptimalBasis, allowed
from lpviz.formats.latex import latex_number
from lpviz.geometry.polyhedron import unit_vector
from lpviz.model.notation import Writer
from lpviz.model.numbers import ONE, ZERO, Number, Vector, dot, exact, show


@dataclass(frozen=True, repr=False)
class Formula:
    """`objective` and `x` are SymPy expressions in `symbol`, optimal for the values in `range`.

    With d the change of that number and s = d / (1 + `bend`·d), the point is `point` + s·`drift`
    and the objective is the polynomial in s that has the `coefficients`.
    """

    move: Move
    range: Range
    point: Vector
    drift: Vector
    coefficients: Vector
    bend: Fraction = ZERO

    @property
    def pole(self) -> Fraction | None:
        """Where the basis is singular. It is never in the range, even as one of its ends."""
        return self.move.start - 1 / self.bend if self.bend else None

    def holds_at(self, t: Fraction) -> bool:
        low, high = self.range
        return t != self.pole and (low is None or low <= t) and (high is None or t <= high)

    def continued(self, t: Fraction) -> Fraction:
        """The objective of this basis, optimal or not, anywhere but at the pole."""
        change = t - self.move.start
        s = change / (1 + self.bend * change)
        return sum((a * s**k for k, a in enumerate(self.coefficients)), ZERO)

    def __call__(self, at: Number) -> Fraction | None:
        """The optimum at a value in the range, and None outside it."""
        t = exact(at, self.move.name)
        return self.continued(t) if self.holds_at(t) else None

    @cached_property
    def symbol(self) -> Any:
        import sympy

        return sympy.Symbol(self.move.name)

    def _in_symbols(self, coefficients: Vector) -> Any:
        import sympy

        def rational(value: Fraction) -> Any:
            return sympy.Rational(value.numerator, value.denominator)

        change = self.symbol - rational(self.move.start)
        s = change / (1 + rational(self.bend) * change)
        total = sum(rational(a) * s**k for k, a in enumerate(coefficients))
        return sympy.cancel(total) if self.bend else sympy.expand(total)

    @cached_property
    def objective(self) -> Any:
        return self._in_symbols(self.coefficients)

    @cached_property
    def x(self) -> tuple[Any, ...]:
        return tuple(map(self._in_symbols, zip(self.point, self.drift, strict=True)))

    def stretch(self, write: Writer = show, name: str = "") -> str:
        low, high = (end != self.pole for end in self.range)
        return range_text(name or self.move.name, self.range, write, closed=(low, high))

    def __repr__(self) -> str:
        return f"z = {self.objective} for {self.stretch()}"

    def _repr_latex_(self) -> str:
        import sympy

        stretch = self.stretch(latex_number, sympy.latex(self.symbol))
        stretch = stretch.replace("≤", r"\le").replace("≥", r"\ge").replace("any", r"\text{any }")
        return rf"$\displaystyle z = {sympy.latex(self.objective)} \quad\text{{for }} {stretch}$"


def formula_along(basis: OptimalBasis, move: Move) -> Formula:
    """x is linear in b and the objective is c·x, so moving both makes it quadratic."""
    x, drift = basis.dictionary.x, basis.drift(move.b)
    slope = dot(move.problem.c, drift) + dot(move.c, x)
    valid = allowed([*basis.stays_feasible(move.b), *basis.stays_optimal(move.c)], move.start)
    return Formula(move, valid, x, drift, (basis.dictionary.objective, slope, dot(move.c, drift)))


def formula_in_cell(basis: OptimalBasis, move: Move, i: int, j: int) -> Formula:
    """Adding d to A[i][j] acts like taking s·x[j] from b[i], and like taking s·y[i] from c[j].

    Here s = d / (1 + bend·d), where `bend` is how fast x[j] follows b[i] (Sherman and Morrison).
    """
    problem, x, y = move.problem, basis.dictionary.x, basis.dictionary.duals
    row, column = unit_vector(i, problem.m), unit_vector(j, problem.n)
    b, c = tuple(-x[j] * one for one in row), tuple(-y[i] * one for one in column)
    bend = basis.drift(row)[j]
    low, high = allowed([*basis.stays_feasible(b), *basis.stays_optimal(c)])

    def entry_at(s: Fraction | None, way: int) -> Fraction | None:
        if s is None:
            return move.start - ONE / bend if way * bend < 0 else None
        return move.start + s / (1 - bend * s) if bend * s < 1 else None

    valid = entry_at(low, -1), entry_at(high, 1)
    return Formula(move, valid, x, basis.drift(b), (basis.dictionary.objective, dot(y, b)), bend)
