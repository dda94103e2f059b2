"""What the sheets share whose steps are a few numbers each."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from lpviz.engines.referees.follow import follow
from lpviz.model.numbers import Vector, show
from lpviz.quiz.sheets import Slip

Numbers = Fraction | Vector
_FARTHEST = 100  # of a wrong iterate that is drawn


def typed(numbers: Any) -> Any:
    """As a student types them: ints, text such as "3/4", and no tuple round a lone number."""
    if isinstance(numbers, Sequence):
        return typed(numbers[0]) if len(numbers) == 1 else tuple(map(typed, numbers))
    return show(numbers) if numbers % 1 else int(numbers)


def require(
    given: Numbers, due: Numbers, otherwise: str, *slips: tuple[object, str], picture: object = None
) -> None:
    """Each of the `slips` is what some mistake leads to, and what to say to it."""
    if given != due:
        raise Slip(next((text for wrong, text in slips if given == wrong), otherwise), picture)


def moved(x: Vector, theta: Fraction | int, s: Vector) -> Vector:
    return tuple(p + theta * q for p, q in zip(x, s, strict=True))


def move_picture(f: Any, start: Vector, end: Vector) -> object:
    """A student's move, on the map of a function."""
    return follow(f, lambda _: [start, end], "points") if max(map(abs, end)) < _FARTHEST else None
