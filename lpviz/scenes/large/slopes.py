"""The subgradients of a piecewise linear function at one point."""

from collections.abc import Iterator, Sequence

from lpviz.geometry.piecewise import PiecewiseLinear
from lpviz.geometry.plane import convex_hull
from lpviz.model.notation import linear
from lpviz.model.numbers import ZERO, Vector, brief
from lpviz.scenes.large.terrain import MAP_SIZE
from lpviz.scenes.shapes import Arrow, Axes, Dots, Path, Point, Polygon, Scene, Shape
from lpviz.scenes.table import Cell, Table
from lpviz.scenes.window import Place, Window

SLOPE_SIZE = (290, 170)
_MOST_ROWS = 12
_ARROW_PIXELS = 46


def pointer(window: Window, at: Place, direction: Place, role: str, label: str = "") -> Arrow:
    """An arrow of fixed length on a map."""
    tip = window.moved(at, window.heading(direction, MAP_SIZE), _ARROW_PIXELS, MAP_SIZE)
    return Arrow(at, tip, role=role, label=label)


def tangents(f: PiecewiseLinear, x: Vector, window: Window) -> Iterator[Shape]:
    """On a map, the way each active piece improves. On a graph, the fan of supporting lines."""
    slopes = f.subdifferential(x)
    if f.n == 2:
        at = x[0], x[1]
        arrows = [pointer(window, at, (f.sign * p, f.sign * q), "cone") for p, q in slopes]
        tips = convex_hull((ZERO + f.sign * p, f.sign * q) for p, q in slopes)
        if len(tips) > 1:
            ends = [pointer(window, at, tip, "cone").end for tip in tips]
            yield Polygon([at, *ends] if len(ends) == 2 else ends, role="cone-area")
        yield from arrows
        return
    (low,), (high,), reach = min(slopes), max(slopes), window.width / 4
    lines = [[(x[0] + d, f(x) + s * d) for d in (-reach, reach)] for s in (low, high)]
    for side in (0, 1):
        yield Polygon([(x[0], f(x)), lines[0][side], lines[1][side]], role="cone-area")
    yield from (Path(line, role="cone") for line in lines)


def fit_slopes(f: PiecewiseLinear) -> Window:
    places = [(ZERO, ZERO), *((s[0], s[1]) for s in f.slopes)]
    return Window.around(places, size=SLOPE_SIZE, margin=0.2)


def subdifferential_scene(
    f: PiecewiseLinear, active: Sequence[int], window: Window, holds_zero: bool
) -> Scene:
    """The plane of slopes: every piece's, the hull of the active ones, and 0."""
    places = [(s[0], s[1]) for s in f.slopes]
    hull = convex_hull(places[i] for i in active)
    shapes: list[Shape] = [Dots(places, role="muted")]
    if len(hull) > 1:
        shapes.append(Polygon(hull, role="cone") if len(hull) > 2 else Path(hull, role="cone"))
    shapes += [Point(places[i], role="cone", label=f"f{i + 1}") for i in active[:_MOST_ROWS]]
    shapes.append(Point((ZERO, ZERO), role="optimum" if holds_zero else "outside", label="0"))
    return Scene(shapes, window, Axes("s1", "s2"), SLOPE_SIZE, "the subdifferential")


def piece_table(f: PiecewiseLinear, x: Vector) -> Table:
    """Each piece's value; with many pieces, those nearest to being active."""
    values, active = f.values(x), f.active(x)
    shown = sorted(sorted(range(len(values)), key=lambda i: f.sign * values[i])[:_MOST_ROWS])
    rows = []
    for i in shown:
        formula = linear(f.slopes[i], f.names, f.offsets[i], brief) if f.n <= 6 else ""
        texts = [f"f{i + 1}", formula, brief(values[i]), "active" * (i in active)]
        rows.append([Cell(text, "good" if i in active else "") for text in texts])
    return Table(rows, align="llrl")
