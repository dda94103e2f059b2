"""A spreadsheet: a column for each variable, then the relation and the right-hand side."""

import csv
import io
import re
from collections.abc import Iterable
from fractions import Fraction
from math import isclose

from lpviz.formats.cells import SIGNS, Numbers, is_number, letters, read_cells
from lpviz.formats.draft import Column, Draft
from lpviz.formats.layout import Layout, is_heading
from lpviz.formats.limits import at_line
from lpviz.formats.spelling import in_decimals
from lpviz.formats.totals import SUMS_HEAD, is_close
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.numbers import quoted, show
from lpviz.model.problem import Problem

_NO_LIMIT = {"lower": ("-inf", "-infinity", "-∞"), "upper": ("inf", "infinity", "∞")}
_YES, _NO = ("1", "x", "y", "yes", "true", "✓"), ("", "0", "n", "no", "false", "-")
_KIND_WORD = re.compile(r"\b(?:int|integers?|whole|bin|binary|free|yes)\b", re.IGNORECASE)
_REPORT_HEAD = re.compile(r"slack|surplus|unused|left|remain|spare|shadow|dual|lhs|used", re.I)


class Table(Layout):
    """A sheet's rows, read into `draft`."""

    def read(self) -> Draft:
        try:
            self.survey()
            self.draft = Draft(self.sense, remarks=self.remarks)
            for place, name in self.names.items():
                self.name_column(name, place)
            self.columns = dict(zip(self.names, self.draft.columns.values(), strict=True))
            cells = (cell for _, row in self.body for cell in row[self.first :])
            self.numbers = Numbers(cells, self.sheet.separator)
            self.seen: set[str] = set()
            for line, row in self.body:
                self.line = line
                self.take(self.kinds[self.line], row + [""] * (self.rhs + 1 - len(row)))
        except LpvizError as error:
            raise at_line(error, self.line) from None
        return self.draft

    def name_column(self, name: str, place: int) -> None:
        if not name or (is_number(name) and not self.has_years):
            raise ParseError(f"column {letters(place)} needs a variable's name, not {quoted(name)}")
        if name.removeprefix("'") in self.draft.columns:
            raise ParseError(f"two columns are called {quoted(name)}; rename one")
        self.draft.column(name.removeprefix("'"))

    def number(self, cells: list[str], place: int) -> Fraction:
        where = f"cell {letters(place)}{self.line}"
        if (self.line, place) in self.sheet.sums:
            raise ParseError(f"{where} depends on the variables; move its terms under them")
        return self.numbers.read(cells[place], where)

    def take(self, kind: str, cells: list[str]) -> None:
        if kind == "row":
            self.row(cells)
        elif kind in ("text", "numbers"):
            self.plain_text(kind, cells)
        elif kind in self.seen:
            raise ParseError(f"this is a second {kind} row; keep one, or give this its relation")
        elif kind != "aside":
            self.seen.add(kind)
            extra = [k for k in range(self.stop, len(cells)) if is_number(cells[k])]
            extra = [k for k in extra if self.numbers.read(cells[k])]
            if extra and kind != "constant" and not (kind == "objective" and self.is_goal(extra)):
                raise ParseError(
                    f"{quoted(cells[extra[0]])} stands under no variable; the variables come "
                    "before the relation and right-hand side, in the same columns in every row, "
                    "and a constant has a row called constant"
                )
            self.about_variables(kind, cells)

    def is_goal(self, extra: list[int]) -> bool:
        """Whether the numbers after the objective's are just its value at the sheet's plan."""
        if self.plan is None or len(extra) > 1:
            return len(extra) == 1 and self.has_totals
        return is_close(self.values(self.line), self.plan, self.values(self.line).get(extra[0], 0))

    def row(self, cells: list[str]) -> None:
        sign = cells[self.stop]
        rest = [k for k in range(self.stop + 1, len(cells)) if k != self.rhs and cells[k]]
        if sign.lower() not in SIGNS or not all(self.is_report(cells, k) for k in rest):
            raise ParseError(
                f"this row is out of line: column {letters(self.stop)} holds the relations, and "
                "one number follows, then only notes or a column headed Slack; a comma inside a "
                "number needs quotes"
            )
        if sign in ("<", ">"):
            raise ParseError(f"a strict inequality may have no best point; write {sign}=")
        if not cells[self.rhs]:
            raise ParseError(f"the right-hand side is missing from {letters(self.rhs)}{self.line}")
        label = cells[self.margin].removeprefix("'") if self.first > self.margin else ""
        pairs = zip(self.draft.columns, self.names, strict=True)
        terms = {name: self.number(cells, k) for name, k in pairs if cells[k]}
        self.draft.add_row(label, terms, SIGNS[sign.lower()], self.number(cells, self.rhs))

    def is_report(self, cells: list[str], place: int) -> bool:
        """Whether a cell after the right-hand side is a note, or only reports on the plan."""
        heads = self.heads.get(place, "")
        if not is_number(cells[place]) or (self.line, place) in self.sheet.sums:
            return True
        if _REPORT_HEAD.search(heads) or not (heads and self.has_totals):
            return bool(_REPORT_HEAD.search(heads))
        values = self.values(self.line)
        gap = abs(values.get(self.rhs, 0) - values.get(self.last, 0))
        return isclose(abs(values.get(place, 0)), gap, rel_tol=0.01)

    def plain_text(self, kind: str, cells: list[str]) -> None:
        filled = [cell for cell in cells if cell]
        under = [k for k, name in self.names.items() if cells[k] not in ("", name)]
        heads_columns = len(under) < 2 and any(cells[self.last + (not self.has_totals) :])
        is_plain = kind == "text" and not re.search(
            r"[<>≤≥?]|(?<!\w) ?=|= ?[0-9]", " ".join(filled)
        )
        if not is_plain or (under and filled[1:] and not heads_columns):
            raise ParseError(
                f"this row has no relation; it needs <=, >= or = in column {letters(self.stop)} "
                "and a number after it, or the label Solution if it holds the variables' values"
                + ("; this encoding has turned ≤ or ≥ into '?'" if "?" in cells else "")
            )
        is_silent = is_heading(filled[0]) or (filled[1:] and any(cells[self.first :]))
        if not is_silent or _KIND_WORD.search(" ".join(filled)):
            self.remarks.append(f"line {self.line}: {quoted(filled[0])} was taken for a note")

    def about_variables(self, kind: str, cells: list[str]) -> None:
        places = [k for k in self.names if cells[k]]
        if kind == "constant":
            places = [k for k, cell in enumerate(cells) if cell][1:]
            if len(places) != 1:
                raise ParseError("the row called constant holds one number")
            self.draft.constant = self.number(cells, places[0])
        elif kind == "objective":
            for k in places:
                self.columns[k].cost = self.number(cells, k)
        elif kind not in _NO_LIMIT and not places:
            raise ParseError(f"put 'yes' under each variable that is {kind}")
        else:
            for k in places:
                self.restrict(self.columns[k], kind, cells, k)

    def restrict(self, column: Column, kind: str, cells: list[str], place: int) -> None:
        word = cells[place].lower().replace("−", "-").removeprefix("+")
        if kind in _NO_LIMIT:
            is_open = word in (*_NO_LIMIT[kind], "none", "free", "-")
            limit = None if is_open else self.number(cells, place)
            setattr(column, "low" if kind == "lower" else "high", limit)
        elif word not in (*_YES, *_NO, kind):
            raise ParseError(f"under {kind}, write yes or no, not {quoted(cells[place])}")
        elif word not in _NO and kind == "free":
            column.low = None
        elif word not in _NO and kind == "binary":
            column.make_binary()
        elif word not in _NO:
            column.integer = True


def read_sheet(text: str) -> Draft:
    return Table(read_cells(text)).read()


def sheet_text(problem: Problem) -> str:
    def numbers(values: Iterable[Fraction | None], missing: str = "") -> list[str]:
        return [missing if v is None else in_decimals(v) or show(v) for v in values]

    def text(cell: str) -> str:
        """Marked as text if it might pass for a formula, a number or a column of sums."""
        is_plain = cell[:1].isalpha() and cell == " ".join(cell.split())
        return cell if not cell or (is_plain and not SUMS_HEAD.search(cell)) else "'" + cell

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
