"""A line of mathematics in matplotlib. It is set here, since mathtext would parse users' names."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from math import cos, radians, sin
from typing import Any, NamedTuple

from matplotlib import rc_context
from matplotlib.path import Path
from matplotlib.patheffects import PathEffectRenderer, Stroke
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform

from lpviz.drawing import mpl_fonts as fonts
from lpviz.drawing.mpl_fonts import FONT, Face
from lpviz.drawing.theme import COLOURS, MATHS_SCALE
from lpviz.drawing.typography import Span

POINTS_PER_PIXEL = 0.75
_SUB, _DROP = 0.72, 0.2  # a subscript's size and depth, in ems
_SMALL, _BAR, _OVER, _UNDER = 0.78, 0.3, 0.46, -0.48  # a fraction's size, and its parts' heights
_HALO = [Stroke(linewidth=2.2, foreground=(1, 1, 1, 0.8))]


class _Piece(NamedTuple):
    text: str
    face: Face
    x: float
    y: float
    size: float
    colour: str


class Setting(NamedTuple):
    """In ems from the left end of the baseline. A bar is a fraction's: its ends and its colour."""

    pieces: tuple[_Piece, ...]
    bars: tuple[tuple[float, float, str], ...]
    width: float


def _face(letter: str, form: str, bold: bool) -> tuple[Face, float]:
    if form == "italic":
        is_latin = letter.isascii()
        return (Face("cmmi10"), MATHS_SCALE) if is_latin else (Face("DejaVu Serif", italic=True), 1)
    if form not in ("plain", "code") and letter in "0123456789()./":
        return Face("cmb10" if bold else "cmr10"), MATHS_SCALE
    family = fonts.family_with(letter) or FONT
    return Face(family, bold and family == FONT and form == "plain"), 1


def _run(span: Span, bold: bool, y: float = 0, size: float = 1) -> tuple[list[_Piece], float]:
    pieces, x, colour = [], 0.0, span.link.colour if span.link else ""
    letters = fonts.with_boxes(span.text)
    for (face, scale), group in groupby(letters, lambda letter: _face(letter, span.form, bold)):
        pieces.append(_Piece(text := "".join(group), face, x, y, size * scale, colour))
        x += size * scale * sum(fonts.advance(face, letter) for letter in text)
    return pieces, x


@lru_cache(maxsize=4096)
def setting(spans: tuple[Span, ...], bold: bool = False, is_label: bool = False) -> Setting:
    """A label in a picture keeps its fractions on the line, and only its words can be bold."""
    pieces: list[_Piece] = []
    bars, x = [], 0.0
    for span in spans:
        is_bold = bool(bold or span.link) if span.form == "plain" else bold and not is_label
        if span.form == "fraction" and not is_label:
            halves = zip(span.text.split("/"), (_OVER, _UNDER), strict=True)
            runs = [_run(span._replace(text=text), is_bold, y, _SMALL) for text, y in halves]
            width = max(wide for _, wide in runs) + 0.24
            bars.append((x + 0.06, x + width - 0.06, span.link.colour if span.link else ""))
        else:
            runs = [_run(span, is_bold, *((-_DROP, _SUB) if span.form == "sub" else ()))]
            width = runs[0][1]
        for run, wide in runs:
            pieces += (piece._replace(x=x + piece.x + (width - wide) / 2) for piece in run)
        x += width
    return Setting(tuple(piece for piece in pieces if piece.text.strip()), tuple(bars), x)


def broken(spans: Sequence[Span], width: float, bold: bool = False) -> Iterator[tuple[Span, ...]]:
    """Lines of at most `width` ems, broken at spaces and at newlines."""
    parts = [s._replace(text=t) for s in spans for t in re.split(r"([ \n])", s.text) if t]
    line: list[Span] = []
    used, gap = 0.0, list[Span]()
    for blank, group in groupby(parts, lambda part: part.text * part.text.isspace()):
        if blank == " ":
            gap = list(group)
            continue
        word = [] if blank else list(group)
        wide = setting((*gap, *word), bold).width
        if blank or (line and used + wide > width):
            yield _joined(line)
            line, used, gap = [], 0.0, []
        line, used, gap = [*line, *gap, *word], used + wide, []
    yield _joined(line)


def _joined(spans: Sequence[Span]) -> tuple[Span, ...]:
    runs = groupby(spans, lambda span: span[1:])
    return tuple(Span("".join(span.text for span in run), *looks) for looks, run in runs)


class Line(Text):
    """A Text whose place is on its baseline; `share` of its width lies to the left of that place.

    Once a user gives it other words, it is an ordinary Text.
    """

    def __init__(
        self, at: tuple[float, float], words: str, set_as: Setting, share: float, **looks: Any
    ) -> None:
        self.halo, side = looks.pop("halo", False), ("left", "center", "right")[round(2 * share)]
        self.lost = [letter for letter in words if not fonts.family_with(letter)]
        looks["fontfamily"], words = fonts.families_for(words), fonts.with_boxes(words)
        super().__init__(*at, words, ha=side, parse_math=False, usetex=False, **looks)
        self._words, self._setting, self._share = words, set_as, share

    def draw(self, renderer: Any) -> None:
        if self.get_text() != self._words or not self.get_visible():
            super().draw(renderer)
            return
        with rc_context({"text.hinting": "none"}):  # hinted words outgrow their measured widths
            self._draw_pieces(renderer)

    def _draw_pieces(self, renderer: Any) -> None:
        points = float(self.get_fontsize())
        em, angle = renderer.points_to_pixels(points), self.get_rotation()
        x0, y0 = self.get_transform().transform(self.get_unitless_position())
        dx, dy = em * cos(radians(angle)), em * sin(radians(angle))

        def place(x: float, y: float) -> tuple[float, float]:
            x -= self._share * self._setting.width
            return x0 + x * dx - y * dy, y0 + x * dy + y * dx

        pen = renderer.new_gc()
        pen.set_linewidth(0.055 * points)
        for target in [PathEffectRenderer(_HALO, renderer)] * self.halo + [renderer]:
            for piece in self._setting.pieces:
                pen.set_foreground(COLOURS[piece.colour][0] if piece.colour else self.get_color())
                x, y = place(piece.x, piece.y)
                y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
                font = fonts.properties(piece.face, points * piece.size)
                target.draw_text(pen, x, y, piece.text, font, angle)
        for left, right, colour in self._setting.bars:
            pen.set_foreground(COLOURS[colour][0] if colour else self.get_color())
            bar = Path([place(left, _BAR), place(right, _BAR)])
            renderer.draw_path(pen, bar, IdentityTransform())
        pen.restore()
        self.stale = False
