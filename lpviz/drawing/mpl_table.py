"""Tables and paragraphs in matplotlib, as blocks that are measured in pixels and then drawn."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any, NamedTuple

import matplotlib.figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.transforms import Affine2D

from lpviz.drawing.links import Links, colour_of
from lpviz.drawing.mpl_scene import colour, tint
from lpviz.drawing.mpl_text import POINTS_PER_PIXEL, Line, broken, setting
from lpviz.drawing.table import Cell, Table, line_link
from lpviz.drawing.theme import CELL_STYLES, TINT, CellStyle
from lpviz.drawing.typography import Span, typeset

WRAP = 340  # pixels for a line of a paragraph
_SIZE, _LINE, _ROW = 13, 21, 27
_METER, _LONG_METER = 56, 120
_SHARES = {"l": 0, "c": 0.5, "r": 1}


class Page:
    """Draws in pixels from the top left corner of a figure."""

    def __init__(self, figure: matplotlib.figure.Figure) -> None:
        self.figure, self.width, self.height = figure, figure.bbox.width, figure.bbox.height
        flip = Affine2D().scale(1 / self.width, -1 / self.height).translate(0, 1)
        self.pixels = flip + figure.transFigure

    def write(
        self,
        spans: tuple[Span, ...],
        at: tuple[float, float],
        look: CellStyle,
        share: float = 0,
        size: float = _SIZE,
    ) -> None:
        if words := "".join(span.text for span in spans):
            looks = {"color": colour(look.colour), "fontsize": size * POINTS_PER_PIXEL}
            line = Line(at, words, setting(spans, look.bold), share, transform=self.pixels, **looks)
            line.set_figure(self.figure)
            self.figure.texts.append(line)

    def rule(self, xs: tuple[float, float], ys: tuple[float, float], **looks: Any) -> None:
        line = Line2D(xs, ys, transform=self.pixels, color=tint("grey", 0.55), lw=0.75)
        line.set(**looks)
        self.figure.add_artist(line)

    def shade(self, x: float, y: float, width: float, height: float, look: CellStyle) -> None:
        face = tint(look.tint, TINT) if look.tint else "none"
        box = Rectangle((x, y), width, height, fc=face, ec=colour(look.colour), lw=look.boxed)
        box.set(transform=self.pixels, zorder=1 + look.boxed / 2)
        self.figure.add_artist(box)

    def meter(self, x: float, y: float, width: float, share: float, hue: str) -> None:
        for part, ink in ((1, tint("grey", 0.18)), (min(share, 1), colour(hue))):
            if part > 0:
                ends = x + 3, x + 3 + part * (width - 6)
                self.rule(ends, (y, y), color=ink, lw=5, solid_capstyle="round")


class Block(NamedTuple):
    width: float
    height: float
    draw: Callable[[Page, float, float], None]


def text_block(spans: Sequence[Span], look: CellStyle, width: float, size: float = _SIZE) -> Block:
    lines, pitch = list(broken(spans, width / size, look.bold)) if spans else [], 1.7 * size

    def draw(page: Page, x: float, y: float) -> None:
        for k, line in enumerate(lines):
            page.write(line, (x, y + (k + 0.7) * pitch), look, size=size)

    widest = max((setting(line, look.bold).width for line in lines), default=0)
    return Block(widest * size, pitch * len(lines), draw)


class _Set(NamedTuple):
    """A cell, ready to be drawn. The `sign` of a term keeps to the left."""

    cell: Cell
    look: CellStyle
    hue: str
    sign: tuple[Span, ...]
    lines: list[tuple[Span, ...]]
    size: float
    pad: float
    width: float


def _set(cell: Cell, table: Table, links: Links, hue: str) -> _Set:
    look = CELL_STYLES[cell.role]
    look = replace(
        look,
        colour=colour_of(cell.link, links) or look.colour,
        tint=hue if look.own_tint else look.tint,
    )
    is_quiet = cell.role == "aside" or (cell.role == "muted" and table.tight)
    size, pad = (12, 8) if is_quiet else (_SIZE, 4 if table.tight else 7)
    sign, text = table.signed(cell)
    limit = WRAP / size if table.wrap else 1e9
    lines = list(broken(typeset(text, links), limit, look.bold))
    ems = setting(typeset(sign)).width + max(setting(line, look.bold).width for line in lines)
    meter = 0 if cell.meter is None else _METER if table.tight else _LONG_METER
    width = ems * size + meter + 2 * pad
    return _Set(cell, look, hue, typeset(sign), lines, size, pad, width)


def table_block(table: Table, links: Links) -> Block:
    grid = []
    for i, row in enumerate(table.grid()):
        link = line_link(row, links) if row and (i or not table.header) else ""
        grid.append([_set(cell, table, links, colour_of(link, links) or "slate") for cell in row])
    widths = [max(cell.width for cell in column) for column in zip(*grid, strict=True)]
    heading = text_block(
        typeset(table.title, links), CellStyle("slate"), max(sum(widths), WRAP), 12
    )
    xs = [0.0, *accumulate(widths)]
    heights = (_ROW + _LINE * (max((len(c.lines) for c in row), default=1) - 1) for row in grid)
    ys = list(accumulate(heights, initial=heading.height))

    def draw_cell(page: Page, own: _Set, k: int, x: float, y: float) -> None:
        share, room = 1 if own.sign else _SHARES[table.alignment(k)], widths[k] - 2 * own.pad
        x, y = x + own.pad, y + _ROW / 2
        if own.cell.meter is not None:
            page.meter(x, y, room, own.cell.meter, own.hue)
        page.write(own.sign, (x, y + 4.5), own.look)
        for n, line in enumerate(own.lines):
            page.write(line, (x + share * room, y + 4.5 + n * _LINE), own.look, share, own.size)

    def draw(page: Page, x: float, y: float) -> None:
        heading.draw(page, x, y)
        for i, row in enumerate(grid):
            if table.has_rule_above(i):
                page.rule((x, x + xs[-1]), (y + ys[i], y + ys[i]))
            for k, own in enumerate(row):
                if own.look.tint or own.look.boxed:
                    page.shade(x + xs[k], y + ys[i], widths[k], ys[i + 1] - ys[i], own.look)
                draw_cell(page, own, k, x + xs[k], y + ys[i])
        for k in table.bars:
            page.rule((x + xs[k], x + xs[k]), (y + ys[0], y + ys[-1]))

    return Block(max(xs[-1], heading.width), ys[-1], draw)
