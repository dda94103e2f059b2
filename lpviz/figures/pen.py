"""A new row, from a line that the reader draws."""

from collections.abc import Sequence
from fractions import Fraction

from lpviz.drawing.window import Place, Window, snap, snap_step
from lpviz.figures.draft import NewRow
from lpviz.geometry.plane import XY, HalfPlane, Region, clipped
from lpviz.model.numbers import ONE, ZERO, dot
from lpviz.model.problem import Problem


def paper_steps(window: Window) -> XY:
    """Lines are drawn between the points of a coarse grid, and so have small whole coefficients."""
    across, up = snap_step(window.width, 20), snap_step(window.height, 16)
    return (max(across, up),) * 2 if max(across, up) <= 3 * min(across, up) else (across, up)


def on_paper(window: Window, place: Place) -> XY:
    across, up = paper_steps(window)
    return snap(place[0], across), snap(place[1], up)


def left_of(start: XY, end: XY) -> HalfPlane:
    normal = end[1] - start[1], start[0] - end[0]
    return HalfPlane.of(normal, dot(normal, start))


def as_row(half: HalfPlane) -> NewRow:
    """Written with ≥ if that spares minus signs."""
    p, q, r = map(Fraction, half.numbers)
    if max(p, q) <= 0 or (min(p, q) < 0 and r < 0):
        return NewRow((-p, -q), ">=", -r)
    return NewRow((p, q), "<=", r)


def _area(corners: Sequence[XY]) -> Fraction:
    pairs = zip(corners, [*corners[1:], *corners[:1]], strict=True)
    return abs(sum((x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairs), ZERO)) / 2


def drawn_row(region: Region, window: Window, start: XY, end: XY, closing: bool) -> NewRow:
    """It allows the side with more of the region in view, or failing that more of the window.

    If `closing`, a side that leaves a polygon comes before one that leaves the region open.
    """
    visible = region.within(window.corners)

    def kept(half: HalfPlane) -> tuple[bool, Fraction, int, Fraction]:
        left = Region([*region.halves, half]) if closing else None
        closes = left is not None and not left.rays and len(left.vertices) > 2
        inside = sum(half.excess(corner) <= 0 for corner in visible)
        return closes, _area(clipped(visible, half)), inside, _area(clipped(window.corners, half))

    half = left_of(start, end)
    return as_row(max(half, half.opposite(), key=kept))


def some_row(region: Region, window: Window) -> NewRow:
    """A slanting line through the region, for a reader who will then move it with the keys."""
    corners = region.within(window.corners) or window.corners
    across, up = paper_steps(window)
    far = max(corners, key=lambda corner: corner[0] / across + corner[1] / up)
    x, y = ((sum(c[k] for c in corners) / len(corners) + far[k]) / 2 for k in (0, 1))
    x, y = on_paper(window, (x, y))
    return as_row(left_of((x, y), (x - across, y + up)))


def plain_row(problem: Problem) -> NewRow:
    """Where there is no plane to draw on: a limit on the sum, as large as any other."""
    return NewRow((ONE,) * problem.n, "<=", max([ONE, *map(abs, problem.b)]))
