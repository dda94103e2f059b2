"""A whole Figure in matplotlib: scenes, tables and caption, measured in pixels and then drawn."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import matplotlib.figure
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.transforms import Affine2D

from lpviz.drawing.figure import Figure, Note, Part
from lpviz.drawing.layout import lay_out
from lpviz.drawing.mpl_fonts import FONT, choose_fonts
from lpviz.drawing.mpl_scene import POINTS_PER_PIXEL, colour, draw_scene, tint
from lpviz.drawing.png import small_png
from lpviz.drawing.shapes import Scene
from lpviz.drawing.table import Table
from lpviz.drawing.theme import CELL_STYLES, FONT_SIZE, TINT, CellStyle
from lpviz.drawing.typography import ems, pretty, wrapped

_LINE, _GAP = 21, 12
_WIDEST_ROW = 1100  # panels beyond this go on a new row
_WRAP = 340
_BOLD = 1.13  # how much wider bold type is


class Still(matplotlib.figure.Figure):
    """A matplotlib figure that shows itself in a notebook without pyplot."""

    summary = ""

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


class _Page:
    """Draws in pixels from the top left corner of a figure."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.figure = Still(figsize=(width / 96, height / 96), dpi=96)
        self.figure.set_layout_engine("none")
        FigureCanvasAgg(self.figure)
        flip = Affine2D().scale(1 / width, -1 / height).translate(0, 1)
        self.pixels = flip + self.figure.transFigure

    def write(self, text: str, x: float, y: float, look: CellStyle, align: str = "l") -> None:
        self.figure.text(
            x,
            y,
            text,
            transform=self.pixels,
            color=colour(look.colour),
            fontsize=FONT_SIZE * POINTS_PER_PIXEL,
            fontfamily=FONT,
            fontweight="bold" if look.bold else "normal",
            ha={"l": "left", "c": "center", "r": "right"}[align],
            va="baseline",
            parse_math=False,
            usetex=False,
        )

    def rule(self, xs: tuple[float, float], ys: tuple[float, float]) -> None:
        self.figure.add_artist(Line2D(xs, ys, transform=self.pixels, color=colour("grey"), lw=0.75))

    def shade(self, x: float, y: float, width: float, height: float, look: CellStyle) -> None:
        face = tint(look.tint, TINT) if look.tint else "none"
        box = Rectangle((x, y), width, height, fc=face, ec=colour(look.colour), lw=look.boxed)
        box.set(transform=self.pixels, zorder=1 + look.boxed / 2)
        self.figure.add_artist(box)


@dataclass(frozen=True)
class _Block:
    width: float
    height: float
    draw: Callable[[_Page, float, float], None]


def _scene_block(scene: Scene) -> _Block:
    layout = lay_out(scene)

    def draw(page: _Page, x: float, y: float) -> None:
        (wide, high), (left, top, _, _) = layout.size, layout.margins
        corner = (x + left) / page.width, 1 - (y + top + high) / page.height
        draw_scene(
            scene, layout, page.figure.add_axes((*corner, wide / page.width, high / page.height))
        )

    return _Block(*layout.outer_size, draw)


def _text_block(text: str, look: CellStyle, width: float) -> _Block:
    size = FONT_SIZE * (_BOLD if look.bold else 1)
    lines = [line for part in pretty(text).split("\n") for line in wrapped(part, width / size)]

    def draw(page: _Page, x: float, y: float) -> None:
        for k, line in enumerate(lines):
            page.write(line, x, y + k * 18 + 14, look)

    return _Block(max(map(ems, lines)) * size, 18 * len(lines), draw)


