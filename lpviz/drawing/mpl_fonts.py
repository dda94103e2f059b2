"""Fonts for the letters that matplotlib's own font lacks, such as Chinese, Thai or Hindi ones."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.text import Text

from lpviz.model.errors import warn

FONT = "DejaVu Sans"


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
def _family_with(letter: str) -> str | None:
    if ord(letter) in _letters(font_manager.findfont(FONT)) or not letter.isprintable():
        return FONT
    # A last-resort font has a box for every letter.
    usable = (
        font for font in _installed() if "lastresort" not in font.name.lower().replace(" ", "")
    )
    return next((font.name for font in usable if ord(letter) in _letters(font.fname)), None)


def choose_fonts(texts: Iterable[Text], tell: bool = True) -> None:
    """Give each text the fonts that it needs. A letter that none has becomes a box."""
    lost: dict[str, str] = {}
    for text in texts:
        families = {letter: _family_with(letter) for letter in text.get_text()}
        lost |= {letter: "□" for letter, family in families.items() if family is None}
        if others := set(families.values()) - {FONT}:
            text.set_text(text.get_text().translate(str.maketrans(lost)))
            text.set_fontfamily([FONT, *sorted(filter(None, others))])
    if lost and tell:
        warn(
            f"no font on this computer has {' '.join([*lost][:12])}, so a still picture shows "
            "boxes; install one that does, such as Noto Sans for that script, and restart Python. "
            "Live figures and .html files use the browser's fonts"
        )
