"""The one way up from low layers: to the file formats, and to what a display needs."""

from importlib import import_module
from typing import Any


def _late(module: str) -> Any:
    return import_module(f"lpviz.{module}")


def formats(module: str) -> Any:
    """A module of `formats`. They all need `Problem`, and some need SymPy or NumPy."""
    return _late(f"formats.{module}")


def solved(problem: Any) -> Any:
    """The Result of a problem, after no more than a short search."""
    engines = _late("engines.solve")
    return engines.solve_integer(problem, 200) if problem.integer else engines.solve(problem)


def bundle(thing: object) -> dict[str, str]:
    return dict(_late("figures.registry").bundle(thing))


class Displayable:
    """Shown in a notebook as the table registered with `drawing.table.tabulate`, else as text."""

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return bundle(self)
