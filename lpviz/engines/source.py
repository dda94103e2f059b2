"""Showing a student the loop at the heart of an engine."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from textwrap import dedent
from typing import Any, TypeVar

from lpviz.model.errors import LpvizError
from lpviz.model.numbers import quoted

F = TypeVar("F", bound=Callable[..., Any])

_LOOPS: dict[Callable[..., Any], Callable[..., Any]] = {}


def main_loop(loop: Callable[..., Any]) -> Callable[[F], F]:
    """Names the function that does an engine's work, once the input is checked."""

    def register(engine: F) -> F:
        _LOOPS[engine] = loop
        return engine

    return register


@dataclass(frozen=True, repr=False)
class Listing:
    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return f"````python\n{self.text}\n````"


def source(engine: Callable[..., object]) -> Listing:
    """The code that runs, as in `lv.source(lv.simplex)`.

    For simplex, dual simplex, subgradient, branch and bound and Gomory this is the main loop.
    For any other function of lpviz it is the function itself.
    """
    if not inspect.isfunction(engine) or not engine.__module__.startswith("lpviz."):
        raise LpvizError(
            f"source needs a function of lpviz, not {quoted(engine)}; write lv.source(lv.simplex)"
        )
    loop = _LOOPS.get(engine, engine)
    place = loop.__module__.replace(".", "/")
    return Listing(f"# {place}.py\n{dedent(inspect.getsource(loop)).rstrip()}")
