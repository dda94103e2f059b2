"""The live figure: a canvas above its controls, around any view."""

import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import ipywidgets as w
from IPython.display import publish_display_data

from lpviz.figures.registry import open_view
from lpviz.figures.still import without_grips
from lpviz.figures.twin import twin
from lpviz.figures.view import View
from lpviz.model.errors import LpvizError
from lpviz.model.numbers import exact
from lpviz.model.problem import unwrapped
from lpviz.widgets import cells, frames, takeaway
from lpviz.widgets.ahead import Ahead
from lpviz.widgets.bindings import Controls, parts
from lpviz.widgets.canvas import Canvas
from lpviz.widgets.history import History

_ZOOMS = {"zoom out": Fraction(3, 2), "zoom in": Fraction(2, 3)}
_PNG = "image/png"
Event = dict[str, Any]


def explore(thing: object = None, /, **sliders: Any) -> "Explorer":
    """A live figure of a problem, a run, a step and so on; with none, an empty plane to draw on.

    `b=(8, 30)` or `b=(8, 30, 1)` gives a slider to the parameter b, or to an entry named like
    c1, b2 or a12. With none named, the parameters or else the data get sliders. `view=` picks
    another figure of the same thing, and `step=` the step to open at. The figure's `.problem`
    is the data as the reader has left it. For a function that returns something to draw, the
    sliders are on its arguments.
    """
    return Explorer(partial(open_view, unwrapped(thing), sliders))


def _message(error: Exception | None) -> str:
    if error is None:
        return ""
    return str(error) if isinstance(error, LpvizError) else f"{type(error).__name__}: {error}"


class Explorer(w.VBox):  # type: ignore[misc]
    """`error` is the exception of the last action, if it failed; the figure shows it too."""

    def __init__(self, open_afresh: Callable[[], View]) -> None:
        view = open_afresh()
        figure = view.live()
        super().__init__()
        self.view, self.figure, self._open_afresh = view, figure, open_afresh
        self.error: Exception | None = None
        self._answers = ""
        self._frame = self._first_frame = frames.frame_of(view, figure)
        self._history = History()
        self._is_fitted = True
        self._has_problem = takeaway.problem_of(view) is not None
        self.add_class("lpviz")
        self._build()

    def _build(self) -> None:
        self.canvas = Canvas(owner=self.model_id)
        self.canvas.on_msg(lambda _, event, __: self._receive(event))
        self._controls = Controls(self._use_control)
        self._ahead = Ahead(lambda: self.view, lambda reply: self.canvas.send(reply))
        self._publish({"lane": None})
        self.children = [self.canvas, self._controls.row, self._controls.more]
        cells.hold(self)

    def close(self) -> None:
        """Free the widgets. The figure can still be read and saved, or be shown again."""
        if self.comm is None:
            return
        inside = list(parts(self))
        super().close()
        del self._repr_mimebundle_  # which ipywidgets has just set to None
        self.children, self._history, self._ahead.lanes = [], History(), {}
        for part in inside:
            part.close()

    def __getattr__(self, name: str) -> Any:
        view = vars(self).get("view")
        if view is None or name not in view.shared:
            raise AttributeError(f"this figure has no {name!r}")
        return getattr(view, name)

    def _receive(self, event: Event) -> None:
        match event["type"]:
            case "ping":
                self.canvas.send({})
            case "open":
                self._ahead.open(event["lane"], event["name"], self._frame, self.figure.scenes())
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
            self.canvas.send(event, [takeaway.take(self.view, event["kind"])])
        except Exception as error:
            self.canvas.send(event | {"error": _message(error)})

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
        }
        return [name for name, is_offered in offers.items() if is_offered]

    def _publish(self, news: dict[str, Any]) -> None:
        state = {"error": _message(self.error), "answers": self._answers, "tools": self._tools()}
        self.canvas.frame = self._frame | state | news
        time.sleep(0)  # lets the kernel's sending thread take the frame now
        self._controls.show(self.view.controls)

    def __repr__(self) -> str:
        return str(self.figure.summary) if "figure" in vars(self) else "Explorer()"

    def _outputs(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        from lpviz.drawing.mpl_figure import to_matplotlib

        if self.comm is None:
            self._model_id, self.layout = None, w.Layout()
            self.open()
            self._build()
        cells.hold(self)
        figure = self.figure if self.error else self.view.figure()
        still = to_matplotlib(without_grips(figure)).png()
        data = {**super()._repr_mimebundle_(**options), "text/plain": repr(self), _PNG: still}
        # In Colab, anywidget names the manager that can show it.
        _, metadata = self.canvas._repr_mimebundle_() or ({}, {})
        return data, metadata

    def _repr_mimebundle_(self, **options: Any) -> Any:
        data, metadata = self._outputs(**options)
        return (data, metadata) if metadata else data

    def _ipython_display_(self) -> None:
        data, metadata = self._outputs()
        if cells.has_jupyter_outputs():
            # Beside a widget a still is never shown, not even once the widget's kernel is gone.
            publish_display_data({_PNG: data.pop(_PNG)})
        publish_display_data(data, metadata)
