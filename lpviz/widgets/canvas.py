"""The surface on which frames appear."""

from typing import Any

import anywidget
import traitlets

from lpviz.widgets import assets


class Canvas(anywidget.AnyWidget):
    """`frame` holds html, summary, steps, error, the `tools` that would do something, and the id
    of the last event that it `answers`.

    After a move along a track that the page holds, it also names that `lane` and its `notch`.
    `owner` is the model id of the whole figure.
    """

    _esm, _css = assets.script(), assets.styles()
    frame: "traitlets.Dict[str, Any]" = traitlets.Dict().tag(sync=True)
    owner = traitlets.Unicode().tag(sync=True)
