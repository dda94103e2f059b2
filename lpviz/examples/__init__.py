"""The course's named problems, and seeded random ones."""

from importlib import import_module
from typing import Any

_HOMES = {
    "blend": "examples.blends",
    "blend_3d": "examples.blends",
    "P": "examples.classic",
    "R": "examples.classic",
    "T": "examples.classic",
    "beale": "examples.classic",
    "klee_minty": "examples.classic",
    "pebble": "examples.elimination",
    "R_integer": "examples.integer",
    "facility_location": "examples.integer",
    "jeroslow": "examples.integer",
    "pairs": "examples.integer",
    "random_knapsack": "examples.integer",
    "three_dimensional_matching": "examples.integer",
    "random_problem": "examples.practice",
}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"there is no example {name!r}; there are {', '.join(__all__)}")
    return getattr(import_module(f"lpviz.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
