"""A Scene as SVG. Looks come from the classes in `stylesheet`; all text is escaped."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from html import escape
from math import atan2, degrees

from lpviz.drawing import hooks, outlines
from lpviz.drawing.labels import Pixel
from lpviz.drawing.layout import lay_out
from lpviz.drawing.marks import Layout, Mark, Text
from lpviz.drawing.shapes import Polygon, Scene
from lpviz.drawing.theme import FADED, STYLES

GROWTH = 1.1  # how much larger than its size a scene may be shown
_GRIP = 12  # pixels around a point that still grab it
_DROP = 0.2  # of a subscript, in ems
_TSPANS = {"italic": "lpviz-italic", "sub": "lpviz-sub", "plain": ""}


def _line(points: Sequence[Pixel]) -> str:
    return "M" + " ".join([f"{x:.1f} {y:.1f}" for x, y in points])


def _discs(points: Sequence[Pixel], r: float) -> str:
    arcs = f"a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0"
    return "".join([f"M{x - r:.1f} {y:.1f}{arcs}" for x, y in points])


def _identity(link: str, key: str, origin: Pixel | None) -> str:
    attributes = hooks.linked(link) + (f' data-key="{escape(key)}"' if key else "")
    return attributes + (f' data-from="{origin[0]:.1f} {origin[1]:.1f}"' if origin else "")


def _shading(shape: Polygon) -> str:
    # A mask, since a gradient needs an id, which could clash or be hidden elsewhere on the page.
    rules = [f"--lpviz-shade:{shape.shade:.2f}"] * (shape.shade != 1)
    if shape.toward:
        angle = degrees(atan2(*shape.toward))
        rules.append(f"mask-image:linear-gradient({angle:.0f}deg,rgb(0 0 0/{FADED}),#000)")
    return f' style="{";".join(rules)}"' if rules else ""


def _element(mark: Mark) -> str:
    shape, kind, style = mark.shape, mark.kind, STYLES[mark.shape.role]
    is_point = kind in ("markers", "node")
    if kind == "markers" and style.marker in outlines.MARKERS:
        corners = (outlines.marker(style.marker, at, mark.radius) for at in mark.points)
        path = "".join(_line(outline) + "Z" for outline in corners)
    elif is_point:
        path = _discs(mark.points, mark.radius)
        kind = "ring" if style.marker == "ring" and kind != "node" else kind
    else:
        path = _line(mark.points) + ("" if kind == "stroke" else "Z")
    looks = f"lpviz-r-{shape.role}" + (f" lpviz-k-{mark.own}" if mark.own else "")
    drawn = f'<path class="lpviz-{kind} {looks}" d="{path}"'
    drawn += _shading(shape) if isinstance(shape, Polygon) else ""
    attributes = _identity(shape.link, mark.key, mark.origin)
    if mark.key and is_point and len(mark.points) == 1:
        attributes += f' data-at="{mark.points[0][0]:.1f} {mark.points[0][1]:.1f}"'
        attributes += ' data-current=""' * (mark.key == "current")
    glow = is_point and style.glow
    if not (shape.tip or shape.handle or shape.click or shape.link or glow) or kind == "solid":
        return f"{drawn}{attributes}/>"
    drawn += "/>"
    if glow:
        drawn = f'<path class="lpviz-glow {looks}" d="{_discs(mark.points, glow)}"/>{drawn}'
    attributes += hooks.tip_and_click(shape.tip, shape.click, shape.label)
    if shape.handle and is_point:
        attributes += f' data-handle="{escape(shape.handle)}" tabindex="0" role="button"'
        attributes += f' aria-label="{escape(shape.tip or shape.label or shape.handle)}"'
    elif shape.handle:
        attributes += f' data-grab="{escape(shape.handle)}"'
    elif is_point and shape.tip and not shape.click:
        attributes += f' tabindex="0" role="img" aria-label="{escape(shape.tip)}"'
    if is_point and (shape.tip or shape.handle or shape.click or shape.link):
        drawn += f'<path class="lpviz-reach" d="{_discs(mark.points, max(mark.radius, _GRIP))}"/>'
    elif kind == "stroke" and not style.is_trim:
        drawn += f'<path class="lpviz-reach-line" d="{path}"/>'
    return f"<g{attributes}>{drawn}</g>"


def _tspans(text: Text) -> Iterator[str]:
    is_low = False
    for span in text.spans:
        classes = _TSPANS.get(span.form, "lpviz-maths")
        attributes = ""
        if span.link and span.link.name != text.link:
            classes += f" lpviz-k-{span.link.colour}" * bool(span.link.colour)
            attributes = hooks.linked(span.link.name)
        if is_low != (is_low := span.form == "sub"):
            attributes += f' dy="{text.size * (_DROP if is_low else -_DROP):.1f}"'
        attributes += f' class="{classes}"' * bool(classes)
        yield f"<tspan{attributes}>{escape(span.text)}</tspan>" if attributes else escape(span.text)


@lru_cache(maxsize=1024)
def _text(text: Text) -> str:
    x, y, box = f"{text.box.x:.1f}", f"{text.baseline:.1f}", text.box
    classes = f"lpviz-k-{text.colour}" + " lpviz-halo" * text.halo + " lpviz-bold" * text.bold
    words = "".join(_tspans(text))
    if len(text.spans) == 1 and (only := text.spans[0]).form == "upright" and not only.link:
        classes, words = f"{classes} lpviz-maths", escape(only.text)
    opening = f'<text class="{classes}" font-size="{text.size:.3g}"{hooks.linked(text.link)}'
    identity = _identity("", text.key, text.origin)
    if text.key and not text.dial:
        # A group places words that move, since a browser sets them afresh if they move alone.
        turn = f' transform="rotate({text.angle:.1f} 0 {box.y - text.baseline:.1f})"' * bool(box.dy)
        return f'<g{identity} transform="translate({x} {y})">{opening}{turn}>{words}</text></g>'
    turn = f' transform="rotate({text.angle:.1f} {x} {box.y:.1f})"' * bool(box.dy)
    drawn = f'{opening} x="{x}" y="{y}"{turn}{identity}>{words}</text>'
    if not text.dial:
        return drawn
    w, h = max(box.half_width, _GRIP), max(box.half_height, _GRIP)
    reach = f"M{box.x - w:.1f} {box.y - h:.1f}h{2 * w:.1f}v{2 * h:.1f}h{-2 * w:.1f}Z"
    return (
        f"<g{hooks.draggable(text.dial)}{hooks.linked(text.link)}>"
        f'<path class="lpviz-reach" d="{reach}"/>{drawn}</g>'
    )


def to_svg(scene: Scene, layout: Layout | None = None, index: int = 0) -> str:
    """`index` tells the scenes of one figure apart in the events that the page reports."""
    layout = layout or lay_out(scene)
    (width, height), (left, top, _, _) = layout.size, layout.margins
    outer_width, outer_height = layout.outer_size
    grid = ""
    if layout.grid:
        lines = [f"M{x:.1f} 0V{height}" for x in layout.grid[0]]
        lines += [f"M0 {y:.1f}H{width}" for y in layout.grid[1]]
        grid = f'<path class="lpviz-grid" d="{"".join(lines)}"/>'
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
        f'style="max-width:{GROWTH * outer_width:.0f}px">'
        f"{grid}{backdrop}/>"
        # A nested svg cuts its content off without an id that could clash on the page.
        f'<svg width="{width}" height="{height}">{"".join(map(_element, layout.marks))}</svg>'
        f"{''.join(map(_element, layout.trim))}"
        f"{''.join(map(_text, layout.captions))}{''.join(map(_text, layout.texts))}</svg>"
    )
