"""A piecewise linear function: its subgradients at a point, and one step along the first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from math import dist
from typing import Any

from lpviz.drawing.chart import Series, chart
from lpviz.drawing.figure import Figure, Panel, Stack
from lpviz.drawing.links import OBJECTIVE, Link, Links, colours_for
from lpviz.drawing.region import xy
from lpviz.drawing.shapes import Arrow, Axes, Dots, Ellipse, Path, Point, Polygon, Scene, Shape
from lpviz.drawing.table import Cell, Row, Table, cells
from lpviz.drawing.window import Window, snap
from lpviz.engines.solve import solve
from lpviz.figures.controls import Button, Slider, notches
from lpviz.figures.entries import notches_around
from lpviz.figures.layers import grip
from lpviz.figures.registry import shows
from lpviz.figures.subgradient.terrain import (
    Terrain,
    across,
    attracted,
    fit_function,
    ground,
    piece_link,
    pointer,
    survey,
)
from lpviz.figures.view import Drag, Track, View
from lpviz.geometry import piecewise
from lpviz.geometry.piecewise import PiecewiseLinear, as_vector
from lpviz.geometry.plane import XY, convex_hull
from lpviz.model.notation import linear
from lpviz.model.numbers import (
    ZERO,
    Vector,
    brief,
    brief_point,
    decimal,
    dot,
    joined,
    show,
    show_point,
)

SLOPE_SIZE = (300, 176)
_STEP_CHART = (330, 150)
_MOST_ROWS = 12
_MOST_BESIDE_SLOPES = 6
_FAR = 10**9  # kinks that meet further off than this play no part in fitting the window
_MOST_SLIDERS = 12
_MOST_OPEN = 3
_ALL = "subdifferential"  # a link


def _tangents(f: PiecewiseLinear, x: Vector, window: Window) -> Iterator[Shape]:
    """On a map, the way each active piece improves. On a graph, the fan of supporting lines."""
    slopes = f.subdifferential(x)
    if f.n == 2:
        at = x[0], x[1]
        ways = {(f.sign * f.slopes[i][0], f.sign * f.slopes[i][1]): i for i in f.active(x)}
        arrows = [pointer(window, at, way, piece_link(i)) for way, i in ways.items()]
        tips = convex_hull(ways)
        if len(tips) > 1:
            ends = [pointer(window, at, tip).end for tip in tips]
            yield Polygon([at, *ends] if len(ends) == 2 else ends, role="area-6", link=_ALL)
        yield from arrows
        return
    (low,), (high,), reach = min(slopes), max(slopes), window.width / 4
    lines = [[(x[0] + d, f(x) + s * d) for d in (-reach, reach)] for s in (low, high)]
    for side in (0, 1):
        yield Polygon([(x[0], f(x)), lines[0][side], lines[1][side]], role="area-6", link=_ALL)
    links = {f.slopes[i][0]: piece_link(i) for i in f.active(x)}
    yield from (
        Path(line, role="tight", link=links[s]) for s, line in zip((low, high), lines, strict=True)
    )


def _subdifferential_scene(
    f: PiecewiseLinear, active: Sequence[int], window: Window, holds_zero: bool
) -> Scene:
    """The plane of slopes: every piece's, the hull of the active ones, and 0."""
    places = [(s[0], s[1]) for s in f.slopes]
    hull = convex_hull(places[i] for i in active)
    is_few = len(places) <= _MOST_ROWS
    shapes: list[Shape] = [] if is_few else [Dots(places, role="muted")]
    if len(hull) > 1:
        shapes.append((Polygon if len(hull) > 2 else Path)(hull, role="tight", link=_ALL))
    for i in range(len(places)) if is_few else active[:_MOST_ROWS]:
        role = "tight" if i in active else "guide"
        shapes.append(Point(places[i], role=role, label=f"f{i + 1}", link=piece_link(i)))
    shapes.append(Point((ZERO, ZERO), role="optimum" if holds_zero else "outside", label="0"))
    return Scene(shapes, window, Axes("s1", "s2"), SLOPE_SIZE, "the subdifferential")


def _piece_table(f: PiecewiseLinear, x: Vector) -> Table:
    """Each piece's value; with many pieces, those nearest to being active."""
    values, active = f.values(x), f.active(x)
    room = _MOST_BESIDE_SLOPES if f.n == 2 else _MOST_ROWS
    rows: list[Row] = []
    for i in sorted(sorted(range(len(values)), key=lambda i: f.sign * values[i])[:room]):
        formula = linear(f.slopes[i], f.names, f.offsets[i], brief) if f.n <= 6 else ""
        name = Cell(f"f{i + 1}", link=piece_link(i))
        texts: Row = [name, formula, brief(values[i]), "active" * (i in active)]
        rows.append(cells(texts, "leaving" * (i in active)))
    return Table(rows, align="llrl")


