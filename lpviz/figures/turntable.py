"""Three dimensions for any view: a camera that the reader turns, and a scale that holds still."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product
from typing import Any, TypeVar

from lpviz.drawing.camera import Camera, Frame, Triple, fit_frame
from lpviz.drawing.mesh import Mesh
from lpviz.drawing.solid import SpacePicture, Stage
from lpviz.drawing.viewpoint import Lens, best_camera
from lpviz.drawing.window import Window
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.geometry.space import Solid
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, exact
from lpviz.model.problem import Problem

V = TypeVar("V", bound=type[Any])
MAX_SPACE_ROWS = 200
ANGLES = "azimuth", "elevation"
_UNZOOMED = Window.of(0, 1, 0, 1)
_ARROW = 0.3  # the room kept for the objective's arrow, where the box has sides of 2
_NOTHING = Solid([HalfSpace((0, 0, 0), -1)])
DEGREES_ACROSS = 240  # for a drag from one side of the picture to the other


def is_spatial(problem: Problem) -> bool:
    return problem.n == 3 and problem.m <= MAX_SPACE_ROWS


class Turntable:
    """The scale is fitted once, and the exact geometry is kept until the problem changes."""

    def __init__(self, windows: dict[str, Window], size: tuple[int, int]) -> None:
        self.camera, self._is_aimed = Camera(), False
        self._windows, self._size = windows, size
        self._frame: Frame | None = None
        self._lens: Lens | None = None
        self._meshed: tuple[Problem | None, Mesh] | None = None

    def aim(self, azimuth: Any = Camera.azimuth, elevation: Any = Camera.elevation) -> None:
        """Open at these degrees, and not at those that show the solid best."""
        if abs(tilt := exact(elevation, "elevation")) > 90:
            raise LpvizError(f"elevation is {brief(tilt)}; give degrees from -90 to 90")
        self.camera = Camera(float(exact(azimuth, "azimuth") % 360), float(tilt))
        self._is_aimed, self._lens = True, None

    def turn(self, right: float, up: float) -> None:
        """By a drag across these shares of the picture."""
        self.camera = self.camera.turned(right * DEGREES_ACROSS, up * DEGREES_ACROSS)

    def picture(
        self, problem: Problem, include: Iterable[Sequence[Fraction]] = (), **looks: Any
    ) -> SpacePicture:
        """The problem's solid, in a frame first fitted to hold `include` as well."""
        mesh = self._mesh(problem, include)
        best, better = mesh.best(problem), mesh.better(problem)
        focus = mesh.unit(best) if best else None
        if not self._is_aimed:
            self.camera, self._is_aimed = best_camera(mesh, focus, better), True
        x, y, z = (at + _ARROW * way for at, way in zip(focus or (0, 0, 0), better, strict=True))
        window = self._window([*mesh.frame.landmarks, *mesh.corners, (x, y, z)])
        return SpacePicture(mesh, self.camera, window, self._size, problem.names, problem, **looks)

    def stage(
        self, names: Sequence[str], include: Iterable[Sequence[Fraction]], boxed: bool = True
    ) -> Stage:
        """Empty space with named axes, first fitted to hold `include`, or the box around that."""
        if boxed:
            include = product(*((min(xs), max(xs)) for xs in zip(*include, strict=True)))
        mesh = self._mesh(None, include)
        return Stage(mesh, self.camera, self._window(mesh.frame.landmarks), self._size, names)

    def _mesh(self, problem: Problem | None, include: Iterable[Sequence[Fraction]]) -> Mesh:
        if "space" not in self._windows:
            self._windows["space"] = _UNZOOMED
            self._frame = self._lens = self._meshed = None
        if not self._meshed or self._meshed[0] is not problem:
            solid = Solid.of(problem) if problem else None
            self._frame = self._frame or fit_frame(solid, include)
            self._meshed = problem, Mesh(solid or _NOTHING, self._frame)
        return self._meshed[1]

    def _window(self, points: Sequence[Triple]) -> Window:
        self._lens = self._lens or Lens.fitted(self.camera, points, self._size)
        window, zoom = self._lens.window(self.camera, points, self._size), self._windows["space"]
        return window if zoom is _UNZOOMED else window.zoomed(zoom.width)


def turnable(kind: V) -> V:
    return kind
