"""Figures as a LaTeX document: their tables and sentences, without their pictures."""

from collections.abc import Iterator, Sequence

from lpviz.drawing.figure import Figure, Note
from lpviz.drawing.table import Cell, Table
from lpviz.drawing.tex_text import to_tex
from lpviz.drawing.theme import CELL_STYLES, COLOURS, TINT

_PACKAGES = r"\usepackage{amsmath,amssymb,color,graphicx}"
# Shrinks a table that is wider than the page.
_FIT = (
    r"\providecommand{\lpvizfit}[1]{{\sbox0{#1}\ifdim\wd0>\linewidth"
    r"\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}}"
)
_ROWS_A_PAGE = 34
_LONG_CELL = 45  # characters


def _rgb(colour: str, strength: float = 1) -> str:
    channels = bytes.fromhex(COLOURS[colour][0][1:])
    return "[rgb]{" + ",".join(f"{1 - strength * (1 - c / 255):.2f}" for c in channels) + "}"


def _cell(cell: Cell, is_header: bool = False) -> str:
    look, text = CELL_STYLES[cell.role], to_tex(cell.text)
    if not text:
        return ""
    if look.bold or is_header:
        text = rf"\textbf{{\boldmath {text}}}"
    if look.colour != "ink":
        text = rf"\textcolor{_rgb(look.colour)}{{{text}}}"
    if look.tint:
        text = rf"\colorbox{_rgb(look.tint, TINT)}{{{text}}}"
    if look.boxed:
        text = rf"{{\fboxsep0pt\fbox{{{text}}}}}" if look.tint else rf"\fbox{{{text}}}"
    return r"\quad " * (cell.role == "aside") + text


def _table(table: Table) -> Iterator[str]:
    grid = table.grid()
    columns = ""
    for k, cells in enumerate(zip(*grid, strict=True)):
        is_long = table.wrap and any(len(cell.text) > _LONG_CELL for cell in cells)
        columns += "|" * (k in table.bars) + (
            r"p{0.55\linewidth}" if is_long else table.alignment(k)
        )
    if table.title:
        yield rf"\noindent\textit{{{to_tex(table.title)}}}\par\nopagebreak"
    for start in range(0, len(grid) if columns else 0, _ROWS_A_PAGE):
        spacing = rf"\tabcolsep{2 if table.tight else 5}pt\fboxsep1.5pt\def\arraystretch{{1.3}}"
        yield rf"\noindent\lpvizfit{{{spacing}\begin{{tabular}}{{{columns}}}"
        for i, row in enumerate(grid[start : start + _ROWS_A_PAGE], start):
            cells_tex = (_cell(cell, bool(table.header and not i)) for cell in row)
            yield r"\hline " * table.has_rule_above(i) + " & ".join(cells_tex) + r" \\"
        yield r"\end{tabular}}\par\medskip"


def _figure(figure: Figure, heading: str) -> Iterator[str]:
    caption = to_tex(figure.caption)
    if heading:
        yield rf"\noindent\textbf{{{heading}.}} {caption}\par\nopagebreak\smallskip"
    for part in (part for column in figure.columns() for part in column):
        if isinstance(part, Table):
            yield from _table(part)
        elif isinstance(part, Note):
            yield from (rf"\noindent {to_tex(line)}\par" for line in part.text.splitlines())
    if caption and not heading:
        yield rf"\smallskip\noindent {caption}\par"
    yield "\\bigskip\n"


def document(figures: Sequence[Figure], headings: Sequence[str], fragment: bool) -> str:
    """A `fragment` has no preamble, and goes into another document by \\input."""
    body = [_FIT, r"{\raggedright", ""]
    for figure, heading in zip(figures, headings, strict=True):
        body += _figure(figure, heading)
    body.append("}")
    if fragment:
        return "\n".join([f"% Needs {_PACKAGES}", *body, ""])
    preamble = [r"\documentclass{article}", r"\usepackage[margin=2cm]{geometry}", _PACKAGES]
    return "\n".join([*preamble, r"\begin{document}", *body, r"\end{document}", ""])
