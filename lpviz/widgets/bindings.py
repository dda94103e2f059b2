"""An ipywidget for each kind of control, kept in step with it both ways."""

from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

import ipywidgets as w

from lpviz.drawing.typography import pretty
from lpviz.figures.controls import Button, Choice, Control, Player, Slider, Toggle

Act = Callable[[Callable[[], object]], None]  # runs a change to the view, then redraws it
_PLAY_MILLISECONDS = (60, 1100)
_PLAY_SECONDS = 15  # the time that playing a long run aims for


def box(children: list[Any], *classes: str) -> Any:
    row = w.HBox(children)
    for name in classes:
        row.add_class(name)
    return row


def button(label: str, tooltip: str, action: Callable[[], object]) -> Any:
    widget = w.Button(description=label, tooltip=tooltip)
    widget.on_click(lambda _: action())
    return widget


# The kernel would echo each move to the page first, and the picture would queue behind that.
class _ValueSlider(w.SelectionSlider):  # type: ignore[misc]
    _index_metadata: ClassVar = {"echo_update": False}


class _StepSlider(w.IntSlider):  # type: ignore[misc]
    _value_metadata: ClassVar = {"echo_update": False}


class Binding:
    """`control` may be replaced by its like, as a reset does. `sync` shows its state."""

    widgets: list[Any]

    def __init__(self, control: Any, act: Act) -> None:
        self.control, self._act = control, act
        self._is_syncing = False
        self.build()

    def build(self) -> None:
        raise NotImplementedError

    def show(self) -> None:
        self.widgets[0].value = self.control.value

    def sync(self) -> None:
        self._is_syncing = True
        try:
            self.show()
            for widget in self.widgets:
                if widget.has_trait("disabled"):
                    widget.disabled = not self.control.enabled
        finally:
            self._is_syncing = False

    def use(self, **state: Any) -> None:
        def change() -> None:
            vars(self.control).update(state)
            self.control.changed()

        if not self._is_syncing:
            self._act(change)

    def follow(self, widget: Any, attribute: str = "value") -> Any:
        widget.observe(lambda change: self.use(**{attribute: change["new"]}), "value")
        return widget


class _Slider(Binding):
    def build(self) -> None:
        self._shown = self.control.values
        slider = _ValueSlider(
            description=pretty(self.control.label),
            options=self._options(),
            value=self.control.value,
        )
        self.widgets = [self.follow(slider)]

    def _options(self) -> list[tuple[str, Any]]:
        return [(pretty(self.control.write(value)), value) for value in self.control.values]

    def show(self) -> None:
        with self.widgets[0].hold_sync():
            if self._shown is not self.control.values:
                self._shown, self.widgets[0].options = self.control.values, self._options()
            if self.widgets[0].value != self.control.value:
                super().show()


class _Choice(Binding):
    def build(self) -> None:
        self._shown: list[str] = []
        self.widgets = [self.follow(w.Dropdown(description=pretty(self.control.label)))]

    def show(self) -> None:
        with self.widgets[0].hold_sync():
            if self._shown != list(self.control.options):
                self._shown = list(self.control.options)
                self.widgets[0].options = [(pretty(option), option) for option in self._shown]
            super().show()


class _Toggle(Binding):
    def build(self) -> None:
        self.widgets = [
            self.follow(w.Checkbox(description=pretty(self.control.label), indent=False))
        ]


class _Button(Binding):
    def build(self) -> None:
        self.widgets = [button("", "", self.use)]

    def show(self) -> None:
        self.widgets[0].description = pretty(self.control.label)


class _Player(Binding):
    def build(self) -> None:
        self._slider = self.follow(_StepSlider(description=self.control.label), "wanted")
        self._play = self.follow(w.Play(show_repeat=False, tooltip="play or pause"), "wanted")
        self._total = w.Label()
        moves = {"first": -(10**9), "back": -1, "next": 1, "last": 10**9}
        first, back, forward, last = (
            button(
                name, f"{name} step" if name != "back" else "one step back", partial(self._go, by)
            )
            for name, by in moves.items()
        )
        self.widgets = [
            box([first, back, self._play, forward, last], "lpviz-buttons"),
            box([self._slider, self._total], "lpviz-steps"),
        ]

    def _go(self, steps: int) -> None:
        self.use(wanted=min(max(self.control.index + steps, 0), self.control.count - 1))

    def show(self) -> None:
        quickest, slowest = _PLAY_MILLISECONDS
        pace = min(max(1000 * _PLAY_SECONDS // self.control.count, quickest), slowest)
        for widget in (self._slider, self._play):
            # One change at a time, so that the page never sees a value outside the range.
            widget.max = max(widget.max, self.control.count - 1)
            widget.value = self.control.index
            widget.max = self.control.count - 1
        self._play.interval = pace
        self._total.value = f"of {self.control.count - 1}"


_KINDS = {Slider: _Slider, Choice: _Choice, Toggle: _Toggle, Button: _Button, Player: _Player}


def bind(control: Control, act: Act) -> Binding:
    return _KINDS[type(control)](control, act)
