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


def grid_track(view: View, scenes: Iterable[Scene], handle: str) -> Track | None:
    """Its values are Cameras or Drags."""
    if handle == TURN_HANDLE:
        turns = range(-_MOST_TURNS, _MOST_TURNS + 1)
        grid = Grid(turns, turns, partial(_turned, view.turntable.camera), (_MOST_TURNS,) * 2)
        return Track(grid, grid.notch(*grid.home))
    grips = [
        (scene.window, exactly(shape.at))
        for scene in scenes
        for shape in scene.shapes
        if isinstance(shape, Point) and shape.handle == handle
    ]
    if not view.snaps or len(grips) != 1 or not grips[0][0].contains(grips[0][1]):
        return None
    window, (x, y) = grips[0]
    xs = _multiples(window.grid[0], window.left, window.right)
    ys = _multiples(window.grid[1], window.bottom, window.top)
    home = _nearest(xs, x), _nearest(ys, y)
    shares = [window.unit((p, y))[0] for p in xs], [window.unit((x, q))[1] for q in ys]
    grid = Grid(xs, ys, partial(_drag, handle, window), home, shares)
    return Track(grid, grid.notch(*home) if x in xs and y in ys else len(grid))


def _turned(camera: Camera, right: int, up: int) -> Camera:
    return camera.turned(right * KEY_SHARE * DEGREES_ACROSS, up * KEY_SHARE * DEGREES_ACROSS)


def _drag(handle: str, window: Window, x: Fraction, y: Fraction) -> Drag:
    return Drag(handle, (x, y), (x, y), (0, 0), window)


def _multiples(step: Fraction, low: Fraction, high: Fraction) -> list[Fraction]:
    return [k * step for k in range(ceil(low / step), floor(high / step) + 1)]


def _nearest(values: list[Fraction], to: Fraction) -> int:
    return min(range(len(values)), key=lambda k: abs(values[k] - to))
