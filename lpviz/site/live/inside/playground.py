"""The playground's Python. It hosts one figure at a time, with no notebook and no ipywidgets.

The page sends text for `parse`, and names from `METHODS`. Nothing that it sends is run.
"""

import json
import warnings
from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import lpviz as lv
from lpviz.drawing.typography import pretty
from lpviz.figures.controls import Choice, Control, Player, Slider, Toggle
from lpviz.figures.registry import open_view
from lpviz.figures.view import View
from lpviz.model.errors import InputWarning
from lpviz.model.problem import Problem
from lpviz.widgets import frames, takeaway
from lpviz.widgets.session import Event, Session, message_of

MAX_TEXT = 20_000
Post = Callable[[Event], None]


@dataclass(frozen=True)
class Method:
    """The figure is that of `lv.<engine>(problem)`, or with no engine of the problem itself."""

    label: str
    engine: str = ""
    options: dict[str, str] = field(default_factory=dict)

    def view(self, problem: Problem) -> View:
        return open_view(
            getattr(lv, self.engine)(problem) if self.engine else problem, self.options
        )


# Links hold these keys, so each is for good. The first is the one that a link need not name.
METHODS = {
    "region": Method("The problem"),
    "simplex": Method("Simplex method", "simplex"),
    "pivot": Method("Pivot by hand", options={"view": "pivot"}),
    "dual-simplex": Method("Dual simplex method", "dual_simplex"),
    "dual": Method("The dual problem", options={"view": "dual"}),
    "sensitivity": Method("Sensitivity", "sensitivity"),
    "branch-and-bound": Method("Branch and bound", "branch_and_bound"),
    "gomory": Method("Gomory cuts", "gomory"),
    "central-path": Method("Central path", "central_path"),
    "ellipsoid": Method("Ellipsoid method", "ellipsoid"),
}


def _described(place: int, control: Control) -> Event:
    state: Event = {"place": place, "kind": type(control).__name__, "enabled": control.enabled}
    state |= {"label": pretty(control.label), "group": pretty(control.group)}
    match control:
        case Slider():
            readout = pretty(control.write(control.value))
            return state | {"value": control.index, "count": control.count, "readout": readout}
        case Choice():
            options = list(control.options)
            return state | {
                "value": options.index(control.value),
                "options": [*map(pretty, options)],
            }
    return state | {"value": getattr(control, "value", None)}


class _Hosted(Session):
    def __init__(self, open_afresh: Callable[[], View], post: Post, step: int) -> None:
        super().__init__(open_afresh)
        self._post = post
        if player := self.view.step_player:
            self._act(
                partial(frames.move, self.view, frames.STEPS, min(step, player.count - 1)), None
            )
        else:
            self._publish({"lane": None})

    def close(self) -> None:
        self._ahead.lanes = {}

    def hear(self, event: Event) -> None:
        if event["type"] != "control":
            return self._receive(event)
        place, value = event["place"], event["value"]

        def change() -> None:
            match control := self.view.controls[place]:
                case Slider():
                    control.go_to(value)
                case Choice():
                    control.value = control.options[value]
                case Toggle():
                    control.value = value
            control.changed()

        self._answers = event["id"]
        self._use_control(change, f"#{place}" if event["kind"] == "Slider" else "")

    def _reply(self, *message: Any) -> None:
        buffers = [b64encode(buffer).decode() for buffers in message[1:] for buffer in buffers]
        self._post({"reply": message[0], "buffers": buffers})

    def _present(self, frame: frames.Frame) -> None:
        controls = enumerate(self.view.controls)
        described = [_described(k, each) for k, each in controls if not isinstance(each, Player)]
        problem = takeaway.problem_of(self.view)
        self._post({"frame": frame, "controls": described, "text": str(problem or "")})


class Playground:
    """Each message, either way, is JSON, and names the `figure` that it is about."""

    def __init__(self, post: Callable[[str], object]) -> None:
        self._send = post
        self._figure: _Hosted | None = None
        self._name = None

    def hear(self, text: str) -> None:
        message = json.loads(text)
        if "event" not in message:
            self._open(message)
        elif self._figure and message["figure"] == self._name:
            self._figure.hear(message["event"])

    def _open(self, wanted: Event) -> None:
        """A problem that cannot be shown leaves the last figure as it is."""

        def post(message: Event) -> None:
            self._send(json.dumps({"figure": wanted["figure"], **message}))

        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", InputWarning)
            try:
                figure = _Hosted(_opener(wanted["problem"], wanted["method"]), post, wanted["step"])
            except Exception as error:
                place = {name: getattr(error, name, None) for name in ("line", "column")}
                return post({"done": True, "error": message_of(error), **place})
        if self._figure:
            self._figure.close()
        self._figure, self._name = figure, wanted["figure"]
        post({"done": True, "doubts": list(dict.fromkeys(str(doubt.message) for doubt in doubts))})


def _opener(text: str, method: str) -> Callable[[], View]:
    if not text.strip():
        return partial(open_view, None, {})
    if len(text) > MAX_TEXT:
        raise lv.LimitError(f"the playground reads at most {MAX_TEXT:,} characters; use a notebook")
    return partial(METHODS[method].view, lv.parse(text))
