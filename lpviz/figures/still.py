"""Any view as a still picture."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, cast

from lpviz.drawing.figure import Figure, Part, Stack
from lpviz.drawing.shapes import Scene
from lpviz.figures.registry import open_view
from lpviz.figures.view import View
from lpviz.model.errors import LpvizError

if TYPE_CHECKING:
    import matplotlib.axes
    import matplotlib.figure

_GRIPS = ("handle", "objective-handle")


def view_of(thing: Any, options: dict[str, Any]) -> View:
    """A live figure's own view, as the reader left it; for anything else a new one."""
    if not isinstance(view := getattr(thing, "view", None), View):
        return open_view(thing, options, at_end=True)
    if options:
        raise LpvizError(f"a live figure is drawn as it stands; leave out {', '.join(options)}")
    return view


def without_grips(figure: Figure) -> Figure:
    def plain(part: Part) -> Part:
        if not isinstance(part, Scene):
            return part
        return replace(part, shapes=[shape for shape in part.shapes if shape.role not in _GRIPS])

    return replace(figure, panels=[Stack(list(map(plain, column))) for column in figure.columns()])


def plot(
    thing: object, /, ax: "matplotlib.axes.Axes | None" = None, **options: Any
) -> "matplotlib.figure.Figure":
    """A matplotlib figure of anything that `explore` shows, with the same options.

    A run is drawn at its last step, or at `step=`. With `ax`, the main picture goes on those
    axes, in data coordinates.
    """
    from lpviz.drawing.mpl_figure import to_matplotlib
    from lpviz.drawing.mpl_scene import draw_on_users_axes

    figure = without_grips(view_of(thing, options).figure())
    if ax is None:
        return to_matplotlib(figure)
    if (scene := next(figure.scenes(), None)) is None:
        raise LpvizError("this figure has tables but no picture to put on axes; leave ax out")
    draw_on_users_axes(scene, ax)
    return cast("matplotlib.figure.Figure", ax.figure)
