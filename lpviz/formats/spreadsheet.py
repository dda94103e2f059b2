"""A spreadsheet: a column for each variable, then the relation and the right-hand side."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from lpviz.formats.cells import SIGNS, Line, Numbers, is_number, read_cells
from lpviz.formats.draft import Column, Draft
from lpviz.formats.limits import at_line, check_size
from lpviz.formats.spelling import in_decimals
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.numbers import ONE, ZERO, quoted, show
from lpviz.model.problem import Problem

_SENSE = re.compile(r"\b(max|min)(?:imi[sz]e|imum)?\b", re.IGNORECASE)
_KIND = re.compile(r"(lower|upper)(?: bounds?)?|(integer|binary|free|constant)", re.IGNORECASE)
_NO_LIMIT = {"lower": ("-inf", "-infinity", "-∞"), "upper": ("inf", "infinity", "∞")}
_YES, _NO = ("1", "x", "y", "yes", "true", "✓"), ("", "0", "n", "no", "false", "-")
_EITHER_HEADS = ("id", "index", "row")  # of the rows' numbers, or of a variable
_LABEL_HEADS = ("", "#", "no", "no.", "nr", "name", "label", "constraint", "constraints")
_TOTAL_HEAD = re.compile(
    r"^total |(?:^| )(?:totals?|lhs|used|usage|sum|sumproduct|left[- ]hand side)$", re.IGNORECASE
)
_SUBHEADS = ("subject to", "s.t.", "st", "constraints", "objective", "bounds")


def _sign_at(cells: list[str]) -> int | None:
    return max((k for k, cell in enumerate(cells) if cell.lower() in SIGNS), default=None)


def _kind(cells: list[str]) -> str:
    """What a row is: 'row', 'max', 'min', a word of `_KIND`, or empty for plain text."""
    has_number = any(map(is_number, cells))
    if _sign_at(cells) is not None and has_number:
        return "row"
    if has_number and (sense := _SENSE.search(" ".join(cells))):
        return sense[1].lower()
    word = _KIND.fullmatch(next(filter(None, cells), ""))
    return (word[1] or word[2]).lower() if word else ""


class _Reader:
    def __init__(self, text: str) -> None:
        self.draft, self.line = Draft(), 1
        self.lines, self.separator = read_cells(text)
        self.seen: set[str] = set()

    def read(self) -> Draft:
        kinds = [_kind(cells) for _, cells in self.lines]
        objective = next((k for k, kind in enumerate(kinds) if kind in ("max", "min")), None)
        if objective is None:
            raise ParseError(
                "there is no objective; add a row with max or min and then a number for each "
                "variable, as in 'max,3,2'"
            )
        start = kinds.index("row") if "row" in kinds[:objective] else objective
        body = self.lines[start:]
        self.find_columns(self.lines[:start], body, self.lines[objective][1])
        self.numbers = Numbers((c for _, row in body for c in row[self.first :]), self.separator)
        for (self.line, cells), kind in zip(body, kinds[start:], strict=True):
            if kind:
                self.take(kind, cells + [""] * (self.stop + 2 - len(cells)))
            else:
                self.plain_text([cell for cell in cells if cell])
        return self.draft

    def find_columns(self, top: list[Line], body: list[Line], objective: list[str]) -> None:
        """The variables stand from `first` up to `stop`, which is the column of the relations."""
        signs = Counter(k for _, cells in body if (k := _sign_at(cells)) is not None)
        last_cost = max(k for k, cell in enumerate(objective) if is_number(cell))
        self.stop = signs.most_common(1)[0][0] if signs else last_cost + 1
        check_size(sum(signs.values()), self.stop - 1)
        self.margin = min(next(k for k, c in enumerate([*row, "."]) if c) for _, row in body)
        while top and " ".join(top[-1][1]).strip(" :").lower() in _SUBHEADS:
            top = top[:-1]
        header = top[-1][1] if top and any(top[-1][1][self.margin + 1 :]) else []
        header = header and header + [""] * (self.stop + 1)
        leading = [row[self.margin] for _, row in body if any(row[self.margin + 1 :])]
        has_labels = _SENSE.search(objective[self.margin]) or (
            not any(map(is_number, leading))
            or (header and self.heads_labels(header[self.margin], leading, top[-1][0]))
        )
        self.first = self.margin + bool(has_labels)
        if header and self.first == self.margin:
            while self.first and header[self.first - 1].lower() not in _LABEL_HEADS + _EITHER_HEADS:
                self.first = self.margin = self.first - 1  # a variable whose cells are all blank
        self.check_titles(top, bool(header))
        used = {k for _, row in body for k, cell in enumerate(row) if cell}
        self.places = [
            k for k in range(self.first, self.stop) if k in used or not header or header[k]
        ]
        for j, k in enumerate(self.places, 1):
            self.name_column(header[k] if header else f"x{j}", k)

    def heads_labels(self, head: str, cells: list[str], line: int) -> bool:
        """Whether a first column that holds numbers is the rows' labels."""
        if head.lower() not in _EITHER_HEADS:
            return head.lower() in _LABEL_HEADS
        numbers = [cell for cell in cells if is_number(cell)]
        if all(numbers != [str(k) for k in range(s, s + len(numbers))] for s in (0, 1)):
            self.line = line
            raise ParseError(
                f"the column {quoted(head)} may label the rows or be a variable; "
                "clear its heading, or put ' before the name of a variable"
            )
        return True

    def check_titles(self, top: list[Line], has_header: bool) -> None:
        for self.line, cells in top:
            is_header = has_header and self.line == top[-1][0]
            is_data = _kind(cells[: self.first] if is_header else cells)
            if is_data or any(map(is_number, cells[self.first + 1 :])):
                raise ParseError("this row has no relation, and must follow the objective")
            if not is_header and sum(map(bool, cells)) > 2:
                self.draft.remarks.append(f"line {self.line}: this was taken for a title")

    def name_column(self, name: str, place: int) -> None:
        if not name or is_number(name):
            raise ParseError(f"column {place + 1} needs a variable's name, not {quoted(name)}")
        if name.removeprefix("'") in self.draft.columns:
            raise ParseError(f"two columns are called {quoted(name)}; rename one")
        if place == self.places[-1] and name[0] != "'" and _TOTAL_HEAD.search(name):
            raise ParseError(
                f"the column {quoted(name)} looks like sums; delete it, "
                "or put ' before the name of a variable"
            )
        self.draft.column(name.removeprefix("'"))

    def take(self, kind: str, cells: list[str]) -> None:
        label = cells[self.margin].removeprefix("'") if self.first > self.margin else ""
        entries = dict(zip(self.draft.columns, (cells[k] for k in self.places), strict=True))
        if kind == "row":
            self.row(label, entries, cells)
        elif (what := "objective" if kind in ("max", "min") else kind) in self.seen:
            raise ParseError(f"this is a second {what} row; keep one, or give this its relation")
        else:
            self.seen.add(what)
            extra = [c for c in cells[self.stop :] if is_number(c) and self.numbers.read(c)]
            if extra and kind != "constant":
                raise ParseError(
                    f"{quoted(extra[0])} stands under no variable; the variables come before the "
                    "relation and right-hand side, in the same columns in every row, and a "
                    "constant has a row called constant"
                )
            self.about_variables(kind, entries, cells)

    def row(self, label: str, entries: dict[str, str], cells: list[str]) -> None:
        sign, b, *rest = cells[self.stop :]
        if sign.lower() not in SIGNS or any(map(is_number, rest)):
            raise ParseError(
                f"this row is out of line: column {self.stop + 1} holds the relations, and one "
                "number follows; a comma inside a number needs quotes"
            )
        if sign in ("<", ">"):
            raise ParseError(f"a strict inequality may have no best point; write {sign}=")
        if not b:
            raise ParseError("the right-hand side is missing")
        terms = {name: self.numbers.read(cell) for name, cell in entries.items() if cell}
        self.draft.add_row(label, terms, SIGNS[sign.lower()], self.numbers.read(b))

    def plain_text(self, cells: list[str]) -> None:
        if len(cells) > 1 or is_number(cells[0]) or re.search("[<>=≤≥]", cells[0]):
            raise ParseError(
                f"this row needs <=, >= or = in column {self.stop + 1} and a number after it"
                + ("; this encoding has turned ≤ or ≥ into '?'" if "?" in cells else "")
            )
        if cells[0].strip(" :").lower() not in _SUBHEADS:
            self.draft.remarks.append(f"line {self.line}: {quoted(cells[0])} was taken for a note")

    def about_variables(self, kind: str, entries: dict[str, str], cells: list[str]) -> None:
        if kind == "constant":
            values = [cell for cell in cells if cell][1:]
            if len(values) != 1:
                raise ParseError("the row called constant holds one number")
            self.draft.constant = self.numbers.read(values[0])
        elif kind in ("max", "min"):
            self.draft.sense = kind
            for name, cell in entries.items():
                self.draft.columns[name].cost = self.numbers.read(cell)
        elif kind not in _NO_LIMIT and not any(entries.values()):
            raise ParseError(f"put 'yes' under each variable that is {kind}")
        else:
            for name, cell in entries.items():
                if cell:
                    self.restrict(self.draft.columns[name], kind, cell)

    def restrict(self, column: Column, kind: str, cell: str) -> None:
        word = cell.lower().replace("−", "-").removeprefix("+")
        if kind in _NO_LIMIT:
            is_open = word in (*_NO_LIMIT[kind], "none", "free", "-")
            limit = None if is_open else self.numbers.read(cell)
            setattr(column, "low" if kind == "lower" else "high", limit)
        elif word not in (*_YES, *_NO, kind):
            raise ParseError(f"under {kind}, write yes or no, not {quoted(cell)}")
        elif word not in _NO and kind == "free":
            column.low = None
        elif word not in _NO:
            column.integer = True
            if kind == "binary":
                column.low = max(ZERO, column.low or ZERO)
                column.high = ONE if column.high is None else min(ONE, column.high)


