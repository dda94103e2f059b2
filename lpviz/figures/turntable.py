"""Three variables: a turntable that any view can own, and the figure of a problem on it."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from lpviz.drawing.camera import Camera, Frame, fit_frame
from lpviz.drawing.figure import Figure, Stack
from lpviz.drawing.mesh import Mesh
from lpviz.drawing.problem_table import problem_parts
from lpviz.drawing.solid import SPACE_SIZE, TURN_HANDLE, SpacePicture, Stage, space_verdict
from lpviz.drawing.window import Window
from lpviz.engines.solve import solve
from lpviz.figures.problem import DataView
from lpviz.figures.registry import shows
from lpviz.figures.view import Drag, View
from lpviz.geometry.polyhedron import HalfSpace
from lpviz.geometry.space import Solid
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import brief, exact
from lpviz.model.problem import Problem

MAX_SPACE_ROWS = 200
AZIMUTH, ELEVATION = Camera().azimuth, Camera().elevation
_NOTHING = Solid([HalfSpace((0, 0, 0), -1)])
_DEGREES_ACROSS = 240  # for a drag from one side of the picture to the other


def is_spatial(problem: Problem) -> bool:
    return problem.n == 3 and problem.m <= MAX_SPACE_ROWS


class Turntable:
    """Draws in three dimensions for a view, which passes its drags on to `drag`.

    The scale is fitted once, and the exact geometry is kept until the problem changes.
    """

    def __init__(
        self,
        view: View,
        azimuth: Any = AZIMUTH,
        elevation: Any = ELEVATION,
        size: tuple[int, int] = SPACE_SIZE,
    ) -> None:
        if abs(tilt := exact(elevation, "elevation")) > 90:
            raise LpvizError(f"elevation is {brief(tilt)}; give degrees from -90 to 90")
        self.camera = Camera(float(exact(azimuth, "azimuth") % 360), float(tilt))
        self._view, self._size = view, size
        self._frame: Frame | None = None
        self._meshed: tuple[Problem | None, Mesh] | None = None

    def drag(self, event: Drag) -> bool:
        """Turn, if this is a drag of the picture, and say whether it was."""
        if event.handle == TURN_HANDLE:
            self.camera = self.camera.turned(*(share * _DEGREES_ACROSS for share in event.moved))
        return event.handle == TURN_HANDLE

    def picture(
        self, problem: Problem, include: Iterable[Sequence[Fraction]] = (), **looks: Any
    ) -> SpacePicture:
        """The problem's solid, in a frame first fitted to hold `include` as well."""
        mesh = self._mesh(problem, include)
        return SpacePicture(
            mesh, self.camera, self._window(), self._size, problem.names, problem, **looks
        )

    def stage(self, names: Sequence[str], include: Iterable[Sequence[Fraction]]) -> Stage:
        """Empty space with named axes, first fitted to hold `include`."""
        return Stage(self._mesh(None, include), self.camera, self._window(), self._size, names)

    def _window(self) -> Window:
        ball = [(-1, -1), (1, 1)]
        return self._view.hold("space", lambda: Window.around(ball, size=self._size, margin=0.02))

    def _mesh(self, problem: Problem | None, include: Iterable[Sequence[Fraction]]) -> Mesh:
        if "space" not in self._view.windows:
            self._frame = self._meshed = None
        if not self._meshed or self._meshed[0] is not problem:
            solid = Solid.of(problem) if problem else None
            self._frame = self._frame or fit_frame(solid, include)
            self._meshed = problem, Mesh(solid or _NOTHING, self._frame)
        return self._meshed[1]


@shows(Problem, when=lambda problem: is_spatial(problem) and not problem.integer)
class SpaceView(DataView):
    def __init__(
        self,
        problem: Problem,
        sliders: Mapping[str, Any],
        *,
        azimuth: Any = AZIMUTH,
        elevation: Any = ELEVATION,
    ) -> None:
        super().__init__()
        self.turntable = Turntable(self, azimuth, elevation)
        self.use(problem, sliders)
        self.problem_changed()

    def problem_changed(self) -> None:
        self.result = solve(self.problem)

    def drag(self, event: Drag) -> None:
        self.turntable.drag(event)

    def figure(self) -> Figure:
        result = self.result
        picture = self.turntable.picture(self.problem, [result.x] if result.x else [])
        scene = picture.scene(picture.base(), picture.answer(result), picture.objective())
        clashing = {h.source[1]: "clash" for h in picture.solid.clash if h.source[0] == "row"}
        parts = problem_parts(self.problem, result, clashing)
        return Figure([scene, Stack(parts)], repr(result), space_verdict(picture, result))
