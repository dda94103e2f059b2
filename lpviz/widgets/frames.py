"""What the page is sent of a view, and the tracks along which the page can move it."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from lpviz.drawing.camera import Camera
from lpviz.drawing.figure import Figure
from lpviz.drawing.html import figure_html
from lpviz.drawing.shapes import Scene
from lpviz.figures.controls import Notched, Slider
from lpviz.figures.grids import grid_track
from lpviz.figures.twin import twin
from lpviz.figures.view import Drag, Track, View

Frame = dict[str, Any]
STEPS = "#steps"  # a slider's track is "#" and its place among the controls
CLICK = "#click "  # and a target: a track of two notches, before the click and after it


def frame_of(view: View, figure: Figure) -> Frame:
    player = view.step_player
    steps = player and {"count": player.count, "index": player.index, "marks": player.marks}
    return {"html": figure_html(figure), "summary": figure.summary, "steps": steps}


def control_of(view: View, name: str) -> Notched | None:
    if name == STEPS:
        return view.step_player
    if not name.startswith("#") or name.startswith(CLICK):
        return None
    return next((c for c in view.controls[int(name[1:]) :][:1] if isinstance(c, Slider)), None)


def track_of(
    view: View, name: str, scenes: Iterable[Scene] = (), by_keys: bool = False
) -> Track | None:
    """That of the steps, a slider, a click, a number, or a handle in the `scenes` shown."""
    if name.startswith(CLICK):
        return Track((False, True), 0)
    if control := control_of(view, name):
        return Track(range(control.count), control.index)
    return view.track(name) or grid_track(view, scenes, name, by_keys)


def move(view: View, name: str, value: Any) -> None:
    if control := control_of(view, name):
        control.go_to(value)
        control.changed()
    elif name.startswith(CLICK):
        view.click(name.removeprefix(CLICK))
    elif isinstance(value, Camera):
        view.turntable.camera = value
    elif isinstance(value, Drag):
        view.drag(value)
    else:
        view.move(name, value)


class Drawn(NamedTuple):
    """A view and what it shows."""

    view: View
    figure: Figure
    frame: Frame


def drawn(view: View) -> Drawn:
    return Drawn(view, figure := view.live(), frame_of(view, figure))


def tried(view: View, name: str, value: Any) -> Drawn | None:
    """None if the move fails."""
    copy = twin(view)
    try:
        move(copy, name, value)
        return drawn(copy)
    except Exception:  # the reader sees the error on really going there
        return None
