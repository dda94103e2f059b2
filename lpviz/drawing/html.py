"""Tables and whole figures as HTML, for a page that has the stylesheet. All text is escaped."""

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from itertools import count, groupby

from lpviz.drawing import hooks
from lpviz.drawing.figure import Figure, Note
from lpviz.drawing.layout import lay_out
from lpviz.drawing.links import Links, colour_of
from lpviz.drawing.shapes import Scene
from lpviz.drawing.svg import GROWTH, to_svg
from lpviz.drawing.table import Cell, Table, line_link
from lpviz.drawing.typography import Span, pretty, typeset

_TEXT_PANEL = 300  # pixels that a panel of tables asks for
_NUMBER = re.compile(r"(?<![\w.])≈?[0-9][0-9./]*(?:e[+-]?[0-9]+)?")
_SIGN = re.compile(r"[+−-] ?|")
_FORMS = {
    "plain": "{}",
    "code": "<code>{}</code>",
    "upright": '<span class="lpviz-maths">{}</span>',
    "italic": "<var>{}</var>",
    "sub": "<sub>{}</sub>",
}


def _span(span: Span, may_wrap: bool) -> str:
    if span.form != "fraction":
        return _FORMS[span.form].format(escape(span.text))
    top, bottom = span.text.split("/")  # the slash stays, unseen, to be copied and read aloud
    html = f'<span class="lpviz-fraction">{top}<b>/</b>{bottom}</span>'
    return f'<span class="lpviz-joined">{html}</span>' if may_wrap else html


@lru_cache(maxsize=8192)
def _words(text: str, links: Links, in_sentence: bool = False) -> str:
    parts = []
    for link, spans in groupby(typeset(text, links, in_sentence), lambda span: span.link):
        html = "".join(_span(span, in_sentence) for span in spans)
        if link:
            classes = "lpviz-word" + f" lpviz-k-{link.colour}" * bool(link.colour)
            html = f'<span class="{classes}"{hooks.linked(link.name)}>{html}</span>'
        parts.append(html)
    return "".join(parts)


def _with_dial(text: str, cell: Cell, links: Links) -> str:
    """A coefficient of 1 or 0 is not written, so the stylesheet shows it when it is wanted."""
    assert cell.dial
    found = _NUMBER.search(text) or _SIGN.match(text)
    assert found
    start, end = found.span() if found.re is _NUMBER else (found.end(), found.end())
    unsaid = f' data-unsaid="{escape(cell.dial.value.lstrip("-"))}"' * (start == end)
    number = f"<span{hooks.draggable(cell.dial)}{unsaid}>{_words(text[start:end], ())}</span>"
    return _words(text[:start], links) + number + _words(text[end:], links)


@lru_cache(maxsize=8192)
def _content(cell: Cell, links: Links, sign: str, text: str) -> str:
    html = _with_dial(text, cell, links) if cell.dial else _words(text, links)
    if sign:
        html = f'<span class="lpviz-sign">{pretty(sign)}</span>{html}'
    if cell.tip or cell.click:
        attributes = hooks.tip_and_click(cell.tip, cell.click, cell.text)
        html = f'<span class="lpviz-whole"{attributes}>{html}</span>'
    return html


def _meter(share: float, key: str) -> str:
    filled = f'<span style="width:{100 * min(max(share, 0), 1):.1f}%"></span>'
    return f'<span class="lpviz-meter" data-key="{escape(key)}">{filled}</span>'


def table_html(table: Table, links: Links = (), number: int = 0) -> str:
    """`number` tells the tables of one figure apart."""
    lines, grid = [], table.grid()
    columns = [
        f"lpviz-{table.alignment(k)}" + " lpviz-bar" * (k in table.bars)
        for k in range(len(grid[0]) if grid else 0)
    ]
    for i, row in enumerate(grid):
        is_header = bool(table.header and not i)
        cells = []
        for k, cell in enumerate(row):
            classes = f"{columns[k]} lpviz-t-{cell.role}" if cell.role else columns[k]
            if cell.link and cell.text and (colour := colour_of(cell.link, links)):
                classes += f" lpviz-k-{colour}"
            html = _content(cell, links, *table.signed(cell))
            if cell.meter is not None:
                html = _meter(cell.meter, f"meter {number} {i} {k}") + html
            tag = "th" if is_header and cell.text else "td"
            cells.append(f'<{tag} class="{classes}"{hooks.linked(cell.link)}>{html}</{tag}>')
        link = "" if is_header or not row else line_link(row, links)
        classes = "lpviz-rule " * table.has_rule_above(i)
        classes += f"lpviz-own-{colour}" if (colour := colour_of(link, links)) else ""
        lines.append(f'<tr class="{classes}"{hooks.linked(link)}>{"".join(cells)}</tr>')
    title = f'<div class="lpviz-title">{_words(table.title, links)}</div>' if table.title else ""
    classes = "lpviz-table" + " lpviz-tight" * table.tight + " lpviz-wrap" * table.wrap
    return f'<div>{title}<table class="{classes}"><tbody>{"".join(lines)}</tbody></table></div>'


def _panel(parts: Iterable[str], widths: list[float]) -> str:
    # A panel's width depends on its scenes alone, so changing numbers never move a picture.
    if not widths:
        attributes = f'style="flex:{_TEXT_PANEL} 1 {_TEXT_PANEL}px" tabindex="0"'
    else:
        wanted = max(widths)
        most = f"var(--lpviz-held,{GROWTH * wanted:.0f}px)"  # fit.js may hold it narrower
        attributes = f'style="flex:{wanted:.0f} 1 {0.8 * wanted:.0f}px;max-width:{most}"'
    return f'<div class="lpviz-panel" {attributes}>{"".join(parts)}</div>'


def figure_html(figure: Figure) -> str:
    scenes, tables, links = count(), count(), figure.all_links()
    panels = []
    for column in figure.columns():
        parts, widths = [], []
        for part in column:
            if isinstance(part, Scene):
                layout = lay_out(part, links)
                parts.append(to_svg(part, layout, next(scenes)))
                widths.append(layout.outer_size[0])
            elif isinstance(part, Note):
                role = f" lpviz-t-{part.role}" if part.role else ""
                parts.append(f'<div class="lpviz-note{role}">{_words(part.text, links)}</div>')
            else:
                parts.append(table_html(part, links, next(tables)))
        panels.append(_panel(parts, widths))
    return (
        f'<div class="lpviz-caption">{_words(figure.caption, links, in_sentence=True)}</div>'
        f'<div class="lpviz-panels">{"".join(panels)}</div>'
    )
