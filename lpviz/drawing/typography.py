"""Plain text set as mathematics with Unicode alone, and how much room it takes."""

import re
import unicodedata
from functools import lru_cache

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_INDEXED = re.compile(r"(?<![^\W\d])(?<!_)(?!(?<=[0-9])e)([^\W\d_])([0-9]+)(?!\w)")
_MINUS = re.compile(r"(?<![^\s(\[=,/≈≤≥])-")

# Widths in ems of DejaVu Sans, which matplotlib uses and which is wider than most system fonts.
_WIDTHS = {
    **dict.fromkeys(" .,:;'|!ijlI′/", 0.33),
    **dict.fromkeys("()[]ftr-₀₁₂₃₄₅₆₇₈₉", 0.41),
    **dict.fromkeys("+−=≤≥<>≈→×wMW#&", 0.85),
    **dict.fromkeys("m%…@", 0.98),
}


@lru_cache(maxsize=4096)
def pretty(text: str) -> str:
    """
    >>> pretty("-x1 + 2x12 - 1e5 is a well-known row2")
    '−x₁ + 2x₁₂ − 1e5 is a well-known row2'
    """
    text = _INDEXED.sub(lambda match: match[1] + match[2].translate(_SUBSCRIPTS), text)
    return _MINUS.sub("−", text).replace("= ≈", "≈ ")


@lru_cache(maxsize=4096)
def ems(text: str) -> float:
    return sum(_WIDTHS.get(character) or _usual_width(character) for character in text)


def _usual_width(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.72 if character.isupper() else 0.63


def wrapped(text: str, width: float) -> list[str]:
    """Lines of at most `width` ems, broken at spaces."""
    lines = [""]
    for word in text.split(" "):
        if lines[-1] and ems(lines[-1]) + ems(" " + word) > width:
            lines.append(word)
        else:
            lines[-1] += " " + word if lines[-1] else word
    return lines
