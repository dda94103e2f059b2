"""The surface on which frames appear."""

from typing import Any

import anywidget
import traitlets

from lpviz.drawing.stylesheet import asset, stylesheet

_SCRIPTS = {
    "drawing": ("fit", "patch", "motion", "timeline", "lighting"),
    "widgets": (
        *("outbox", "ahead", "steps", "sliders", "gestures", "typing"),
        *("tools", "screen", "notebook", "canvas"),
    ),
}


class Canvas(anywidget.AnyWidget):
    """`frame` holds html, summary, steps, error, the `tools` that would do something, and the id
    of the last event that it `answers`.

    After a move along a track that the page holds, it also names that `lane` and its `notch`.
    `owner` is the model id of the whole figure.
    """

    _esm = "".join(asset(f"{top}/{name}.js") for top, names in _SCRIPTS.items() for name in names)
    _css = stylesheet() + asset("drawing/timeline.css") + asset("widgets/canvas.css")
    frame: "traitlets.Dict[str, Any]" = traitlets.Dict().tag(sync=True)
    owner = traitlets.Unicode().tag(sync=True)
