"""Where things stand in a sheet: names, objective, rows, and the workings of Excel's Solver."""

import re
from collections import Counter
from contextlib import suppress

from lpviz.formats import totals
from lpviz.formats.cells import SIGNS, Line, Numbers, Sheet, is_formula, is_number, letters
from lpviz.formats.limits import check_sheet
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.numbers import quoted

_SENSE = re.compile(r"\b(max|min)(?:imi[sz]e|imum)?\b", re.IGNORECASE)
_MINUTES = re.compile(r"(?:/|\b(?:per|pro|par|por|in|a|each)\b|[0-9])[ -]?min\b", re.IGNORECASE)
_TITLE_SENSE = re.compile(
    r"\b(max|min)(?:imi[sze]|(?:imum)?\.? (?:total )?(?:cost|profit|revenue|z)\b|\)?$)", re.I
)
_KIND = re.compile(r"(lower|upper)(?: bounds?)?|(integer|binary|free|constant)", re.IGNORECASE)
_PLAN = re.compile(
    r"(?!.*(?:cost|profit|price|bound|limit|coef|upper|lower|least|most|integer|whole|binary|free))"
    r".*(?:solu[tcz]|lösung|decision|changing|values|variables|\bplan\b|to (?:make|produce|buy))",
    re.IGNORECASE,
)
_HEADING = re.compile(
    r"(?:(?:subject to|s\.t\.|st|constraints?|objective|function|bounds|decisions?|variables|data"
    r"|solution|resources|results?|model|values)[ :]*){1,3}",
    re.IGNORECASE,
)
_EITHER_HEADS = ("id", "index", "row")  # of the rows' numbers, or of a variable
_LABEL_HEADS = ("", "#", "no", "no.", "nr", "name", "label", "constraint", "constraints")
_MOST_LOOSE = 12  # rows of numbers without a relation that are searched for a plan


def is_heading(cell: str) -> bool:
    return bool(_HEADING.fullmatch(cell) or _TITLE_SENSE.match(cell))


def sign_at(cells: list[str]) -> int | None:
    return max((k for k, cell in enumerate(cells) if cell.lower() in SIGNS), default=None)


def _figures(cells: list[str]) -> list[int]:
    return [k for k, cell in enumerate(cells) if cell and (is_number(cell) or is_formula(cell))]


def _sense(cells: list[str]) -> str:
    """The word max or min, unless it stands for minutes."""
    found = _SENSE.search(_MINUTES.sub("", ";".join(cells)))
    return found[1].lower() if found else ""


def _kind(cells: list[str]) -> str:
    has_number = any(is_number(cell) or is_formula(cell) for cell in cells)
    if has_number and sign_at(cells) is not None:
        return "row"
    word = _KIND.fullmatch(next(filter(None, cells), ""))
    if word and not (has_number and _sense(cells)):
        return (word[1] or word[2]).lower()
    return "numbers" if has_number else "text"


