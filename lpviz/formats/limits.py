"""How large a file or a sheet may be, and limits passed at a known place."""

from lpviz.model.errors import LimitError, LpvizError, ParseError

MAX_BYTES = 64_000_000
# A sheet writes out its zeros, and costs far more to read.
MAX_SHEET_BYTES = 2_000_000
MAX_SHEET_ROWS = MAX_SHEET_COLUMNS = 10_000
MAX_CELLS = 4_000_000


class TextLimitError(ParseError, LimitError):
    """A limit passed at a known place in a text."""


def check_bytes(size: int, limit: int = MAX_BYTES) -> None:
    if size > limit:
        raise LimitError(f"the file holds more than {limit:,} bytes, which is the limit")


def check_sheet(rows: int, columns: int) -> None:
    for size, limit, what in (
        (rows, MAX_SHEET_ROWS, "rows"),
        (columns, MAX_SHEET_COLUMNS, "variables"),
        (rows * columns, MAX_CELLS, "entries (rows times variables)"),
    ):
        if size > limit:
            raise LimitError(f"the sheet has more than {limit:,} {what}, which is the limit")


def at_line(error: LpvizError, line: int) -> ParseError:
    """The same complaint, with its place."""
    kind = TextLimitError if isinstance(error, LimitError) else ParseError
    placed = kind(f"line {line}: {error}")
    placed.line = line
    return placed
