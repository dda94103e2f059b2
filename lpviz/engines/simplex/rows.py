"""Integer arithmetic on the rows of a dictionary.

A row [d, k, a1, a2, ...] stands for (k + a1·n1 + a2·n2 + ...) / d over the nonbasic variables,
with d > 0 and no common factor. This is many times faster than a row of Fractions. Rows are
never changed in place, so dictionaries share the rows that a pivot leaves alone.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm

Row = list[int]
FIRST = 2  # the position of the first coefficient


def reduced(row: Row) -> Row:
    common = gcd(*row)
    return row if common == 1 else [entry // common for entry in row]


def from_fractions(values: Iterable[Fraction]) -> Row:
    """The row with this constant and these coefficients."""
    tops, bottoms = zip(*[value.as_integer_ratio() for value in values], strict=True)
    if (scale := lcm(*bottoms)) == 1:
        return [1, *tops]
    return [scale, *[top * (scale // bottom) for top, bottom in zip(tops, bottoms, strict=True)]]


def negated(row: Row) -> Row:
    flipped = [-entry for entry in row]
    flipped[0] = row[0]
    return flipped


def combination(terms: Sequence[tuple[Fraction, Row]], start: Row) -> Row:
    """`start` plus each weight times its row."""
    scale = lcm(start[0], *(weight.denominator * row[0] for weight, row in terms))
    total = [entry * (scale // start[0]) for entry in start]
    for weight, row in terms:
        factor = weight.numerator * (scale // (weight.denominator * row[0]))
        total = [t + factor * entry for t, entry in zip(total, row, strict=True)]
    total[0] = scale
    return reduced(total)


def extended(row: Row, value: Fraction) -> Row:
    """The row with one more coefficient."""
    bottom = value.denominator
    return reduced([*(entry * bottom for entry in row), value.numerator * row[0]])


def solved_for(row: Row, k: int) -> Row:
    """The row rearranged for the variable at position k, whose place the basic variable takes."""
    solved = row.copy() if row[k] < 0 else [-entry for entry in row]
    solved[0], solved[k] = -solved[k], -solved[0]
    return solved


def substituted(row: Row, solved: Row, k: int) -> Row:
    """The row after the variable at position k is replaced by `solved`."""
    if not row[k]:
        return row
    weight, scale = row[k], solved[0]
    if (common := gcd(weight, scale)) > 1:
        weight, scale = weight // common, scale // common
    pairs = zip(row, solved)  # noqa: B905 (the keyword is slow)
    if scale == 1:  # common enough to be worth a multiplication saved
        new = [a + weight * b for a, b in pairs]
    else:
        new = [a * scale + weight * b for a, b in pairs]
    new[0], new[k] = row[0] * scale, weight * solved[k]
    return reduced(new)
