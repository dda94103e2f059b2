"""The pictures between two exact ones, for a GIF. The rules are those of motion.js.

A GIF has too few colours to fade in, so what would fade is swapped half-way.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import atan2, ceil, dist, floor, tau

from lpviz.drawing.figure import Figure, Part, Stack
from lpviz.drawing.labels import Pixel
from lpviz.drawing.marks import Layout, Mark, Text
from lpviz.drawing.table import Table

Outline = Sequence[Pixel]
_NEAR = 0.2  # pixels
_TILT = 0.4  # radians; no side of a polygon is likely to have this slope


def with_meters_between(before: Figure, after: Figure, share: float) -> Figure:
    """The later figure, its meters only so far on their way."""
    tables = before.tables()

    def drained(part: Part) -> Part:
        if not isinstance(part, Table) or (old := next(tables, None)) is None:
            return part
        grid = part.grid()
        for old_row, row in zip(old.grid(), grid, strict=False):
            for k, (was, cell) in enumerate(zip(old_row, row, strict=False)):
                if was.meter is not None and cell.meter is not None:
                    row[k] = replace(cell, meter=was.meter + share * (cell.meter - was.meter))
        return replace(part, rows=grid[bool(part.header) :])

    return replace(after, panels=[Stack(list(map(drained, parts))) for parts in after.columns()])


def has_motion(before: Layout, after: Layout) -> bool:
    old, new = ({m.key: m.points for m in layout.marks if m.key} for layout in (before, after))
    return old != new


def layout_between(before: Layout, after: Layout, share: float) -> Layout:
    near, far, t = (before, after, share) if share < 0.5 else (after, before, 1 - share)
    marks = list(_marks(near.marks, far.marks, t))
    return replace(after, marks=marks, texts=list(_texts(near.texts, far.texts, t)))


def _marks(near: Sequence[Mark], far: Sequence[Mark], t: float) -> Iterator[Mark]:
    """Those of the nearer picture, moved a share `t` of the way to the farther."""
    others = {mark.key: mark for mark in far if mark.key}
    shafts = {a.key for marks in (near, far) for a, b in pairwise(marks) if b.kind == "solid"}
    for mark in near:
        other = others.pop(mark.key, None)
        if other and other.kind == mark.kind:
            yield mark._replace(points=_moved(mark, other.points, t, mark.key in shafts))
        else:
            yield _shrunk(mark, t) if mark.origin and not other else mark
    yield from (_shrunk(mark, 1 - t) for mark in others.values() if mark.origin)


def _texts(near: Sequence[Text], far: Sequence[Text], t: float) -> Iterator[Text]:
    """Only words that hold in both pictures, so that none is false on the way."""
    others = {(text.text, text.key or text.box): text for text in far}
    for text in near:
        if other := others.get((text.text, text.key or text.box)):
            x, y = _mix((text.box.x, text.box.y), (other.box.x, other.box.y), t)
            yield text._replace(box=text.box._replace(x=x, y=y))


def _shrunk(mark: Mark, t: float) -> Mark:
    points = [_mix(point, mark.origin or point, t) for point in mark.points]
    return mark._replace(points=points, radius=(1 - t) * mark.radius)


def _moved(mark: Mark, goal: Outline, t: float, is_shaft: bool) -> Outline:
    a, b = mark.points, goal
    if mark.kind == "area":
        a, b = _paired_corners(_clockwise(a), _clockwise(b))
    elif mark.kind == "stroke" and not is_shaft:
        if crawled := _crawl(a, b, t) or _crawl(b, a, 1 - t):
            return crawled
        a, b = min(_stretched(a, b), _stretched(a, b[::-1]), key=lambda pair: _cost(*pair))
    elif mark.kind == "stroke":
        a, b = _stretched(a, b)
    elif len(a) != len(b) or (mark.kind == "markers" and len(a) > 1):
        return a
    return [_mix(p, q, t) for p, q in zip(a, b, strict=True)]


def _mix(p: Pixel, q: Pixel, t: float) -> Pixel:
    return p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])


def _along(line: Outline, place: float) -> Pixel:
    return _mix(line[floor(place)], line[min(ceil(place), len(line) - 1)], place % 1)


def _cost(a: Outline, b: Outline) -> float:
    return sum(dist(p, q) ** 2 for p, q in zip(a, b, strict=True))


def _turned(ring: Outline, k: int) -> Outline:
    return [*ring[k:], *ring[:k]]


def _clockwise(ring: Outline) -> Outline:
    area = sum(x * v - y * u for (x, y), (u, v) in pairwise([*ring, ring[0]]))
    return ring[::-1] if area < 0 else ring


def _paired_corners(a: Outline, b: Outline) -> tuple[Outline, Outline]:
    if len(a) == len(b) and all(dist(p, q) > _NEAR for p in a for q in b):
        return a, min((_turned(b, k) for k in range(len(b))), key=lambda ring: _cost(a, ring))
    # Corners that face the same way are paired, so each side moves parallel to itself.
    sides = sorted(
        ((atan2(q[1] - p[1], q[0] - p[0]) - _TILT) % tau, k, q)
        for k, ring in enumerate((a, b))
        for p, q in pairwise([*ring, ring[0]])
        if dist(p, q) > _NEAR
    )
    corners = {0: a[0], 1: b[0]} | {k: end for _, k, end in sides}
    first, second = [corners[0]], [corners[1]]
    for _, k, end in sides[:-1]:
        corners[k] = end
        first.append(corners[0])
        second.append(corners[1])
    return first, second


def _crawl(a: Outline, b: Outline, t: float) -> Outline:
    """If `b` goes on where `a` ends, the head and the tail travel along them."""
    for start in range(max(len(a) - len(b), 0), len(a)):
        if all(dist(p, q) < _NEAR for p, q in zip(a[start:], b, strict=False)):
            whole = [*a[:start], *b]
            tail, head = t * start, len(a) - 1 + t * (len(whole) - len(a))
            return [_along(whole, tail), *whole[floor(tail) + 1 : ceil(head)], _along(whole, head)]
    return []


def _stretched(a: Outline, b: Outline) -> tuple[Outline, Outline]:
    shares = sorted({k / max(len(line) - 1, 1) for line in (a, b) for k in range(len(line))})
    first, second = ([_along(line, s * (len(line) - 1)) for s in shares] for line in (a, b))
    return first, second
