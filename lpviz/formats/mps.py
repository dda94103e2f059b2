"""The MPS format, free and fixed, read as HiGHS reads it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from lpviz.formats.draft import INFINITE, Draft
from lpviz.formats.limits import at_line
from lpviz.model.arguments import SENSES
from lpviz.model.errors import LpvizError, ParseError
from lpviz.model.numbers import ONE, ZERO, quoted
from lpviz.model.sparse import check_size

_RELATIONS = {"L": "<=", "G": ">=", "E": "=", "N": ""}
SECTIONS = {
    **{name: name for name in ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")},
    **dict.fromkeys(["OBJSENSE", "OBJSENS", "OBJSEN"], "OBJSENSE"),
    "OBJNAME": "OBJNAME",
}
UNSUPPORTED = {
    **dict.fromkeys(["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX"], "quadratic terms"),
    **dict.fromkeys(["SOS", "SETS"], "special ordered sets (SOS)"),
    **dict.fromkeys(["CSECTION", "CONES"], "cone constraints"),
    **dict.fromkeys(["LAZYCONS", "DELAYEDROWS"], "lazy constraints"),
    **dict.fromkeys(["USERCUTS", "MODELCUTS"], "user cuts"),
    **dict.fromkeys(["PWLOBJ", "PWLNAM", "PWLCON"], "piecewise linear terms"),
    "INDICATORS": "indicator constraints",
    "GENCONS": "general constraints",
}
# The ends that each type of bound sets: l for low and h for high.
_BOUND_ENDS = {"UP": "h", "UI": "h", "PL": "h", "LO": "l", "LI": "l", "MI": "l"}
_BOUND_ENDS |= dict.fromkeys(["FX", "FR", "BV"], "lh")
_TITLE_LINES = 5
_NO_NAME = " " * 14
_FIXED_LINE = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12,})")


@dataclass
class _Row:
    relation: str  # empty for an N row
    terms: dict[str, Fraction] = field(default_factory=dict)
    b: Fraction | None = ZERO
    range: Fraction | None = None


def _fixed_fields(line: str) -> list[str]:
    """Fields by position, so that names may hold spaces."""
    match = _FIXED_LINE.fullmatch(line.ljust(61))
    return [cell.strip() for cell in match.groups() if cell.strip()] if match else line.split()


def _refuse(what: str, keyword: str) -> ParseError:
    return ParseError(f"{what} are not supported, and this file has them ({keyword})")


class _Reader:
    def __init__(self, fields: Callable[[str], list[str]]) -> None:
        self.fields = fields
        self.draft = Draft()
        self.rows: dict[str, _Row] = {}
        self.line = self.nonzeros = 0
        self.section = self.objective = self.column = ""
        self.in_marker = False
        self.given: set[tuple[str, str]] = set()  # (what, name of the row or column)

    def read(self, text: str) -> Draft:
        self.draft.read_notes(text)
        try:
            for match in re.finditer(r"(\n*)(.+)", "\n" + text):
                self.line += len(match[1])
                if match[2].strip() and not match[2].startswith("*"):
                    self.take(match[2])
            if not self.rows:
                raise ParseError("there is no ROWS section with a row in it, so this is not MPS")
            if self.section != "ENDATA":
                raise ParseError("the file ends without ENDATA, so it may be cut short")
            self.finish()
        except LpvizError as error:
            raise at_line(error, max(self.line, 1)) from None
        if re.match(r"\*SENSE:Max", text) and ("sense", "") not in self.given:
            self.draft.remarks.append(
                "line 1: only a comment asks to maximise, so the problem was read as min; "
                "add the line OBJSENSE MAX before ROWS"
            )
        return self.draft

    def take(self, line: str) -> None:
        first, *rest = line.split()
        word = first.upper()
        is_heading = not rest or (len(rest) == 1 and not line[0].isspace())
        if word in UNSUPPORTED and (is_heading or (word == "CSECTION" and line[0] == first[0])):
            raise _refuse(UNSUPPORTED[word], word)
        if self.section == "ENDATA":
            if word == "ROWS" and not rest:
                raise ParseError("a second problem follows ENDATA; give each its own file")
        elif word == "NAME" and not self.rows and self.section != "OBJNAME":
            self.section = "NAME"
        elif word in SECTIONS and (not rest or (word.startswith("OBJ") and len(rest) == 1)):
            self.section = SECTIONS[word]
            if rest:
                self.take_data(rest)
        elif line.lstrip().startswith("*") and not self.rows:
            pass
        elif line.startswith(_NO_NAME + "$") and first not in self.rows and self.column:
            pass  # a comment where a row's name would stand
        elif self.section == "COLUMNS" and line.startswith(_NO_NAME) and self.column:
            fields = self.fields(line)
            entries = self.without_comment(fields, range(2, len(fields), 2))
            # In the fixed format a blank name repeats the one above.
            self.take_data(fields if len(entries) % 2 else [self.column, *entries])
        else:
            self.take_data(self.fields(line))

    def take_data(self, fields: list[str]) -> None:
        match self.section:
            case "" if len(self.draft.remarks) < _TITLE_LINES:
                self.remark("this stands before NAME and ROWS, and was taken for a title")
            case "" | "NAME":
                raise ParseError(f"{quoted(' '.join(fields))} is not a section; ROWS comes next")
            case "OBJSENSE":
                if len(fields) > 1 or fields[0].lower() not in SENSES:
                    raise ParseError(f"OBJSENSE is {quoted(' '.join(fields))}; write MAX or MIN")
                self.given.add(("sense", ""))
                self.draft.sense = SENSES[fields[0].lower()]
            case "OBJNAME":
                self.objective = " ".join(fields)
            case _ if len(fields) == 1:
                raise ParseError(f"{quoted(fields[0])} is not a section of MPS, nor a whole entry")
            case "ROWS":
                self.declare_row(fields)
            case "COLUMNS":
                self.column_entries(fields)
            case "BOUNDS":
                self.bound(fields[0].upper(), fields[1:])
            case _:
                self.right_sides(fields)

    def remark(self, text: str) -> None:
        self.draft.remarks.append(f"line {self.line}: {text}")

    def is_first(self, name: str, *whats: str) -> bool:
        """Of two values for one thing the first counts, whatever sets they belong to."""
        if repeated := [what for what in whats if (what, name) in self.given]:
            self.remark(f"{quoted(name)} has its {repeated[0]} already, so this one is ignored")
            return False
        self.given.update((what, name) for what in whats)
        return True

    def declare_row(self, fields: list[str]) -> None:
        kind, name, *rest = fields
        if kind.upper() not in _RELATIONS or (rest and not rest[0].startswith("$")):
            raise ParseError("a line of ROWS holds N, L, G or E and then one name")
        if name in self.rows:
            raise ParseError(f"there are two rows called {quoted(name)}; rename one")
        check_size(len(self.rows), 0)
        self.rows[name] = _Row(_RELATIONS[kind.upper()])
        if kind.upper() == "N":
            self.objective = self.objective or name

    def without_comment(self, fields: list[str], places: range) -> list[str]:
        for k in places:
            if fields[k].startswith("$") and fields[k] not in self.rows:
                return fields[:k]
        return fields

    def pairs(self, fields: list[str]) -> Iterator[tuple[str, _Row, str]]:
        if len(fields) % 2:
            raise ParseError(
                f"a line of {self.section} holds a name and then pairs of a row and a number"
            )
        for name, value in zip(fields[::2], fields[1::2], strict=True):
            if name not in self.rows:
                hint = "; capitals count" if name.lower() in map(str.lower, self.rows) else ""
                raise ParseError(f"ROWS has no row called {quoted(name)}{hint}")
            yield name, self.rows[name], value

    def column_entries(self, fields: list[str]) -> None:
        words = [word.strip("'\"‘’").upper() for word in fields[-2:]]
        if words[0] == "MARKER" and fields[-2] not in self.rows:
            if words[1].startswith("SOS"):
                raise _refuse(UNSUPPORTED["SOS"], words[1])
            if words[1] not in ("INTORG", "INTEND"):
                raise ParseError(f"the marker is {quoted(fields[-1])}; write 'INTORG' or 'INTEND'")
            self.in_marker = words[1] == "INTORG"
            return
        name, *rest = self.without_comment(fields, range(1, len(fields), 2))
        if name != self.column and name in self.draft.columns:
            self.remark(f"the entries of {quoted(name)} do not stand together, and were joined")
        self.column = name
        self.draft.column(name).integer |= self.in_marker
        for row_name, row, text in self.pairs(rest):
            value = self.draft.number(text)
            if name in row.terms:
                self.remark(f"{quoted(name)} is in {quoted(row_name)} already, so this is ignored")
            row.terms.setdefault(name, value)
            self.nonzeros += bool(row.relation)
        check_size(0, 0, self.nonzeros)

    def right_sides(self, fields: list[str]) -> None:
        fields = self.without_comment(fields, range(2, len(fields)))
        # An odd field is the name of the set, which may be blank.
        for name, row, text in self.pairs(fields[len(fields) % 2 :]):
            if self.section == "RANGES":
                if not row.relation:
                    self.remark(f"{quoted(name)} is an N row, so its range is ignored")
                elif self.is_first(name, "range"):
                    row.range = self.draft.number(text)
            elif self.is_first(name, "right-hand side"):
                number = self.draft.number
                row.b = self.draft.limit(text, row.relation) if row.relation else number(text)

    def bound(self, kind: str, fields: list[str]) -> None:
        if kind in ("SC", "SI"):
            raise _refuse("semi-continuous and semi-integer variables", kind)
        if kind not in _BOUND_ENDS:
            raise ParseError(f"{quoted(kind)} is not one of the bounds {', '.join(_BOUND_ENDS)}")
        columns = self.draft.columns
        needs_value = kind not in ("FR", "MI", "PL", "BV")
        if len(fields) > 3 and fields[3].startswith("$"):
            fields = fields[:3]
        if not needs_value <= len(fields) - 1 <= 2:
            raise ParseError(f"a bound holds {kind}, the name of its set, a column and a number")
        lacks_set = len(fields) == 1 + needs_value or (
            len(fields) == 2 and fields[0] in columns and fields[1] not in columns
        )
        name, text = [*fields[0 if lacks_set else 1 :], "0"][:2]
        if not needs_value:
            self.draft.number(text.lower().replace("infinity", "0").replace("inf", "0"))
        ends = _BOUND_ENDS[kind]
        relation = {"l": ">=", "h": "<=", "lh": "="}[ends]
        value = self.draft.limit(text, relation) if needs_value else None
        if name not in columns:
            self.remark(f"{quoted(name)} is not in COLUMNS, so it is a new variable")
        column = self.draft.column(name)
        if self.is_first(name, *({"l": "lower bound", "h": "upper bound"}[end] for end in ends)):
            column.integer |= kind in ("BV", "LI", "UI")
            if "l" in ends:
                column.low = ZERO if kind == "BV" else value
            if "h" in ends:
                column.high = ONE if kind == "BV" else value

    def finish(self) -> None:
        if self.objective:
            objective = self.rows.get(self.objective)
            if objective is None or objective.relation:
                raise ParseError(f"OBJNAME is {quoted(self.objective)}, which is not an N row")
            self.draft.constant = -(objective.b or ZERO)
            for name, cost in objective.terms.items():
                self.draft.columns[name].cost = cost
        for name, column in self.draft.columns.items():
            has_low = ("lower bound", name) in self.given
            if column.integer and not has_low and ("upper bound", name) not in self.given:
                column.high = ONE
            if not has_low and column.high is not None and column.high < 0:
                self.draft.remarks.append(
                    f"{quoted(name)} has a negative upper bound and keeps its lower bound of 0; "
                    "add an MI bound if it has none"
                )
        for name, row in self.rows.items():
            for relation, b in _sides(row):
                self.draft.add_row(name, row.terms, relation, b)


def _sides(row: _Row) -> list[tuple[str, Fraction]]:
    """A range R gives a row a second side, |R| away; for an E row the sign of R says which."""
    if not row.relation or row.b is None:
        return []
    if row.range is None:
        return [(row.relation, row.b)]
    if not row.range:
        return [("=", row.b)]
    width = abs(row.range)
    if row.relation == ">=" or (row.relation == "=" and row.range > 0):
        sides = [(">=", row.b), ("<=", row.b + width)]
    else:
        sides = [("<=", row.b), (">=", row.b - width)]
    return sides if width < INFINITE else sides[:1]


def read_mps(text: str) -> Draft:
    """Free format first. A name with a space always breaks that, and then columns decide."""
    try:
        return _Reader(str.split).read(text)
    except ParseError as free:
        line = text.split("\n")[(free.line or 1) - 1]
        if _fixed_fields(line) == line.split():
            raise
        try:
            return _Reader(_fixed_fields).read(text)
        except ParseError as fixed:
            raise (fixed if (fixed.line or 0) > (free.line or 0) else free) from None
