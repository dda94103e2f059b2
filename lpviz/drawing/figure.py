"""A whole picture: panels side by side, and a sentence above them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lpviz.drawing.links import Links, merged
from lpviz.drawing.shapes import Scene
from lpviz.drawing.table import Table


@dataclass(frozen=True)
class Note:
    """A paragraph."""

    text: str
    role: str = ""


@dataclass(frozen=True)
class Stack:
    """Parts one above the other, in the place of one panel."""

    parts: Sequence[Scene | Table | Note]


Part = Scene | Table | Note
Panel = Part | Stack


@dataclass(frozen=True)
class Figure:
    """`summary` is a stable, exact line of plain text, for nbval and screen readers."""

    panels: Sequence[Panel]
    summary: str
    caption: str = ""
    links: Links = ()

    def all_links(self) -> Links:
        """Its own and those of its parts: a link holds throughout the figure."""
        parts: list[Scene | Table] = [*self.scenes(), *self.tables()]
        return merged([self.links, *(part.links for part in parts)])

    def columns(self) -> list[Sequence[Part]]:
        return [panel.parts if isinstance(panel, Stack) else [panel] for panel in self.panels]

    def scenes(self) -> Iterator[Scene]:
        return (part for column in self.columns() for part in column if isinstance(part, Scene))

    def tables(self) -> Iterator[Table]:
        return (part for column in self.columns() for part in column if isinstance(part, Table))
