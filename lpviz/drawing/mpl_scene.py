"""A Scene on matplotlib axes, in data coordinates, so that users can draw on top of it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path

from lpviz.drawing import outlines, shapes
from lpviz.drawing.labels import Pixel
from lpviz.drawing.layout import lay_out
from lpviz.drawing.marks import Layout, Mark, Text
from lpviz.drawing.mpl_fonts import families_for, tell_of, with_boxes
from lpviz.drawing.mpl_text import POINTS_PER_PIXEL, Line, setting
from lpviz.drawing.shapes import Scene
from lpviz.drawing.theme import COLOURS, FADED, GLOW, STYLES
from lpviz.drawing.typography import pretty

_TERRACES = 12  # pale layers that make up a gradient, and stay vectors in a PDF
Placer = Callable[[Pixel], Pixel]


def colour(name: str) -> str:
    return COLOURS[name][0]


def tint(name: str, share: float) -> tuple[float, float, float]:
    """An opaque colour that looks like `share` of the named one on paper."""
    red, green, blue = (1 - share * (1 - part) for part in to_rgb(colour(name)))
    return red, green, blue


def draw_on_users_axes(scene: Scene, ax: Axes) -> None:
    """Keeps the axes' own ticks and fonts, and lays the labels out for their size."""
    theirs, lost = len(ax.texts), list[str]()
    ax.set_box_aspect(scene.size[1] / scene.size[0])
    ax.apply_aspect()
    width = round(ax.bbox.width / ax.figure.dpi * 96)
    scene = replace(scene, size=(width, round(width * scene.size[1] / scene.size[0])))
    native = bool(scene.axes and scene.window.floats)
    if native and scene.axes and scene.axes.x_ticks is None and scene.axes.y_ticks is None:
        names = pretty(scene.axes.x), pretty(scene.axes.y), pretty(scene.title)
        for label, name in zip((ax.xaxis.label, ax.yaxis.label, ax.title), names, strict=True):
            label.set(text=with_boxes(name), parse_math=False)
            if len(families := families_for(name)) > 1:
                label.set_fontfamily(families)
            lost += (letter for letter in name if with_boxes(letter) != letter)
        layout = lay_out(replace(scene, title=""))
        layout.captions, layout.grid = (
            layout.captions[len(layout.captions) - len(scene.legend) :],
            None,
        )
        draw_scene(scene, layout, ax, bare=False)
    else:
        draw_scene(scene, lay_out(scene), ax)
    tell_of([*lost, *lost_letters(ax.texts[theirs:])])


def lost_letters(texts: Iterable[object]) -> list[str]:
    return [letter for text in texts if isinstance(text, Line) for letter in text.lost]


def draw_scene(scene: Scene, layout: Layout, ax: Axes, bare: bool = True) -> None:
    # Where floats cannot tell the window's pixels apart, the axes run from 0 to 1 instead.
    left, width, bottom, height = scene.window.floats or (0.0, 1.0, 0.0, 1.0)
    wide, high = layout.size

    def place(pixel: Pixel) -> Pixel:
        return left + pixel[0] / wide * width, bottom + (1 - pixel[1] / high) * height

    ax.set(xlim=(left, left + width), ylim=(bottom, bottom + height))
    if bare:
        ax.set_axis_off()
    if layout.grid:
        lines = [[place((x, 0)), place((x, high))] for x in layout.grid[0]]
        lines += [[place((0, y)), place((wide, y))] for y in layout.grid[1]]
        grid = LineCollection(lines, colors=colour("grid"), linewidths=0.75, zorder=0)
        ax.add_collection(grid, autolim=False)
    for mark in layout.marks:
        _draw_mark(mark, ax, place, clip=True)
    for mark in layout.trim:
        _draw_mark(mark, ax, place, clip=False)
    for text in (*layout.captions, *layout.texts):
        _draw_text(text, ax, place)


def _draw_mark(mark: Mark, ax: Axes, place: Placer, clip: bool) -> None:
    style = STYLES[mark.shape.role]
    ink, width = to_rgba(colour(mark.colour), style.opacity), style.width * POINTS_PER_PIXEL
    points = list(map(place, mark.points))
    # matplotlib multiplies dashes by the line width.
    dash = (0, [d / style.width for d in style.dash]) if style.dash and style.width else "-"
    common: dict[str, Any] = {"zorder": 1, "clip_on": clip, "gid": mark.shape.role}
    xs, ys = zip(*points, strict=True)
    if mark.kind == "stroke":
        ax.add_line(Line2D(xs, ys, color=ink, lw=width, ls=dash, solid_capstyle="butt", **common))
    elif mark.kind == "solid":
        ax.add_artist(Polygon(points, fc=ink, lw=0, **common))
    elif mark.kind == "area":
        strength, shape = style.fill * style.opacity, mark.shape
        toward = shape.toward if isinstance(shape, shapes.Polygon) else None
        strength = min(strength * shape.shade, 1) if isinstance(shape, shapes.Polygon) else strength
        fill = to_rgba(ink, strength * FADED if toward else strength)
        ax.add_artist(Polygon(points, fc=fill, ec=ink, lw=width, ls=dash, **common))
        if toward:
            layers = outlines.terraces(mark.points, (toward[0], -toward[1]), _TERRACES)
            pale = to_rgba(ink, strength * (1 - FADED) / _TERRACES)
            rings = [list(map(place, layer)) for layer in layers]
            ax.add_collection(PolyCollection(rings, fc=pale, lw=0, zorder=1), autolim=False)
    elif mark.kind == "node":
        rim = list(map(place, outlines.marker("circle", mark.points[0], mark.radius)))
        face = tint(mark.colour, style.fill)
        ax.add_artist(Polygon(rim, fc=face, ec=ink, lw=width, ls=dash, **common))
    else:
        if style.glow:
            glow = Line2D(xs, ys, ls="", marker="o", mew=0, mfc=to_rgba(ink, GLOW), **common)
            glow.set(gid="glow", markersize=2 * style.glow * POINTS_PER_PIXEL)
            ax.add_line(glow)
        corners = [(x, -y) for x, y in outlines.MARKERS.get(style.marker, ())]
        reach = max((abs(part) for corner in corners for part in corner), default=1)
        is_ring = style.marker == "ring"
        line = Line2D(xs, ys, ls="", ms=2 * reach * mark.radius * POINTS_PER_PIXEL, **common)
        line.set(
            marker=Path([*corners, corners[0]], closed=True) if corners else "o",
            markerfacecolor=("white" if style.fill else "none") if is_ring else ink,
            markeredgecolor=ink,
            markeredgewidth=width if is_ring else 0,
        )
        ax.add_line(line)


def _draw_text(text: Text, ax: Axes, place: Placer) -> None:
    box, drop = text.box, text.baseline - text.box.y
    line = Line(
        place((box.x - drop * box.dy, box.y + drop * box.dx)),
        text.text,
        setting(text.spans, text.bold, is_label=True),
        0.5,
        color=colour(text.colour),
        fontsize=text.size * POINTS_PER_PIXEL,
        rotation=-text.angle,
        halo=text.halo,
        clip_on=False,
    )
    ax.add_artist(line)
