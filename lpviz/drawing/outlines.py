"""The outlines of markers, arrows and ellipses, and cutting lines to the frame. All in pixels."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import cos, hypot, pi, sin

from lpviz.drawing.labels import Pixel


def _spokes(lengths: Sequence[float], turn: float = 0) -> list[Pixel]:
    angles = [turn + 2 * pi * k / len(lengths) for k in range(len(lengths))]
    return [(r * sin(angle), -r * cos(angle)) for r, angle in zip(lengths, angles, strict=True)]


_ARM = [(0.0, -0.4), (0.7, -1.1), (1.1, -0.7)]
MARKERS: dict[str, list[Pixel]] = {
    "square": _spokes([1.3] * 4, pi / 4),
    "diamond": _spokes([1.1] * 4),
    "triangle": _spokes([1.15] * 3),
    "star": _spokes([1, 0.45] * 5),
    "cross": [
        (x * c - y * s, x * s + y * c)
        for c, s in ((1, 0), (0, 1), (-1, 0), (0, -1))
        for x, y in _ARM
    ],
}
CIRCLE = _spokes([1.0] * 72)


def marker(name: str, at: Pixel, radius: float) -> list[Pixel]:
    return [(at[0] + radius * x, at[1] + radius * y) for x, y in MARKERS.get(name, CIRCLE[::3])]


def _toward(start: Pixel, end: Pixel, distance: float) -> Pixel:
    length = hypot(end[0] - start[0], end[1] - start[1]) or 1.0
    share = distance / length
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def arrow(
    start: Pixel, end: Pixel, bend: float, gap: float, head: float
) -> tuple[list[Pixel], list[Pixel]]:
    """The shaft, and the corners of a head that is `head` pixels long."""
    length = hypot(end[0] - start[0], end[1] - start[1])
    if length < 1:
        return [], []
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    pull = (start[0] + end[0]) / 2 + 2 * bend * dy, (start[1] + end[1]) / 2 - 2 * bend * dx
    gap = min(gap, length / 3)
    head = min(head, length - 2 * gap)
    start, tip = _toward(start, pull, gap), _toward(end, pull, gap)
    neck, base = (_toward(end, pull, gap + share * head) for share in (0.8, 1))
    shaft = [start, neck]
    if bend:
        weights = [((1 - k / 10) ** 2, 2 * (1 - k / 10) * k / 10, (k / 10) ** 2) for k in range(11)]
        shaft = [
            (a * start[0] + b * pull[0] + c * neck[0], a * start[1] + b * pull[1] + c * neck[1])
            for a, b, c in weights
        ]
    wx, wy = 0.42 * (tip[1] - base[1]), 0.42 * (base[0] - tip[0])
    corners = [tip, (base[0] + wx, base[1] + wy), (base[0] - wx, base[1] - wy)]
    return shaft, corners if head else []


def visible_runs(
    points: Sequence[Pixel], size: tuple[int, int], spare: float = 0
) -> list[list[Pixel]]:
    """The stretches of a path that lie in the frame, or at most `spare` outside it."""
    right, bottom = size[0] + spare + 1e-6, size[1] + spare + 1e-6
    low = -spare - 1e-6
    if all(low <= x <= right and low <= y <= bottom for x, y in points):
        return [list(points)] if len(points) > 1 else []
    runs: list[list[Pixel]] = []
    joined = False
    for (x, y), (x1, y1) in pairwise(points):
        dx, dy = x1 - x, y1 - y
        enter, leave = 0.0, 1.0
        for rate, room in ((-dx, x - low), (dx, right - x), (-dy, y - low), (dy, bottom - y)):
            if rate > 0:
                leave = min(leave, room / rate)
            elif rate < 0:
                enter = max(enter, room / rate)
            elif room < 0:
                leave = -1.0
        if enter < leave:
            if not joined or enter:
                runs.append([(x + enter * dx, y + enter * dy)])
            runs[-1].append((x + leave * dx, y + leave * dy))
        joined = enter < leave == 1
    return runs


def terraces(corners: Sequence[Pixel], way: Pixel, count: int) -> Iterator[list[Pixel]]:
    """The parts of a convex polygon that lie beyond evenly spaced lines, square to `way`."""
    heights = [x * way[0] + y * way[1] for x, y in corners]
    ring = list(zip(corners, heights, strict=True))
    for k in range(count):
        level, part = min(heights) + (k + 0.5) / count * (max(heights) - min(heights)), []
        for ((x0, y0), h0), ((x1, y1), h1) in pairwise([*ring, ring[0]]):
            part += [(x0, y0)] * (h0 >= level)
            if (h0 >= level) != (h1 >= level):
                share = (level - h0) / (h1 - h0)
                part.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
        yield part
