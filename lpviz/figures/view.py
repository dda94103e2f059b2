"""What every live figure is: state, controls, and a function from them to a Figure."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from lpviz.drawing.figure import Figure
from lpviz.drawing.shapes import Point, Scene
from lpviz.drawing.window import Window, exactly
from lpviz.figures.controls import Control, Player
from lpviz.geometry.plane import XY

C = TypeVar("C", bound=Control)
Shares = tuple[float, float]


@dataclass(frozen=True)
class Drag:
    """A handle taken to a new place, by pointer or by arrow key.

    `at` is snapped to short rationals and `free` is not. `moved` is the travel since the last
    event, in shares of the window. For keys, `keys` counts the presses right and up.
    """

    handle: str
    at: XY
    free: XY
    moved: Shares
    window: Window
    keys: tuple[int, int] | None = None


class View:
    """Subclasses `add` their controls in `__init__` and implement `figure`.

    An attribute named in `shared` can be read from the widget, as `.problem` can.
    """

    shared: tuple[str, ...] = ()

    def __init__(self) -> None:
        self.controls: list[Control] = []
        self.windows: dict[str, Window] = {}

    def figure(self) -> Figure:
        raise NotImplementedError

    def drag(self, event: Drag) -> None:
        """Respond to the drag of a shape that has a `handle`."""

    def click(self, target: str) -> None:
        """Respond to a click on a shape or cell that has a `click`."""

    def add(self, control: C) -> C:
        self.controls.append(control)
        return control

    @property
    def step_player(self) -> Player | None:
        return next((control for control in self.controls if isinstance(control, Player)), None)

    def hold(self, name: str, fit: Callable[[], Window]) -> Window:
        """A window that is fitted once and then stays still until the reader zooms or refits."""
        if name not in self.windows:
            self.windows[name] = fit()
        return self.windows[name]

    def refit(self) -> None:
        self.windows.clear()

    def zoom(self, factor: Fraction, scenes: list[Scene]) -> None:
        for name in {scene.name for scene in scenes} & self.windows.keys():
            self.windows[name] = self.windows[name].zoomed(factor)

    def pointer_moved(self, scene: Scene, handle: str, to: Shares, moved: Shares) -> None:
        """An empty `handle` is the background, which pans."""
        if handle:
            # A handle stays in the frame, where it can be taken hold of again.
            free = scene.window.at(
                *(Fraction(round(min(max(s, 0.02), 0.98) * 4096), 4096) for s in to)
            )
            self.drag(Drag(handle, scene.window.snapped(free), free, moved, scene.window))
        elif scene.name in self.windows:
            u, v = (Fraction(round(-share * 512), 512) for share in moved)
            self.windows[scene.name] = self.windows[scene.name].shifted(u, v)

    def keys_pressed(self, scene: Scene, handle: str, keys: tuple[int, int]) -> None:
        window = scene.window
        if not handle:
            self.pointer_moved(scene, "", (0, 0), (-keys[0] / 16, -keys[1] / 16))
            return
        grips = (s.at for s in scene.shapes if isinstance(s, Point) and s.handle == handle)
        x, y = exactly(next(grips, window.at(0.5, 0.5)))
        free = x + keys[0] * window.grid[0], y + keys[1] * window.grid[1]
        if window.contains(free):
            moved = keys[0] / 32, keys[1] / 32
            self.drag(Drag(handle, window.snapped(free), free, moved, window, keys))
