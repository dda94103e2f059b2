"""A whole Figure in matplotlib: scenes, tables and caption, measured in pixels and then drawn."""

import io
from typing import Any

import matplotlib.figure
from matplotlib.backends.backend_agg import FigureCanvasAgg

from lpviz.drawing.figure import Figure, Note, Part
from lpviz.drawing.layout import lay_out
from lpviz.drawing.links import Links
from lpviz.drawing.mpl_fonts import tell_of
from lpviz.drawing.mpl_scene import draw_scene, lost_letters
from lpviz.drawing.mpl_table import WRAP, Block, Page, table_block, text_block
from lpviz.drawing.png import small_png
from lpviz.drawing.shapes import Scene
from lpviz.drawing.theme import CELL_STYLES, CellStyle
from lpviz.drawing.typography import typeset

_GAP, _EDGE = 14, 8
_WIDEST_ROW = 1100  # panels beyond this go on a new row
_SENTENCE_SIZE = 14


class Still(matplotlib.figure.Figure):
    """A matplotlib figure that shows itself in a notebook without pyplot."""

    summary = ""
    source: Figure  # which is still all that it shows, unless it is `stale`

    def __repr__(self) -> str:
        return self.summary

    def png(self, dpi: int = 96) -> bytes:
        raw = io.BytesIO()
        self.savefig(
            raw, format="png", dpi=dpi, facecolor="white", pil_kwargs={"compress_level": 0}
        )
        return small_png(raw)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        width = round(self.get_figwidth() * 96)
        data = {"text/plain": self.summary, "image/png": self.png(144)}
        return data, {"image/png": {"width": width}}


def _scene_block(scene: Scene, links: Links) -> Block:
    layout = lay_out(scene, links)

    def draw(page: Page, x: float, y: float) -> None:
        (wide, high), (left, top, _, _) = layout.size, layout.margins
        corner = (x + left) / page.width, 1 - (y + top + high) / page.height
        draw_scene(
            scene, layout, page.figure.add_axes((*corner, wide / page.width, high / page.height))
        )

    return Block(*layout.outer_size, draw)


def _block(part: Part, links: Links) -> Block:
    if isinstance(part, Scene):
        return _scene_block(part, links)
    if isinstance(part, Note):
        return text_block(typeset(part.text, links), CELL_STYLES[part.role], WRAP)
    return table_block(part, links)


def _arrange(figure: Figure, least_width: float = 0) -> tuple[Block, Block]:
    """The sentence, and the panels."""
    placed: list[tuple[Block, float, float]] = []
    x = top = bottom = right = 0.0
    links = figure.all_links()
    for column in figure.columns():
        blocks = [_block(part, links) for part in column]
        width = max((block.width for block in blocks), default=0)
        if placed and x + width > _WIDEST_ROW:
            x, top = 0.0, bottom + _GAP
        y = top + 6 * (not column or not isinstance(column[0], Scene))
        for block in blocks:
            placed.append((block, x, y))
            y += block.height + _GAP
        bottom, right = max(bottom, y - _GAP), max(right, x + width)
        x += width + _GAP

    def draw(page: Page, left: float, above: float) -> None:
        for block, x, y in placed:
            block.draw(page, left + x, above + y)

    spans = typeset(figure.caption, links, in_sentence=True)
    sentence = text_block(spans, CellStyle(), max(right, least_width, WRAP), _SENTENCE_SIZE)
    return sentence, Block(right, bottom, draw)


def page_size(figure: Figure) -> tuple[float, float, float]:
    """The pixels that a figure needs: its width, and the heights of its sentence and its panels."""
    return _size(*_arrange(figure))


def _size(sentence: Block, panels: Block) -> tuple[float, float, float]:
    return max(sentence.width, panels.width), sentence.height + 6, panels.height


def to_matplotlib(
    figure: Figure, size: tuple[float, float, float] | None = None, tell: bool = True
) -> Still:
    """The frames of an animation have one `size`, and only one needs to `tell` of lost letters."""
    sentence, panels = _arrange(figure, size[0] if size else 0)
    width, above, below = size or _size(sentence, panels)
    still = Still(figsize=((width + 2 * _EDGE) / 96, (above + below + 2 * _EDGE) / 96), dpi=96)
    still.set_layout_engine("none")
    FigureCanvasAgg(still)
    page = Page(still)
    sentence.draw(page, _EDGE, _EDGE)
    panels.draw(page, _EDGE, _EDGE + above)
    if tell:
        tell_of(lost_letters([*still.texts, *(text for ax in still.axes for text in ax.texts)]))
    still.summary, still.source, still.stale = figure.summary, figure, False
    return still
