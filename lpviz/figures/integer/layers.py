"""The layers that integrality adds to a region: lattice, feasible points, hull and cuts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple

from lpviz.drawing.links import Link, row_link, source_link
from lpviz.drawing.region import RegionPicture
from lpviz.drawing.shapes import Dots, Path, Point, Polygon, Shape
from lpviz.drawing.theme import LINK_COLOURS
from lpviz.drawing.window import Window, round_step
from lpviz.figures.layers import patch
from lpviz.geometry.lattice import Exact, Hull, oriented, slices
from lpviz.geometry.plane import XY, HalfPlane, clipped
from lpviz.model.cuts import Plane
from lpviz.model.numbers import brief

_SPACING = 15  # pixels between dots, at least
_MAX_SCAN = 300  # lattice lines that are searched for feasible points before thinning
_MAX_DOTS = 500
_MAX_CUTS = 8  # whose lines are drawn
_MOST_ROWS = 30  # that could have a colour
_LONGEST_LABEL = 28


class Lattice(NamedTuple):
    """`remark` says, for a caption, if not everything is drawn."""

    shapes: Sequence[Shape]
    remark: str = ""


def _multiples(limits: XY, stride: int) -> range:
    return range(ceil(limits[0] / stride) * stride, floor(limits[1]) + 1, stride)


def _extent(window: Window) -> tuple[XY, XY]:
    return (window.left, window.right), (window.bottom, window.top)


@lru_cache(maxsize=16)
def _background(
    window: Window, size: tuple[int, int], integer: tuple[int, ...]
) -> tuple[tuple[int, int], Sequence[Shape]]:
    """The stride along each axis that keeps the dots apart, and the dots or lines."""
    extent = _extent(window)
    across, up = (
        ceil(round_step(high - low, pixels // _SPACING))
        for (low, high), pixels in zip(extent, size, strict=True)
    )
    strides = across, up
    if len(integer) == 2:
        xs, ys = map(_multiples, extent, strides)
        return strides, [Dots([(x, y) for x in xs for y in ys], role="lattice")]
    j = integer[0]
    return strides, [
        Path([oriented(j, value, end) for end in extent[1 - j]], role="guide")
        for value in _multiples(extent[j], strides[j])
    ]


def lattice(picture: RegionPicture) -> Lattice:
    """Dots at the integer points, or for a mixed problem lines, bold where they are feasible."""
    problem, extent = picture.problem, _extent(picture.window)
    strides, background = _background(picture.window, picture.size, problem.integer)
    j = min(problem.integer, key=lambda k: extent[k][1] - extent[k][0])
    is_pure = len(problem.integer) == 2

    def scan(stride: int) -> list[tuple[int, Exact, Exact]]:
        values = _multiples(extent[j], stride)
        return list(slices(picture.region, j, values, extent[1 - j], is_pure))

    found = scan(1) if is_pure and extent[j][1] - extent[j][0] <= _MAX_SCAN else None
    shapes, stride = list(background), 1
    is_complete = found is not None and sum(high - low + 1 for _, low, high in found) <= _MAX_DOTS
    if found is None or not is_complete:
        found, stride = scan(strides[j]), strides[1 - j]
    if is_pure:
        columns = (
            (v, range(-(-low // stride) * stride, floor(top) + 1, stride)) for v, low, top in found
        )
        shapes.append(Dots([oriented(j, v, w) for v, ws in columns for w in ws], role="integer"))
    for value, low, high in () if is_pure else found:
        ends = oriented(j, value, low), oriented(j, value, high)
        shapes.append(Path(ends, role="integer") if low < high else Point(ends[0], role="integer"))
    thinned = [
        f"{problem.names[k]} is a multiple of {brief(strides[k])}"
        for k in problem.integer
        if strides[k] > 1
    ]
    what = "small dots" if is_complete else "points"
    remark = f" The lattice is thinned: {what} are drawn only where {' and '.join(thinned)}."
    return Lattice(shapes, remark if thinned else "")


def hull_outline(picture: RegionPicture, hull: Hull | None) -> Sequence[XY]:
    """The corners of the part of the hull that is in view."""
    if hull is None or not hull.points:
        return ()
    is_inside = not hull.rays and all(map(picture.window.contains, hull.points))
    return hull.points if is_inside else hull.region.within(picture.window.corners)


def cut_links(rows: int, cuts: Sequence[Plane]) -> Iterator[Link]:
    """A cut is one more row. The newest take turns at the colours that the rows leave them.

    If that would be fewer than two, the rows go without.
    """
    spare = LINK_COLOURS[rows:]
    if len(spare) < 2:
        spare = LINK_COLOURS
        yield from (Link(row_link(i), "slate") for i in range(min(rows, _MOST_ROWS)))
    for k in range(max(len(cuts) - len(spare), 0), len(cuts)):
        yield Link(row_link(rows + k), spare[k % len(spare)], (cuts[k].label,))


def _cut_areas(picture: RegionPicture, left: Sequence[XY]) -> Iterator[Shape]:
    """What the cuts leave of the region, on a shadow of the whole."""
    for shape in picture.area():
        if shape.role not in ("feasible", "feasible-line"):
            yield shape
        elif isinstance(shape, Polygon) and len(left) > 2:
            yield Polygon(picture.visible, shade=0.5, role="kept-side")
            yield replace(shape, points=left)
        else:
            yield from patch(picture.visible, "muted")
            yield from patch(left, "feasible")


def cut_layers(
    picture: RegionPicture,
    hull: Hull | None,
    cuts: Sequence[Plane],
    *,
    is_fresh: bool,
    origin: XY | None = None,
) -> Iterator[Shape]:
    """The region as the cuts leave it, the hull that they close in on, and their lines.

    A last cut that `is_fresh` is labelled and shows its sliver; both sweep in from `origin`.
    The others are faint, unless the picture has a label for them.
    """
    halves = [
        HalfPlane.of(cut.a, cut.b, ("row", picture.problem.m + k)) for k, cut in enumerate(cuts)
    ]
    before = left = picture.visible
    for half in halves:
        before, left = left, tuple(clipped(left, half))
    yield from _cut_areas(picture, left)
    if is_fresh and any(halves[-1].excess(corner) > 0 for corner in before):
        link, tip = source_link(halves[-1].source), "The cut removes this sliver."
        for sliver in patch(clipped(before, halves[-1].opposite()), "removed", tip):
            yield replace(sliver, link=link, key=f"sliver {link}", origin=origin)
    if corners := hull_outline(picture, hull):
        yield Path([*corners, corners[0]], role="kink", tip="the integer hull")
    lines = [line for line in picture.lines() if line.role != "boundary"]
    yield from lines
    for cut, half in [*zip(cuts, halves, strict=True)][-_MAX_CUTS:]:
        if segment := picture.window.segment(half):
            link, text = source_link(half.source), cut.label
            line = Path(segment, role="redundant", tip=text, link=link, key=f"line {link}")
            if is_fresh and half is halves[-1]:
                label = text if len(text) <= _LONGEST_LABEL else "the cut"
                line = replace(line, role="cut", label=label, origin=origin)
            elif label := picture.labels.get(half.source, ""):
                line = replace(line, role="constraint", label=label)
            yield line
    drawn = {line.link for line in lines if line.role == "constraint"}
    rows = [line for line in picture.region.lines if source_link(line.source) in drawn]
    for half in (*rows, *halves[-_MAX_CUTS : len(halves) - is_fresh]):
        if len(ends := sorted(corner for corner in left if not half.excess(corner))) > 1:
            link = source_link(half.source)
            yield Path([ends[0], ends[-1]], role="boundary", link=link, key=f"side {link}")
