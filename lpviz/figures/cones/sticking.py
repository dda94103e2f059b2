"""Keeping a dragged point in a region, with a pull toward its edges and vertices."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import hypot

from lpviz.drawing.region import RegionPicture
from lpviz.drawing.window import snap
from lpviz.geometry.plane import XY, Edge

_VERTEX_PULL, _EDGE_PULL = 13, 9  # pixels
_STOPS_PER_EDGE = 4


def stuck(picture: RegionPicture, to: XY, magnetic: bool = True) -> XY:
    """A short point of the region near `to`. The region is not empty."""
    region, window = picture.region, picture.window

    def gap(point: XY) -> float:
        (u0, v0), (u1, v1) = window.unit(point), window.unit(to)
        return hypot((u1 - u0) * picture.size[0], (v1 - v0) * picture.size[1])

    vertex = min(region.vertices, key=gap, default=None)
    if magnetic and vertex and (gap(vertex) <= _VERTEX_PULL or window.adjoins(vertex, to)):
        return vertex
    feet = ((_onto(edge, edge.half.foot(to)), edge) for edge in region.edges)
    nearest = min(feet, key=lambda item: gap(item[0]), default=None)
    short = window.snapped(to)
    if not nearest or (region.contains(short) and (not magnetic or gap(nearest[0]) > _EDGE_PULL)):
        return short
    return nearest[0] if nearest[0] in region.vertices else _short(*nearest, window.grid)


def _onto(edge: Edge, point: XY) -> XY:
    """From a point of an edge's line to the nearest point of the edge."""
    dx, dy = edge.direction
    for end, way in ((edge.start, -1), (edge.end, 1)):
        if end and way * ((point[0] - end[0]) * dx + (point[1] - end[1]) * dy) > 0:
            return end
    return point


def _short(point: XY, edge: Edge, grid: XY) -> XY:
    """Slide along the edge until the coordinate that changes faster is on the grid."""
    d = edge.direction
    k = int(abs(d[1]) > abs(d[0]))
    t = (snap(point[k], grid[k]) - point[k]) / d[k]
    return _onto(edge, (point[0] + t * d[0], point[1] + t * d[1]))


def boundary_stops(picture: RegionPicture) -> Iterator[XY]:
    """Anticlockwise round the boundary in view: each vertex, and a few points of each edge."""
    region, ring = picture.region, picture.visible
    vertices = set(region.vertices)
    whole = {(edge.start, edge.end): [edge] for edge in reversed(region.edges)}
    for start, end in pairwise([*ring, *ring[:1]]):
        if start in vertices:
            yield start
        edges = whole.get((start, end), region.edges)
        sides = (e for e in edges if not e.half.excess(start) and not e.half.excess(end))
        if start != end and (edge := next(sides, None)):
            for share in (Fraction(k, _STOPS_PER_EDGE) for k in range(1, _STOPS_PER_EDGE)):
                x, y = (a + share * (b - a) for a, b in zip(start, end, strict=True))
                yield _short((x, y), edge, picture.window.grid)
