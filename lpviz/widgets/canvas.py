"""The surface on which frames appear."""

from typing import Any

import anywidget
import traitlets

from lpviz.drawing.stylesheet import asset, stylesheet


class Canvas(anywidget.AnyWidget):
    """`frame` holds html, summary, error, and the id of the last event that it `answers`.

    After a quick move of a slider it also names that `slider`, and its `notch`.
    """

    _esm = asset("drawing/fit.js") + asset("widgets/ahead.js") + asset("widgets/canvas.js")
    _css = stylesheet() + asset("widgets/canvas.css")
    frame: "traitlets.Dict[str, Any]" = traitlets.Dict().tag(sync=True)
