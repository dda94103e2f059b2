"""Any view as a still picture."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, cast

from lpviz.drawing.figure import Figure, Note, Part, Stack
from lpviz.drawing.plain_still import PlainStill, has_matplotlib, lacking_matplotlib, plain_svg
from lpviz.drawing.shapes import Scene
from lpviz.drawing.table import Cell, Table, cells
from lpviz.figures.registry import open_view
from lpviz.figures.view import View
from lpviz.model.errors import LpvizError

if TYPE_CHECKING:
    import matplotlib.axes
    import matplotlib.figure

GRIPS = ("handle", "objective-handle", "turn-handle")


def view_of(thing: Any, options: dict[str, Any]) -> View:
    """A live figure's own view, as the reader left it; for anything else a new one."""
    if not isinstance(view := getattr(thing, "view", None), View):
        return open_view(thing, options, at_end=True)
    if options:
        raise LpvizError(f"a live figure is drawn as it stands; leave out {', '.join(options)}")
    return view


def without_grips(figure: Figure) -> Figure:
    """Without all that only serves to change it: handles, dials, tools and the hints on them."""

    def plain(part: Part) -> Part:
        if isinstance(part, Scene):
            shapes = (shape for shape in part.shapes if shape.role not in GRIPS)
            return replace(part, shapes=[replace(s, dial=None) if s.dial else s for s in shapes])
        if isinstance(part, Table):
            return replace(part, rows=[list(map(plain_cell, cells(row))) for row in part.rows])
        return part

    def plain_cell(cell: Cell) -> Cell:
        if cell.role == "tool":
            return Cell("")
        return replace(cell, dial=None) if cell.dial else cell

    def is_kept(part: Part) -> bool:
        if isinstance(part, Table) and part.rows:
            return any(cell.role != "tool" for row in part.grid() for cell in row)
        return not (isinstance(part, Note) and part.role == "hint")

    columns = (list(map(plain, filter(is_kept, column))) for column in figure.columns())
    return replace(figure, panels=[Stack(column) for column in columns if column])


def plot(
    thing: object, /, ax: "matplotlib.axes.Axes | None" = None, **options: Any
) -> "matplotlib.figure.Figure":
    """A matplotlib figure of anything that `explore` shows, with the same options.

    A run is drawn at its last step, or at `step=`. With `ax`, the main picture goes on those
    axes, in data coordinates. Without matplotlib, as in a browser, the figure is one of HTML.
    """
    figure = without_grips(view_of(thing, options).figure())
    if not has_matplotlib():
        if ax is not None:
            raise lacking_matplotlib("ax=", "leave it out")
        return cast("matplotlib.figure.Figure", PlainStill(figure))
    from lpviz.drawing.mpl_figure import to_matplotlib
    from lpviz.drawing.mpl_scene import draw_on_users_axes

    if ax is None:
        return to_matplotlib(figure)
    if (scene := next(figure.scenes(), None)) is None:
        raise LpvizError("this figure has tables but no picture to put on axes; leave ax out")
    draw_on_users_axes(scene, ax)
    return cast("matplotlib.figure.Figure", ax.figure)


def image(figures: list[Figure], ending: str, dpi: int, seconds: float = 2) -> bytes:
    """The bytes of a .png, .svg, .pdf or .gif file."""
    if not has_matplotlib():
        if ending != ".svg":
            raise lacking_matplotlib(f"a {ending} file", "save as .svg, .html or .tex")
        return plain_svg(figures[0]).encode(errors="replace")
    from lpviz.drawing import images  # matplotlib takes a second to load

    if ending == ".gif":
        return images.gif(figures, dpi, seconds)
    if ending == ".pdf":
        return images.pdf(figures)
    return images.png(figures[0], dpi) if ending == ".png" else images.svg(figures[0])