def _written(v: Vector) -> str:
    return brief(v[0]) if len(v) == 1 else brief_point(v)


def _piece_links(f: PiecewiseLinear, active: Sequence[int]) -> Links:
    colours = colours_for(len(f.slopes), active)
    pieces = (Link(piece_link(i), colour, (f"f{i + 1}",)) for i, colour in colours.items())
    return *pieces, Link(_ALL, "", ("subgradients", "subdifferential"))


class _AtAPoint(View):
    shared: tuple[str, ...] = ("x",)

    def __init__(self, f: PiecewiseLinear, at: Any) -> None:
        self.f = f
        self.x = (ZERO,) * f.n if at is None else as_vector(at, "at", f.n)
        found = solve(f.as_problem())
        self.optimum = found.objective
        self.peak = found.x[:-1] if found.x and found.ray is None else None

    @cached_property
    def _landmarks(self) -> list[Vector]:
        corners = ground(Window.of(-_FAR, _FAR, -_FAR, _FAR), self.f.n)
        meetings = {at[: self.f.n] for cell in piecewise.cells(self.f, corners) for at in cell}
        found = [at for at in meetings if max(map(abs, at)) < _FAR]
        centre, origin = self.peak or min(found, default=self.x), (ZERO,) * self.f.n
        nearest = min((dist(at, centre) for at in found if at != centre), default=0)
        reach = (1.5 if self.f.n == 2 else 50) * max(nearest, dist(self.x, centre))
        return [at for at in (centre, origin, *found) if dist(at, centre) <= reach]

    @property
    def terrain(self) -> Terrain:
        window = self.hold("map", lambda: fit_function(self.f, [*self._landmarks, self.x]))
        return self.kept("terrain", survey, self.f, window)

    def place(self, x: Vector) -> XY:
        return x[0], x[1] if self.f.n == 2 else self.f(x)

    def marks(self) -> Iterator[Shape]:
        if self.peak:
            tip = f"The optimum, {brief(self.f(self.peak))} at {brief_point(self.peak)}"
            yield Point(self.place(self.peak), role="optimum", tip=tip, link=OBJECTIVE)
        yield grip(self.place(self.x), "x", "the point", "selected", "x")

    def track(self, name: str) -> Track | None:
        return across(self.terrain, self.x[0]) if name == "x" and self.f.n == 1 else None

    def move(self, name: str, value: Fraction) -> None:
        self.x = (value,)

    def drag(self, event: Drag) -> None:
        self.x = attracted(self.terrain, event)


@shows(PiecewiseLinear)
class SubdifferentialView(_AtAPoint):
    """A map or graph with a point to drag; in more variables, a slider for each."""

    def __init__(self, f: PiecewiseLinear, *, at: Any = None) -> None:
        super().__init__(f, at)
        self._sliders: list[Slider] = []
        for j in range(min(f.n, _MOST_SLIDERS) if f.n > 2 else 0):
            reach = 2 * max(abs(self.x[j]), abs((self.peak or self.x)[j]))
            slider = Slider(f.names[j], notches_around(ZERO, reach), self.x[j])
            slider.on_change, slider.group = self._slid, "more" * (j >= _MOST_OPEN)
            self._sliders.append(self.add(slider))
        self._jump = Button("go to the optimum", on_change=self._to_peak)
        if self.peak:
            self.add(self._jump)

    def live(self) -> Figure:
        self._jump.enabled = self.x != self.peak
        return super().live()

    def _slid(self) -> None:
        self.x = (*(slider.value for slider in self._sliders), *self.x[len(self._sliders) :])

    def _to_peak(self) -> None:
        self.x = self.peak or self.x
        for slider, value in zip(self._sliders, self.x, strict=False):
            slider.show(value)

    def figure(self) -> Figure:
        f, x = self.f, self.x
        value, active, slopes = f(x), f.active(x), f.subdifferential(x)
        is_best = value == self.optimum
        panels: list[Panel] = [table := _piece_table(f, x)]
        if f.n <= 2:
            terrain = self.terrain
            scene = terrain.scene(
                terrain.piece_names, _tangents(f, x, terrain.window), self.marks()
            )
            panels = [scene, table]
        if f.n == 2:
            places = map(xy, [(ZERO, ZERO), *f.slopes])
            window = self.hold("slopes", lambda: Window.around(places, size=SLOPE_SIZE, margin=0.2))
            panels[1] = Stack([_subdifferential_scene(f, active, window, is_best), table])
        owners = {f.slopes[i]: i for i in reversed(active)}
        written = joined(f"{_written(s)} from f{owners[s] + 1}" for s in slopes[:3])
        found = (
            f"The only subgradient is {written}"
            if len(slopes) == 1
            else f"The subgradients are the mixtures of {written}"
            + ", and more" * (len(slopes) > 3)
        )
        verdict = (
            "that includes 0, so this is optimal"
            if is_best
            else "0 is not among them, so better points exist"
        )
        caption = f"At {_written(x)} the value is {brief(value)}. {found}; {verdict}."
        summary = f"{show(value)} at {show_point(x)}, slopes {', '.join(map(show_point, slopes))}"
        return Figure(panels, summary, caption, _piece_links(f, active))


