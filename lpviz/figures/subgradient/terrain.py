"""A function of one or two variables as a graph or a contour map, in a window fitted to it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import ceil, floor, hypot
from operator import mul

from lpviz.drawing.links import OBJECTIVE
from lpviz.drawing.shapes import Arrow, Axes, Label, Legend, Path, Polygon, Scene, Shape
from lpviz.drawing.window import Number, Place, Window, round_step
from lpviz.engines.subgradient.dual_function import planar
from lpviz.engines.subgradient.lagrangian import Lagrangian
from lpviz.engines.subgradient.oracles import Oracle
from lpviz.figures.view import Drag, Track
from lpviz.geometry.piecewise import PiecewiseLinear, cells, level_sets
from lpviz.geometry.plane import XY
from lpviz.model.numbers import ZERO, decimal

_ARROW_PIXELS = 46
_MAGNET_PIXELS = 9
MAP_SIZE = (420, 336)
_CONTOURS = 14
_MOST_NAMED = 12  # pieces
_SAMPLES = {1: 121, 2: 8}  # along each axis
_MOST_SQUEEZED = 30
Function = PiecewiseLinear | Lagrangian | Oracle


def ground(window: Window, n: int) -> Sequence[XY]:
    """The arguments to draw a function on: a little more than the window, to hide the rim."""
    wider = window.zoomed(Fraction(33, 32))
    return wider.corners if n == 2 else ((wider.left, ZERO), (wider.right, ZERO))


def _centre(corners: Sequence[XY]) -> XY:
    xs, ys = zip(*corners, strict=True)
    return sum(xs, ZERO) / len(xs), sum(ys, ZERO) / len(ys)


def _sides(corners: Sequence[XY]) -> Iterator[tuple[XY, XY]]:
    return zip(corners, [*corners[1:], *corners[:1]], strict=True)


def _area(corners: Sequence[XY]) -> Fraction:
    return abs(sum((a[0] * b[1] - a[1] * b[0] for a, b in _sides(corners)), ZERO))


def piece_link(i: int) -> str:
    return f"piece {i}"


@dataclass(frozen=True)
class Terrain:
    """`f` on `corners`, the part of the window where it is finite; None if there is no such part.

    With `samples`, points and the true values there, `f` only approximates a function. The
    contours' labels keep off the way from a run's `start`, or else from the bottom left.
    """

    f: PiecewiseLinear | None
    corners: Sequence[XY]
    window: Window
    axes: Axes
    samples: Sequence[tuple[XY, Fraction]] = ()
    start: Place | None = None

    def scene(
        self, *layers: Iterable[Shape], legend: Legend = (), size: tuple[int, int] = MAP_SIZE
    ) -> Scene:
        shapes = (*self.shapes, *(shape for layer in layers for shape in layer))
        return Scene(shapes, self.window, self.axes, size, name="map", legend=legend)

    @cached_property
    def cells(self) -> list[list[XY]]:
        return cells(self.f, self.corners) if self.f and not self.samples else []

    @cached_property
    def heights(self) -> list[tuple[XY, Fraction]]:
        """Points with their values, from left to right; the best and the worst are among them."""
        places = {at for cell in self.cells for at in cell}
        return sorted(self.samples or [(at, self.f(at[: self.f.n])) for at in places if self.f])

    @cached_property
    def bends(self) -> list[XY]:
        """The points in view where the cells have corners; for one variable (x, 0)."""
        found = dict.fromkeys(at for cell in self.cells for at in cell)
        return [at for at in found if self.window.left < at[0] < self.window.right]

    @cached_property
    def kinks(self) -> list[tuple[XY, XY]]:
        """The segments along which two different pieces are active."""
        if not (f := self.f) or f.n != 2:
            return []
        sides = {(min(side), max(side)) for cell in self.cells for side in _sides(cell)}
        return [s for s in sorted(sides) if s[0] != s[1] and len(f.subdifferential(_centre(s))) > 1]

    @cached_property
    def shapes(self) -> tuple[Shape, ...]:
        if not (f := self.f):
            return ()
        if f.n == 1:
            graph = [(at[0], value) for at, value in self.heights]
            return (Path(graph, role="objective", link=OBJECTIVE),)
        return (*self._contours(f), *(Path(kink, role="kink") for kink in self.kinks))

    def _contours(self, f: PiecewiseLinear) -> Iterator[Shape]:
        """Nested level sets, whose shading adds up toward the optimum."""
        if len(self.corners) == 2:
            yield Path(self.corners, role="objective")
        if len(self.corners) < 3:
            return
        heights = [value for _, value in self.heights]
        step = round_step(max(heights) - min(heights), _CONTOURS)
        levels = [
            k * step for k in range(ceil(min(heights) / step), floor(max(heights) / step) + 1)
        ]
        levels.sort(reverse=f.sign < 0)
        rims = [self.corners, *level_sets(f, levels, self.corners)]
        yield from (Polygon(rim, role="terrace") for rim in rims if len(rim) > 2)
        yield from self._labels(f, levels)

    def _labels(self, f: PiecewiseLinear, levels: Sequence[Fraction]) -> Iterator[Shape]:
        """Each contour's value, where it crosses a line from the best point to a bad one."""
        top = max(self.heights, key=lambda height: f.sign * height[1])[0]
        centre = complex(*self.window.unit(top))
        way = complex(*(self.window.unit(self.start) if self.start else (0, 0))) - centre
        turns = (
            (h, (complex(*self.window.unit(h[0])) - centre) / (way or 1)) for h in self.heights
        )
        free = [height for height, turn in turns if turn.real < 0.8 * abs(turn)]
        foot = min(free or self.heights, key=lambda height: f.sign * height[1])[0]
        taken = [self.window.unit(top)]
        crossings = zip(levels, level_sets(f, levels, [top, foot]), strict=True)
        for level, part in reversed(list(crossings)):
            if len(part) == 2 and foot not in part:
                at = next(end for end in part if end != top)
                u, v = self.window.unit(at)
                is_apart = all(abs(u - p) > 0.08 or abs(v - q) > 0.06 for p, q in taken)
                if is_apart and self.window.contains(at, 0.03):
                    taken.append((u, v))
                    yield Label(at, decimal(level), role="contour")

    @cached_property
    def piece_names(self) -> tuple[Shape, ...]:
        """f1, f2, … on cells that show when lit, or for one variable each piece's whole line."""
        if not (f := self.f) or len(f.slopes) > _MOST_NAMED:
            return ()
        shapes, least = list[Shape](), self.window.width * self.window.height / 100
        for i, cell in enumerate(self.cells):
            name, link = f"f{i + 1}", piece_link(i)
            if f.n == 1:
                line = [(x, f.values(x)[i]) for x in (self.window.left, self.window.right)]
                shapes.append(Path(line, role="constraint", label=name, link=link))
            elif _area(cell):
                shapes.append(Polygon(cell, shade=0, role="area-6", link=link))
                shapes += [Label(_centre(cell), name, role="text", link=link)] * (
                    _area(cell) > least
                )
        return tuple(shapes)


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
            x, value, s, _ = oracle.visit(place)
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
        least, most = sorted(max(axis) - min(axis) for axis in zip(*places, strict=True))
        # Steps look square to the contours only if both axes have one scale.
        equal = True if most <= _MOST_SQUEEZED * least else None
        return Window.around(places, size=MAP_SIZE, equal=equal, margin=margin)
    xs = [Fraction(x[0]) for x in points]
    low, high = (min(xs), max(xs)) if min(xs) < max(xs) else (xs[0] - 1, xs[0] + 1)
    wide = Window.around([(low, 0), (high, 0)], equal=False, margin=margin)
    terrain = survey(f, Window.of(low, high, 0, 1))
    up = Window.around([(0, height) for _, height in terrain.heights], equal=False, margin=0.25)
    return Window(wide.left, wide.right, up.bottom, up.top)


