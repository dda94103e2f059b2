"""How large a problem that is read from text or a file may be."""

from lpviz.model.errors import LimitError, LpvizError, ParseError

MAX_ROWS = 10_000
MAX_COLUMNS = 10_000
MAX_ENTRIES = 4_000_000


class TextLimitError(ParseError, LimitError):
    """A limit passed at a known place in a text."""


def check_size(rows: int, columns: int) -> None:
    for size, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "variables"),
        (rows * columns, MAX_ENTRIES, "entries (rows times variables)"),
    ):
        if size > limit:
            raise LimitError(f"the problem has more than {limit:,} {what}, which is the limit")


def at_line(error: LpvizError, line: int) -> ParseError:
    """The same complaint, with its place."""
    kind = TextLimitError if isinstance(error, LimitError) else ParseError
    placed = kind(f"line {line}: {error}")
    placed.line = line
    return placed
