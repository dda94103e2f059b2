"""The course's exercises by key, so that a lecture's cell does not give its answer away."""

from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted
from lpviz.quiz.feedback import Judge

EXERCISES: dict[str, Judge] = {}

_LECTURES = {
    "vertices": ["00", "01", "02", "03"],
    "duality": ["06", "09", "10"],
    "cones": ["07", "08", "20"],
    "integer": ["11", "12", "13"],
    "subgradient": ["14", "15"],
    "decomposition": ["16", "17"],
    "networks": ["18", "19"],
    "interior": ["21"],
    "complexity": ["22"],
    "projects": ["23", "24"],
}


def exercise(key: str, reading: Callable[[Any], Judge] | None = None) -> Callable[[Any], Judge]:
    """Enters the function below as a judge. It gets the answer as `reading` has read it."""
    return lambda judge: EXERCISES.setdefault(key, reading(judge) if reading else judge)


def find(key: str) -> Judge:
    # A key begins with its lecture's number, so only that lecture's file is loaded.
    if (file := f"lecture_{key.partition('-')[0]}") in (one.name for one in iter_modules(__path__)):
        import_module(f"{__name__}.{file}")
    for topic, lectures in _LECTURES.items():
        if key not in EXERCISES and key.partition("-")[0] in lectures:
            import_module(f"{__name__}.{topic}")
    if key not in EXERCISES:
        raise LpvizError(f"there is no exercise {quoted(key)}; keep the name the lecture gives")
    return EXERCISES[key]
