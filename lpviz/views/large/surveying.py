"""Fitting a window to a function of one or two variables, and working out its terrain there."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product
from operator import mul

from lpviz.engines.large.dual_function import planar
from lpviz.engines.large.oracles import Oracle
from lpviz.engines.large.relaxation import Lagrangian
from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.scenes.large.terrain import MAP_SIZE, Terrain, ground
from lpviz.scenes.shapes import Axes
from lpviz.scenes.window import Number, Window

_SAMPLES = {1: 121, 2: 8}  # along each axis
_MOST_SQUEEZED = 30

Function = PiecewiseLinear | Lagrangian | Oracle


def _sampled(oracle: Oracle, window: Window, axes: Axes) -> Terrain:
    """The tangents of a user's function on a grid within its region, which hug it from one side."""
    n, pieces, samples = oracle.region.n, {}, []
    corners = planar(oracle.region).within(ground(window, n))
    ranges = [(float(min(values)), float(max(values))) for values in zip(*corners, strict=True)]
    last = _SAMPLES[n] - 1
    grid = [[low + (high - low) * k / last for k in range(last + 1)] for low, high in ranges[:n]]
    for place in product(*grid) if corners else ():
        # The grid goes where the run never went, so the function may well be undefined there.
        with suppress(ValueError):
            x, value, s = oracle.visit(place)
            pieces[tuple(map(_short, s))] = _short(value - sum(map(mul, s, x)))
            samples.append(((_short(x[0]), _short(x[1] if n == 2 else 0)), _short(value)))
    kind = "min" if oracle.sense == "max" else "max"
    f = PiecewiseLinear(list(pieces), list(pieces.values()), kind) if pieces else None
    return Terrain(f, corners, window, axes, samples)


def _short(value: float) -> Fraction:
    return Fraction(f"{value:.9g}")


def _dimension(f: Function) -> int:
    return f.region.n if isinstance(f, Oracle) else f.n


def survey(f: Function, window: Window) -> Terrain:
    n = _dimension(f)
    corners = ground(window, n)
    names = f.region.names if isinstance(f, Oracle) else f.names
    axes = Axes(names[0], names[1] if n == 2 else "L" if isinstance(f, Lagrangian) else "f")
    if isinstance(f, Lagrangian):
        chart = f.chart(corners)
        return Terrain(chart.pieces, chart.corners, window, axes)
    if isinstance(f, Oracle):
        return _sampled(f, window, axes)
    return Terrain(f, corners, window, axes)


def fit_function(f: Function, points: Iterable[Sequence[Number]], margin: float = 0.25) -> Window:
    """A map that holds these arguments, or a graph that holds them with their values."""
    if _dimension(f) == 2:
        places = [(x[0], x[1]) for x in points]
        narrow, wide = sorted(max(axis) - min(axis) for axis in zip(*places, strict=True))
        # Steps look square to the contours only if both axes have one scale.
        equal = True if wide <= _MOST_SQUEEZED * narrow else None
        return Window.around(places, size=MAP_SIZE, equal=equal, margin=margin)
    xs = [Fraction(x[0]) for x in points]
    low, high = (min(xs), max(xs)) if min(xs) < max(xs) else (xs[0] - 1, xs[0] + 1)
    across = Window.around([(low, 0), (high, 0)], equal=False, margin=margin)
    terrain = survey(f, Window.of(low, high, 0, 1))
    up = Window.around([(0, height) for _, height in terrain.heights], equal=False, margin=0.25)
    return Window(across.left, across.right, up.bottom, up.top)


class Surveyor:
    """Keeps the terrain for as long as the function and the window stay the same."""

    def __init__(self) -> None:
        self._last: tuple[Function, Terrain] | None = None

    def terrain(self, f: Function, window: Window) -> Terrain:
        if not self._last or self._last[0] is not f or self._last[1].window is not window:
            self._last = f, survey(f, window)
        return self._last[1]
