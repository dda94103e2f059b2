"""Three dimensions for any view: a camera that the reader turns, and a scale that holds still."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from inspect import Signature, signature
from typing import Any, TypeVar

from lpviz.drawing.camera import Camera, Frame, fit_frame
from lpviz.drawing.mesh import Mesh
from lpviz.drawing.solid import SpacePicture, Stage
from lpviz.drawing.window import Window
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.geometry.space import Solid
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, exact
from lpviz.model.problem import Problem

V = TypeVar("V", bound=type[Any])
MAX_SPACE_ROWS = 200
_BALL = (-1, -1), (1, 1)
_NOTHING = Solid([HalfSpace((0, 0, 0), -1)])
_DEGREES_ACROSS = 240  # for a drag from one side of the picture to the other


def is_spatial(problem: Problem) -> bool:
    return problem.n == 3 and problem.m <= MAX_SPACE_ROWS


class Turntable:
    """The scale is fitted once, and the exact geometry is kept until the problem changes."""

    def __init__(self, windows: dict[str, Window], size: tuple[int, int]) -> None:
        self.camera = Camera()
        self._windows, self._size = windows, size
        self._frame: Frame | None = None
        self._meshed: tuple[Problem | None, Mesh] | None = None

    def turn(self, right: float, up: float) -> None:
        """By a drag across these shares of the picture."""
        self.camera = self.camera.turned(right * _DEGREES_ACROSS, up * _DEGREES_ACROSS)

    def picture(
        self, problem: Problem, include: Iterable[Sequence[Fraction]] = (), **looks: Any
    ) -> SpacePicture:
        """The problem's solid, in a frame first fitted to hold `include` as well."""
        mesh, window = self._mesh(problem, include), self._windows["space"]
        return SpacePicture(mesh, self.camera, window, self._size, problem.names, problem, **looks)

    def stage(self, names: Sequence[str], include: Iterable[Sequence[Fraction]]) -> Stage:
        """Empty space with named axes, first fitted to hold `include`."""
        mesh = self._mesh(None, include)
        return Stage(mesh, self.camera, self._windows["space"], self._size, names)

    def _mesh(self, problem: Problem | None, include: Iterable[Sequence[Fraction]]) -> Mesh:
        if "space" not in self._windows:
            self._windows["space"] = Window.around(_BALL, size=self._size, margin=0.02)
            self._frame = self._meshed = None
        if not self._meshed or self._meshed[0] is not problem:
            solid = Solid.of(problem) if problem else None
            self._frame = self._frame or fit_frame(solid, include)
            self._meshed = problem, Mesh(solid or _NOTHING, self._frame)
        return self._meshed[1]


def turnable(kind: V) -> V:
    """Gives a view, and its subclasses, the options `azimuth` and `elevation`, in degrees."""
    plain, usual = kind.__init__, Camera()

    def start(
        view: Any,
        *given: Any,
        azimuth: Any = usual.azimuth,
        elevation: Any = usual.elevation,
        **options: Any,
    ) -> None:
        if abs(tilt := exact(elevation, "elevation")) > 90:
            raise LpvizError(f"elevation is {brief(tilt)}; give degrees from -90 to 90")
        camera = Camera(float(exact(azimuth, "azimuth") % 360), float(tilt))
        plain(view, *given, **options)
        view.turntable.camera = camera

    # The registry reads a view's options from its signature.
    angles = [p for p in signature(start).parameters.values() if p.kind is p.KEYWORD_ONLY]
    vars(start)["__signature__"] = Signature([*signature(plain).parameters.values(), *angles])
    kind.__init__ = start
    return kind
