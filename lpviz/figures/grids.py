"""Tracks that run two ways: the places to which a point snaps, and a solid's turns by key."""

from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from math import ceil, floor

from lpviz.drawing.camera import Camera
from lpviz.drawing.shapes import Point, Scene
from lpviz.drawing.solid import TURN_HANDLE
from lpviz.drawing.window import Window, exactly
from lpviz.figures.turntable import DEGREES_ACROSS
from lpviz.figures.view import KEY_SHARE, Drag, Grid, Track, View

_MOST_TURNS = 24  # each way; the page asks for another track at the end


def grid_track(view: View, scenes: Iterable[Scene], handle: str, by_keys: bool) -> Track | None:
    """Its values are Cameras or Drags."""
    if handle == TURN_HANDLE and by_keys:  # the pointer turns it freely
        turns = range(-_MOST_TURNS, _MOST_TURNS + 1)
        grid = Grid(turns, turns, partial(_turned, view.turntable.camera), (_MOST_TURNS,) * 2)
        return Track(grid, grid.notch(*grid.home))
    grips = [
        (scene.window, exactly(shape.at))
        for scene in scenes
        for shape in scene.shapes
        if isinstance(shape, Point) and shape.handle == handle
    ]
    if len(grips) != 1 or not grips[0][0].contains(grips[0][1]):
        return None
    window, (x, y) = grips[0]
    drag = partial(_drag, handle, window, (0, 0) if by_keys else None)
    if not (lattice := view.lattice(drag(x, y))):
        return None
    xs = _spaced(lattice.origin[0], lattice.steps[0], window.left, window.right)
    ys = _spaced(lattice.origin[1], lattice.steps[1], window.bottom, window.top)
    home = _nearest(xs, x), _nearest(ys, y)
    shares = [window.unit((p, y))[0] for p in xs], [window.unit((x, q))[1] for q in ys]
    grid = Grid(xs, ys, drag, home, shares)
    return Track(grid, grid.notch(*home) if x in xs and y in ys else len(grid))


def _turned(camera: Camera, right: int, up: int) -> Camera:
    return camera.turned(right * KEY_SHARE * DEGREES_ACROSS, up * KEY_SHARE * DEGREES_ACROSS)


def _drag(
    handle: str, window: Window, keys: tuple[int, int] | None, x: Fraction, y: Fraction
) -> Drag:
    return Drag(handle, (x, y), (x, y), (0, 0), window, keys)


def _spaced(origin: Fraction, step: Fraction, low: Fraction, high: Fraction) -> list[Fraction]:
    first, last = ceil((low - origin) / step), floor((high - origin) / step)
    return [origin + k * step for k in range(first, last + 1)]


def _nearest(values: list[Fraction], to: Fraction) -> int:
    return min(range(len(values)), key=lambda k: abs(values[k] - to))
