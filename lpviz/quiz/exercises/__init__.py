"""The course's exercises by key, so that a lecture's cell does not give its answer away."""

from collections.abc import Callable
from importlib import import_module

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted
from lpviz.quiz.feedback import Judge

EXERCISES: dict[str, Judge] = {}

# A key begins with its lecture's number, so only that lecture's file is loaded.
_LECTURES = {
    "vertices": ["00", "01", "02", "03"],
    "simplex": ["04", "05"],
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


def exercise(key: str, reading: Callable[[Judge], Judge] | None = None) -> Callable[[Judge], Judge]:
    """Enters the function below as a judge. It gets the answer as `reading` has read it."""
    return lambda judge: EXERCISES.setdefault(key, reading(judge) if reading else judge)


def find(key: str) -> Judge:
    for topic, lectures in _LECTURES.items():
        if key.partition("-")[0] in lectures:
            import_module(f"{__name__}.{topic}")
    if key not in EXERCISES:
        raise LpvizError(f"there is no exercise {quoted(key)}; keep the name the lecture gives")
    return EXERCISES[key]
