"""matplotlib's fonts, and others for the letters that they lack, such as Chinese or Hindi ones."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from matplotlib import font_manager

from lpviz.model.errors import warn

FONT = "DejaVu Sans"
# Whenever Computer Modern goes into a PDF, fontTools would complain of the date in its file.
logging.getLogger("fontTools.ttLib.tables._h_e_a_d").addFilter(
    lambda record: "seems very low" not in str(record.msg)
)


@cache
def _letters(path: str) -> frozenset[int]:
    try:
        font = font_manager.get_font(path)
    except (OSError, RuntimeError):  # removed since it was listed, or damaged
        return frozenset()
    return frozenset(font.get_charmap() if font.scalable else ())


def _plainest_first() -> list[font_manager.FontEntry]:
    return sorted(
        font_manager.fontManager.ttflist,
        key=lambda f: (f.style != "normal", f.weight != 400, "Sans" not in f.name, f.name, f.fname),
    )


def _installed() -> Iterator[font_manager.FontEntry]:
    yield from _plainest_first()
    # matplotlib lists the fonts once, and so misses any that were installed later.
    listed = {font.fname for font in font_manager.fontManager.ttflist}
    for path in set(font_manager.findSystemFonts()) - listed:
        with suppress(OSError, RuntimeError, NotImplementedError):
            font_manager.fontManager.addfont(path)
    yield from (font for font in _plainest_first() if font.fname not in listed)


@cache
def family_with(letter: str) -> str | None:
    if ord(letter) in _letters(font_manager.findfont(FONT)) or not letter.isprintable():
        return FONT
    # A last-resort font has a box for every letter.
    usable = (
        font for font in _installed() if "lastresort" not in font.name.lower().replace(" ", "")
    )
    return next((font.name for font in usable if ord(letter) in _letters(font.fname)), None)


def families_for(text: str) -> list[str]:
    return [FONT, *sorted({family_with(letter) or FONT for letter in text} - {FONT})]


def with_boxes(text: str) -> str:
    """A letter that no font has becomes a box."""
    return "".join(letter if family_with(letter) else "□" for letter in text)


def tell_of(lost: Iterable[str]) -> None:
    if letters := [*dict.fromkeys(lost)][:12]:
        warn(
            f"no font on this computer has {' '.join(letters)}, so a still picture shows "
            "boxes; install one that does, such as Noto Sans for that script, and restart Python. "
            "Live figures and .html files use the browser's fonts"
        )


class Face(NamedTuple):
    family: str
    bold: bool = False
    italic: bool = False


@lru_cache(maxsize=256)
def properties(face: Face, points: float = 10) -> font_manager.FontProperties:
    style: Literal["italic", "normal"] = "italic" if face.italic else "normal"
    weight = "bold" if face.bold else "normal"
    return font_manager.FontProperties(
        family=[face.family], style=style, weight=weight, size=points
    )


@cache
def advance(face: Face, letter: str) -> float:
    """A letter's width in ems."""
    font = font_manager.get_font(font_manager.findfont(properties(face)))
    if not (glyph := font.get_char_index(ord(letter))):
        return 0.6
    font.set_size(100, 72)
    return font.load_glyph(glyph).linearHoriAdvance / 65536 / 100
