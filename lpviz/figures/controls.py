"""The controls of a view, as plain state. The widget mirrors them; tests and `save` set them."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from math import ceil, floor
from typing import Any

from lpviz.drawing.window import snap_step
from lpviz.model.errors import LimitError, LpvizError
from lpviz.model.numbers import brief, quoted, vector

MAX_NOTCHES = 2000
MAX_OPEN_SLIDERS = 8
MAX_SLIDERS = 48


@dataclass(eq=False)
class Control:
    """`on_change` runs after the reader uses it. Controls of a `group` wait behind the "…"."""

    label: str
    _: KW_ONLY
    on_change: Callable[[], object] | None = None
    group: str = ""
    enabled: bool = True

    def changed(self) -> None:
        if self.on_change:
            self.on_change()


@dataclass(eq=False)
class Button(Control):
    pass


@dataclass(eq=False)
class Toggle(Control):
    value: bool = False


@dataclass(eq=False)
class Choice(Control):
    options: Sequence[str]
    value: str

    def __post_init__(self) -> None:
        if self.value not in self.options:
            known = ", ".join(map(repr, self.options))
            raise LpvizError(f"{self.label} is {quoted(self.value)}; choose one of {known}")


@dataclass(eq=False)
class Slider(Control):
    """A choice among increasing exact values; `write` gives the text beside it."""

    values: tuple[Fraction, ...]
    value: Fraction
    write: Callable[[Fraction], str] = brief

    def __post_init__(self) -> None:
        self.show(self.value)

    def show(self, value: Fraction) -> None:
        """Move to a value, adding a notch for it if there is none."""
        k = bisect_left(self.values, value)
        if self.values[k : k + 1] != (value,):
            self.values = (*self.values[:k], value, *self.values[k:])
        self.value = value

    @property
    def count(self) -> int:
        return len(self.values)

    @property
    def index(self) -> int:
        return bisect_left(self.values, self.value)

    def go_to(self, index: int) -> None:
        self.value = self.values[index]

    def neighbour(self, notches: int) -> Fraction:
        return self.values[min(max(self.index + notches, 0), self.count - 1)]


@dataclass(eq=False)
class Player(Control):
    """Which of `count` steps is shown. `wanted` outlasts a run that is too short for it.

    A short run has `marks`: a word or two for each step, to write under the timeline.
    """

    count: int
    wanted: int = 0
    marks: tuple[str, ...] = ()

    @property
    def index(self) -> int:
        return min(self.wanted, self.count - 1)

    def go_to(self, index: int) -> None:
        self.wanted = index


Notched = Slider | Player


def notches(
    low: Any, high: Any, step: Any = None, name: str = "the slider"
) -> tuple[Fraction, ...]:
    """About 40 short rationals from `low` to `high`, both included.

    >>> [str(value) for value in notches(0, 1, "1/3")]
    ['0', '1/3', '2/3', '1']
    """
    low, high, *given = vector([low, high] if step is None else [low, high, step], name)
    if low >= high or (given and given[0] <= 0):
        raise LpvizError(
            f"{name} needs (low, high) or (low, high, step) with low < high and step > 0"
        )
    step = given[0] if given else snap_step(high - low, 40)
    if (high - low) / step > MAX_NOTCHES:
        raise LimitError(
            f"{name} has more than {MAX_NOTCHES} notches, the limit; take a larger step"
        )
    origin = low if given else 0
    inner = range(floor((low - origin) / step) + 1, ceil((high - origin) / step))
    return low, *(origin + k * step for k in inner), high


def requested_notches(name: str, request: Any) -> tuple[Fraction, ...]:
    """From a user's (low, high), (low, high, step), or list of values."""
    if isinstance(request, tuple) and len(request) in (2, 3):
        return notches(request[0], request[1], request[2] if request[2:] else None, name)
    if isinstance(request, list) and len(request) == 2:
        return notches(request[0], request[1], name=name)
    if hasattr(request, "__len__") and not isinstance(request, str) and len(request) > 1:
        if len(request) > MAX_NOTCHES:
            raise LimitError(f"{name} has more than {MAX_NOTCHES} values, the limit")
        return tuple(sorted(set(vector(request, name))))
    raise LpvizError(
        f"{name} is {quoted(request)}; give its slider a range, such as {name}=(0, 10)"
    )
