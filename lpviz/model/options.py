"""Checks of the counts, switches and functions that engines take, NumPy's included."""

from collections.abc import Callable
from inspect import signature
from numbers import Integral
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted


def whole_number(value: Any, name: str, least: int = 0) -> int:
    is_whole = value.is_integer() if isinstance(value, float) else isinstance(value, Integral)
    if not is_whole or isinstance(value, bool) or int(value) < least:
        raise LpvizError(f"{name} is {quoted(value)}; give a whole number, {least} or more")
    return int(value)


def positive_count(value: Any, name: str) -> int:
    return whole_number(value, name, 1)


def switch(value: Any, name: str) -> bool:
    plain = value.item() if getattr(value, "shape", None) == () else value
    if not isinstance(plain, bool):
        raise LpvizError(f"{name} is {quoted(value)}; write True or False")
    return plain


def require_one_argument(function: Callable[..., Any], name: str, argument: str) -> None:
    try:
        signature(function).bind(None)
    except TypeError:
        raise LpvizError(f"{name} must take one argument, {argument}") from None
    except ValueError:
        return  # some built-in functions do not say what they take
