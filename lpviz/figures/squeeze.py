"""The chart of a run that closes in on the optimum from both sides."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from lpviz.drawing.chart import Series
from lpviz.drawing.shapes import Axes, Path, Scene, Shape
from lpviz.drawing.window import Window
from lpviz.model.numbers import ZERO

Stairs = Sequence[tuple[int, Fraction]]
FOUND, BOUND = "found", "bound"  # the links of the two lines


def by_step(values: Iterable[Fraction | None]) -> Stairs:
    return [(k, value) for k, value in enumerate(values) if value is not None]


def fit_squeeze(values: Sequence[Fraction], steps: int, room: float) -> Window:
    ends = [(0, min(values, default=ZERO)), (0, max(values, default=ZERO))]
    up = Window.around(ends, equal=False, margin=room)
    return Window.of(-steps / 25, steps - 1 + steps / 25, up.bottom, up.top)


def _shapes(whole: Series, now: int) -> Iterator[Shape]:
    """The whole run faintly, so that the first step is no empty chart, and then the part done."""
    faint = replace(whole, role="redundant", marked=False, link="").shapes()
    yield from (Path(line.points, role="redundant") for line in faint if isinstance(line, Path))
    if done := [point for point in whole.points if point[0] <= now]:
        done += [(now, done[-1][1])] * (done[-1][0] < now)
        yield from replace(whole, points=done).shapes()


def squeeze_chart(
    found: Stairs,
    bounds: Stairs,
    now: int,
    window: Window,
    axes: Axes,
    size: tuple[int, int],
    *,
    names: tuple[str, str] = ("master", "bound"),
    title: str = "",
    key: str = "",
) -> Scene:
    """The best value found and the bound, each named at its end. `key` is the first one's."""
    series = [
        Series(bounds, "path-outside", stairs=True, link=BOUND),
        Series(found, "objective", stairs=True, link=FOUND, key=key),
    ]
    shapes = [
        shape if isinstance(shape, Path) else replace(shape, label=name)
        for one, name in zip(series, reversed(names), strict=True)
        for shape in _shapes(one, now)
    ]
    return Scene(shapes, window, axes, size, title)
