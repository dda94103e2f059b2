"""The course's exercises by key, so that a lecture's cell does not give its answer away."""

from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted
from lpviz.quiz.feedback import Judge

EXERCISES: dict[str, Judge] = {}


def exercise(key: str, reading: Callable[[Any], Judge] | None = None) -> Callable[[Any], Judge]:
    """Enters the function below as a judge. It gets the answer as `reading` has read it."""
    return lambda judge: EXERCISES.setdefault(key, reading(judge) if reading else judge)


def find(key: str) -> Judge:
    """A key begins with its lecture's number, so only that lecture's file is loaded."""
    file = f"lecture_{key.partition('-')[0]}"
    if key not in EXERCISES and any(module.name == file for module in iter_modules(__path__)):
        import_module(f"{__name__}.{file}")
    if key not in EXERCISES:
        raise LpvizError(f"there is no exercise {quoted(key)}; keep the name the lecture gives")
    return EXERCISES[key]
