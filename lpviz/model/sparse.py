"""Rows as their nonzeros, and the arithmetic on them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from importlib import import_module
from typing import Any, cast, overload

from lpviz.model.errors import LimitError
from lpviz.model.numbers import ZERO, Vector

Terms = dict[int, Fraction]  # a row's nonzeros by column, in order; never changed once made

MAX_ROWS = MAX_COLUMNS = 100_000
MAX_NONZEROS = 1_000_000
MAX_DENSE = 25_000_000  # entries that are ever written out, zeros included


def check_size(rows: int, columns: int, nonzeros: int = 0) -> None:
    for size, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "variables"),
        (nonzeros, MAX_NONZEROS, "nonzeros"),
    ):
        if size > limit:
            raise LimitError(f"the problem has more than {limit:,} {what}, which is the limit")


def check_dense(rows: int, columns: int, what: str) -> None:
    if rows * columns > MAX_DENSE:
        raise LimitError(
            f"{what} would have {rows:,} × {columns:,} entries, and the limit is {MAX_DENSE:,}; "
            "lv.solve works on the nonzeros alone"
        )


def terms_of(values: Iterable[Fraction]) -> Terms:
    return {j: a for j, a in enumerate(values) if a}


def spread(terms: Mapping[int, Fraction], length: int) -> Vector:
    values = [ZERO] * length
    for j, a in terms.items():
        values[j] = a
    return tuple(values)


def transposed(rows: Iterable[Terms], length: int) -> list[Terms]:
    columns: list[Terms] = [{} for _ in range(length)]
    for i, row in enumerate(rows):
        for j, a in row.items():
            columns[j][i] = a
    return columns


class RowsOnDemand(Sequence[Vector]):
    """A matrix too large to write out, whose rows are made as they are asked for."""

    def __init__(self, rows: Sequence[Terms], length: int) -> None:
        self.rows, self.length = rows, length

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, i: int) -> Vector: ...
    @overload
    def __getitem__(self, i: slice) -> Sequence[Vector]: ...
    def __getitem__(self, i: int | slice) -> Vector | Sequence[Vector]:
        if isinstance(i, slice):
            return RowsOnDemand(self.rows[i], self.length)
        return spread(self.rows[i], self.length)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RowsOnDemand) and vars(self) == vars(other)

    def __repr__(self) -> str:
        return f"<a matrix of {len(self):,} rows and {self.length:,} columns>"


def unchanged(value: Fraction) -> Fraction:
    return value


@cache
def fast_rational() -> Callable[[Fraction], Fraction]:
    """Makes GMP's rational, which computes as a Fraction does, if gmpy2 is installed."""
    try:
        return cast(Any, import_module("gmpy2").mpq)  # type: ignore[no-any-return]
    except ImportError:
        return unchanged


def plain(value: Fraction) -> Fraction:
    """Back from the fast rational."""
    if not value:
        return ZERO
    if type(value) is Fraction:
        return value
    top, bottom = int(value.numerator), int(value.denominator)
    return Fraction(top) if bottom == 1 else Fraction(top, bottom)


def combination(rows: Sequence[Terms], weights: Iterable[tuple[int, Fraction]]) -> Terms:
    """The sum of weight times row. It may hold zeros, and has no order."""
    total: Terms = {}
    for i, weight in weights:
        for j, a in rows[i].items():
            total[j] = total[j] + weight * a if j in total else weight * a
    return total
