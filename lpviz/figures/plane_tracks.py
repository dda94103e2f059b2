"""Where a line and the objective's arrow can be dragged to, so that their numbers stay short."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import atan2, ceil, cos, floor, gcd, hypot, pi, sin
from typing import Any

from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.window import Place, Window, exactly, round_step, snap, snap_step
from lpviz.figures.view import Track
from lpviz.geometry.plane import XY
from lpviz.model.numbers import ONE, dot, whole

_TURN_PIXELS = 38  # from a line's ring to the handle that turns it
_RING_PIXELS = 46
_MAGNET = 2.5 * pi / 180  # no other objective is offered this close to one square with a side
_HEADINGS = 72
_MOST_SIDES = 60
_LARGEST = 5  # of a turned row's coefficients, on equal axes


def _line_step(picture: RegionPicture, a: XY, parts: int) -> Fraction:
    return snap_step(abs(a[0]) * picture.window.width + abs(a[1]) * picture.window.height, parts)


def shift_track(picture: RegionPicture, a: XY, now: Fraction, given: Sequence[Fraction]) -> Track:
    """The right sides that take a·x = b across the window, or else those `given`."""
    window, (wide, high) = picture.window, picture.size
    if not given:
        step = _line_step(picture, a, 100)
        reach = [dot(a, corner) / step for corner in window.zoomed(Fraction(24, 25)).corners]
        given = [k * step for k in range(ceil(min(reach)), floor(max(reach)) + 1)]
    track = Track.through(given, now)
    # On the screen, the places lie on the normal through the middle of the window.
    p, q = a[0] * window.width / wide, a[1] * window.height / high
    middle, norm = dot(a, window.at(0.5, 0.5)), p * p + q * q
    du, dv = p / norm / wide, q / norm / high
    places = [(_share((b - middle) * du), _share((b - middle) * dv)) for b in track.values]
    # A key that points along the line still moves it: right and up raise the limit.
    keys = -1 if a[0] < 0 else 1, -1 if a[1] < 0 else 1
    return Track(track.values, track.index, places, keys)


def _share(from_middle: Fraction) -> float:
    return 0.5 + float(min(max(from_middle, Fraction(-1000)), Fraction(1000)))


def _angle(picture: RegionPicture, normal: XY) -> float:
    x, y = picture.window.facing(normal, picture.size)
    return atan2(y, x)


def _ring(
    picture: RegionPicture, centre: Place, pixels: float, angles: Mapping[Any, float], now: Any
) -> Track:
    """Up and left turn anticlockwise."""
    values = sorted(angles, key=angles.__getitem__)
    (u, v), (wide, high) = picture.window.unit(centre), picture.size
    places = [
        (u + pixels * cos(angles[value]) / wide, v + pixels * sin(angles[value]) / high)
        for value in values
    ]
    return Track(values, values.index(now), places, (-1, 1), is_ring=True)


def objective_track(picture: RegionPicture, foot: Place, first: XY) -> Track:
    """Objectives about as large as the `first`, among them one square to each side."""
    c, sign = xy(picture.problem.c), 1 if picture.problem.sense == "max" else -1
    size, now = max(map(abs, first)), max(map(abs, c))
    if now and not size / 2 <= now <= 2 * size:
        size, first = now, c
    size = size or Fraction(4)
    wanted = [(sign * p, sign * q) for p, q in (c, first) if p or q]
    wanted += _square_to_sides(picture, size)
    ways = {whole(way): (way, _angle(picture, way)) for way in reversed(wanted)}
    taken = [angle for _, angle in ways.values()]
    for key, way, angle in _all_round(picture.window, picture.size, size):
        if all(abs((angle - other + pi) % (2 * pi) - pi) > _MAGNET for other in taken):
            ways.setdefault(key, (way, angle))
    angles = {(sign * p, sign * q): angle for (p, q), angle in ways.values()}
    return _ring(picture, foot, _RING_PIXELS, {c: 0.0} | angles, c)


def _square_to_sides(picture: RegionPicture, size: Fraction) -> Iterator[XY]:
    region = picture.region
    lines = region.lines if len(region.lines) <= _MOST_SIDES else [e.half for e in region.edges]
    for line in lines[:: len(lines) // _MOST_SIDES + 1]:
        p, q = whole((Fraction(line.p), Fraction(line.q)))
        share = size / max(abs(p), abs(q))
        scale = Fraction(round(share)) or snap_step(share, 1)
        yield p * scale, q * scale


@lru_cache(maxsize=16)
def _all_round(
    window: Window, pixels: tuple[int, int], size: Fraction
) -> list[tuple[tuple[int, ...], XY, float]]:
    """Short objectives, each with its direction in whole numbers and its angle on the screen."""
    across, up = pixels[0] / window.width, pixels[1] / window.height
    found = []
    for k in range(_HEADINGS):
        turn = 2 * pi * k / _HEADINGS
        raw = round(1000 * cos(turn)) * across, round(1000 * sin(turn)) * up
        x, y = (part * size / max(map(abs, raw)) for part in raw)
        # Each entry snaps on its own axis's scale, to turn as finely in a stretched window.
        effect = max(abs(x) * window.width, abs(y) * window.height)
        steps = snap_step(effect / window.width, 16), snap_step(effect / window.height, 16)
        way = snap(x, steps[0]), snap(y, steps[1])
        found.append((whole(way), way, atan2(*window.facing(way, pixels)[::-1])))
    return found


def turn_place(picture: RegionPicture, i: int, ring: Place) -> tuple[Place, int]:
    """Where the handle that turns a row is, and on which side of the row's ring."""
    window, (wide, high) = picture.window, picture.size
    x, y = window.facing(xy(picture.problem.A[i]), picture.size)
    best = window.unit(picture.anchor)
    for side, pixels in product((1, -1), (_TURN_PIXELS, 0.6 * _TURN_PIXELS)):
        place = window.moved(ring, (-y, x), side * pixels, picture.size)
        u, v = window.unit(place)
        if window.contains(place, 0.02) and hypot((u - best[0]) * wide, (v - best[1]) * high) > 16:
            break
    return place, side


def turn_track(picture: RegionPicture, i: int, ring: Place) -> Track:
    """Rows (a1, a2, b) with small whole coefficients, whose lines pass through the ring."""
    problem, pivot = picture.problem, exactly(ring)
    own = xy(problem.A[i])
    rows = {whole(own): (*own, problem.b[i])}
    for a in _short_normals(picture):
        rows.setdefault(whole(a), (*a, snap(dot(a, pivot), _line_step(picture, a, 120))))
    quarter = turn_place(picture, i, ring)[1] * pi / 2
    angles = {row: _angle(picture, row[:2]) + quarter for row in rows.values()}
    return _ring(picture, ring, _TURN_PIXELS, angles, rows[whole(own)])


def _short_normals(picture: RegionPicture) -> Iterable[XY]:
    window, (wide, high) = picture.window, picture.size
    stretch = window.width * high / (window.height * wide)
    factor = round_step(max(stretch, 1 / stretch), 2) if not 0.5 <= stretch <= 2 else ONE
    across, up = (ONE, factor) if stretch > 1 else (factor, ONE)
    span = range(-_LARGEST, _LARGEST + 1)
    pairs = (whole((p * across, q * up)) for p in span for q in span if gcd(p, q) == 1)
    return [(Fraction(p), Fraction(q)) for p, q in pairs]
