"""Tables of text, whose cells have roles as shapes do."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import singledispatch

from lpviz.drawing.links import Dial, Links
from lpviz.drawing.typography import typeset

_MOST_ROWS = 16


@dataclass(frozen=True)
class Cell:
    """`link` names the thing that it stands for; a row's first cell speaks for the whole row.

    With a `dial`, the number in the text can be dragged. A `meter` is a bar, filled to this share.
    """

    text: str
    role: str = ""
    tip: str = ""
    click: str = ""
    link: str = ""
    dial: Dial | None = None
    meter: float | None = None


Row = Sequence[Cell | str]


@dataclass(frozen=True)
class Table:
    """`align` has l, c or r for each column, its last letter serving the rest.

    `rules` and `bars` list the rows with a line above and the columns with a line to the left.
    A `tight` table sets its columns close, as the terms of an equation. In a `wrap` table long
    cells break into lines.
    """

    rows: Sequence[Row]
    header: Row = ()
    title: str = ""
    align: str = "r"
    rules: Sequence[int] = ()
    bars: Sequence[int] = ()
    tight: bool = False
    wrap: bool = False
    links: Links = ()

    def grid(self) -> list[list[Cell]]:
        """The header, if any, and the rows, all as equally long lists of cells."""
        lines = [self.header, *self.rows] if self.header else self.rows
        width = max(map(len, lines), default=0)
        return [cells([*line, *[""] * (width - len(line))]) for line in lines]

    def alignment(self, column: int) -> str:
        return self.align[min(column, len(self.align) - 1)]

    def signed(self, cell: Cell) -> tuple[str, str]:
        """The sign of a term, which keeps to the left so that signs line up; and the rest."""
        is_term = self.tight and cell.text[:2] in ("+ ", "− ", "- ")
        return (cell.text[:2], cell.text[2:]) if is_term else ("", cell.text)

    def has_rule_above(self, line: int) -> bool:
        """For a line of `grid`."""
        return line - 1 in (0, *self.rules) if self.header else line in self.rules


def cells(items: Iterable[Cell | str], role: str = "") -> list[Cell]:
    """Texts become cells with this role; cells stay as they are."""
    return [item if isinstance(item, Cell) else Cell(item, role) for item in items]


def line_link(line: Sequence[Cell], links: Links) -> str:
    """What a whole row stands for: its first cell's link, or the link that this cell names."""
    if line[0].link:
        return line[0].link
    spans = typeset(line[0].text, links)
    return spans[0].link.name if spans and spans[0].link else ""


def sentences(*texts: str) -> Table:
    return Table([[text] for text in texts], align="l", wrap=True)


def abridged(rows: Sequence[Row]) -> Sequence[Row]:
    """A long table's first and last rows, and how many lie between."""
    if len(rows) <= _MOST_ROWS:
        return rows
    hidden = len(rows) - _MOST_ROWS + 1
    return [*rows[: _MOST_ROWS - 4], [Cell(f"… {hidden} more", "muted")], *rows[-3:]]


def around(size: int, index: int, room: int) -> range:
    """The part of a long list that is shown, with `index` near its middle."""
    first = min(max(index - room // 2, 0), max(size - room, 0))
    return range(first, min(first + room, size))


@singledispatch
def tabulate(thing: object) -> Sequence[Table]:
    """The tables that show a `Displayable` in a notebook; register one for each such type."""
    return ()
