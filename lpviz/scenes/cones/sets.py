"""Convex sets, their intersection, and the lines that support or separate them."""

from collections.abc import Iterable, Iterator, Sequence
from math import atan2, cos, dist, hypot, inf, pi, sin
from statistics import fmean

from lpviz.geometry.sets.base import ConvexSet, rounded, rounded_point
from lpviz.geometry.sets.pieces import Flat, Oval, Pair, Piece, inner, plus, scaled, unit
from lpviz.geometry.sets.search import Overlap
from lpviz.scenes.shapes import Axes, Path, Point, Polygon, Scene, Shape
from lpviz.scenes.table import Cell, Table
from lpviz.scenes.window import SIZE, Place, Window

_RIM = [(cos(k * pi / 36), sin(k * pi / 36)) for k in range(72)]


def set_scene(
    window: Window, *layers: Iterable[Shape], legend: Sequence[tuple[str, str]] = ()
) -> Scene:
    shapes = tuple(shape for layer in layers for shape in layer)
    return Scene(shapes, window, Axes("x1", "x2"), SIZE, name="sets", legend=legend)


def fit_sets(region: ConvexSet, include: Iterable[Place] = ()) -> Window:
    points = [*include, *region.overlap.corners]
    for one in region.sets:
        points += one.overlap.corners
        for piece in one.pieces:
            if isinstance(piece, Oval):
                points += map(piece.furthest, _RIM[::18])
    if not any(
        isinstance(p, Oval) or one.overlap.corners for one in region.sets for p in one.pieces
    ):
        for piece in region.pieces:
            foot = scaled(piece.a, piece.b) if isinstance(piece, Flat) else piece.centre
            points += [plus(foot, (1, 1), way * (hypot(*foot) or 1)) for way in (1, -1)]
    return Window.around(points, equal=True, margin=0.25)


def _bounds(window: Window) -> tuple[Pair, Pair]:
    return (float(window.left), float(window.bottom)), (float(window.right), float(window.top))


def outline(pieces: Sequence[Piece], window: Window) -> list[Pair]:
    """Anticlockwise round the overlap of some pieces, cut off a little beyond the frame."""
    if len(pieces) == 1 and isinstance(pieces[0], Oval):
        return [*map(pieces[0].at, _RIM)]
    (left, bottom), (right, top) = _bounds(window)
    spare = (right - left) / 20
    limits = zip([(1, 0), (0, 1), (-1, 0), (0, -1)], (right, top, -left, -bottom), strict=True)
    shown = Overlap([*pieces, *(Flat(a, b + spare) for a, b in limits)])
    rims = (piece.at(uv) for piece in pieces if isinstance(piece, Oval) for uv in _RIM)
    if not (points := [*shown.corners, *filter(shown.holds, rims)]):
        return []
    centre = fmean(x for x, _ in points), fmean(y for _, y in points)
    points.sort(key=lambda point: atan2(point[1] - centre[1], point[0] - centre[0]))
    return [p for k, p in enumerate(points) if dist(p, points[k - 1]) > spare / 1000] or points[:1]


def set_shapes(region: ConvexSet, window: Window) -> Iterator[Shape]:
    """The set in blue. Each set of an intersection has its own outline and name."""
    ring = outline(region.pieces, window)
    if len(ring) > 2:
        yield Polygon(ring, role="feasible")
    elif ring:
        yield Path(ring, role="feasible-line") if ring[1:] else Point(ring[0], role="feasible-line")
    for k, one in enumerate(region.sets):
        own = ring if one is region else outline(one.pieces, window)
        yield Path([*own, *own[:1]], role="constraint", tip=f"{set_name(region, k)} = {one!r}")


def set_name(region: ConvexSet, k: int) -> str:
    return f"K{k + 1}" if len(region.sets) > 1 else "K"


def grip(one: ConvexSet, window: Window) -> Pair:
    """The middle of a set, or of a half-plane's line."""
    piece, corners = one.pieces[0], one.overlap.corners
    if isinstance(piece, Oval):
        return piece.centre
    if corners:
        return fmean(x for x, _ in corners), fmean(y for _, y in corners)
    middle = scaled(plus(*_bounds(window)), 0.5)
    return plus(middle, piece.a, piece.b - inner(piece.a, middle))


def set_grips(region: ConvexSet, window: Window) -> Iterator[Shape]:
    for k, one in enumerate(region.sets):
        name, at = set_name(region, k), grip(one, window)
        yield Point(at, role="lattice", label=name)
        yield Point(
            at, role="handle", handle=name, tip=f"Drag, or use the arrow keys, to move {name}"
        )


def line_shapes(a: Pair, b: float, window: Window, role: str, label: str = "") -> Iterator[Shape]:
    """The line a·x = b, if there is one."""
    if (size := hypot(*a)) and abs(b) < inf:
        low, high = _bounds(window)
        middle, (p, q) = scaled(plus(low, high), 0.5), unit(a)
        foot = plus(middle, (p, q), (b - inner(a, middle)) / size)
        ends = [plus(foot, (-q, p), way * dist(low, high)) for way in (1, -1)]
        yield Path(ends, role=role, label=label)


def part_role(k: int) -> str:
    """Not purple, which is the objective's."""
    return f"series-{(2, 3, 1, 5, 6)[k % 5]}"


def split_table(
    region: ConvexSet, parts: Sequence[Pair], heights: Sequence[float], best: float | None
) -> Table:
    """Each part with the most that it can reach on its own set, and the bound that they sum to."""

    def written(value: float) -> str:
        return "no limit" if value == inf else rounded(value)

    rows: list[list[Cell | str]] = [
        [set_name(region, k), f"c{k + 1} = {rounded_point(part)}", written(height)]
        for k, (part, height) in enumerate(zip(parts, heights, strict=True))
    ]
    total = rounded_point(map(sum, zip(*parts, strict=True)))
    rows.append(["sum", total, Cell(written(sum(heights)), "strong")])
    if best is not None:
        rows.append([Cell("best", "objective"), "", Cell(rounded(best), "objective")])
    return Table(rows, ["set", "its part", "maximum"], align="lr", rules=[len(parts)])
