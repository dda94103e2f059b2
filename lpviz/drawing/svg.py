"""A Scene as SVG. Looks come from the classes in `stylesheet`; all text is escaped."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from lpviz.drawing import outlines
from lpviz.drawing.labels import Pixel
from lpviz.drawing.layout import Mark, Text, lay_out
from lpviz.drawing.shapes import Scene
from lpviz.drawing.theme import STYLES
from lpviz.drawing.typography import pretty

_GRIP = 11  # pixels around a point that still grab it


def hooks(tip: str, click: str = "", name: str = "") -> str:
    """The attributes by which the page finds a shape or cell to explain or to click."""
    attributes = f' data-tip="{escape(pretty(tip))}"' if tip else ""
    if click:
        attributes += f' data-click="{escape(click)}" tabindex="0" role="button"'
        attributes += f' aria-label="{escape(tip or name or click)}"'
    return attributes


def _line(points: Sequence[Pixel]) -> str:
    return "M" + " ".join([f"{x:.1f} {y:.1f}" for x, y in points])


def _discs(points: Sequence[Pixel], r: float) -> str:
    arcs = f"a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0"
    return "".join([f"M{x - r:.1f} {y:.1f}{arcs}" for x, y in points])


def _element(mark: Mark) -> str:
    shape, kind = mark.shape, mark.kind
    name = STYLES[shape.role].marker
    if kind == "markers" and name in outlines.MARKERS:
        path = "".join(_line(outlines.marker(name, at, mark.radius)) + "Z" for at in mark.points)
    elif kind in ("markers", "node"):
        path, kind = (
            _discs(mark.points, mark.radius),
            "ring" if name == "ring" and kind != "node" else kind,
        )
    else:
        path = _line(mark.points) + ("" if kind == "stroke" else "Z")
    drawn = f'<path class="lpviz-{kind} lpviz-r-{shape.role}" d="{path}"/>'
    if not (shape.tip or shape.handle or shape.click) or kind == "solid":
        return drawn
    attributes = hooks(shape.tip, shape.click, shape.label)
    is_point = mark.kind in ("markers", "node")
    if shape.handle and is_point:
        attributes += f' data-handle="{escape(shape.handle)}" tabindex="0" role="button"'
        attributes += f' aria-label="{escape(shape.tip or shape.label or shape.handle)}"'
    elif shape.handle:
        attributes += f' data-grab="{escape(shape.handle)}"'
    elif is_point and not shape.click:
        attributes += f' tabindex="0" role="img" aria-label="{escape(shape.tip)}"'
    if is_point:
        drawn += f'<path class="lpviz-reach" d="{_discs(mark.points, max(mark.radius, _GRIP))}"/>'
    elif kind == "stroke":
        drawn += f'<path class="lpviz-reach-line" d="{path}"/>'
    return f"<g{attributes}>{drawn}</g>"


@lru_cache(maxsize=1024)
def _text(text: Text) -> str:
    x, y = f"{text.box.x:.1f}", f"{text.box.y:.1f}"
    turn = f' transform="rotate({text.angle:.1f} {x} {y})"' if text.box.dy else ""
    classes = f"lpviz-c-{text.colour}" + " lpviz-halo" * text.halo + " lpviz-bold" * text.bold
    return (
        f'<text class="{classes}" x="{x}" y="{y}" font-size="{text.size:.3g}"{turn}>'
        f"{escape(text.text)}</text>"
    )


def to_svg(scene: Scene, index: int = 0) -> str:
    """`index` tells the scenes of one figure apart in the events that the page reports."""
    layout = lay_out(scene)
    (width, height), (left, top, _, _) = layout.size, layout.margins
    outer_width, outer_height = layout.outer_size
    grid = ""
    if layout.grid:
        lines = [f"M{x:.1f} 0V{height}" for x in layout.grid[0]]
        lines += [f"M0 {y:.1f}H{width}" for y in layout.grid[1]]
        grid = f'<path class="lpviz-grid" d="M0 0H{width}V{height}H0Z{"".join(lines)}"/>'
    backdrop = f'<rect class="lpviz-backdrop" width="{width}" height="{height}"'
    if scene.handle:
        backdrop += f' data-handle="{escape(scene.handle)}" tabindex="0" role="button"'
        backdrop += f' aria-label="Drag, or use the arrow keys, to {escape(scene.handle)}"'
    elif scene.name:
        backdrop += ' data-pan="" tabindex="0" role="button"'
        backdrop += ' aria-label="Drag, or use the arrow keys, to move the view"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="lpviz-scene" data-scene="{index}" '
        f'viewBox="{-left:g} {-top:g} {outer_width:g} {outer_height:g}" role="group" '
        f'aria-label="{escape(scene.title or "picture")}" '
        f'style="max-width:{1.15 * outer_width:.0f}px">'
        f"{grid}{backdrop}/>"
        # A nested svg cuts its content off without an id that could clash on the page.
        f'<svg width="{width}" height="{height}">{"".join(map(_element, layout.marks))}</svg>'
        f"{''.join(map(_element, layout.trim))}"
        f"{''.join(map(_text, layout.captions))}{''.join(map(_text, layout.texts))}</svg>"
    )