def _table_block(table: Table) -> _Block:
    grid, pad = table.grid(), 3 if table.tight else 7
    looks = [[CELL_STYLES[cell.role] for cell in row] for row in grid]
    if table.header:
        looks[0] = [CellStyle(look.colour, look.tint, True, look.boxed) for look in looks[0]]
    limit = _WRAP / FONT_SIZE if table.wrap else 1e9
    texts = [[wrapped(pretty(cell.text), limit) for cell in row] for row in grid]
    widths = [
        max(
            max(map(ems, texts[i][k])) * FONT_SIZE * (_BOLD if looks[i][k].bold else 1)
            + 2 * pad
            + 12 * (row[k].role in ("aside", "muted") and table.tight and bool(row[k].text))
            for i, row in enumerate(grid)
        )
        for k in range(len(grid[0]) if grid else 0)
    ]
    heading = _text_block(table.title, CellStyle(bold=True), max(sum(widths), _WRAP))
    xs = [0.0, *accumulate(widths)]
    heights = (_LINE * max(map(len, row), default=1) for row in texts)
    ys = list(accumulate(heights, initial=heading.height + 3 if table.title else 0))

    def draw(page: _Page, x: float, y: float) -> None:
        if table.title:
            heading.draw(page, x, y)
        for i, row in enumerate(grid):
            if table.has_rule_above(i):
                end = xs[-2] if row[-1].role == "aside" else xs[-1]
                page.rule((x, x + end), (y + ys[i], y + ys[i]))
            for k, look in enumerate(looks[i]):
                if look.tint or look.boxed:
                    page.shade(x + xs[k], y + ys[i], widths[k], ys[i + 1] - ys[i], look)
                align = table.alignment(k)
                indent = 12 * (k > 0 and row[k].role in ("aside", "muted") and table.tight)
                anchor = {"l": pad + indent, "c": widths[k] / 2, "r": widths[k] - pad}[align]
                for n, line in enumerate(filter(None, texts[i][k])):
                    page.write(line, x + xs[k] + anchor, y + ys[i] + n * _LINE + 15, look, align)
        for k in table.bars:
            page.rule((x + xs[k], x + xs[k]), (y + ys[0], y + ys[-1]))

    return _Block(max(xs[-1], heading.width), ys[-1], draw)


def _block(part: Part) -> _Block:
    if isinstance(part, Scene):
        return _scene_block(part)
    if isinstance(part, Note):
        return _text_block(part.text, CELL_STYLES[part.role], _WRAP)
    return _table_block(part)


def _arrange(figure: Figure) -> tuple[list[tuple[_Block, float, float]], float, float]:
    """Each block with its corner, and the width and height of them all."""
    placed: list[tuple[_Block, float, float]] = []
    x = top = bottom = right = 4.0
    for column in figure.columns():
        blocks = list(map(_block, column))
        width = max((block.width for block in blocks), default=0)
        if placed and x + width > _WIDEST_ROW:
            x, top = 4.0, bottom + _GAP
        y = top + 8 * (not column or not isinstance(column[0], Scene))
        for block in blocks:
            placed.append((block, x, y))
            y += block.height + _GAP
        bottom, right = max(bottom, y - _GAP), max(right, x + width)
        x += width + _GAP
    if figure.caption:
        caption = _text_block(figure.caption, CellStyle(), max(right - 12, _WRAP))
        placed.append((caption, 8.0, bottom + 6))
        bottom, right = bottom + 6 + caption.height, max(right, 8 + caption.width)
    return placed, right + 8, bottom + 8


def page_size(figure: Figure) -> tuple[float, float]:
    """The pixels that a figure needs."""
    return _arrange(figure)[1:]


def to_matplotlib(
    figure: Figure, size: tuple[float, float] | None = None, tell: bool = True
) -> Still:
    """The frames of an animation have one `size`, and only one needs to `tell` of lost letters."""
    placed, width, height = _arrange(figure)
    page = _Page(*(size or (width, height)))
    for block, x, y in placed:
        block.draw(page, x, y)
    texts = [*page.figure.texts, *(text for ax in page.figure.axes for text in ax.texts)]
    choose_fonts(texts, tell)
    page.figure.summary = figure.summary
    return page.figure