@shows(PiecewiseLinear, "step", when=lambda f: f.n == 2)
class OneMoveView(_AtAPoint):
    """What one step of size θ does to the value, and to the distance from the optimum."""

    def __init__(self, f: PiecewiseLinear, *, at: Any = None) -> None:
        super().__init__(f, at)
        if self.peak:  # room for most of the circle about the optimum
            p, q = self.peak
            up = Fraction(3, 4) * max(abs(self.x[0] - p), abs(self.x[1] - q))
            self._landmarks += [(p, q - up), (p, q + up)]
        window = self.terrain.window
        longest = max(map(abs, f.subgradient(self.x))) or max(abs(a) for s in f.slopes for a in s)
        sizes = notches(0, window.height / 2 / (longest or 1))[:-1]
        self.theta = self.add(Slider("θ", sizes, snap(sizes[-1] / 4, sizes[1])))

    def _after(self, theta: Fraction, s: Vector) -> Vector:
        return tuple(p + self.f.sign * theta * q for p, q in zip(self.x, s, strict=True))

    def _along(self, name: str, heights: list[float], now: float) -> Scene:
        """A quantity against θ, beside its value before the step."""
        points = list(zip(map(float, self.theta.values), heights, strict=True))
        window = self.hold(name, lambda: Window.around(points, equal=False, margin=0.12))
        before = [(window.left, heights[0]), (window.right, heights[0])]
        series = [
            Series(before, "guide", marked=False, link=name),
            Series(points, "series-1", marked=False, link=name),
        ]
        here = [Point((self.theta.value, now), role="current", link="θ")]
        return chart(series, window, Axes("θ", name), more=here, size=_STEP_CHART)

    def track(self, name: str) -> Track | None:
        if name != "θ":
            return None
        s, window, sizes = self.f.subgradient(self.x), self.terrain.window, self.theta.values
        places = [window.unit(xy(self._after(size, s))) for size in sizes]
        return Track(sizes, self.theta.index, places)

    def move(self, name: str, value: Fraction) -> None:
        self.theta.show(value)

    def drag(self, event: Drag) -> None:
        super().drag(event)
        self.windows = {"map": self.windows["map"]}  # the charts are about another line now

    def figure(self) -> Figure:
        f, x, theta = self.f, self.x, self.theta.value
        s = f.subgradient(x)
        there, rates = self._after(theta, s), [float(f.sign * dot(a, s)) for a in f.slopes]
        lines = list(zip(map(float, f.values(x)), rates, strict=True))
        sizes, pick = list(map(float, self.theta.values)), min if f.kind == "min" else max
        values = [pick(value + t * rate for value, rate in lines) for t in sizes]
        charts, shapes = [self._along("value", values, float(f(there)))], list[Shape]()
        caption = f"The value goes from {decimal(f(x))} to {decimal(f(there))}"
        if peak := self.peak:
            (p, q), (u, v) = map(float, x), (float(f.sign * entry) for entry in s)
            far = [dist((p + t * u, q + t * v), peak) for t in sizes]
            charts.append(self._along("distance", far, dist(there, peak)))
            circle = self.place(peak), (far[0], 0), (0, far[0])
            shapes.append(Ellipse(*circle, role="ellipsoid", link="distance"))
            caption += (
                f", and the distance to the star from {far[0]:.3f} to {dist(there, peak):.3f}"
            )
        end = grip(self.place(there), "θ", "the end of the step", "current")
        shapes.append(Arrow(self.place(x), self.place(there), gap=6, role="tight", link="θ"))
        scene = self.terrain.scene(shapes, [replace(end, link="θ", key="current")], self.marks())
        caption = f"The subgradient is {brief_point(s)}. {caption}."
        links = Link("value", "purple", ("value",)), Link("distance", "blue", ("distance",))
        return Figure([scene, Stack(charts)], caption, caption, links)