class Layout:
    """Each line's kind is row, objective, a word of `_KIND`, text, numbers, or aside.

    The labels stand at `margin`, the variables from `first`, then `last`, which may hold totals,
    the relations at `stop` and the right-hand sides at `rhs`. `line` is the place of an error.
    """

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.line = sheet, 1
        self.cells = dict(sheet.lines)
        self.kinds = {line: _kind(cells) for line, cells in sheet.lines}
        self.rows = self.lines_of("row")
        self.remarks: list[str] = []
        self.plan: totals.Values | None = None
        self.has_totals = self.has_years = False
        filled = {cell for _, row in sheet.lines for cell in row if cell}
        numbers = Numbers(filled, sheet.separator)
        self._rough: dict[str, float] = {}  # enough to tell what a row or a column is
        for cell in filled:
            with suppress(LpvizError, OverflowError):
                self._rough[cell] = float(numbers.read(cell))

    def lines_of(self, kind: str) -> list[int]:
        return [line for line in self.kinds if self.kinds[line] == kind]

    def values(self, line: int) -> dict[int, float]:
        return {k: self._rough[c] for k, c in enumerate(self.cells[line]) if c in self._rough}

    def survey(self) -> None:
        signs = Counter(sign_at(self.cells[line]) or 0 for line in self.rows)
        self.stop = signs.most_common(1)[0][0] if signs else 0
        check_sheet(len(self.rows), self.stop - 1)
        used = {k for line in self.rows for k, cell in enumerate(self.cells[line]) if cell}
        self.last = max((k for k in used if k < self.stop), default=0)
        self.find_years()
        self.set_workings_aside()
        self.objective = self.find_objective()
        if not signs:
            self.stop = _figures(self.cells[self.objective])[-1] + 1
        self.rhs = min((k for k in used if k > self.stop), default=self.stop + 1)
        start = min(self.objective, *self.rows[:1], *self.lines_of("aside")[-1:], self.objective)
        self.body = [(line, row) for line, row in self.sheet.lines if line >= start]
        self.find_columns([(line, row) for line, row in self.sheet.lines if line < start])
        self.find_totals()

    def find_years(self) -> None:
        """Rising years, above all other numbers and under no names, are the variables' names."""
        for line, cells in self.sheet.lines:
            years = [cells[k] for k in _figures(cells)]
            if len(years) > 1 or sum(map(bool, cells)) > 2:
                is_rising = years[1:] and years == sorted(set(years)) and not _sense(cells)
                if is_rising and all(re.fullmatch("(19|20)[0-9]{2}", year) for year in years):
                    self.has_years = self.kinds[line] == "numbers"
                    self.kinds[line] = "text" if self.has_years else self.kinds[line]
                return

    def set_workings_aside(self) -> None:
        """The row of decision values, and a row with just the objective's value at them."""
        loose = {line: self.values(line) for line in self.lines_of("numbers")[:_MOST_LOOSE]}
        line = self.sheet.plan or (self.find_plan(loose) if len(loose) > 1 else 0)
        if line in self.kinds and self.kinds[line] in ("numbers", "text"):
            self.kinds[line], self.plan = "aside", loose.pop(line, {})
        for line, values in loose.items():
            place, *more = _figures(self.cells[line])
            others = [row for k, row in loose.items() if k != line and len(row) > 1]
            is_sum = (line, place) in self.sheet.sums or any(
                totals.is_close(row, self.plan or {}, values.get(place, 0)) for row in others
            )
            if is_sum and not more:
                self.kinds[line] = "aside"

    def find_plan(self, loose: dict[int, dict[int, float]]) -> int:
        rows = [self.values(line) for line in self.rows]
        named = 0
        for line, values in loose.items():
            plan = {k: x for k, x in values.items() if k < self.last}
            if _SENSE.search(" ".join(self.cells[line])):
                continue
            goals = [row for k, row in loose.items() if k != line]
            extra = [x for k, x in values.items() if k > self.last and self.rows]
            before = {k: x for k, x in values.items() if k <= self.last}
            if not all(
                any(totals.is_close(c, p, x) for c in goals for p in (plan, before)) for x in extra
            ):
                continue  # a constraint that has lost its relation
            fits = all(self.last in a and totals.is_close(a, plan, a[self.last]) for a in rows)
            if (plan and fits) or (len(values) > 1 and not any(values.values())):
                return line
            named = named or line * bool(_PLAN.match(" ".join(self.cells[line])))
        return named

    def find_objective(self) -> int:
        loose = self.lines_of("numbers")
        said = [self.sheet.sense, *(_sense(self.cells[line]) for line in self.lines_of("aside"))]
        for line in self.lines_of("text"):
            words = [cell for cell in self.cells[line] if cell]
            is_title = len(words) == 1 or not any(self.cells[line][self.last :])
            titles = words if is_title and len(words) < 3 else self.cells[line][:1]
            said += [
                m[1].lower() for t in titles for m in _TITLE_SENSE.finditer(_MINUTES.sub("", t))
            ]
        senses = set(said) - {""}
        stated = [line for line in loose if _sense(self.cells[line])]
        minutes = [line for line in loose if _SENSE.search(" ".join(self.cells[line]))]
        widest = sorted(loose, key=lambda line: -min(len(_figures(self.cells[line])), 2))
        found = stated or minutes or (widest[:1] if len(senses) == 1 else [])
        if not found:
            raise ParseError(
                "there is no objective; add a row with max or min and then a number for each "
                "variable, as in 'max,3,2', or put max or min in the label of its row"
            )
        self.kinds |= dict.fromkeys(found, "objective")
        self.line, cells = found[0], self.cells[found[0]]
        self.sense = _sense(cells) or (next(iter(senses)) if len(senses) == 1 else "min")
        if self.sheet.sense not in ("", self.sense):
            raise ParseError(f"this says {self.sense}, but Solver is set to {self.sheet.sense}")
        label = next(cell for cell in cells if _SENSE.search(cell) or not minutes)
        # With only upper limits to meet, a least amount is seldom what is asked.
        is_unit = re.search(r"(?i)profit|revenue|income|sales", label) or all(
            SIGNS[self.cells[k][sign_at(self.cells[k]) or 0].lower()] == "<=" for k in self.rows
        )
        is_sure = self.sense == "max" or (stated and not is_unit)
        is_plain = re.match(r"(?i)(max|min)\W*$|(max|min)imi", label) or senses == {self.sense}
        if not is_plain and (senses or not (is_sure or _SENSE.match(label))):
            self.remarks.append(
                f"line {self.line}: {quoted(label)} was read as asking for the {self.sense}imum, "
                "which may not be meant; start that label with Maximise or Minimise"
            )
        return found[0]

    def find_columns(self, top: list[Line]) -> None:
        body = [row for line, row in self.body if self.kinds[line] not in ("text", "aside")]
        self.margin = min(next(k for k, cell in enumerate(row) if cell) for row in body)
        self.header, header = self.find_header(top)
        header = header and header + [""] * (self.stop + 1)
        leading = [row[self.margin] for row in body if any(row[self.margin + 1 :])]
        has_labels = _SENSE.search(self.cells[self.objective][self.margin]) or (
            not any(map(is_number, leading))
            or (header and self.heads_labels(header[self.margin], leading))
        )
        self.first = self.margin + bool(has_labels)
        if header and self.first == self.margin:
            while self.first and header[self.first - 1].lower() not in _LABEL_HEADS + _EITHER_HEADS:
                self.first = self.margin = self.first - 1  # a variable whose cells are all blank
        self.check_titles(top)
        used = {k for row in body for k, cell in enumerate(row) if cell}
        places = [k for k in range(self.first, self.stop) if k in used or (header and header[k])]
        places = places if header else list(range(self.first, self.stop))
        self.names = {k: header[k] if header else f"x{j}" for j, k in enumerate(places, 1)}
        self.heads: dict[int, str] = {}  # the lowest heading of each column
        for line in self.lines_of("text"):
            if line < max(self.rows[:1], default=0):
                self.heads |= {k: cell for k, cell in enumerate(self.cells[line]) if cell}
        self.line = self.header or self.line

    def find_header(self, top: list[Line]) -> Line:
        """The fullest line above the numbers, or else above the constraints."""

        def width(line: Line) -> int:
            return sum(map(bool, line[1][self.margin + 1 : self.stop]))

        top = [(k, row) for k, row in top if self.kinds[k] != "aside"]
        top = [(k, row) for k, row in top if not _HEADING.fullmatch(" ".join(row).strip())]
        lower = [
            (k, r) for k, r in self.body if self.kinds[k] == "text" and k < min(self.rows or [0])
        ]
        found = [line for line in top[-1:] if any(line[1][self.margin + 1 :])]
        found += [line for line in top[-2::-1] if width(line) > 1 and self.kinds[line[0]] == "text"]
        return max(found or [line for line in lower if width(line) > 1], key=width, default=(0, []))

    def heads_labels(self, head: str, cells: list[str]) -> bool:
        """Whether a first column that holds numbers is the rows' labels."""
        if head.lower() not in _EITHER_HEADS:
            return head.lower() in _LABEL_HEADS
        numbers = [cell for cell in cells if is_number(cell)]
        if all(numbers != [str(k) for k in range(s, s + len(numbers))] for s in (0, 1)):
            self.line = self.header
            raise ParseError(
                f"the column {quoted(head)} may label the rows or be a variable; "
                "clear its heading, or put ' before the name of a variable"
            )
        return True

    def check_titles(self, top: list[Line]) -> None:
        for self.line, cells in top:
            kind, is_header = self.kinds[self.line], self.line == self.header
            is_data = _kind(cells[: self.first] if is_header else cells) not in ("text", "numbers")
            if is_data or (kind == "numbers" and any(map(is_number, cells[self.first + 1 :]))):
                raise ParseError(
                    "this row has no relation; bounds and kinds must follow the objective, and a "
                    "row of the variables' values needs the label Solution"
                )
            is_full = (
                sum(map(bool, cells)) > 2 and sum(map(bool, cells[self.first : self.last + 1])) > 1
            )
            if is_full and not is_header and kind != "aside":
                self.remarks.append(f"line {self.line}: this was taken for a title")

    def find_totals(self) -> None:
        """Leave out the column before the relations if it surely holds sums; if one may, say so."""
        rows = [self.values(line) for line in [*self.rows, self.objective]]
        *rows, goal = [{k: a for k, a in row.items() if k in self.names} for row in rows]
        last = max(self.names, default=0)
        is_ours = self.cells.get(self.header, [])[-2:] == ["relation", "rhs"] and last in goal
        for place, name in list(self.names.items())[::-1]:
            is_named = bool(totals.SUMS_HEAD.search(name)) or not name
            is_hinted = is_named or bool(totals.MAYBE_SUMS_HEAD.search(name))
            if name.startswith("'") or not (rows and len(self.names) > 1):
                continue
            if place != last:
                is_open = place not in goal and not self.has_totals
                is_odd = is_hinted or (place == last - 1 > max(goal, default=0))
                is_likely = is_open and is_odd and totals.may_be_sums(rows, place)
            elif is_ours and not is_named and self.plan is None:
                return
            else:
                is_likely = self.weigh_totals(rows, goal, is_named, is_hinted)
            cure = "delete it, or put ' before the name of a variable"
            if place == last and self.has_totals:
                del self.names[place]
            elif place == last and is_named and name:
                raise ParseError(f"the column {quoted(name)} looks like sums; {cure}")
            elif is_likely:
                self.remarks.append(
                    f"the column {quoted(name)} was read as a variable, but looks like sums; {cure}"
                )

    def weigh_totals(
        self, rows: list[dict[int, float]], goal: totals.Values, is_named: bool, is_hinted: bool
    ) -> bool:
        """Whether the last column may hold sums. Sets `has_totals` if it surely does."""
        place = max(self.names)
        is_blank, is_empty = place not in goal, not any(row.get(place) for row in rows)
        if self.sheet.sums or self.plan:
            plan = {k: x for k, x in (self.plan or {}).items() if k < place}
            fits = all(totals.is_close(a, plan, a.get(place, 0)) for a in rows)
            is_variable = place in (self.plan or {}) and not is_named and not is_blank
            self.has_totals = all((line, place) in self.sheet.sums for line in self.rows) or (
                fits and not is_variable and not (is_empty and goal.get(place))
            )
            if self.has_totals and not fits and not is_empty:
                self.remarks.append(
                    f"the sums in column {letters(place)} are not those of the numbers beside "
                    "them, which were read; put each term of a formula under its variable"
                )
        is_likely = is_empty or totals.may_be_sums(rows, place)
        # At a best plan, some totals reach their right-hand sides.
        met = sum(a.get(place) == a.get(self.rhs) != 0 for a in map(self.values, self.rows))
        is_sums = is_blank or (is_empty and not goal[place])
        if is_likely and not is_sums:
            is_sums = totals.fit_a_plan([*rows, goal], place, is_whole=not (met or is_hinted))
        self.has_totals |= is_sums and (is_named or (is_hinted and is_likely))
        return is_likely and (is_sums or met + is_hinted + (not goal[place]) > 1)
