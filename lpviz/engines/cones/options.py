"""Checks of the counts and switches that the cone engines take, NumPy's included."""

from numbers import Integral
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted


def positive_count(value: Any, name: str) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < 1:
        raise LpvizError(f"{name} is {quoted(value)}; give a whole number, 1 or more")
    return int(value)


def switch(value: Any, name: str) -> bool:
    plain = value.item() if getattr(value, "shape", None) == () else value
    if not isinstance(plain, bool):
        raise LpvizError(f"{name} is {quoted(value)}; write True or False")
    return plain
