"""The layers that integrality adds to a region: lattice, feasible points, hull and cuts."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple

from lpviz.drawing.region import RegionPicture
from lpviz.drawing.shapes import Dots, Path, Point, Shape
from lpviz.drawing.window import Window, round_step
from lpviz.figures.layers import patch
from lpviz.geometry.lattice import Exact, Hull, oriented, slices
from lpviz.geometry.plane import XY, HalfPlane, clipped
from lpviz.model.cuts import Cut
from lpviz.model.numbers import brief

_SPACING = 15  # pixels between dots, at least
_MAX_SCAN = 300  # lattice lines that are searched for feasible points before thinning
_MAX_DOTS = 500
_MAX_CUTS = 8  # earlier ones whose lines are drawn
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
    what = "grey dots" if is_complete else "points"
    remark = f" The lattice is thinned: {what} are drawn only where {' and '.join(thinned)}."
    return Lattice(shapes, remark if thinned else "")


def hull_outline(picture: RegionPicture, hull: Hull | None) -> Sequence[XY]:
    """The corners of the part of the hull that is in view."""
    if hull is None or not hull.points:
        return ()
    is_inside = not hull.rays and all(map(picture.window.contains, hull.points))
    return hull.points if is_inside else hull.region.within(picture.window.corners)


def _shaved(corners: Sequence[XY], cuts: Iterable[Cut]) -> Sequence[XY]:
    for cut in cuts:
        corners = clipped(corners, HalfPlane.of(cut.a, cut.b))
    return corners


def _cut_areas(picture: RegionPicture, earlier: Sequence[Cut], cut: Cut | None) -> Iterator[Shape]:
    """What the cuts leave of the region, and the sliver that the newest removes."""
    if picture.region.is_empty:
        yield from picture.area()
    if earlier and len(picture.visible) > 2:
        yield from patch(picture.visible, "muted")
    left = _shaved(picture.visible, earlier)
    yield from patch(_shaved(left, [cut] if cut else []), "feasible")
    line = HalfPlane.of(cut.a, cut.b) if cut else None
    if line and any(line.excess(corner) > 0 for corner in left):
        yield from patch(clipped(left, line.opposite()), "removed", "The cut removes this sliver.")


def cut_layers(
    picture: RegionPicture, hull: Hull | None, earlier: Sequence[Cut], cut: Cut | None
) -> Iterator[Shape]:
    """The region as the cuts leave it, the hull that they close in on, and their lines."""
    yield from _cut_areas(picture, earlier, cut)
    if corners := hull_outline(picture, hull):
        yield Path([*corners, corners[0]], role="hull")
    yield from picture.lines()
    for one in [*earlier[-_MAX_CUTS:], *([cut] if cut else [])]:
        if segment := picture.window.segment(HalfPlane.of(one.a, one.b)):
            text = one.label
            label = (text if len(text) <= _LONGEST_LABEL else "the cut") if one is cut else ""
            yield Path(segment, role="cut" if one is cut else "guide", label=label, tip=text)
