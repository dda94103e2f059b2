"""Finding each label a place where it covers nothing and stays in the frame. All in pixels."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import cos, hypot, pi, sin
from typing import NamedTuple

Pixel = tuple[float, float]

_AROUND = [(cos(k * pi / 4), sin(k * pi / 4)) for k in (-1, 1, -3, 3, 0, 4, -2, 2)]
FROM_THE_ENDS = tuple(
    share for k in (2, 1.2, 3, 4, 5, 6, 7.5, 9, 10) for share in (1 - k / 20, k / 20)
)
_FROM_THE_MIDDLE = (0.5, 0.36, 0.64, 0.24, 0.76)
_MAX_STROKES = 150  # Beyond this, labels stop avoiding lines, so that big pictures stay quick.
_MAX_DOTS = 80
_MARKER_COST = 4  # of a label on a marker, where one across a line costs 1
_NEAR, _NEAR_COST = 8, 0.3  # pixels


class Box(NamedTuple):
    """A rectangle by its centre, half sizes, and the unit vector along its width."""

    x: float
    y: float
    half_width: float
    half_height: float
    dx: float = 1.0
    dy: float = 0.0

    @property
    def reach(self) -> Pixel:
        """Half the width and height of the upright rectangle around it."""
        _, _, w, h, dx, dy = self
        return w * abs(dx) + h * abs(dy), w * abs(dy) + h * abs(dx)


def overlap(one: Box, other: Box) -> bool:
    """Two rectangles overlap unless one of their four axes separates them."""
    ax, ay, aw, ah, adx, ady = one
    bx, by, bw, bh, bdx, bdy = other
    x, y = bx - ax, by - ay
    c, s = abs(adx * bdx + ady * bdy), abs(adx * bdy - ady * bdx)
    return (
        abs(y * bdx - x * bdy) < bh + aw * s + ah * c
        and abs(y * adx - x * ady) < ah + bw * s + bh * c
        and abs(x * adx + y * ady) < aw + bw * c + bh * s
        and abs(x * bdx + y * bdy) < bw + aw * c + ah * s
    )


class Board:
    """What is already in the picture."""

    def __init__(self, size: tuple[int, int]) -> None:
        self.size = size
        self.texts: list[Box] = []
        self.markers: list[Box] = []
        self.strokes: list[tuple[Box, object]] = []
        self.dots: list[Pixel] = []

    def add_stroke(self, points: Sequence[Pixel], owner: object) -> None:
        if len(self.strokes) < _MAX_STROKES:
            coarse = [*points[: -1 : 1 + len(points) // 16], points[-1]]
            for (x0, y0), (x1, y1) in pairwise(coarse):
                if length := hypot(x1 - x0, y1 - y0):
                    along = (x1 - x0) / length, (y1 - y0) / length
                    box = Box((x0 + x1) / 2, (y0 + y1) / 2, length / 2, 0.5, *along)
                    self.strokes.append((box, owner))

    def holds(self, box: Box) -> bool:
        wide, high = box.reach
        return wide <= box.x <= self.size[0] - wide and high <= box.y <= self.size[1] - high

    def is_free(self, box: Box) -> bool:
        return self.holds(box) and not any(overlap(box, text) for text in self.texts)

    def add_dots(self, points: Sequence[Pixel]) -> None:
        if len(self.dots) + len(points) <= _MAX_DOTS:
            self.dots += points

    def _dots_under(self, box: Box) -> int:
        x, y, w, h, dx, dy = box
        return sum(
            [
                abs((u - x) * dx + (v - y) * dy) < w + 1
                and abs((v - y) * dx - (u - x) * dy) < h + 1
                for u, v in self.dots
            ]
        )

    def place(
        self, candidates: Iterable[Box], is_optional: bool = False, line: object = None
    ) -> Box | None:
        """The first clear upright candidate, else the least cluttered; never one on another label.

        A label that is optional is left out sooner than cover a marker or a tangle of lines.
        That of a `line` also keeps away from other lines, which it might seem to name.
        """
        best, least = None, _MARKER_COST if is_optional else 1e9
        for rank, box in enumerate(candidates):
            if (cost := rank * 0.02) >= least:
                break
            if not self.is_free(box):
                continue
            x, y, w, h, _, _ = box
            near = Box(x, y, w + _NEAR, h + _NEAR) if line else box
            _, _, wide, high, _, _ = near
            for stroke, owner in self.strokes:
                u, v, _, thick, dx, dy = stroke
                # Most strokes fail this first test of `overlap`, and a call costs more than it.
                if abs((v - y) * dx - (u - x) * dy) >= thick + wide * abs(dy) + high * abs(dx):
                    continue
                if overlap(near, stroke):
                    cost += 1 if overlap(box, stroke) else _NEAR_COST * (owner is not line)
            if cost < least:
                cost += sum([_MARKER_COST for marker in self.markers if overlap(box, marker)])
                cost += 2 * self._dots_under(box)
            if cost < least:
                best, least = box, cost
        if best:
            self.texts.append(best)
        return best


def around(point: Pixel, radius: float, w: float, h: float) -> Iterator[Box]:
    """Places for an upright label of half sizes w and h beside a point."""
    for gap in (radius + 2, radius + 12, radius + 24):
        for dx, dy in _AROUND:
            x = point[0] + dx * gap + (w if dx > 0.1 else -w if dx < -0.1 else 0)
            y = point[1] + dy * gap + (h if dy > 0.1 else -h if dy < -0.1 else 0)
            yield Box(x, y, w, h)


def beside(
    start: Pixel,
    end: Pixel,
    w: float,
    h: float,
    gap: float,
    shares: Sequence[float] = _FROM_THE_MIDDLE,
) -> Iterator[Box]:
    """Places for an upright label next to a segment, at these shares of its length."""
    length = hypot(end[0] - start[0], end[1] - start[1]) or 1.0
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    clear = w * abs(dy) + h * abs(dx) + gap
    for share in shares:
        x, y = start[0] + share * length * dx, start[1] + share * length * dy
        for side in (clear, -clear):
            yield Box(x + side * dy, y - side * dx, w, h)
