"""A spreadsheet's cells, and the numbers in them however a country writes them."""

import csv
import io
import re
from collections.abc import Iterable
from fractions import Fraction

from lpviz.formats.limits import MAX_COLUMNS, MAX_ROWS, at_line
from lpviz.model.arguments import RELATIONS
from lpviz.model.errors import LimitError, ParseError
from lpviz.model.numbers import ZERO, exact, quoted

Line = tuple[int, list[str]]

SIGNS = RELATIONS | {"le": "<=", "ge": ">=", "eq": "=", "<": "<", ">": ">"}
_SPARE = 20  # rows and columns for titles, names and bounds
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([ '’.,])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]*)?")
_NUMBER = re.compile(
    r"(\()?([-+]?) ?[$€£¥]? ?([-+]?)([.,]?[0-9][0-9.,'’ ]*?)([eE][-+]?[0-9]+|/[0-9]+)?"
    r" ?([%$€£¥]?)(?(1)\))"
)
_DASHES = str.maketrans("−–—‐‑", "-----")


def _clean(cell: str) -> str:
    """A leading ' marks text, and stays; '= and ="=" keep a relation from starting a formula."""
    if cell.startswith("'") and cell[1:] not in RELATIONS:
        return cell
    cell = " ".join(cell.split())
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")


def _separator(text: str) -> str:
    """The one that most often stands before a relation or after max or min."""
    if match := re.match(r'"?sep=([,;\t|])', text):
        return match[1]
    before = re.findall(r"([,;\t|])[ \xa0\"']{0,9}(?:[<>=≤≥⩽⩾≦≧]|(?:le|ge|eq)\b)", text, re.I)
    marks = before or re.findall(r"(?:max|min)[a-z]{0,5}\"?([,;\t|])", text, re.I) or text
    return max(",;\t|", key=marks.count)


def read_cells(text: str) -> tuple[list[Line], str]:
    """The lines that hold anything, each with its number, and the separator."""
    separator = _separator(text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    lines: list[Line] = []
    try:
        for row in reader:
            while row and not row[-1].strip():
                row.pop()
            if len(row) > MAX_COLUMNS + _SPARE or len(lines) > MAX_ROWS + _SPARE:
                limits = f"{MAX_ROWS:,} rows and {MAX_COLUMNS:,} variables"
                raise at_line(
                    LimitError(f"the sheet is past the limit of {limits}"), reader.line_num
                )
            cells = [cell and _clean(cell) for cell in row]
            if any(cells) and not (cells[0].startswith("sep=") and reader.line_num == 1):
                lines.append((reader.line_num, cells))
    except csv.Error:
        raise at_line(ParseError("a cell is too long; check its quotes"), reader.line_num) from None
    return lines, separator


def _parts(cell: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(cell.translate(_DASHES))


def is_number(cell: str) -> bool:
    return _parts(cell) is not None


def _decimal_mark(digits: str) -> str:
    """'.' or ',' if the digits show which it is, '?' if they allow both, else empty."""
    grouped = _GROUPED.fullmatch(digits)
    marks = [character for character in digits if character in ".,"]
    if not marks:
        return ""
    if not grouped or marks[-1] != grouped[1]:
        return marks[-1]
    return "?" if len(marks) == 1 else {".": ",", ",": "."}[grouped[1]]


class Numbers:
    """Whether 1,250 is over a thousand is settled by the sheet's other numbers, or refused."""

    def __init__(self, cells: Iterable[str], separator: str) -> None:
        found = {_decimal_mark(parts[4]) for parts in map(_parts, set(cells)) if parts}
        self._marks = found - {"", "?"}
        self._separator = separator
        self._known = {"": ZERO}

    def read(self, cell: str) -> Fraction:
        if cell not in self._known:
            self._known[cell] = self._value(cell)
        return self._known[cell]

    def _value(self, cell: str) -> Fraction:
        if cell.translate(_DASHES) == "-":
            return ZERO  # how accounts write it
        parts = _parts(cell)
        if not parts or sum(map(bool, parts.group(1, 2, 3))) > 1:
            return exact(cell, "the cell")
        digits = parts[4].strip()
        if (mark := _decimal_mark(digits)) == "?":
            mark = self._settle(cell, digits)
        if (grouped := _GROUPED.fullmatch(digits)) and grouped[1] != mark:
            digits = digits.replace(grouped[1], "")
        digits = digits.replace(",", ".")
        if not re.fullmatch(r"[0-9]*(?:\.[0-9]*)?", digits):
            raise ParseError(f"the cell is {quoted(cell)}, not a number; write 3, 0.5 or 3/4")
        value = exact(digits + (parts[5] or ""), "the cell") / (100 if parts[6] == "%" else 1)
        return -value if parts[1] or "-" in parts.group(2, 3) else value

    def _settle(self, cell: str, digits: str) -> str:
        if len(self._marks) == 1:
            return next(iter(self._marks))
        if not self._marks and "." in digits and self._separator != ";":
            return "."
        raise ParseError(
            f"{quoted(cell)} can be read two ways; write {re.sub('[.,]', '', digits)} "
            f"for the whole number, or {digits}0 for the decimal"
        )
