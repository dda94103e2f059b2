"""The surface on which frames appear."""

from importlib.resources import files

import anywidget
import traitlets

from lpviz.render.stylesheet import stylesheet


def _asset(name: str) -> str:
    return files("lpviz.widgets").joinpath(name).read_text(encoding="utf-8")


class Canvas(anywidget.AnyWidget):
    """`frame` holds html, summary, error, and the id of the last event that it `answers`."""

    _esm = _asset("canvas.js")
    _css = stylesheet() + _asset("canvas.css")
    frame: "traitlets.Dict[str, str]" = traitlets.Dict().tag(sync=True)
