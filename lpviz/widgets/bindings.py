"""An ipywidget for each kind of control, kept in step with it both ways."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, ClassVar

import ipywidgets as w

from lpviz.drawing.typography import pretty
from lpviz.figures.controls import Button, Choice, Control, Player, Slider, Toggle

Act = Callable[[Callable[[], object]], None]  # runs a change to the view, then redraws it


def box(children: list[Any], *classes: str) -> Any:
    row = w.HBox(children)
    for name in classes:
        row.add_class(name)
    return row


def parts(widget: Any) -> Iterator[Any]:
    """All that is inside a widget; its layout and style are widgets too."""
    looks = [getattr(widget, name) for name in ("layout", "style") if widget.has_trait(name)]
    for part in (*getattr(widget, "children", ()), *looks):
        yield from (part, *parts(part))


# The kernel would echo each move to the page first, and the picture would queue behind that.
class _ValueSlider(w.SelectionSlider):  # type: ignore[misc]
    _index_metadata: ClassVar = {"echo_update": False}


class Binding:
    """`control` may be replaced by its like, as undo does. `sync` shows its state."""

    def __init__(self, control: Any, act: Act) -> None:
        self.control, self._act = control, act
        self._is_syncing = False
        self._state: dict[str, Any] = {}
        self.widget = self.build()

    def build(self) -> Any:
        raise NotImplementedError

    def show(self) -> None:
        self.widget.value = self.control.value

    def sync(self) -> None:
        if vars(self.control) == self._state:
            return
        self._state, self._is_syncing = dict(vars(self.control)), True
        try:
            with self.widget.hold_sync():
                self.widget.description = pretty(self.control.label)
                self.widget.disabled = not self.control.enabled
                self.show()
        finally:
            self._is_syncing = False

    def use(self, **state: Any) -> None:
        def change() -> None:
            vars(self.control).update(state)
            self.control.changed()

        if not self._is_syncing:
            self._state = {}
            self._act(change)

    def follow(self, widget: Any) -> Any:
        widget.observe(lambda change: self.use(value=change["new"]), "value")
        return widget


class _Slider(Binding):
    def build(self) -> Any:
        self._shown = self.control.values
        return self.follow(_ValueSlider(options=self._options(), value=self.control.value))

    def _options(self) -> list[tuple[str, Any]]:
        return [(pretty(self.control.write(value)), value) for value in self.control.values]

    def show(self) -> None:
        if self._shown is not self.control.values:
            self._shown, self.widget.options = self.control.values, self._options()
        if self.widget.value != self.control.value:
            super().show()


class _Choice(Binding):
    def build(self) -> Any:
        self._shown: list[str] = []
        return self.follow(w.Dropdown())

    def show(self) -> None:
        if self._shown != list(self.control.options):
            self._shown = list(self.control.options)
            self.widget.options = [(pretty(option), option) for option in self._shown]
        super().show()


class _Toggle(Binding):
    def build(self) -> Any:
        return self.follow(w.Checkbox(indent=False))


class _Button(Binding):
    def build(self) -> Any:
        widget = w.Button()
        widget.on_click(lambda _: self.use())
        return widget

    def show(self) -> None:
        """It has only its label."""


_ORDER = (Player, Choice, Slider, Toggle, Button)
_KINDS = {Slider: _Slider, Choice: _Choice, Toggle: _Toggle, Button: _Button}


def bind(control: Control, act: Act) -> Binding:
    return _KINDS[type(control)](control, act)


class Controls:
    """The widgets of a view's controls: a row, and a box that waits behind the "…"."""

    def __init__(self, act: Callable[[Callable[[], object], str], None]) -> None:
        self._act = act  # takes a change, and the name of the slider that makes it
        self._kinds: list[tuple[type, str]] = []
        self._bindings: dict[int, Binding] = {}
        self.row, self.more = box([], "lpviz-controls"), box([], "lpviz-more")

    def show(self, controls: list[Control]) -> None:
        if (kinds := [(type(control), control.group) for control in controls]) != self._kinds:
            self._kinds = kinds
            self._build(controls)
        for k, binding in self._bindings.items():
            binding.control = controls[k]
            binding.sync()

    def _build(self, controls: list[Control]) -> None:
        old = [*parts(self.row), *parts(self.more)]
        self._bindings = {}
        groups: dict[str, list[Any]] = {"": []}
        for k, control in sorted(enumerate(controls), key=lambda c: _ORDER.index(type(c[1]))):
            if not isinstance(control, Player):
                name = f"#{k}" if isinstance(control, Slider) else ""
                self._bindings[k] = binding = bind(control, partial(self._use, name))
                binding.widget.add_class(f"lpviz-control-{k}")
                binding.sync()
                groups.setdefault(control.group, []).append(binding.widget)
        self.row.children = groups.pop("")
        self.more.children = [
            part
            for title, widgets in groups.items()
            for part in (w.Label(pretty(title)), box(widgets, "lpviz-controls"))
        ]
        for part in set(old) - {self.row.layout, self.more.layout}:
            part.close()

    def _use(self, name: str, change: Callable[[], object]) -> None:
        self._act(change, name)
