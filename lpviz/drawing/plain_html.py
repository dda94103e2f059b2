"""Tables for a notebook's output area, which has no stylesheet of ours and either theme."""

import re
from html import escape

from lpviz.drawing.table import Cell, Table
from lpviz.drawing.theme import CELL_STYLES, COLOURS
from lpviz.drawing.typography import Span, pretty, typeset

_ALIGN = {"l": "left", "c": "center", "r": "right"}
_FORMS = {
    "italic": '<i style="font-family:serif;font-size:1.15em">{}</i>',
    "sub": "<sub>{}</sub>",
    "code": "<code>{}</code>",
}
_FRACTION = (
    '<span style="display:inline-block;vertical-align:middle;text-align:center;font-size:0.85em;'
    'line-height:1.15">{}<span style="font-size:0">/</span>'
    '<span style="display:block;border-top:1px solid">{}</span></span>'
)


def _fenced(text: str) -> str:
    return escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def inert(text: str) -> str:
    """Escaped, and with TeX's delimiters fenced off from the notebook's typesetter."""
    parts = re.split("`([^`]+)`", pretty(text))
    return "".join(
        _FORMS["code"].format(_fenced(p)) if k % 2 else _fenced(p) for k, p in enumerate(parts)
    )


def _span(span: Span) -> str:
    if span.form == "fraction":
        return _FRACTION.format(*span.text.split("/"))
    return _FORMS.get(span.form, "{}").format(_fenced(span.text))


def _words(text: str) -> str:
    return "".join(map(_span, typeset(text)))


def _cell(table: Table, cell: Cell, i: int, k: int) -> str:
    look = CELL_STYLES[cell.role]
    rules = [f"text-align:{_ALIGN[table.alignment(k)]}"]
    rules += ["padding:2px 4px" if table.tight else "padding:2px 8px"]
    rules += ["white-space:nowrap"] * (not table.wrap)
    rules += ["font-weight:bold"] * (look.bold or bool(table.header and not i))
    rules += ["border-top:1px solid gray"] * table.has_rule_above(i)
    rules += ["border-left:1px solid gray"] * (k in table.bars)
    rules += ["border:1px solid"] * look.boxed
    rules += ["padding-left:18px"] * (cell.role == "aside")
    rules += [f"background:{COLOURS[look.tint][0]}38"] if look.tint else []
    sign, html = map(_words, table.signed(cell))
    if sign:
        spread = "display:flex;align-items:center;justify-content:space-between;gap:5px"
        html = f'<span style="{spread}"><span>{sign}</span><span>{html}</span></span>'
    return f'<td style="{";".join(rules)}">{html}</td>'


def standalone_table_html(table: Table) -> str:
    lines = (
        '<tr style="background:none">'
        + "".join(_cell(table, cell, i, k) for k, cell in enumerate(row))
        + "</tr>"
        for i, row in enumerate(table.grid())
    )
    title = f"<b>{_words(table.title)}</b>" if table.title else ""
    return f'{title}<table style="margin:2px 0 10px;font-size:14px">{"".join(lines)}</table>'
