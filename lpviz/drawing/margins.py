"""What stands around a scene's plotting area: its title, ticks, the axes' names and the legend."""

from functools import lru_cache

from lpviz.drawing.labels import Box, overlap
from lpviz.drawing.links import Links
from lpviz.drawing.marks import Layout, Mark, Text, half_size
from lpviz.drawing.shapes import Axes, Dots, Ellipse, Path, Point, Polygon, Scene
from lpviz.drawing.theme import FONT_SIZE, SMALL_FONT_SIZE, STYLES
from lpviz.drawing.ticks import ticks
from lpviz.drawing.typography import BOLD, Span, ems, pretty, typeset
from lpviz.drawing.window import Window

_LEGEND_LINE = 18
_SHORT_NAME = 3  # characters; such a name stands at the end of its axis's ticks


def framed(scene: Scene, links: Links) -> Layout:
    """The layout of a scene that has no shapes yet."""
    layout = Layout(scene.size, (4, 24 if scene.title else 6, 4, 4))
    if scene.title:
        title = pretty(scene.title)
        size = min(FONT_SIZE, scene.size[0] / ems(title) / BOLD)
        box = Box(scene.size[0] / 2, -13, *half_size(title, size))
        layout.captions.append(Text(title, typeset(title, links), box, "slate", size, False, True))
    if axes := scene.axes:
        x, y = (None if own is None else tuple(own) for own in (axes.x_ticks, axes.y_ticks))
        hashable = Axes(axes.x, axes.y, x, y, axes.whole)
        left, bottom, layout.grid, captions = _axes(hashable, scene.window, scene.size, links)
        layout.margins = left, layout.margins[1], 10, bottom
        layout.captions += captions
    _add_legend(scene, layout, links)
    return layout


def _tick(text: str, x: float, y: float, links: Links) -> Text:
    is_number = not any(map(str.isalpha, text))
    spans = (Span(text),) if is_number else typeset(text, links)
    box = Box(x, y, *half_size(text, SMALL_FONT_SIZE))
    return Text(text, spans, box, "grey", SMALL_FONT_SIZE, halo=False)


def _name(text: str, x: float, y: float, links: Links, upward: bool = False) -> Text:
    box = Box(x, y, *half_size(text), *((0.0, -1.0) if upward else (1.0, 0.0)))
    return Text(text, typeset(text, links), box, "slate", halo=False)


@lru_cache(maxsize=64)  # windows hold still, so most frames have the axes of the last one
def _axes(
    axes: Axes, window: Window, size: tuple[int, int], links: Links
) -> tuple[float, float, tuple[list[float], list[float]], list[Text]]:
    """The left and bottom margins, the grid, and the texts."""
    width, height = size
    x_auto, x_note = ticks(window.left, window.right, max(width // 48, 2), axes.whole[0])
    y_auto, y_note = ticks(window.bottom, window.top, max(height // 40, 2), axes.whole[1])
    xs, ys, texts, widest = [], [], [], 0.0
    for value, text in x_auto if axes.x_ticks is None else axes.x_ticks:
        if 0 <= (x := window.unit((value, window.bottom))[0] * width) <= width:
            xs.append(x)
            if x + half_size(text, SMALL_FONT_SIZE)[0] <= width + 10:
                texts.append(_tick(pretty(text), x, height + 11, links))
    for value, text in y_auto if axes.y_ticks is None else axes.y_ticks:
        if 0 <= (y := (1 - window.unit((window.left, value))[1]) * height) <= height:
            ys.append(y)
            half = half_size(pretty(text), SMALL_FONT_SIZE)[0]
            widest = max(widest, 2 * half)
            texts.append(_tick(pretty(text), -4 - half, y, links))
    x_name = pretty(axes.x) + (x_note if axes.x_ticks is None else "")
    y_name = pretty(axes.y) + (y_note if axes.y_ticks is None else "")
    left, bottom = max(widest + 6, 36), 22
    if len(x_name) <= _SHORT_NAME and axes.x_ticks is None:
        across = _name(x_name, width + 6 - half_size(x_name)[0], height + 10, links)
    else:
        across, bottom = _name(x_name, width / 2, height + 28, links), 38 if x_name else 22
    if len(y_name) <= _SHORT_NAME and axes.y_ticks is None:
        up = _name(y_name, -5 - half_size(y_name)[0], 4, links)
    else:
        up, left = _name(y_name, -left - 7, height / 2, links, True), left + 18 * bool(y_name)
    names = [name for name in (across, up) if name.text]
    room = [name.box._replace(half_width=name.box.half_width + 3) for name in names]
    texts = [text for text in texts if not any(overlap(text.box, box) for box in room)]
    return left, bottom, (xs, ys), [*texts, *names]


def _add_legend(scene: Scene, layout: Layout, links: Links) -> None:
    left, top, right, bottom = layout.margins
    x = float(scene.size[0])
    for role, meaning in scene.legend:
        text, style = pretty(meaning), STYLES[role]
        half = half_size(text, SMALL_FONT_SIZE)
        if x + 30 + 2 * half[0] > scene.size[0] + right:
            x, bottom = min(0, 8 - left / 2), bottom + _LEGEND_LINE
        y = scene.size[1] + bottom - _LEGEND_LINE / 2 - 2
        # The sample looks like the first shape that has the role.
        like = next(scene.with_role(role), Path((), role=role))
        sample = Path((), role=role)
        if isinstance(like, Polygon | Ellipse) or not style.width:
            corners = [(x + 4, y - 5), (x + 24, y - 5), (x + 24, y + 5), (x + 4, y + 5)]
            layout.trim.append(Mark("area", corners, sample))
        elif isinstance(like, Point | Dots):
            is_node = isinstance(like, Point) and (like.text or like.radius)
            kind, radius = ("node", 6.0) if is_node else ("markers", min(style.radius, 7))
            layout.trim.append(Mark(kind, [(x + 17, y)], sample, radius))
        else:
            layout.trim.append(Mark("stroke", [(x, y), (x + 24, y)], sample))
        box = Box(x + 28 + half[0], y, *half)
        layout.captions.append(Text(text, typeset(text, links), box, "ink", SMALL_FONT_SIZE, False))
        x += 40 + 2 * half[0]
    layout.margins = left, top, right, bottom
