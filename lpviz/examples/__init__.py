"""The course's named problems, and seeded random ones."""

from typing import TYPE_CHECKING, NoReturn

from lpviz.examples.classic import P, R, T, beale, blend, blend_3d, klee_minty, pebble
from lpviz.examples.integer import (
    R_integer,
    facility_location,
    jeroslow,
    pairs,
    random_knapsack,
    three_dimensional_matching,
)
from lpviz.examples.practice import random_problem
from lpviz.examples.tables import cities, stigler

__all__ = [
    "P",
    "R",
    "R_integer",
    "T",
    "beale",
    "blend",
    "blend_3d",
    "cities",
    "facility_location",
    "jeroslow",
    "klee_minty",
    "pairs",
    "pebble",
    "random_knapsack",
    "random_problem",
    "stigler",
    "three_dimensional_matching",
]


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:  # a type checker would take every misspelling for a name

    def __getattr__(name: str) -> NoReturn:
        raise AttributeError(f"there is no example {name!r}; there are {', '.join(__all__)}")
