"""Exact determinants."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm


def determinant(matrix: Sequence[Sequence[Fraction | int]]) -> Fraction:
    """By Bareiss's elimination, in which every entry is itself a minor and so stays short.

    >>> determinant([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    Fraction(2, 1)
    """
    rows, scale = [], 1
    for row in matrix:
        common = lcm(*(entry.denominator for entry in row))
        rows.append([entry.numerator * (common // entry.denominator) for entry in row])
        scale *= common
    previous = 1
    while rows:
        k = next((k for k, row in enumerate(rows) if row[0]), None)
        if k is None:
            return Fraction(0)
        pivot, *top = rows.pop(k)
        scale *= (-1) ** k
        rows = [
            [(pivot * a - first * b) // previous for a, b in zip(rest, top, strict=True)]
            for first, *rest in rows
        ]
        previous = pivot
    return Fraction(previous, scale)
