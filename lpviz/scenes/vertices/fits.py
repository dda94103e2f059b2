"""Lines fitted to points, and the balls of three norms grown until they touch a line."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from lpviz.geometry.plane import XY, HalfPlane
from lpviz.model.numbers import ONE, ZERO, brief, brief_point, decimal
from lpviz.scenes.shapes import Axes, Ellipse, Path, Point, Polygon, Scene, Shape
from lpviz.scenes.table import Cell, Table
from lpviz.scenes.window import Window

ROLES = {"1-norm": "series-1", "∞-norm": "series-2", "2-norm": "series-3"}
_LEGEND = [(role, norm) for norm, role in ROLES.items()]


def misses(points: Sequence[XY], line: XY) -> list[Fraction]:
    """How far each point is above the line (slope, intercept)."""
    return [y - line[0] * x - line[1] for x, y in points]


def fit_scene(points: Sequence[XY], lines: Mapping[str, XY], marked: str, window: Window) -> Scene:
    """The misses of the `marked` norm's line are drawn, and the points it hits stand out."""
    shapes: list[Shape] = []
    for norm, (slope, intercept) in lines.items():
        if segment := window.segment(HalfPlane.of((-slope, ONE), intercept)):
            shapes.append(Path(segment, role=ROLES[norm]))
    for k, ((x, y), miss) in enumerate(zip(points, misses(points, lines[marked]), strict=True)):
        tip = f"{brief_point((x, y))}: drag, or use the arrow keys"
        shapes.append(Path([(x, y), (x, y - miss)], role="constraint"))
        shapes.append(Point((x, y), role="handle", handle=f"point-{k + 1}", tip=tip))
        shapes.append(Point((x, y), role="path" if miss else "good"))
    return Scene(shapes, window, Axes("x", "y"), name="fit", legend=_LEGEND)


def fit_table(points: Sequence[XY], lines: Mapping[str, XY]) -> Table:
    """Decimals, so that the fits can be compared at a glance; each tip has the exact value."""

    def number(value: Fraction, is_least: bool = False) -> Cell:
        return Cell(decimal(value, 3), "chosen" * is_least, tip=brief(value))

    columns = []
    for norm, line in lines.items():
        sizes = list(map(abs, misses(points, line)))
        scores = sum(sizes, ZERO), max(sizes), sum((size**2 for size in sizes), ZERO)
        least = (number(score, norm == own) for score, own in zip(scores, ROLES, strict=True))
        columns.append([*map(number, line), *least, Cell(str(sizes.count(ZERO)))])
    names = ["slope", "intercept", "total miss", "worst miss", "squared misses", "points hit"]
    return Table(list(zip(names, *columns, strict=True)), ["", *lines], align="lr", rules=[2])


def _ball(norm: str, x: XY, share: Fraction) -> Iterator[Shape]:
    role = ROLES[norm]
    if norm == "2-norm":
        p, q = share * x[0], share * x[1]
        yield Ellipse((0, 0), (p, q), (-q, p), role=role)
    elif norm == "1-norm":
        r = share * (abs(x[0]) + abs(x[1]))
        yield Polygon([(r, 0), (0, r), (-r, 0), (0, -r)], role=role)
    else:
        r = share * max(abs(x[0]), abs(x[1]))
        yield Polygon([(r, r), (-r, r), (-r, -r), (r, -r)], role=role)


def ball_scene(
    line: HalfPlane, label: str, nearest: Mapping[str, XY], share: Fraction, window: Window
) -> Scene:
    """Each ball at a `share` of the size at which it touches the line."""
    shapes = [shape for norm, x in nearest.items() for shape in _ball(norm, x, share)]
    if segment := window.segment(line):
        shapes.append(Path(segment, role="constraint", label=label))
    if share == 1:
        shapes += [Point(x, role=ROLES[norm], label=brief_point(x)) for norm, x in nearest.items()]
    return Scene(shapes, window, Axes("x1", "x2"), name="balls", legend=_LEGEND)
