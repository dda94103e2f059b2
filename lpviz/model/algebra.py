"""Exact linear expressions in a model's variables, and comparisons of them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NoReturn

from lpviz.model.errors import LpvizError
from lpviz.model.notation import linear
from lpviz.model.numbers import Number, exact, show

Coefficient = int | Fraction  # ints stay ints, which are much faster

_HOW_TO_MULTIPLY = (
    "multiply variables only by numbers. For a 0-1 variable y times x, add a variable z with "
    "z <= x, z <= M*y and z >= x - M*(1 - y)"
)


class Expression:
    """A constant plus multiples of variables. It never changes.

    A sum appends to its longer operand's list of terms and shares it, since each expression reads
    only its own `_length` of it. So plain `sum` takes linear time.
    """

    __slots__ = ("_length", "_log", "constant")
    __array_ufunc__ = None  # NumPy's numbers then leave the arithmetic to us

    def __init__(self, log: list[tuple[Variable, Coefficient]], constant: Coefficient = 0) -> None:
        self._log, self._length, self.constant = log, len(log), constant

    def _own(self) -> list[tuple[Variable, Coefficient]]:
        return self._log[: self._length]

    def terms(self) -> dict[Variable, Fraction]:
        """The nonzero coefficients."""
        total: dict[Variable, Coefficient] = {}
        for variable, a in self._own():
            total[variable] = total[variable] + a if variable in total else a
        return {v: a if type(a) is Fraction else Fraction(a) for v, a in total.items() if a}

    def __add__(self, other: Expression | Number) -> Expression:
        long, short = self, as_expression(other)
        constant = long.constant + short.constant if short.constant else long.constant
        if short._length > long._length:
            long, short = short, long
        log = long._log if 1 < long._length == len(long._log) else long._own()
        log += short._own()
        return Expression(log, constant)

    def __mul__(self, other: Expression | Number) -> Expression:
        factor = as_expression(other)
        if factor._length and factor.terms():
            if self.terms():
                raise LpvizError(f"({self!r}) * ({other!r}) is not linear; {_HOW_TO_MULTIPLY}")
            return factor * self.constant
        k = factor.constant
        log = [(variable, k if a == 1 else k * a) for variable, a in self._own()]
        return Expression(log, self.constant and k * self.constant)

    def __truediv__(self, other: Expression | Number) -> Expression:
        divisor = as_expression(other)
        if divisor.terms():
            raise LpvizError(
                f"dividing by {other!r} is not linear; multiply both sides of the row by it"
            )
        if not divisor.constant:
            raise LpvizError(f"{self!r} is divided by 0")
        return self * (1 / Fraction(divisor.constant))

    def __rtruediv__(self, other: Number) -> Expression:
        return as_expression(other) / self

    def __sub__(self, other: Expression | Number) -> Expression:
        return self + -as_expression(other)

    def __rsub__(self, other: Number) -> Expression:
        return -self + other

    def __neg__(self) -> Expression:
        return self * -1

    def __pos__(self) -> Expression:
        return self

    def __radd__(self, other: Number) -> Expression:
        return self + other

    def __rmul__(self, other: Number) -> Expression:
        return self * other

    def __le__(self, other: Expression | Number) -> Constraint:
        return Constraint(self - other, "<=")

    def __ge__(self, other: Expression | Number) -> Constraint:
        return Constraint(self - other, ">=")

    def __eq__(self, other: Expression | Number) -> Constraint:  # type: ignore[override]
        return Constraint(self - other, "=")

    __hash__ = object.__hash__

    def _strict(self, _: object) -> NoReturn:
        raise LpvizError(
            "a strict inequality may have no best point; write <= or >=. The larger of two "
            "expressions is a new variable t with t >= each of them"
        )

    __lt__ = __gt__ = _strict

    def __ne__(self, _: object) -> NoReturn:
        raise LpvizError("'not equal' is not a linear constraint; write <=, >= or ==")

    def __pow__(self, _: object) -> NoReturn:
        raise LpvizError(f"a power of {self!r} is not linear; {_HOW_TO_MULTIPLY}")

    def __abs__(self) -> NoReturn:
        raise LpvizError("abs(e) is not linear; add a variable t with t >= e and t >= -e")

    def __repr__(self) -> str:
        terms = self.terms()
        return linear(terms.values(), (v.name for v in terms), Fraction(self.constant))


class Variable(Expression):
    """Number `index` of the model `owner`."""

    __slots__ = ("index", "name", "owner")

    def __init__(self, owner: object, index: int, name: str) -> None:
        super().__init__([(self, 1)])
        self.owner, self.index, self.name = owner, index, name

    def __repr__(self) -> str:
        return self.name


@dataclass(frozen=True, eq=False, repr=False)
class Constraint:
    """`difference` (relation) 0."""

    difference: Expression
    relation: str

    def __bool__(self) -> NoReturn:
        raise LpvizError(
            f"{self!r} is a row, not true or false. Write a chain such as 0 <= x <= 1 as two rows, "
            "or as low=0, high=1 when you make x; and no `if`, `and` or `or` can test a variable"
        )

    def __repr__(self) -> str:
        constant = self.difference.constant
        return f"{self.difference - constant!r} {self.relation} {show(-constant)}"


def as_expression(value: Any) -> Expression:
    if isinstance(value, Expression):
        return value
    if type(value) is int:
        return Expression([], value)
    if isinstance(value, Constraint):
        raise LpvizError(f"{value!r} is a row, where an expression belongs; check the brackets")
    if isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", True):
        raise LpvizError(
            f"a {type(value).__name__} stands where one number or expression belongs; "
            "go through its entries, as in sum(cost[i] * x[i] for i in x)"
        )
    number = exact(int(value) if str(getattr(value, "dtype", "")) == "bool" else value, "a number")
    return Expression([], number.numerator if number.denominator == 1 else number)