def read_sheet(text: str) -> Draft:
    reader = _Reader(text)
    try:
        return reader.read()
    except LpvizError as error:
        raise at_line(error, reader.line) from None


def sheet_text(problem: Problem) -> str:
    def numbers(values: Iterable[Fraction | None], missing: str = "") -> list[str]:
        return [missing if v is None else in_decimals(v) or show(v) for v in values]

    def text(cell: str) -> str:
        """Marked as text if it might pass for a formula, a number or a column of sums."""
        is_plain = cell[:1].isalpha() and cell == " ".join(cell.split())
        return cell if not cell or (is_plain and not _TOTAL_HEAD.search(cell)) else "'" + cell

    lows, highs = zip(*problem.bounds, strict=True)
    rows = [["", *map(text, problem.names), "relation", "rhs"]]
    rows.append([problem.sense, *numbers(problem.c)])
    for i, label in enumerate(problem.labels):
        sides = numbers([*problem.A[i], problem.b[i]])
        rows.append([text(label), *sides[:-1], problem.relations[i], sides[-1]])
    if set(lows) != {0}:
        rows.append(["lower", *numbers(lows, "none")])
    if set(highs) != {None}:
        rows.append(["upper", *numbers(highs, "none")])
    if integer := set(problem.integer):
        rows.append(["integer", *("yes" if j in integer else "no" for j in range(problem.n))])
    if problem.constant:
        rows.append(["constant", *numbers([problem.constant])])
    file = io.StringIO()
    padded = (row + [""] * (problem.n + 3 - len(row)) for row in rows)
    csv.writer(file, lineterminator="\n").writerows(padded)
    return file.getvalue()
