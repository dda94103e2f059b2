"""The attributes by which the page finds a shape or a cell: to explain, click, light or drag."""

from fractions import Fraction
from functools import lru_cache
from html import escape

from lpviz.drawing.links import Dial
from lpviz.drawing.typography import pretty

_LARGEST = Fraction(10**300)


def tip_and_click(tip: str, click: str = "", name: str = "") -> str:
    attributes = f' data-tip="{escape(pretty(tip))}"' if tip else ""
    if click:
        attributes += f' data-click="{escape(click)}" tabindex="0" role="button"'
        attributes += f' aria-label="{escape(tip or name or click)}"'
    return attributes


@lru_cache(maxsize=1024)
def linked(name: str) -> str:
    kind, _, number = name.partition("-")
    row = f' data-row="{number}"' if kind == "row" and number.isdigit() else ""
    return f' data-link="{escape(name)}"{row}' if name else ""


def draggable(dial: Dial, tip: str = "") -> str:
    name, value = map(escape, dial)
    now = float(min(max(Fraction(dial.value), -_LARGEST), _LARGEST))
    return (
        f' data-number="{name}" data-value="{value}" tabindex="0" role="spinbutton"'
        f' aria-label="{escape(tip) or name}" aria-valuenow="{now:g}" aria-valuetext="{value}"'
    )