def pointer(window: Window, at: Place, direction: Place, link: str = "") -> Arrow:
    """An arrow of fixed length on a map."""
    tip = window.moved(at, window.heading(direction, MAP_SIZE), _ARROW_PIXELS, MAP_SIZE)
    return Arrow(at, tip, role="tight", link=link, key=f"way {link}")


def across(terrain: Terrain, now: Fraction, values: Iterable[Fraction] = ()) -> Track:
    """For a point on a graph: these values or else the grid, which gives way to the corners."""
    window, step = terrain.window, terrain.window.grid[0]
    low, high = window.at(0.02, 0)[0], window.at(0.98, 0)[0]
    grid = list(values) or [k * step for k in range(ceil(low / step), floor(high / step) + 1)]
    bends = [x for x, _ in terrain.bends if grid[0] <= x <= grid[-1]]
    reach = window.width * _MAGNET_PIXELS / MAP_SIZE[0] / 2
    apart = [x for x in grid if not x or all(abs(x - bend) > reach for bend in bends)]
    track = Track.through([*apart, *bends], now)
    return replace(track, places=[(window.unit((x, window.top))[0], 0.5) for x in track.values])


def attracted(terrain: Terrain, event: Drag) -> XY:
    """Where a point dragged on a map lands: on a corner or a kink nearby, or else on the grid."""
    window = terrain.window

    def pixels(at: XY) -> float:
        (u, v), (p, q) = window.unit(at), window.unit(event.free)
        return hypot((u - p) * MAP_SIZE[0], (v - q) * MAP_SIZE[1])

    def on_kinks() -> Iterator[XY]:
        for start, end in terrain.kinks:
            run = end[0] - start[0], end[1] - start[1]
            j = int(abs(run[1]) / window.height > abs(run[0]) / window.width)
            if 0 <= (t := (event.at[j] - start[j]) / run[j]) <= 1:
                yield start[0] + t * run[0], start[1] + t * run[1]

    for places in () if event.keys else (terrain.bends, list(on_kinks())):
        if not (nearest := min(places, key=pixels, default=None)):
            continue
        # The pointer is read on the grid, so each place around a corner must lead to it.
        is_cornered = places is terrain.bends and window.adjoins(nearest, event.at)
        if is_cornered or pixels(nearest) <= _MAGNET_PIXELS:
            return nearest
    return event.at
