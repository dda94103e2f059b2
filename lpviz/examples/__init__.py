"""The course's named problems, and seeded random ones."""

from importlib import import_module
from typing import Any

_HOMES = dict.fromkeys(["P", "R", "T", "beale", "klee_minty"], "examples.classic")
for _part in "pivoting vertices duality cones integer large networks convex files".split():  # noqa: SIM905
    _HOMES |= import_module(f"lpviz.api.{_part}").EXAMPLES

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"there is no example {name!r}; there are {', '.join(__all__)}")
    return getattr(import_module(f"lpviz.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
