"""Tables and whole figures as HTML, with Unicode for the mathematics. All text is escaped."""

from html import escape
from itertools import count

from lpviz.drawing.figure import Figure, Note
from lpviz.drawing.shapes import Scene
from lpviz.drawing.svg import hooks, to_svg
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.theme import CELL_STYLES, COLOURS
from lpviz.drawing.typography import pretty

_ALIGN = {"l": "left", "c": "center", "r": "right"}
_TEXT_PANEL = 300  # pixels that a panel of tables asks for


def table_html(table: Table) -> str:
    """For a page that has the stylesheet."""
    lines = []
    for i, row in enumerate(table.grid()):
        tag = "th" if table.header and not i else "td"
        cells = []
        for k, cell in enumerate(row):
            classes = f"lpviz-{table.alignment(k)}" + " lpviz-bar" * (k in table.bars)
            classes += f" lpviz-t-{cell.role}" if cell.role else ""
            text, own = escape(pretty(cell.text)), tag if cell.text else "td"
            if cell.tip or cell.click:
                text = f"<span{hooks(cell.tip, cell.click, cell.text)}>{text}</span>"
            cells.append(f'<{own} class="{classes}">{text}</{own}>')
        rule = ' class="lpviz-rule"' if table.has_rule_above(i) else ""
        lines.append(f"<tr{rule}>{''.join(cells)}</tr>")
    title = f'<div class="lpviz-title">{escape(pretty(table.title))}</div>' if table.title else ""
    classes = "lpviz-table" + " lpviz-tight" * table.tight + " lpviz-wrap" * table.wrap
    return f'<div>{title}<table class="{classes}">{"".join(lines)}</table></div>'


def standalone_table_html(table: Table) -> str:
    """For a notebook's output area, which has no stylesheet of ours and either theme."""

    def style(cell: Cell, i: int, k: int) -> str:
        look = CELL_STYLES[cell.role]
        rules = [f"text-align:{_ALIGN[table.alignment(k)]}"]
        rules += ["padding:2px 3px" if table.tight else "padding:2px 8px"]
        rules += ["white-space:nowrap"] * (not table.wrap)
        rules += ["font-weight:bold"] * (look.bold or bool(table.header and not i))
        rules += ["border-top:1px solid gray"] * table.has_rule_above(i)
        rules += ["border-left:1px solid gray"] * (k in table.bars)
        rules += ["border:1px solid"] * look.boxed
        rules += ["padding-left:18px"] * (cell.role == "aside")
        rules += [f"background:{COLOURS[look.tint][0]}38"] if look.tint else []
        return ";".join(rules)

    lines = [
        '<tr style="background:none">'
        + "".join(
            f'<td style="{style(cell, i, k)}">{inert(cell.text)}</td>' for k, cell in enumerate(row)
        )
        + "</tr>"
        for i, row in enumerate(table.grid())
    ]
    title = f"<b>{inert(table.title)}</b>" if table.title else ""
    return f'{title}<table style="margin:2px 0 10px;font-size:14px">{"".join(lines)}</table>'


def inert(text: str) -> str:
    """Escaped, and with TeX's delimiters fenced off from the notebook's typesetter."""
    return escape(pretty(text)).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def figure_html(figure: Figure) -> str:
    numbers = count()
    panels = []
    for column in figure.columns():
        parts = []
        for part in column:
            if isinstance(part, Scene):
                parts.append(to_svg(part, next(numbers)))
            elif isinstance(part, Note):
                role = f" lpviz-t-{part.role}" if part.role else ""
                parts.append(f'<div class="lpviz-note{role}">{escape(pretty(part.text))}</div>')
            else:
                parts.append(table_html(part))
        # A panel's width depends on its scenes alone, so changing numbers never move a picture.
        widths = [part.size[0] + 70 * bool(part.axes) for part in column if isinstance(part, Scene)]
        wanted = max(widths, default=_TEXT_PANEL)
        most = f"var(--lpviz-held,{1.15 * wanted:.0f}px)"  # fit.js may hold it narrower
        sizing = f"flex:{wanted} 1 {0.8 * wanted:.0f}px;max-width:{most}"
        attributes = (
            f'style="{sizing}"' if widths else f'style="flex:{wanted} 1 {wanted}px" tabindex="0"'
        )
        panels.append(f'<div class="lpviz-panel" {attributes}>{"".join(parts)}</div>')
    caption = f'<div class="lpviz-caption">{escape(pretty(figure.caption))}</div>'
    return f'<div class="lpviz-panels">{"".join(panels)}</div>{caption if figure.caption else ""}'
