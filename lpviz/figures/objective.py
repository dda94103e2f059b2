"""From a drag of the objective's arrow to a new objective with short coefficients."""

from fractions import Fraction
from math import atan2, copysign, cos, pi, sin

from lpviz.drawing.region import RegionPicture, xy
from lpviz.drawing.window import exactly, snap, snap_step
from lpviz.figures.view import Drag
from lpviz.geometry.plane import XY
from lpviz.model.numbers import whole

_MAGNET = cos(2.5 * pi / 180)  # this close to square with a line, the objective snaps to it
_KEY_TURN = pi / 36


def turned_objective(picture: RegionPicture, event: Drag, size: Fraction) -> XY:
    """The largest coefficient stays near `size`. Up and left turn anticlockwise."""
    c, window = xy(picture.problem.c), picture.window
    sign = 1 if picture.problem.sense == "max" else -1
    if event.keys:
        x, y = window.facing((sign * c[0], sign * c[1]))
        turn = copysign(_KEY_TURN, event.keys[1] - event.keys[0]) * sum(map(abs, event.keys))
        # Turn further until the snapped objective differs, so that every press does something.
        angles = [atan2(y, x) + k * turn for k in range(1, 8)]
        headings = [(cos(angle), sin(angle)) for angle in angles]
    else:
        ax, ay = exactly(picture.anchor)
        headings = [window.heading((event.free[0] - ax, event.free[1] - ay))]
    for heading in filter(any, headings):
        p, q = _short_normal(picture, heading, size or Fraction(4))
        if whole((sign * p, sign * q)) != whole(c):
            return sign * p, sign * q
    return c


def _short_normal(picture: RegionPicture, heading: tuple[float, float], size: Fraction) -> XY:
    window, (wide, high) = picture.window, picture.size
    for line in picture.region.lines:
        normal = Fraction(line.p), Fraction(line.q)
        facing = window.facing(normal)
        if facing[0] * heading[0] + facing[1] * heading[1] > _MAGNET:
            p, q = whole(normal)
            share = size / max(abs(p), abs(q))
            scale = Fraction(round(share)) or snap_step(share, 1)
            return p * scale, q * scale
    raw = Fraction(heading[0]) * wide / window.width, Fraction(heading[1]) * high / window.height
    x, y = (part * size / max(map(abs, raw)) for part in raw)
    # Each entry snaps on its own axis's scale, so that turning is as fine in a stretched window.
    effect = max(abs(x) * window.width, abs(y) * window.height)
    return snap(x, snap_step(effect / window.width, 20)), snap(
        y, snap_step(effect / window.height, 20)
    )
