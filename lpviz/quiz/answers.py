"""Reading answers as students type them."""

from fractions import Fraction
from typing import Any

from lpviz.formats.text.tokens import plain_name
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import Vector, count, exact, listed, quoted

_MAX_DENOMINATOR = 10**6


def as_number(answer: Any, where: str = "it") -> Fraction:
    """Python turns 332/11 into a float; this turns it back."""
    value = exact(answer, where)
    if isinstance(answer, float):
        simple = value.limit_denominator(_MAX_DENOMINATOR)
        if abs(simple - value) <= abs(value) / 10**14:
            return simple
    return value


def as_items(answer: Any) -> list[Any]:
    """A list, or text such as "(1, 2)"."""
    if isinstance(answer, str):
        return [item.strip() for item in answer.strip(" ()[]{}").split(",")]
    return sorted(answer, key=str) if isinstance(answer, set) else listed(answer, "it")


def as_point(answer: Any, length: int) -> Vector:
    items = as_items([answer] if length == 1 and not hasattr(answer, "__len__") else answer)
    if len(items) != length or isinstance(answer, set):
        found = "is a set" if isinstance(answer, set) else f"has {count(len(items), 'number')}"
        raise LpvizError(f"it {found}; give {count(length, 'number')} in round brackets")
    return tuple(as_number(item, f"number {k + 1}") for k, item in enumerate(items))


def as_word(answer: Any) -> str:
    """Text without its case and spacing; x_1 and x₁ are x1, and True is yes."""
    if isinstance(answer, bool):
        return "yes" if answer else "no"
    if not isinstance(answer, str | int):
        raise LpvizError(f"it is {quoted(answer)}; write a word in quotes")
    return plain_name(" ".join(str(answer).split())).lower()
