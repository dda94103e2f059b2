"""What every live figure is: state, controls, and a function from them to a Figure."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import hypot
from operator import is_
from typing import Any, NamedTuple, Protocol, TypeVar, cast

from lpviz.drawing.figure import Figure, Panel
from lpviz.drawing.shapes import Point, Scene
from lpviz.drawing.solid import SPACE_SIZE, TURN_HANDLE
from lpviz.drawing.window import Window, exactly
from lpviz.figures.controls import Control, Player
from lpviz.figures.turntable import Turntable
from lpviz.geometry.plane import XY
from lpviz.model.numbers import ZERO

C = TypeVar("C", bound=Control)
T = TypeVar("T")
Shares = tuple[float, float]
Sliders = Mapping[str, Any]  # the ranges that the user asked for, by name
KEY_SHARE = 1 / 32  # of the picture, for which an arrow key stands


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


class Lattice(NamedTuple):
    """The places that are whole `steps` from the `origin`."""

    steps: XY
    origin: XY = (ZERO, ZERO)


@dataclass(frozen=True)
class Grid(Sequence[Any]):
    """The values `make(x, y)` of a track that runs two ways, row by row.

    A handle that starts between them has the index past the last, and counts as at `home`, the
    nearest column and row. The pointer picks those whose `shares` of the window are nearest.
    """

    xs: Sequence[Any]
    ys: Sequence[Any]
    make: Callable[[Any, Any], Any]
    home: tuple[int, int]
    shares: tuple[Sequence[float], ...] = ()

    def __len__(self) -> int:
        return len(self.xs) * len(self.ys)

    def __getitem__(self, notch: Any) -> Any:
        row, column = divmod(notch, len(self.xs))
        return self.make(self.xs[column], self.ys[row])

    def notch(self, column: int, row: int) -> int:
        return row * len(self.xs) + column

    def cell(self, notch: int) -> tuple[int, int]:
        return self.home if notch == len(self) else divmod(notch, len(self.xs))[::-1]

    def around(self, notch: int, reach: int) -> list[int]:
        columns, rows = (
            range(max(k - reach, 0), min(k + reach + 1, len(line)))
            for k, line in zip(self.cell(notch), (self.xs, self.ys), strict=True)
        )
        return [self.notch(column, row) for row in rows for column in columns]


@dataclass(frozen=True)
class Track:
    """The values that a handle or a number runs through, in order, so that it can be drawn ahead.

    A handle goes to the value whose entry in `places` is nearest to the pointer, on the screen.
    `keys` is the change of index for the right and for the up arrow key. A `ring` has no ends.
    """

    values: Sequence[Any]
    index: int
    places: Sequence[Shares] = ()
    keys: tuple[int, int] = (1, 1)
    is_ring: bool = False

    @property
    def grid(self) -> Grid | None:
        return self.values if isinstance(self.values, Grid) else None

    @staticmethod
    def through(values: Iterable[Fraction], now: Fraction) -> "Track":
        """These numbers in order, with the present one among them."""
        ordered = sorted({*values, now})
        return Track(ordered, bisect_left(ordered, now))

    def reached(self, event: Drag, size: tuple[int, int]) -> Any:
        """The value that a drag or a key leads to, in a scene so many pixels large."""
        count = len(self.values)
        if event.keys:
            k = self.index + event.keys[0] * self.keys[0] + event.keys[1] * self.keys[1]
            return self.values[k % count if self.is_ring else min(max(k, 0), count - 1)]
        u, v = event.window.unit(event.free)
        gaps = [hypot((x - u) * size[0], (y - v) * size[1]) for x, y in self.places]
        return self.values[gaps.index(min(gaps))]


class Editor(Protocol):
    """What changes a view's data. It answers for its own handles, numbers and tools."""

    def live(self, figure: Figure) -> Figure: ...
    def track(self, name: str) -> Track | None: ...
    def move(self, name: str, value: Any) -> None: ...
    def draw(self, event: Drag) -> bool: ...
    def release(self, handle: str) -> None: ...


class View:
    """Subclasses `add` their controls in `__init__` and implement `figure`.

    An attribute named in `shared` can be read from the widget, as `.problem` can.
    """

    shared: tuple[str, ...] = ()
    space_size = SPACE_SIZE
    editor: Editor | None = None

    @cached_property
    def controls(self) -> list[Control]:
        return []

    @cached_property
    def windows(self) -> dict[str, Window]:
        return {}

    @cached_property
    def turntable(self) -> Turntable:
        """What is drawn on it turns when dragged, with no help from `drag`."""
        return Turntable(self.windows, self.space_size)

    def figure(self) -> Figure:
        raise NotImplementedError

    def live(self) -> Figure:
        """The figure with whatever only a reader who can touch it needs."""
        return self.editor.live(self.figure()) if self.editor else self.figure()

    def drag(self, event: Drag) -> None:
        """Respond to the drag of a shape that has a `handle` and no track."""

    def lattice(self, event: Drag) -> Lattice | None:
        """Where a handle with no track can be drawn ahead. `event` leaves it where it is.

        A drag to one of these places must have the same result from wherever it comes.
        """
        return Lattice(event.window.grid)

    def release(self, handle: str) -> None:
        """The pointer has let go of a handle."""
        if self.editor:
            self.editor.release(handle)

    def track(self, name: str) -> Track | None:
        """That of a number, or of a handle that has one. It is asked for once for each gesture."""
        return self.editor.track(name) if self.editor else None

    def move(self, name: str, value: Any) -> None:
        """Take a handle or a number to a value of its track, or a number to any Fraction."""
        if self.editor:
            self.editor.move(name, value)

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

    def kept(self, name: str, work: Callable[..., T], *given: object) -> T:
        """`work(*given)`, worked out again only when one of these objects has been replaced."""
        if name not in self._kept or not all(map(is_, self._kept[name][0], given)):
            self._kept[name] = given, work(*given)
        return cast(T, self._kept[name][1])

    @cached_property
    def _kept(self) -> dict[str, tuple[tuple[object, ...], object]]:
        return {}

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
            self._dragged(
                scene, Drag(handle, scene.window.snapped(free), free, moved, scene.window)
            )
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
        moved = keys[0] * KEY_SHARE, keys[1] * KEY_SHARE
        self._dragged(scene, Drag(handle, window.snapped(free), free, moved, window, keys))

    def _dragged(self, scene: Scene, event: Drag) -> None:
        if event.handle == TURN_HANDLE:
            self.turntable.turn(*event.moved)
        elif (track := self.track(event.handle)) and (track.places or event.keys):
            self.move(event.handle, track.reached(event, scene.size))
        elif event.window.contains(event.free) and not (self.editor and self.editor.draw(event)):
            self.drag(event)


class FixedView(View):
    """A figure with nothing to change, such as that of one step."""

    def __init__(self, panels: Sequence[Panel], summary: str, caption: str = "") -> None:
        self._figure = Figure(panels, summary, caption)

    def figure(self) -> Figure:
        return self._figure
