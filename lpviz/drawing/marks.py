"""What a Scene comes to in pixels. Both renderers draw these, and so draw the same picture.

The origin is the top left corner of the plotting area, and y runs down.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import atan2, degrees
from typing import NamedTuple

from lpviz.drawing.labels import Box, Pixel
from lpviz.drawing.links import Dial
from lpviz.drawing.shapes import Shape
from lpviz.drawing.theme import FONT_SIZE, STYLES
from lpviz.drawing.typography import Span, ems


class Mark(NamedTuple):
    """`kind` is area, stroke, solid (an arrowhead), markers or node.

    Its `own` colour, from its link, overrides that of its role. `key` is unique in the scene.
    """

    kind: str
    points: Sequence[Pixel]
    shape: Shape
    radius: float = 0
    own: str = ""
    key: str = ""
    origin: Pixel | None = None

    @property
    def colour(self) -> str:
        return self.own or STYLES[self.shape.role].colour


class Text(NamedTuple):
    """Centred on its box. A `halo` keeps it readable where a line passes under it.

    `text` is its Unicode form, and `spans` its form as mathematics.
    """

    text: str
    spans: tuple[Span, ...]
    box: Box
    colour: str
    size: float = FONT_SIZE
    halo: bool = True
    bold: bool = False
    link: str = ""
    key: str = ""
    origin: Pixel | None = None
    dial: Dial | None = None

    @property
    def angle(self) -> float:
        return degrees(atan2(self.box.dy, self.box.dx))

    @property
    def baseline(self) -> float:
        return self.box.y + 0.35 * self.size


@dataclass
class Layout:
    """`marks` are cut to the plotting area; `trim` (the legend's samples) lies outside it."""

    size: tuple[int, int]
    margins: tuple[float, float, float, float]  # left, top, right, bottom
    marks: list[Mark] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    trim: list[Mark] = field(default_factory=list)
    captions: list[Text] = field(default_factory=list)
    grid: tuple[list[float], list[float]] | None = None

    @property
    def outer_size(self) -> Pixel:
        left, top, right, bottom = self.margins
        return left + self.size[0] + right, top + self.size[1] + bottom


def half_size(text: str, size: float = FONT_SIZE) -> Pixel:
    return ems(text) * size / 2 + 1, size / 2 + 1.5
