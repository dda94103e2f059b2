"""The script and the styles of a live figure, for any page that hosts one."""

from lpviz.drawing.stylesheet import asset, stylesheet

_SCRIPTS = {
    "drawing": ("fit", "patch", "motion", "timeline", "lighting"),
    "widgets": (
        *("outbox", "ahead", "steps", "sliders", "gestures", "typing"),
        *("tools", "screen", "notebook", "canvas"),
    ),
}


def script() -> str:
    """A module that exports `initialize` and `render`, as anywidget expects."""
    return "".join(asset(f"{top}/{name}.js") for top, names in _SCRIPTS.items() for name in names)


def styles() -> str:
    return stylesheet() + asset("drawing/timeline.css") + asset("widgets/canvas.css")
