"""Linear expressions and problems as plain text, in the form that `parse` reads back."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Protocol

from lpviz.model.arguments import Bound
from lpviz.model.numbers import ZERO, show

SIGNS = {"<=": "≤", ">=": "≥", "=": "="}
Writer = Callable[[Fraction], str]

# "2e1" would read back as twenty, so such a name keeps its distance from the coefficient.
_SHORT_NAME = re.compile(r"[^\W\deE][0-9]*[′⁺⁻]?")


def term(size: Fraction, name: str, write: Writer = show) -> str:
    """A positive multiple of a variable: 'x1', '2x1', '3/4 x1', '2 tables'."""
    if size == 1:
        return name
    text = write(size)
    return text + name if text.isdigit() and _SHORT_NAME.fullmatch(name) else f"{text} {name}"


def linear(
    coefficients: Iterable[Fraction],
    names: Iterable[str],
    constant: Fraction = ZERO,
    write: Writer = show,
) -> str:
    """
    >>> linear([Fraction(-1), Fraction(0), Fraction(3, 4)], ["x1", "x2", "x3"], Fraction(2))
    '-x1 + 3/4 x3 + 2'
    """
    pairs = zip(coefficients, names, strict=True)
    parts = [(a < 0, term(abs(a), name, write)) for a, name in pairs if a]
    if constant or not parts:
        parts.append((constant < 0, write(abs(constant))))
    text = "".join((" - " if negative else " + ") + part for negative, part in parts)
    return ("-" if parts[0][0] else "") + text[3:]


def leading_constant(
    constant: Fraction, coefficients: Iterable[Fraction], names: Iterable[str], write: Writer = show
) -> str:
    """The right side of a dictionary's row: '4 - x1 + 2x2'."""
    pairs = zip(coefficients, names, strict=True)
    terms = (f" {'-' if a < 0 else '+'} {term(abs(a), name, write)}" for a, name in pairs if a)
    return write(constant) + "".join(terms)


class Variables(Protocol):
    """What a Problem says of its variables."""

    @property
    def names(self) -> tuple[str, ...]: ...
    @property
    def bounds(self) -> tuple[Bound, ...]: ...
    @property
    def integer(self) -> tuple[int, ...]: ...


def bound_groups(problem: Variables) -> dict[Bound, list[str]]:
    """The variables' names, gathered by the bounds they share."""
    groups: dict[Bound, list[str]] = {}
    for name, bound in zip(problem.names, problem.bounds, strict=True):
        groups.setdefault(bound, []).append(name)
    return groups


def declarations(
    problem: Variables, signs: Mapping[str, str] | None = None, write: Writer = show
) -> Iterator[str]:
    """A line for each group of bounds, and one for integrality."""
    at_most, at_least = (signs["<="], signs[">="]) if signs else ("<=", ">=")
    for (low, high), members in bound_groups(problem).items():
        names = ", ".join(members)
        if low is None and high is None:
            yield f"{names} free"
        elif low == 0 and high is None:
            yield f"{names} {at_least} 0"
        elif low is None and high == 0:
            yield f"{names} {at_most} 0"
        else:
            bottom = "-inf" if low is None else write(low)
            top = "inf" if high is None else write(high)
            yield f"{bottom} {at_most} {names} {at_most} {top}"
    if problem.integer:
        yield ", ".join(problem.names[j] for j in problem.integer) + " integer"
