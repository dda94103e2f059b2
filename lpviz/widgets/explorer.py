"""The live figure: controls above a canvas, around any view."""

import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

import ipywidgets as w
from IPython.display import publish_display_data

from lpviz.drawing.html import figure_html
from lpviz.figures.controls import Button, Notched, Player, Slider
from lpviz.figures.registry import open_view
from lpviz.figures.still import without_grips
from lpviz.figures.view import View
from lpviz.model.errors import LpvizError
from lpviz.widgets import ahead, cells
from lpviz.widgets.bindings import bind, box, button
from lpviz.widgets.canvas import Canvas

_ZOOM = Fraction(3, 2)
_PNG = "image/png"


def explore(thing: object, /, **sliders: Any) -> "Explorer":
    """A live figure of a problem, a run, a step and so on.

    `b=(8, 30)` or `b=(8, 30, 1)` gives a slider to the parameter b, or to an entry named like
    c1, b2 or a12. With none named, the parameters or else the data get sliders. `view=` picks
    another figure of the same thing, and `step=` the step to open at. The figure's `.problem`
    is the data as the reader has left it.
    """
    return Explorer(partial(open_view, thing, sliders))


def _parts(widget: Any) -> Iterator[Any]:
    """All that is inside a widget; its layout and style are widgets too."""
    looks = [getattr(widget, name) for name in ("layout", "style") if widget.has_trait(name)]
    for part in (*getattr(widget, "children", ()), *looks):
        yield from (part, *_parts(part))


class Explorer(w.VBox):  # type: ignore[misc]
    """`error` is the exception of the last action, if it failed; the figure shows it too."""

    def __init__(self, open_afresh: Callable[[], View]) -> None:
        view = open_afresh()
        figure = view.figure()
        super().__init__()
        self.view, self.figure, self._open_afresh = view, figure, open_afresh
        self.error: Exception | None = None
        self._answers = ""
        self._html = figure_html(figure)
        self.add_class("lpviz")
        self._build()

    def _build(self) -> None:
        controls = enumerate(self.view.controls)
        self._bindings = [bind(control, partial(self._act, used=k)) for k, control in controls]
        for k, binding in enumerate(self._bindings):
            if isinstance(binding.control, Notched):
                binding.widgets[-1].add_class(f"lpviz-control-{k}")
        self.canvas = Canvas(owner=self.model_id)
        self.canvas.on_msg(lambda _, event, __: self._receive(event))
        self.children = [*self._control_rows(), self.canvas]
        self._publish()
        cells.hold(self)

    def close(self) -> None:
        """Free the widgets. The figure can still be read and saved, or be shown again."""
        if self.comm is None:
            return
        parts = list(_parts(self))
        super().close()
        del self._repr_mimebundle_  # which ipywidgets has just set to None
        self.children, self._bindings = [], []
        for part in parts:
            part.close()

    def __getattr__(self, name: str) -> Any:
        view = vars(self).get("view")
        if view is None or name not in view.shared:
            raise AttributeError(f"this figure has no {name!r}")
        return getattr(view, name)

    def _control_rows(self) -> list[Any]:
        def widgets(keep: Callable[[Any], bool], group: str = "") -> list[Any]:
            chosen = (b for b in self._bindings if b.control.group == group and keep(b.control))
            return [widget for binding in chosen for widget in binding.widgets]

        top = widgets(lambda c: isinstance(c, Player))
        top += widgets(lambda c: not isinstance(c, Notched | Button))
        if buttons := widgets(lambda c: isinstance(c, Button)):
            top.append(box(buttons, "lpviz-buttons"))
        sliders = widgets(lambda c: isinstance(c, Slider))
        corner = box(self._view_buttons(), "lpviz-buttons", "lpviz-corner")
        lines = [line for line in (top, sliders) if line] or [[]]
        min(lines, key=len).append(corner)
        rows = [box(line, "lpviz-bar-row") for line in lines]
        for group in dict.fromkeys(
            control.group for control in self.view.controls if control.group
        ):
            folded = box(widgets(lambda c: True, group), "lpviz-bar-row")
            rows.append(w.Accordion([folded], titles=[group]))
        return rows

    def _view_buttons(self) -> list[Any]:
        actions: list[tuple[str, str, Callable[[], object]]] = []
        if self.view.windows:
            actions += [
                ("−", "zoom out", lambda: self.view.zoom(_ZOOM, list(self.figure.scenes()))),
                ("+", "zoom in", lambda: self.view.zoom(1 / _ZOOM, list(self.figure.scenes()))),
                ("fit", "bring everything back in view", lambda: self.view.refit()),
            ]
        actions.append(("reset", "go back to how the figure began", self._reset))
        return [button(label, tip, partial(self._act, action)) for label, tip, action in actions]

    def _reset(self) -> None:
        self.view = self._open_afresh()
        for binding, control in zip(self._bindings, self.view.controls, strict=True):
            binding.control = control

    def _receive(self, event: dict[str, Any]) -> None:
        def respond() -> None:
            if event["type"] == "click":
                self.view.click(event["target"])
                return
            # A figure can lose a panel while an event about that panel is on its way.
            for scene in list(self.figure.scenes())[event["scene"] :][:1]:
                if event["type"] == "keys":
                    self.view.keys_pressed(scene, event["handle"], tuple(event["by"]))
                else:
                    to, by = tuple(event["to"]), tuple(event["by"])
                    self.view.pointer_moved(scene, event["handle"], to, by)

        if event["type"] == "ping":
            self.canvas.send({})
            return
        if event["type"] == "ahead":
            self.canvas.send(ahead.batch(self.view, event["slider"], event["notches"]))
            return
        self._answers = event.get("id", "")
        self._act(respond)

    def _act(self, change: Callable[[], object], used: int | None = None) -> None:
        """`used` is the number of the control that makes the change, if one does."""
        start = time.perf_counter()
        # ipywidgets would swallow an exception, so it is kept and shown beside the last good frame.
        try:
            change()
            self.figure = self.view.figure()
            self._html, self.error = figure_html(self.figure), None
        except Exception as error:
            self.error = error
        is_quick = time.perf_counter() - start < ahead.QUICK_SECONDS
        self._publish(used if is_quick and not self.error else None)

    def _publish(self, used: int | None = None) -> None:
        control = None if used is None else self.view.controls[used]
        notch = control.index if isinstance(control, Notched) else None
        message = ""
        if self.error:
            is_ours = isinstance(self.error, LpvizError)
            message = str(self.error) if is_ours else f"{type(self.error).__name__}: {self.error}"
        self.canvas.frame = {
            "html": self._html,
            "summary": self.figure.summary,
            "error": message,
            "answers": self._answers,
            "slider": None if notch is None else used,
            "notch": notch,
        }
        time.sleep(0)  # lets the kernel's sending thread take the frame now
        for binding in self._bindings:
            binding.sync()

    def __repr__(self) -> str:
        return str(self.figure.summary) if "figure" in vars(self) else "Explorer()"

    def _outputs(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        from lpviz.drawing.mpl_figure import to_matplotlib

        if self.comm is None:
            self._model_id, self.layout = None, w.Layout()
            self.open()
            self._build()
        cells.hold(self)
        still = to_matplotlib(without_grips(self.figure)).png()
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
