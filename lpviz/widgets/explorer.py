"""The live figure: a canvas above its controls, around any view."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as w
from IPython.display import publish_display_data

from lpviz.drawing.plain_still import has_matplotlib
from lpviz.figures.registry import open_view
from lpviz.figures.still import without_grips
from lpviz.figures.view import View
from lpviz.model.problem import unwrapped
from lpviz.widgets import cells
from lpviz.widgets.bindings import Controls, parts
from lpviz.widgets.canvas import Canvas
from lpviz.widgets.frames import Frame
from lpviz.widgets.history import History
from lpviz.widgets.session import Session

_PNG = "image/png"


def explore(thing: object = None, /, **sliders: Any) -> "Explorer":
    """A live figure of a problem, a run, a step and so on; with none, an empty plane to draw on.

    `b=(8, 30)` or `b=(8, 30, 1)` gives a slider to the parameter b, or to an entry named like
    c1, b2 or a12. With none named, the parameters or else the data get sliders. `view=` picks
    another figure of the same thing, and `step=` the step to open at. The figure's `.problem`
    is the data as the reader has left it. For a function that returns something to draw, the
    sliders are on its arguments.
    """
    return Explorer(partial(open_view, unwrapped(thing), sliders))


class Explorer(Session, w.VBox):  # type: ignore[misc]
    """`error` is the exception of the last action, if it failed; the figure shows it too."""

    def __init__(self, open_afresh: Callable[[], View]) -> None:
        Session.__init__(self, open_afresh)
        w.VBox.__init__(self)
        self.add_class("lpviz")
        self._build()

    def _build(self) -> None:
        self.canvas = Canvas(owner=self.model_id)
        self.canvas.on_msg(lambda _, event, __: self._receive(event))
        self._controls = Controls(self._use_control)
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

    def _reply(self, *message: Any) -> None:
        self.canvas.send(*message)

    def _present(self, frame: Frame) -> None:
        self.canvas.frame = frame
        time.sleep(0)  # lets the kernel's sending thread take the frame now
        self._controls.show(self.view.controls)

    def __repr__(self) -> str:
        return str(self.figure.summary) if "figure" in vars(self) else "Explorer()"

    def _outputs(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        if self.comm is None:
            self._model_id, self.layout = None, w.Layout()
            self.open()
            self._build()
        cells.hold(self)
        data = {**super()._repr_mimebundle_(**options), "text/plain": repr(self)}
        if has_matplotlib():
            from lpviz.drawing.mpl_figure import to_matplotlib

            figure = self.figure if self.error else self.view.figure()
            data[_PNG] = to_matplotlib(without_grips(figure)).png()
        # In Colab, anywidget names the manager that can show it.
        _, metadata = self.canvas._repr_mimebundle_() or ({}, {})
        return data, metadata

    def _repr_mimebundle_(self, **options: Any) -> Any:
        data, metadata = self._outputs(**options)
        return (data, metadata) if metadata else data

    def _ipython_display_(self) -> None:
        data, metadata = self._outputs()
        if _PNG in data and cells.has_jupyter_outputs():
            # Beside a widget a still is never shown, not even once the widget's kernel is gone.
            publish_display_data({_PNG: data.pop(_PNG)})
        publish_display_data(data, metadata)
