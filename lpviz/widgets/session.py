"""A view as the reader works it: events come in from the page, and frames go out."""

import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from lpviz.drawing.plain_still import has_matplotlib
from lpviz.figures.twin import twin
from lpviz.figures.view import View
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import exact
from lpviz.widgets import frames, takeaway
from lpviz.widgets.ahead import Ahead
from lpviz.widgets.history import History

_ZOOMS = {"zoom out": Fraction(3, 2), "zoom in": Fraction(2, 3)}
Event = dict[str, Any]


def message_of(error: Exception | None) -> str:
    if error is None:
        return ""
    return str(error) if isinstance(error, LpvizError) else f"{type(error).__name__}: {error}"


class Session:
    """A host, such as the notebook's widget, says how replies and frames reach the page."""

    def __init__(self, open_afresh: Callable[[], View]) -> None:
        self.view, self._open_afresh = open_afresh(), open_afresh
        self.figure = self.view.live()
        self.error: Exception | None = None
        self._answers = ""
        self._frame = self._first_frame = frames.frame_of(self.view, self.figure)
        self._history = History()
        self._ahead = Ahead(lambda: self.view, self._reply)
        self._is_fitted = True
        self._has_problem = takeaway.problem_of(self.view) is not None

    def _reply(self, *message: Any) -> None:
        """Send a dict, and perhaps a list of bytes with it."""
        raise NotImplementedError

    def _present(self, frame: frames.Frame) -> None:
        """Show this frame, and the view's controls as they now are."""
        raise NotImplementedError

    def _receive(self, event: Event) -> None:
        match event["type"]:
            case "ping":
                self._reply({})
            case "open":
                self._ahead.open(event, self._frame, self.figure.scenes())
            case "take":
                self._hand_over(event)
            case _:
                self._answers = event.get("id", "")
                if event["type"] == "move":
                    self._move(event)
                elif event["type"] == "tool":
                    self._use_tool(event["name"])
                else:
                    self._act(partial(self._respond, event), event.get("gesture", ""))

    def _hand_over(self, event: Event) -> None:
        try:
            self._reply(event, [takeaway.take(self.view, event["kind"])])
        except Exception as error:
            self._reply(event | {"error": message_of(error)})

    def _respond(self, event: Event) -> None:
        # A figure can lose a panel while an event about that panel is on its way.
        scenes = list(self.figure.scenes())[event.get("scene", 0) :]
        match event["type"]:
            case "click":
                self.view.click(event["target"])
            case "release":
                self.view.release(event["handle"])
            case "typed":
                self._enter(event["name"], exact(event["text"], event["name"]))
            case "keys" if scenes:
                self.view.keys_pressed(scenes[0], event["handle"], tuple(event["by"]))
            case "drag" if scenes:
                to, by = tuple(event["to"]), tuple(event["by"])
                self.view.pointer_moved(scenes[0], event["handle"], to, by)

    def _enter(self, name: str, value: Fraction) -> None:
        """A value that cannot be drawn is refused, since its number would show another."""
        before = twin(self.view)
        try:
            self.view.move(name, value)
            self.view.live()
        except Exception:
            self.view = before
            raise

    def _move(self, event: Event) -> None:
        name, notch = event["name"], event["notch"]
        lane = self._ahead.held(name, event.get("lane", ""))

        def change() -> frames.Drawn | None:
            if lane and notch in lane.ready:
                return lane.ready.pop(notch)
            # Without its lane, only a step or a click still means what the page meant.
            if lane or name.startswith((frames.STEPS, frames.CLICK)):
                frames.move(self.view, name, lane.track.values[notch] if lane else notch)
            return None

        gesture = None if name == frames.STEPS else event.get("gesture", "")
        self._act(change, gesture, name if lane else "", notch)

    def _use_control(self, change: Callable[[], object], name: str) -> None:
        self._act(change, name, name)

    def _use_tool(self, name: str) -> None:
        def change() -> None:
            if name in _ZOOMS:
                self.view.zoom(_ZOOMS[name], list(self.figure.scenes()))
            elif name == "fit":
                self.view.refit()
            elif name == "reset":
                self.view = self._open_afresh()
            elif name == "undo" and self._history.past:
                self.view, self._is_fitted = self._history.past.pop(), False

        self._act(change, None if name == "undo" else "", fits=name in ("fit", "reset"))

    def _act(
        self,
        change: Callable[[], object],
        gesture: str | None,
        track: str = "",
        notch: int = 0,
        fits: bool = False,
    ) -> None:
        """`gesture` is None for what is not an edit. `track` names the one moved along, if any."""
        start, before = time.perf_counter(), self._frame
        if gesture is None:
            self._history.end()
        else:
            self._history.begin(self.view, gesture)
        # ipywidgets would swallow an exception, so it is kept and shown beside the last good frame.
        try:
            done = change()
            done = done if isinstance(done, frames.Drawn) else frames.drawn(self.view)
            (self.view, self.figure, self._frame), self.error = done, None
        except Exception as error:
            self.error = error
        if gesture is not None and (self._frame != before or track):
            self._history.record()
            self._is_fitted = False
        self._is_fitted |= fits
        if control := frames.control_of(self.view, track):
            notch = control.index
        self._publish(self._ahead.changed(track, notch, self._frame, time.perf_counter() - start))
        self._ahead.resume()

    def _tools(self) -> list[str]:
        """Those that would do something."""
        can_zoom = any(scene.name in self.view.windows for scene in self.figure.scenes())
        is_as_new = self._frame == self._first_frame and not self.error
        offers = {
            **dict.fromkeys(_ZOOMS, can_zoom),
            "fit": can_zoom and not self._is_fitted and not is_as_new,
            "undo": bool(self._history.past),
            "reset": not is_as_new,
            "text": self._has_problem,
            "png": has_matplotlib(),
        }
        return [name for name, is_offered in offers.items() if is_offered]

    def _publish(self, news: dict[str, Any]) -> None:
        state = {"error": message_of(self.error), "answers": self._answers, "tools": self._tools()}
        self._present(self._frame | state | news)
