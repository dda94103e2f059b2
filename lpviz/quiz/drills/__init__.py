"""A file for each method that can be practised by hand; its name is the one that `practice` takes.

`make(random)` gives the data, and `sheet(data)` checks the steps. `task(data)` is one line of
instructions, and under it the data.
"""

from dataclasses import dataclass
from html import escape
from importlib import import_module
from numbers import Integral
from pkgutil import iter_modules
from random import Random
from typing import Any

from lpviz.drawing.plain_html import inert
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import joined, quoted
from lpviz.quiz.feedback import Feedback, is_blank, judged
from lpviz.quiz.sheets import Worked


@dataclass(frozen=True, repr=False)
class Practice:
    """A `problem` to work by hand, and the `task`, which says what to enter."""

    task: str
    problem: Any
    _worked: Worked

    def check(self, steps: object) -> Feedback:
        """Check a list of steps, as far as it goes."""
        return judged([steps] if is_blank(steps) else steps, self._worked)

    @property
    def solution(self) -> list[object]:
        """One right list of steps."""
        return self._worked.solution()

    def __repr__(self) -> str:
        return self.task

    def _repr_html_(self) -> str:
        words, _, data = self.task.partition("\n")
        return f"<p>{inert(words)}</p><pre>{escape(data.strip(chr(10)))}</pre>"


def methods() -> list[str]:
    return [module.name for module in iter_modules(__path__)]


def practice(method: str, seed: int | str) -> Practice:
    """A problem to work by hand, which is always the same for a seed: a number or a name.

    >>> mine = practice("simplex", "week 4")
    >>> mine.check(mine.solution[:1])
    Right so far. Step 2 is the next dictionary, or the verdict.
    """
    if not isinstance(method, str) or method not in methods():
        raise LpvizError(f"method is {quoted(method)}; choose {joined(map(repr, methods()), 'or')}")
    if not isinstance(seed, Integral | str):
        raise LpvizError(f"seed is {quoted(seed)}; give a whole number or a name")
    drill = import_module(f"{__name__}.{method}")
    data = drill.make(Random(f"{method} {seed}"))
    return Practice(drill.task(data), data, Worked(drill.sheet, data))
