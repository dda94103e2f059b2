"""The surface on which frames appear."""

from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from lpviz.render.stylesheet import stylesheet


def _asset(name: str) -> str:
    return files("lpviz.widgets").joinpath(name).read_text(encoding="utf-8")


class Canvas(anywidget.AnyWidget):
    """`frame` holds html, summary, error, and the id of the last event that it `answers`.

    After a quick move of a slider it also names that `slider`, and its `notch`.
    """

    _esm = _asset("ahead.js") + _asset("canvas.js")
    _css = stylesheet() + _asset("canvas.css")
    frame: "traitlets.Dict[str, Any]" = traitlets.Dict().tag(sync=True)
