"""A spreadsheet's cells, and the numbers in them however a country writes them."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from lpviz.formats.limits import MAX_SHEET_COLUMNS, MAX_SHEET_ROWS, at_line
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
_NOT_NUMBERS = {
    r"=.+": "a formula with no saved value; open and save the file in a spreadsheet program",
    r"([0-9]{4}-[0-9]{2}-|[0-9]+:)[0-9]{2}.*": "a date or time, not a number; write 1/2 as 0.5",
    r"#merged": "merged with others; unmerge it and give each cell its number",
}
_DASHES = str.maketrans("−–—‐‑", "-----")


@dataclass
class Sheet:
    """The lines that hold anything. Only a workbook knows more than the separator."""

    lines: list[Line] = field(default_factory=list)
    separator: str = ","
    sense: str = ""
    plan: int = 0  # the line of the decision values
    sums: set[tuple[int, int]] = field(default_factory=set)  # (line, place) of what depends on them

    def add(self, line: int, row: list[str]) -> None:
        while row and not row[-1].strip():
            row.pop()
        if len(row) > MAX_SHEET_COLUMNS + _SPARE or len(self.lines) > MAX_SHEET_ROWS + _SPARE:
            limits = f"{MAX_SHEET_ROWS:,} rows and {MAX_SHEET_COLUMNS:,} variables"
            raise at_line(LimitError(f"the sheet is past the limit of {limits}"), line)
        cells = [cell and _clean(cell) for cell in row]
        if any(cells) and not (cells[0].startswith("sep=") and line == 1):
            self.lines.append((line, cells))


def letters(place: int) -> str:
    """A column's name in a spreadsheet: A for 0, and AA for 26."""
    return (letters(place // 26 - 1) if place > 25 else "") + chr(ord("A") + place % 26)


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


def read_cells(text: str) -> Sheet:
    sheet = Sheet(separator=_separator(text))
    reader = csv.reader(io.StringIO(text), delimiter=sheet.separator, skipinitialspace=True)
    try:
        for row in reader:
            sheet.add(reader.line_num, row)
    except csv.Error:
        raise at_line(ParseError("a cell is too long; check its quotes"), reader.line_num) from None
    return sheet


def _parts(cell: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(cell.translate(_DASHES))


def is_number(cell: str) -> bool:
    return _parts(cell) is not None


def is_formula(cell: str) -> bool:
    return cell.startswith("=") and cell not in SIGNS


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

    def read(self, cell: str, where: str = "the cell") -> Fraction:
        if cell not in self._known:
            self._known[cell] = self._value(cell, where)
        return self._known[cell]

    def _value(self, cell: str, where: str) -> Fraction:
        if cell.translate(_DASHES).strip(" $€£¥") == "-":
            return ZERO  # how accounts write it
        parts = _parts(cell)
        if not parts or sum(map(bool, parts.group(1, 2, 3))) > 1:
            for pattern, what in _NOT_NUMBERS.items():
                if re.fullmatch(pattern, cell):
                    raise ParseError(f"{where} is {what}")
            return exact(cell, where)
        digits = parts[4].strip()
        if (mark := _decimal_mark(digits)) == "?":
            mark = self._settle(cell, digits)
        if (grouped := _GROUPED.fullmatch(digits)) and grouped[1] != mark:
            digits = digits.replace(grouped[1], "")
        digits = digits.replace(",", ".")
        if not re.fullmatch(r"[0-9]*(?:\.[0-9]*)?", digits):
            raise ParseError(f"{where} is {quoted(cell)}, not a number; write 3, 0.5 or 3/4")
        value = exact(digits + (parts[5] or ""), where) / (100 if parts[6] == "%" else 1)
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
