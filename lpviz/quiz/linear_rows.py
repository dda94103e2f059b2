"""Sums and rows that are typed one at a time, as the steps of a sheet."""

import re
from collections.abc import Sequence

from lpviz.formats.text.expressions import read_linear
from lpviz.formats.text.tokens import tokenize
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import ZERO, Vector, joined, quoted

_RELATIONS = {"<=": "<=", "≤": "<=", ">=": ">=", "≥": ">=", "==": "=", "=": "="}


def as_text(entry: object, example: str) -> str:
    if not isinstance(entry, str):
        raise LpvizError(f'write it as text, such as "{example}"')
    return entry


def read_sum(text: str, names: Sequence[str]) -> Vector:
    """The coefficients, and last the constant."""
    if not (tokens := tokenize(text)):
        raise LpvizError("a sum of terms is missing")
    found = read_linear(tokens, {})
    if strangers := found.terms.keys() - set(names):
        raise LpvizError(f"{quoted(min(strangers))} is not one of {joined(names)}")
    return (*(found.terms.get(name, ZERO) for name in names), found.constant)


def read_row(text: str, names: Sequence[str]) -> tuple[Vector, str]:
    """The coefficients with the right side last, and the relation."""
    pieces = re.split(f"({'|'.join(_RELATIONS)})", text)
    if len(pieces) != 3:
        raise LpvizError(f"{quoted(text.strip())} is not one row, with one of <=, >= and =")
    left, right = (read_sum(side, names) for side in pieces[::2])
    *a, constant = (one - other for one, other in zip(left, right, strict=True))
    return (*a, -constant), _RELATIONS[pieces[1]]
