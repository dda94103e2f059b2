"""The surface on which frames appear."""

from typing import Any

import anywidget
import traitlets

from lpviz.drawing.stylesheet import asset, stylesheet


class Canvas(anywidget.AnyWidget):
    """`frame` holds html, summary, error, and the id of the last event that it `answers`.

    After a quick move of a slider it also names that `slider`, and its `notch`. `owner` is the
    model id of the whole figure.
    """

    _esm = asset("drawing/fit.js") + "".join(
        asset(f"widgets/{name}.js") for name in ("ahead", "notebook", "canvas")
    )
    _css = stylesheet() + asset("widgets/canvas.css")
    frame: "traitlets.Dict[str, Any]" = traitlets.Dict().tag(sync=True)
    owner = traitlets.Unicode().tag(sync=True)
